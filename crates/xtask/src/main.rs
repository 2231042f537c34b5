//! Sets up, builds, serves, tests and packages Shay: `cargo xtask help` lists the commands.

mod bench;
mod checks;
mod compile;
mod files;
mod folders;
#[cfg(test)]
mod house_rules;
mod package;
mod process;
mod serve;
mod setup;
mod site;

use std::path::Path;
use std::process::ExitCode;

use anyhow::{Result, bail};

use compile::Profile;
use folders::Folders;
use site::Parts;

const HELP: &str = "\
Usage: cargo xtask COMMAND

Every command first installs what it needs.

  serve [--dev] [--port N]  build the site, and serve it on this computer
  test [STEP...]            run every check, or just the steps named:
                            format, clippy, scripts, rust, engine, browser, packages
  build                     write the release site to dist/
  build --engine            only the release engine
  build --dev               the same, quickly: unoptimised, and for online use only
  build --dev --engine      only the engine, leaving the rest of dist/ alone
  build --dev --page        only the page
  build --dev --whole       unoptimised, but with offline use and the one-file edition
  bench [--cpu] [PART...]   measure speed and size, or just the parts named: interference,
                            fit, rainflow, monte-carlo, scale, analysis, redraw, size
  stamp FOLDER              make a built site whose files were edited into a new build
  package                   write the site's archive, the one-file edition and the
                            engine's npm tarball to target/packages/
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
        ["serve", options @ ..] => serve::run(&folders, options),
        ["test", steps @ ..] => checks::run(&folders, steps),
        ["build"] => site::build(&folders, Profile::Release, Parts::Whole),
        ["build", "--engine"] => site::build(&folders, Profile::Release, Parts::Engine),
        ["build", "--dev"] => site::build(&folders, Profile::Dev, Parts::Online),
        ["build", "--dev", "--engine"] => site::build(&folders, Profile::Dev, Parts::Engine),
        ["build", "--dev", "--page"] => site::build(&folders, Profile::Dev, Parts::Page),
        ["build", "--dev", "--whole"] => site::build(&folders, Profile::Dev, Parts::Whole),
        ["bench", options @ ..] => bench::run(&folders, options),
        ["stamp", site] => site::stamp(&folders, Path::new(site)).map(|build| println!("{build}")),
        ["package"] => {
            site::build(&folders, Profile::Release, Parts::Whole)?;
            package::write(&folders)
        }
        [] | ["help" | "--help" | "-h"] => {
            print!("{HELP}");
            Ok(())
        }
        _ => bail!("`{}` is not a command\n\n{HELP}", arguments.join(" ")),
    }
}
