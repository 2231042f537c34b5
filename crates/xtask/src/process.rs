//! Finding and running other programs, and telling the user what is going on.

use std::env;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

/// Announces a step.
pub fn say(step: impl AsRef<str>) {
    eprintln!("==> {}", step.as_ref());
}

/// The folders on `PATH`.
pub fn search_path() -> Vec<PathBuf> {
    env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect()
}

/// The full path of a program on `PATH`.
pub fn which(name: &str) -> Option<PathBuf> {
    let endings: &[&str] = if cfg!(windows) { &[".exe", ".cmd"] } else { &[""] };
    search_path()
        .iter()
        .flat_map(|folder| endings.iter().map(move |ending| folder.join(format!("{name}{ending}"))))
        .find(|path| path.is_file())
}

pub trait Run {
    /// Runs to the end, showing the output. Any status but success is an error.
    fn run(&mut self) -> Result<()>;

    /// Runs to the end and returns what was printed.
    fn read(&mut self) -> Result<String>;

    /// The command as one would type it.
    fn spelt(&self) -> String;
}

impl Run for Command {
    fn run(&mut self) -> Result<()> {
        let status = self.status().with_context(|| format!("could not start `{}`", self.spelt()))?;
        ensure!(status.success(), "`{}` failed ({status})", self.spelt());
        Ok(())
    }

    fn read(&mut self) -> Result<String> {
        let output = self.stdin(Stdio::null()).output();
        let output = output.with_context(|| format!("could not start `{}`", self.spelt()))?;
        let complaint = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "`{}` failed: {}", self.spelt(), complaint.trim());
        Ok(String::from_utf8(output.stdout)?.trim().to_owned())
    }

    fn spelt(&self) -> String {
        let words = std::iter::once(self.get_program()).chain(self.get_args());
        words.map(|word| word.to_string_lossy()).collect::<Vec<_>>().join(" ")
    }
}
