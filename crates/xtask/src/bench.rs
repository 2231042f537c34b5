//! `cargo xtask bench`: builds what the chosen parts need, installs the peers, and runs `bench/run.js`.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail};

use crate::compile::Profile;
use crate::files;
use crate::folders::Folders;
use crate::process::{Run, say, which};
use crate::setup::system::{self, Package};
use crate::setup::{browsers, node};
use crate::site::{self, Parts};

/// The parts that race a peer.
const RACES: [&str; 4] = ["interference", "fit", "rainflow", "monte-carlo"];
const IN_BROWSER: [&str; 2] = ["redraw", "size"];

const PYTHON: Package = Package {
    title: "Python",
    apt: &["python3", "python3-venv"],
    dnf: &["python3"],
    pacman: &["python"],
    brew: &["python"],
    winget: &["Python.Python.3.12"],
};

pub fn run(folders: &Folders, options: &[&str]) -> Result<()> {
    let all = [&RACES[..], &["scale", "analysis"], &IN_BROWSER].concat();
    let named: Vec<&str> = options.iter().copied().filter(|&option| option != "--cpu").collect();
    if let Some(unknown) = named.iter().find(|name| !all.contains(name)) {
        bail!("`{unknown}` is not a part of the benchmark: they are {}", all.join(", "));
    }
    let parts = if named.is_empty() { all } else { named };
    let has_any = |group: &[&str]| parts.iter().any(|part| group.contains(part));

    node::ensure()?;
    let python = if has_any(&RACES) { python_with_peers(folders)? } else { PathBuf::new() };
    if has_any(&IN_BROWSER) {
        node::ensure_packages(folders)?;
        browsers::ensure(folders)?;
    }
    site::build(folders, Profile::Release, if has_any(&IN_BROWSER) { Parts::Whole } else { Parts::Engine })?;
    say(format!("Measuring: {}", parts.join(", ")));
    let clock = if options.contains(&"--cpu") { "cpu" } else { "wall" };
    folders.command("node").args(["bench/run.js", clock]).arg(python).args(parts).run()
}

/// The interpreter of a virtual environment in the user's cache, which has `bench/requirements.txt` installed.
fn python_with_peers(folders: &Folders) -> Result<PathBuf> {
    let environment = folders.cache.join("bench").join("venv");
    let python = environment.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    let requirements = folders.root.join("bench/requirements.txt");
    let (installed, wanted) = (environment.join("requirements.txt"), files::read_text(&requirements)?);
    if python.is_file() && files::read_text(&installed).is_ok_and(|installed| installed == wanted) {
        return Ok(python);
    }
    say(format!("Installing the peers from PyPI into {}", environment.display()));
    Command::new(system_python()?).args(["-m", "venv"]).arg(&environment).run()?;
    let install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--requirement"];
    Command::new(&python).args(install).arg(requirements).run()?;
    files::write(&installed, wanted)?;
    Ok(python)
}

/// Some systems leave out the part of Python that makes environments.
fn system_python() -> Result<PathBuf> {
    let makes_environments =
        |python: &Path| Command::new(python).args(["-c", "import ensurepip"]).read().is_ok();
    let find =
        || ["python3", "python"].into_iter().filter_map(which).find(|python| makes_environments(python));
    if find().is_none() {
        system::install(&PYTHON)?;
    }
    find().context("Python 3.11 or later must be on PATH: see https://www.python.org")
}
