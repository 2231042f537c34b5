//! Node and the npm packages that check and test the site.

use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::system::{self, Package};
use super::version_of;
use crate::files;
use crate::folders::Folders;
use crate::process::{Run, say, which};

const OLDEST_NODE: u32 = 20;

const NODE: Package = Package {
    title: "Node.js",
    apt: &["nodejs", "npm"],
    dnf: &["nodejs", "npm"],
    pacman: &["nodejs", "npm"],
    brew: &["node"],
    winget: &["OpenJS.NodeJS.LTS"],
};

pub fn is_installed() -> bool {
    version_of("node") >= vec![OLDEST_NODE] && which("npm").is_some()
}

pub fn npm() -> Result<Command> {
    // On Windows npm is a batch file, which only its full name starts.
    let mut command = Command::new(which("npm").context("npm is not on PATH")?);
    command.args(["--no-audit", "--no-fund", "--no-update-notifier"]);
    Ok(command)
}

pub fn ensure() -> Result<()> {
    if which("node").is_none() || which("npm").is_none() {
        system::install(&NODE)?;
    }
    ensure!(
        is_installed(),
        "Node.js {OLDEST_NODE} or later must be on PATH, with npm: see https://nodejs.org"
    );
    Ok(())
}

/// Node, and the packages of `package-lock.json`.
pub fn ensure_packages(folders: &Folders) -> Result<()> {
    ensure()?;
    let installed = folders.root.join("node_modules/.package-lock.json");
    if files::is_newer(&installed, &[&folders.root.join("package-lock.json")]) {
        return Ok(());
    }
    say("Installing the npm packages that check and test the site");
    npm()?.args(["ci", "--include=dev"]).current_dir(&folders.root).run()
}
