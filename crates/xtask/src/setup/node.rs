//! Node and the npm packages that check and test the site.

use std::process::Command;

use anyhow::{Context, Result};

use super::version_of;
use crate::process::which;

const OLDEST_NODE: u32 = 20;

pub fn is_installed() -> bool {
    version_of("node") >= vec![OLDEST_NODE] && which("npm").is_some()
}

pub fn npm() -> Result<Command> {
    // On Windows npm is a batch file, which only its full name starts.
    let mut command = Command::new(which("npm").context("npm is not on PATH")?);
    command.args(["--no-audit", "--no-fund", "--no-update-notifier"]);
    Ok(command)
}
