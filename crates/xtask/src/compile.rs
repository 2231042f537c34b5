//! Compiles the two wasm modules, the engine and the page, and redoes only what has changed.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::files;
use crate::folders::Folders;
use crate::process::{Run, say};
use crate::setup::rust::{WASM, WasmCompiler};
use crate::setup::tools;

/// What Rust's wasm32 target uses, and SIMD. Stripping can remove the module's own list of them.
const WASM_FEATURES: [&str; 7] = [
    "--enable-simd",
    "--enable-bulk-memory",
    "--enable-multivalue",
    "--enable-mutable-globals",
    "--enable-nontrapping-float-to-int",
    "--enable-reference-types",
    "--enable-sign-ext",
];

#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    Dev,
    Release,
}

impl Profile {
    fn folder(self) -> &'static str {
        match self {
            Self::Dev => "debug",
            Self::Release => "release",
        }
    }

    fn flags(self) -> &'static [&'static str] {
        match self {
            Self::Dev => &[],
            Self::Release => &["--release"],
        }
    }
}

pub struct Compiler<'a> {
    folders: &'a Folders,
    profile: Profile,
    rust: WasmCompiler,
    wasm_bindgen: PathBuf,
}

impl<'a> Compiler<'a> {
    pub fn ensure(folders: &'a Folders, profile: Profile) -> Result<Self> {
        Ok(Self {
            folders,
            profile,
            rust: WasmCompiler::ensure()?,
            wasm_bindgen: tools::wasm_bindgen(folders)?,
        })
    }

    /// Returns the folder that holds `shay.js`, `shay_bg.wasm` and their types.
    pub fn engine(&self) -> Result<PathBuf> {
        say("Building the engine");
        let module = self.cargo_build("shay-engine", "shay.wasm")?;
        self.stage("engine", &[&module], |stage| {
            Command::new(&self.wasm_bindgen)
                .arg("--target=web")
                .arg("--out-dir")
                .arg(stage)
                .arg(&module)
                .run()?;
            self.optimise(&stage.join("shay_bg.wasm"))
        })
    }

    /// Returns the folder that holds Trunk's work: `index.html` and `page/`.
    pub fn page(&self) -> Result<PathBuf> {
        let trunk = tools::trunk(self.folders)?;
        say("Building the page");
        let module = self.cargo_build("shay-web", "shay-web.wasm")?;
        let root = &self.folders.root;
        self.stage("page", &[&module, &root.join("index.html"), &root.join("Trunk.toml")], |stage| {
            let mut command = self.rust.command(self.folders, trunk)?;
            command.args(["build", "--quiet", "--skip-version-check"]).args(self.profile.flags());
            // Trunk reads this setting as "true" or "false", and refuses the customary "1".
            command.env_remove("NO_COLOR").arg("--dist").arg(stage).run()?;
            remove_trunk_link(&stage.join("index.html"))?;
            self.optimise(&stage.join("page/shay-web_bg.wasm"))
        })
    }

    fn cargo_build(&self, package: &str, module: &str) -> Result<PathBuf> {
        let mut cargo = self.rust.cargo(self.folders)?;
        cargo.args(["build", "--target", WASM, "--package", package]).args(self.profile.flags()).run()?;
        Ok(self.folders.wasm_target().join(WASM).join(self.profile.folder()).join(module))
    }

    /// Fills a folder with `make`, unless that was finished since the sources last changed.
    fn stage(
        &self,
        name: &str,
        sources: &[&Path],
        make: impl FnOnce(&Path) -> Result<()>,
    ) -> Result<PathBuf> {
        let stage = self.folders.wasm_target().join("stage").join(self.profile.folder()).join(name);
        let finished = stage.join(".finished");
        if !files::is_newer(&finished, sources) {
            files::remove(&stage)?;
            std::fs::create_dir_all(&stage)?;
            make(&stage)?;
            files::write(&finished, "")?;
        }
        Ok(stage)
    }

    fn optimise(&self, module: &Path) -> Result<()> {
        if self.profile == Profile::Dev {
            return Ok(());
        }
        let mut wasm_opt = tools::wasm_opt(self.folders)?;
        say("Optimising it with wasm-opt");
        wasm_opt.args(["-Oz", "--strip-debug", "--strip-producers"]).args(WASM_FEATURES);
        wasm_opt.arg(module).arg("--output").arg(module).run()
    }
}

/// Trunk leaves its own instruction in the page when it injects no script.
fn remove_trunk_link(page: &Path) -> Result<()> {
    let html = files::read_text(page)?;
    let kept: String = html.split_inclusive('\n').filter(|line| !line.contains("<link data-trunk")).collect();
    files::write(page, kept)
}
