//! The browsers that the tests drive.

use anyhow::{Context, Result};

use super::system::{self, Package};
use crate::folders::Folders;
use crate::process::Run;

pub fn ensure(folders: &Folders) -> Result<()> {
    let is_ubuntu = std::fs::read_to_string("/etc/os-release").is_ok_and(|system| system.contains("ubuntu"));
    let chromium = Package {
        title: "Chromium",
        apt: if is_ubuntu { &["chromium-browser"] } else { &["chromium"] },
        dnf: &["chromium"],
        pacman: &["chromium"],
        brew: &["--cask", "google-chrome"],
        winget: &["Google.Chrome"],
    };
    let firefox = Package {
        title: "Firefox",
        apt: if is_ubuntu { &["firefox"] } else { &["firefox-esr"] },
        dnf: &["firefox"],
        pacman: &["firefox"],
        brew: &["--cask", "firefox"],
        winget: &["Mozilla.Firefox"],
    };
    for browser in [chromium, firefox] {
        // The tests' own search decides, so that the two cannot disagree.
        let find = || folders.command("node").args(["tests/support/find-browser.js", browser.title]).read();
        if find().is_err() {
            system::install(&browser)?;
            find().with_context(|| format!("{} was installed, but is not to be found", browser.title))?;
        }
    }
    Ok(())
}
