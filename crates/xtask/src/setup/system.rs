//! Installs system packages, or gives the exact command where it lacks the rights.

use std::process::Command;

use anyhow::{Result, bail};

use crate::process::{Run, say, which};

/// Something to install, by its names in each package manager that has it.
pub struct Package<'a> {
    pub title: &'a str,
    pub apt: &'a [&'a str],
    pub dnf: &'a [&'a str],
    pub pacman: &'a [&'a str],
    pub brew: &'a [&'a str],
    pub winget: &'a [&'a str],
}

pub fn install(package: &Package) -> Result<()> {
    let managers: [(&str, &[&str], &[&str]); 5] = [
        ("apt-get", &["install", "-y", "--no-install-recommends"], package.apt),
        ("dnf", &["install", "-y"], package.dnf),
        ("pacman", &["-S", "--needed", "--noconfirm"], package.pacman),
        ("brew", &["install"], package.brew),
        ("winget", &["install", "--exact", "--id"], package.winget),
    ];
    let usable = managers.iter().find(|(manager, _, names)| !names.is_empty() && which(manager).is_some());
    let Some(&(manager, options, names)) = usable else {
        bail!(
            "{} is missing, and no known package manager has it: install it, then run this again",
            package.title
        );
    };
    say(format!("Installing {} with {manager}", package.title));
    let install = [&[manager], options, names].concat();
    match manager {
        "brew" | "winget" => Command::new(manager).args(&install[1..]).run(),
        "apt-get" => as_root(&[&["apt-get", "update"], &install]),
        _ => as_root(&[&install]),
    }
}

/// Runs commands as root if that takes no password. Otherwise the error spells them out.
pub fn as_root(commands: &[&[&str]]) -> Result<()> {
    let is_root = Command::new("id").arg("-u").read().is_ok_and(|user| user == "0");
    let sudo: &[&str] = if is_root { &[] } else { &["sudo", "-n"] };
    if !is_root && Command::new("sudo").args(["-n", "true"]).read().is_err() {
        let lines: Vec<_> = commands.iter().map(|words| format!("sudo {}", words.join(" "))).collect();
        bail!(
            "that takes an administrator's rights. Run this, then try again:\n\n    {}\n",
            lines.join(" && ")
        );
    }
    commands.iter().try_for_each(|words| {
        let words = [sudo, words].concat();
        Command::new(words[0]).args(&words[1..]).env("DEBIAN_FRONTEND", "noninteractive").run()
    })
}
