//! Where things are: the checkout, its build folders and the user's cache of tools.

use std::env;
use std::ffi::OsStr;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

pub struct Folders {
    /// The top of the checkout.
    pub root: PathBuf,
    /// Installed tools, outside the checkout so that a fresh clone does not compile them again.
    pub cache: PathBuf,
}

impl Folders {
    pub fn find() -> Result<Self> {
        let here = env::current_dir()?;
        let root = here.ancestors().find(|folder| folder.join("crates/xtask").is_dir());
        let root = root.context("run this inside Shay's checkout")?.to_owned();
        let cache = user_cache().context("found no home folder: set XDG_CACHE_HOME")?.join("shay");
        Ok(Self { root, cache })
    }

    pub fn dist(&self) -> PathBuf {
        self.root.join("dist")
    }

    pub fn www(&self) -> PathBuf {
        self.root.join("www")
    }

    /// Apart from the host's target folder, since another compiler may build the wasm.
    pub fn wasm_target(&self) -> PathBuf {
        self.root.join("target").join("wasm")
    }

    pub fn packages(&self) -> PathBuf {
        self.root.join("target").join("packages")
    }

    /// A program to be run at the top of the checkout.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.root);
        command
    }

    /// The root that `cargo install` is given.
    pub fn tools(&self) -> PathBuf {
        self.cache.join("tools")
    }
}

fn user_cache() -> Option<PathBuf> {
    let setting = |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    setting("XDG_CACHE_HOME").or_else(|| match env::consts::OS {
        "windows" => setting("LOCALAPPDATA"),
        "macos" => Some(env::home_dir()?.join("Library/Caches")),
        _ => Some(env::home_dir()?.join(".cache")),
    })
}
