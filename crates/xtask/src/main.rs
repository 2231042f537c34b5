//! Sets up, builds, serves, tests and packages Shay: `cargo xtask help` lists the commands.

mod compile;
mod files;
mod folders;
mod process;
mod setup;
mod site;

use std::process::ExitCode;

use anyhow::{Result, bail};

use compile::Profile;
use folders::Folders;
use site::Parts;

const HELP: &str = "\
Usage: cargo xtask COMMAND

Every command first installs what it needs.

  build                   write the release site to dist/
  build --dev             the same, quickly: unoptimised, and without offline use
  build --dev --engine    only the engine, leaving the rest of dist/ alone
  build --dev --page      only the page
";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    match run(&arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &[&str]) -> Result<()> {
    let folders = Folders::find()?;
    match arguments {
        ["build"] => site::build(&folders, Profile::Release, Parts::Both),
        ["build", "--dev"] => site::build(&folders, Profile::Dev, Parts::Both),
        ["build", "--dev", "--engine"] => site::build(&folders, Profile::Dev, Parts::Engine),
        ["build", "--dev", "--page"] => site::build(&folders, Profile::Dev, Parts::Page),
        [] | ["help" | "--help" | "-h"] => {
            print!("{HELP}");
            Ok(())
        }
        _ => bail!("`{}` is not a command\n\n{HELP}", arguments.join(" ")),
    }
}
