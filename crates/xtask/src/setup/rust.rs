//! A Rust compiler that can build for wasm32: rustup's if it can, otherwise Debian's.

use std::env;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::{system, version_in, version_of};
use crate::folders::Folders;
use crate::process::{Run, say, search_path, which};

pub const WASM: &str = "wasm32-unknown-unknown";
const DEBIAN_BIN: &str = "/usr/bin";

pub enum WasmCompiler {
    /// The user's own Rust, which has the target.
    Default,
    /// Debian's Rust, which builds the standard library for the target from its source.
    Debian { linker: PathBuf },
}

impl WasmCompiler {
    pub fn ensure() -> Result<Self> {
        if let Some(compiler) = Self::find() {
            return Ok(compiler);
        }
        say(format!("Adding the {WASM} target with rustup"));
        if let Err(refusal) = Command::new("rustup").args(["target", "add", WASM]).read() {
            ensure!(which("apt-get").is_some(), "Rust needs the {WASM} target, but {refusal}");
            say("rustup could not add it: installing Debian's Rust, its library's source and its linker");
            install_debian_rust()?;
        }
        Self::find().with_context(|| format!("found no Rust that builds for {WASM}: see https://rustup.rs"))
    }

    fn find() -> Option<Self> {
        let library = Command::new("rustc").args(["--print", "target-libdir", "--target", WASM]).read();
        if library.is_ok_and(|folder| Path::new(&folder).is_dir()) {
            return Some(Self::Default);
        }
        let rustc = debian("rustc");
        let sysroot = Command::new(&rustc).args(["--print", "sysroot"]).read().ok()?;
        let linker = debian(&format!("wasm-ld-{}", debian_llvm_version()?));
        let is_complete = version_of(&rustc) >= version_in(env!("CARGO_PKG_RUST_VERSION"))
            && Path::new(&sysroot).join("lib/rustlib/src/rust/library").is_dir()
            && debian("cargo").is_file()
            && linker.is_file();
        is_complete.then_some(Self::Debian { linker })
    }

    /// Cargo, set to build wasm.
    pub fn cargo(&self, folders: &Folders) -> Result<Command> {
        match self {
            Self::Default => self.command(folders, "cargo"),
            Self::Debian { .. } => self.command(folders, debian("cargo")),
        }
    }

    /// A program that finds this compiler, and the installed tools, first.
    pub fn command(&self, folders: &Folders, program: impl AsRef<OsStr>) -> Result<Command> {
        let mut command = folders.command(program);
        let mut path = vec![folders.tools().join("bin")];
        if let Self::Debian { linker } = self {
            path.push(DEBIAN_BIN.into());
            command
                .env("CARGO", debian("cargo"))
                .env("RUSTC_BOOTSTRAP", "1")
                .env("CARGO_UNSTABLE_BUILD_STD", "std,panic_abort")
                .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker);
        }
        path.extend(search_path());
        command
            .env("PATH", env::join_paths(path)?)
            .env("CARGO_TARGET_DIR", folders.wasm_target())
            // Names are most of an unoptimised module, and slow every later step.
            .env("CARGO_PROFILE_DEV_STRIP", "symbols");
        Ok(command)
    }
}

fn debian(program: &str) -> PathBuf {
    Path::new(DEBIAN_BIN).join(program)
}

/// The linker must be of the compiler's own LLVM release, which moves with Debian's updates.
fn debian_llvm_version() -> Option<u32> {
    let details = Command::new(debian("rustc")).arg("-vV").read().ok()?;
    version_in(details.split_once("LLVM version")?.1).first().copied()
}

fn install_debian_rust() -> Result<()> {
    let install = ["apt-get", "install", "-y", "--no-install-recommends"];
    let compiler = [&install[..], &["rustc-web", "cargo-web", "rust-web-src"]].concat();
    system::as_root(&[&["apt-get", "update"], &compiler])?;
    let linker = format!("lld-{}", debian_llvm_version().context("Debian's rustc does not run")?);
    system::as_root(&[&[&install[..], &[&linker]].concat()])
}

/// Adds a component of Rust, such as `rustfmt`, if its Cargo command does not run.
pub fn ensure_component(component: &str, cargo_command: &str) -> Result<()> {
    if Command::new("cargo").args([cargo_command, "--version"]).read().is_ok() {
        return Ok(());
    }
    say(format!("Adding {component} with rustup"));
    Command::new("rustup").args(["component", "add", component]).run()
}
