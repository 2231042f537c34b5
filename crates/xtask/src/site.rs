//! Assembles the site in `dist/` from the compiled modules and the files of `www/`.

mod licences;
mod pack;
mod single_file;
mod stamp;
mod style_sheet;

use std::path::Path;

use anyhow::Result;
use base64::prelude::{BASE64_STANDARD, Engine as _};
use sha2::{Digest, Sha256};

pub use licences::{OWN_LICENCES, engine_licences};

use crate::compile::{Compiler, Profile};
use crate::files;
use crate::folders::Folders;
use crate::process::say;

pub const SINGLE_FILE: &str = "shay.html";
const INDEX: &str = "index.html";
const ENGINE_MODULE: &str = "engine/shay_bg.wasm";
const PAGE_MODULE: &str = "page/shay-web_bg.wasm";
const UNPACKER: &str = "unpack.js";
const LICENCES: &str = "licences.txt";
const STYLE_SHEET: &str = "shay.css";
const COPIED_FILES: [&str; 5] = ["loader.js", "manifest.webmanifest", "offline.js", UNPACKER, "worker.js"];
const COPIED_FOLDERS: [&str; 2] = ["fonts", "icons"];

#[derive(Clone, Copy, PartialEq)]
pub enum Parts {
    Engine,
    Page,
    /// The engine and the page.
    Online,
    /// Also the licences, the service worker and the one-file edition.
    Whole,
}

pub fn build(folders: &Folders, profile: Profile, parts: Parts) -> Result<()> {
    let compiler = Compiler::ensure(folders, profile)?;
    let engine = (parts != Parts::Page).then(|| compiler.engine()).transpose()?;
    let page = (parts != Parts::Engine).then(|| compiler.page()).transpose()?;

    // Only now, so that a failed compilation leaves the last site standing.
    let dist = folders.dist();
    if matches!(parts, Parts::Online | Parts::Whole) {
        files::remove(&dist)?;
    }
    if let Some(engine) = engine {
        files::copy_folder(&engine, &dist.join("engine"))?;
        // Node takes a `.js` file for a module only under such a file.
        files::write(&dist.join("engine/package.json"), "{ \"type\": \"module\" }\n")?;
    }
    if let Some(page) = page {
        files::copy_folder(&page, &dist)?;
        copy_www(folders)?;
    }
    if parts == Parts::Whole {
        finish(folders, profile)?;
    }
    say(format!("Built {}", dist.display()));
    Ok(())
}

/// Adds the parts of a whole site that are made from the rest.
fn finish(folders: &Folders, profile: Profile) -> Result<()> {
    let dist = folders.dist();
    say("Writing the licences, the service worker and the one-file edition");
    files::write(&dist.join(LICENCES), licences::site_licences(folders)?)?;
    if profile == Profile::Release {
        pack::write(&dist)?;
    }
    let build = stamp::stamp(folders, &dist)?;
    files::write(&dist.join(SINGLE_FILE), single_file::assemble(folders, &build)?)
}

/// Makes a built site whose files were edited into a new build, and returns that build's name.
pub fn stamp(folders: &Folders, site: &Path) -> Result<String> {
    if site.join(pack::PACK).exists() {
        pack::write(site)?;
    }
    stamp::stamp(folders, site)
}

fn copy_www(folders: &Folders) -> Result<()> {
    let (www, dist) = (folders.www(), folders.dist());
    for name in COPIED_FILES {
        files::copy(&www.join(name), &dist.join(name))?;
    }
    for name in COPIED_FOLDERS {
        files::copy_folder(&www.join(name), &dist.join(name))?;
    }
    files::write(&dist.join(STYLE_SHEET), style_sheet::assemble(&www)?)
}

/// A digest as `integrity` and content security policies write it.
fn digest(contents: impl AsRef<[u8]>) -> String {
    format!("sha256-{}", BASE64_STANDARD.encode(Sha256::digest(contents)))
}
