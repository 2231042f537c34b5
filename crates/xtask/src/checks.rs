//! `cargo xtask test`: every check, from formatting to the packages.

use std::time::Instant;

use anyhow::{Result, bail, ensure};

use crate::compile::Profile;
use crate::folders::Folders;
use crate::process::{Run, say};
use crate::setup::{browsers, node, rust};
use crate::site::{self, Parts};
use crate::{files, package};

/// They lie outside the workspace.
const FUZZ_TARGETS: &str = "--manifest-path=fuzz/Cargo.toml";

struct Step {
    name: &'static str,
    needs_site: bool,
    run: fn(&Folders) -> Result<()>,
}

const STEPS: [Step; 7] = [
    Step { name: "format", needs_site: false, run: format },
    Step { name: "clippy", needs_site: false, run: clippy },
    Step { name: "scripts", needs_site: false, run: scripts },
    Step { name: "rust", needs_site: false, run: rust_tests },
    Step { name: "engine", needs_site: true, run: engine },
    Step { name: "browser", needs_site: true, run: browser },
    Step { name: "packages", needs_site: true, run: packages },
];

/// Runs the named steps, or all. A failure does not stop the rest, so one run shows every fault.
pub fn run(folders: &Folders, names: &[&str]) -> Result<()> {
    if let Some(unknown) = names.iter().find(|name| STEPS.iter().all(|step| step.name != **name)) {
        bail!("`{unknown}` is not a step: they are {}", STEPS.map(|step| step.name).join(", "));
    }
    let mut is_site_built = false;
    let mut failed = Vec::new();
    for step in STEPS.iter().filter(|step| names.is_empty() || names.contains(&step.name)) {
        if step.needs_site && !is_site_built {
            node::ensure_packages(folders)?;
            site::build(folders, Profile::Release, Parts::Whole)?;
            is_site_built = true;
        }
        say(format!("Checking: {}", step.name));
        let start = Instant::now();
        match (step.run)(folders) {
            Ok(()) => say(format!("Passed: {} ({} s)", step.name, start.elapsed().as_secs())),
            Err(error) => {
                say(format!("FAILED: {}: {error:#}", step.name));
                failed.push(step.name);
            }
        }
    }
    ensure!(failed.is_empty(), "some steps failed. To repeat them: cargo xtask test {}", failed.join(" "));
    say("Every step passed");
    Ok(())
}

fn format(folders: &Folders) -> Result<()> {
    rust::ensure_component("rustfmt", "fmt")?;
    folders.command("cargo").args(["fmt", "--all", "--check"]).run()?;
    folders.command("cargo").args(["fmt", FUZZ_TARGETS, "--check"]).run()
}

fn clippy(folders: &Folders) -> Result<()> {
    rust::ensure_component("clippy", "clippy")?;
    let lint = ["clippy", "--workspace", "--all-targets", "--keep-going", "--", "--deny", "warnings"];
    folders.command("cargo").args(lint).run()?;
    let lint = [
        "clippy",
        FUZZ_TARGETS,
        "--no-default-features",
        "--features=calculators",
        "--",
        "--deny",
        "warnings",
    ];
    folders.command("cargo").args(lint).run()
}

/// ESLint on all JavaScript, and the JSDoc types of what the site ships.
fn scripts(folders: &Folders) -> Result<()> {
    node::ensure_packages(folders)?;
    folders.command("node").args(["node_modules/eslint/bin/eslint.js", "--max-warnings", "0", "."]).run()?;
    for project in ["www/tsconfig.json", "www/tsconfig.workers.json"] {
        folders.command("node").args(["node_modules/typescript/bin/tsc", "--project", project]).run()?;
    }
    Ok(())
}

fn rust_tests(folders: &Folders) -> Result<()> {
    folders.command("cargo").args(["test", "--workspace", "--no-fail-fast"]).run()
}

fn engine(folders: &Folders) -> Result<()> {
    node_tests(folders, "tests/engine")
}

fn browser(folders: &Folders) -> Result<()> {
    browsers::ensure(folders)?;
    node_tests(folders, "tests/browser")
}

fn packages(folders: &Folders) -> Result<()> {
    browsers::ensure(folders)?;
    package::write(folders)?;
    node_tests(folders, "tests/packages")
}

fn node_tests(folders: &Folders, folder: &str) -> Result<()> {
    let mut tests = files::list(&folders.root.join(folder))?;
    tests.retain(|name| name.ends_with(".test.js"));
    ensure!(!tests.is_empty(), "{folder} has no tests");
    let paths = tests.iter().map(|name| format!("{folder}/{name}"));
    folders.command("node").args(["--test", "--test-reporter=spec"]).args(paths).run()
}
