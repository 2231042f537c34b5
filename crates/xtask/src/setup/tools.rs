//! Trunk, wasm-bindgen and wasm-opt: taken from `PATH` if they fit, or else kept in the user's cache.

use std::env::consts::EXE_SUFFIX;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

use super::{node, version_in, version_of};
use crate::files;
use crate::folders::Folders;
use crate::process::{Run, say, which};

const TRUNK_VERSION: &str = "0.21.14";
const BINARYEN_NPM_VERSION: &str = "132.0.0";
const WASM_OPT_CRATE_VERSION: &str = "0.116.1";
/// Earlier releases break the reference tables that wasm-bindgen exports.
const OLDEST_WASM_OPT: u32 = 116;

pub fn trunk(folders: &Folders) -> Result<PathBuf> {
    let found = find(folders, "trunk", |version| version == version_in(TRUNK_VERSION));
    found.map_or_else(|| install(folders, "trunk", &format!("trunk@{TRUNK_VERSION}"), &["--locked"]), Ok)
}

/// The program must be of the very version of the crate in `Cargo.lock`.
pub fn wasm_bindgen(folders: &Folders) -> Result<PathBuf> {
    let lock = files::read_text(&folders.root.join("Cargo.lock"))?;
    let entry = lock.split_once("name = \"wasm-bindgen\"\nversion = \"").map(|(_, entry)| entry);
    let (wanted, _) =
        entry.and_then(|entry| entry.split_once('"')).context("no wasm-bindgen in Cargo.lock")?;
    let found = find(folders, "wasm-bindgen", |version| version == version_in(wanted));
    found.map_or_else(|| install(folders, "wasm-bindgen", &format!("wasm-bindgen-cli@{wanted}"), &[]), Ok)
}

/// Where there is Node, npm's build is taken: the crate is a long C++ compilation.
pub fn wasm_opt(folders: &Folders) -> Result<Command> {
    if let Some(program) = find(folders, "wasm-opt", |version| version >= vec![OLDEST_WASM_OPT]) {
        return Ok(Command::new(program));
    }
    if !node::is_installed() {
        let package = format!("wasm-opt@{WASM_OPT_CRATE_VERSION}");
        return install(folders, "wasm-opt", &package, &[]).map(Command::new);
    }
    let prefix = folders.cache.join(format!("binaryen-{BINARYEN_NPM_VERSION}"));
    let script = prefix.join("node_modules/binaryen/bin/wasm-opt");
    if !script.is_file() {
        say(format!("Installing wasm-opt in {}", prefix.display()));
        let package = format!("binaryen@{BINARYEN_NPM_VERSION}");
        node::npm()?.args(["install", &package, "--prefix"]).arg(&prefix).run()?;
    }
    let mut command = Command::new("node");
    command.arg(script);
    Ok(command)
}

fn cached(folders: &Folders, program: &str) -> PathBuf {
    folders.tools().join("bin").join(format!("{program}{EXE_SUFFIX}"))
}

fn find(folders: &Folders, program: &str, fits: impl Fn(Vec<u32>) -> bool) -> Option<PathBuf> {
    [Some(cached(folders, program)), which(program)].into_iter().flatten().find(|path| fits(version_of(path)))
}

fn install(folders: &Folders, program: &str, package: &str, options: &[&str]) -> Result<PathBuf> {
    say(format!("Installing {package} in {} (once; it takes a few minutes)", folders.tools().display()));
    Command::new("cargo")
        // Optimising these tools takes far longer than it ever saves.
        .args(["install", "--debug", "--force", package, "--bin", program])
        .env("CARGO_PROFILE_DEV_DEBUG", "false")
        .args(options)
        .arg("--root")
        .arg(folders.tools())
        .run()?;
    Ok(cached(folders, program))
}
