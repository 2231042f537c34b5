//! `cargo xtask package`: the built site as an archive, as one file, and its engine as an npm tarball.

use std::path::Path;
use std::process::Command;

use anyhow::Result;
use serde_json::json;

use crate::files;
use crate::folders::Folders;
use crate::process::{Run, say};
use crate::setup::node;
use crate::site::{OWN_LICENCES, SINGLE_FILE, engine_licences};

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Packages the site that is in `dist/`.
pub fn write(folders: &Folders) -> Result<()> {
    node::ensure()?;
    let packages = folders.packages();
    files::remove(&packages)?;
    files::copy(&folders.dist().join(SINGLE_FILE), &packages.join(format!("shay-{VERSION}.html")))?;
    site_archive(folders, &packages)?;
    npm_tarball(folders, &packages)?;
    for name in files::list(&packages)? {
        say(format!("Wrote {}", packages.join(name).display()));
    }
    Ok(())
}

fn site_archive(folders: &Folders, packages: &Path) -> Result<()> {
    let name = format!("shay-site-{VERSION}");
    files::copy_folder(&folders.dist(), &packages.join(&name))?;
    let mut tar = Command::new("tar");
    // Without this setting, macOS adds a hidden file beside each of ours.
    tar.current_dir(packages)
        .env("COPYFILE_DISABLE", "1")
        .args(["-czf", &format!("{name}.tar.gz"), &name])
        .run()?;
    files::remove(&packages.join(name))
}

fn npm_tarball(folders: &Folders, packages: &Path) -> Result<()> {
    let package = packages.join("npm");
    files::copy_folder(&folders.dist().join("engine"), &package)?;
    files::copy(&folders.root.join("crates/xtask/npm-readme.md"), &package.join("README.md"))?;
    files::write(&package.join("licences.txt"), engine_licences(folders)?)?;
    for name in OWN_LICENCES {
        files::copy(&folders.root.join(name), &package.join(name))?;
    }
    let manifest = json!({
        "name": "shay-engine",
        "version": VERSION,
        "description": "Shay's mechanical reliability calculators, in WebAssembly",
        "license": env!("CARGO_PKG_LICENSE"),
        "type": "module",
        "main": "shay.js",
        "types": "shay.d.ts",
        "exports": {
            ".": "./shay.js",
            "./shay_bg.wasm": "./shay_bg.wasm",
            "./package.json": "./package.json",
        },
        "engines": { "node": ">=20" },
    });
    files::write(&package.join("package.json"), format!("{manifest:#}\n"))?;
    node::npm()?.current_dir(&package).args(["pack", "--pack-destination", ".."]).read()?;
    files::remove(&package)
}
