//! Gathers the licences of what Shay ships: itself, its fonts, and the crates compiled into it.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::{Context, Result};
use serde_json::Value;

use crate::files;
use crate::folders::Folders;
use crate::process::Run;
use crate::setup::rust::WASM;

pub const OWN_LICENCES: [&str; 2] = ["LICENSE-MIT", "LICENSE-APACHE"];
const LICENCE_FILES: [&str; 5] = ["LICENSE", "LICENCE", "COPYING", "COPYRIGHT", "NOTICE"];
const RULE_WIDTH: usize = 78;

/// Static hosts name no encoding for plain text, so it opens with a byte order mark.
const PREFACE: &str = "\u{feff}Licences

Shay is offered under the MIT licence or the Apache licence, version 2.0, at your choice.
It contains the works named below. Where one offers a choice that includes the MIT licence,
Shay takes that one.
";

pub fn site_licences(folders: &Folders) -> Result<String> {
    let mut notices = Notices::of_crates(folders, &["shay-engine", "shay-web"])?;
    let fonts = folders.www().join("fonts");
    for name in files::list(&fonts)? {
        if let Some(family) = name.strip_suffix("-LICENSE.txt") {
            notices.add(format!("The {family} font"), &files::read_text(&fonts.join(&name))?);
        }
    }
    Ok(notices.into_text())
}

pub fn engine_licences(folders: &Folders) -> Result<String> {
    Ok(Notices::of_crates(folders, &["shay-engine"])?.into_text())
}

/// Each text once, with every work that it covers.
#[derive(Default)]
struct Notices(Vec<Notice>);

struct Notice {
    works: Vec<String>,
    text: String,
}

impl Notices {
    fn of_crates(folders: &Folders, modules: &[&str]) -> Result<Self> {
        let mut notices = Self::default();
        for name in OWN_LICENCES {
            notices.add("Shay".to_owned(), &files::read_text(&folders.root.join(name))?);
        }
        notices
            .add("The Rust standard library, by the Rust Project Developers".to_owned(), &terms_only("MIT"));

        let shipped = shipped_crates(folders, modules)?;
        let query = ["metadata", "--format-version", "1", "--filter-platform", WASM];
        let metadata: Value = serde_json::from_str(&folders.command("cargo").args(query).read()?)?;
        for package in metadata["packages"].as_array().context("cargo listed no packages")? {
            let field = |name: &str| package[name].as_str().unwrap_or_default();
            let title = format!("{} v{}", field("name"), field("version"));
            let is_ours = package["source"].is_null();
            if is_ours || !shipped.contains(&title) {
                continue;
            }
            let licence = package["license"].as_str().with_context(|| format!("{title} names no licence"))?;
            let work = format!("{title} ({licence}) {}", field("repository")).trim().to_owned();
            let folder = Path::new(field("manifest_path")).parent().context("a crate has no folder")?;
            let names = licence_files(files::list(folder)?, licence);
            for name in &names {
                notices.add(work.clone(), &String::from_utf8_lossy(&files::read(&folder.join(name))?));
            }
            if names.is_empty() {
                notices.add(work, &terms_only(if offers_mit(licence) { "MIT" } else { licence }));
            }
        }
        Ok(notices)
    }

    fn add(&mut self, work: String, text: &str) {
        match self.0.iter_mut().find(|notice| notice.text.split_whitespace().eq(text.split_whitespace())) {
            Some(notice) => notice.works.push(work),
            None => self.0.push(Notice { works: vec![work], text: text.replace("\r\n", "\n") }),
        }
    }

    fn into_text(self) -> String {
        let rule = "=".repeat(RULE_WIDTH);
        let section = |notice: &Notice| {
            format!("\n{rule}\n{}\n{rule}\n\n{}\n", notice.works.join("\n"), notice.text.trim_end())
        };
        PREFACE.to_owned() + &self.0.iter().map(section).collect::<String>()
    }
}

/// The crates whose code can be in the modules, as "name v1.2.3": no macros, build scripts or tests.
fn shipped_crates(folders: &Folders, modules: &[&str]) -> Result<BTreeSet<String>> {
    let mut command = folders.command("cargo");
    command.args(["tree", "--target", WASM, "--edges", "normal,no-proc-macro", "--prefix", "none"]);
    let tree = command.args(modules.iter().flat_map(|module| ["--package", module])).read()?;
    Ok(tree.lines().map(|line| line.split(' ').take(2).collect::<Vec<_>>().join(" ")).collect())
}

fn offers_mit(licence: &str) -> bool {
    !licence.contains(" AND ") && licence.split([' ', '/', '(', ')']).any(|name| name == "MIT")
}

/// Of a crate's files, those that must go with its code.
fn licence_files(mut names: Vec<String>, licence: &str) -> Vec<String> {
    names.retain(|name| LICENCE_FILES.iter().any(|start| name.to_uppercase().starts_with(start)));
    let is_mit = |name: &String| name.to_uppercase().contains("MIT");
    if offers_mit(licence) && names.iter().any(is_mit) {
        names.retain(is_mit);
    }
    names
}

fn terms_only(licence: &str) -> String {
    format!("Copyright of their authors, and used under: {licence}. The MIT and Apache terms are above.")
}

#[cfg(test)]
mod tests {
    use super::licence_files;

    #[test]
    fn a_choice_needs_one_licence_and_a_conjunction_needs_all() {
        let names =
            || ["Cargo.toml", "LICENSE-APACHE", "LICENSE-MIT", "LICENSE-WHATWG"].map(String::from).to_vec();
        assert_eq!(licence_files(names(), "MIT/Apache-2.0"), ["LICENSE-MIT"]);
        assert_eq!(licence_files(names(), "(Apache-2.0 OR MIT) AND BSD-3-Clause").len(), 3);
    }
}
