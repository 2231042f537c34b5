//! The rules of the repository that no compiler or linter checks.

use crate::files;
use crate::folders::Folders;
use crate::process::Run;
use crate::setup::rust::WASM;

/// What each crate must not know, directly or through another.
const FORBIDDEN: [(&str, &[&str]); 5] = [
    ("shay-core", &["shay-units", "shay-schema", "serde_json", "wasm-bindgen"]),
    ("shay-units", &["shay-core", "shay-schema"]),
    ("shay-plot", &["shay-core", "shay-handbook"]),
    ("shay-web", &["shay-core", "shay-handbook"]),
    ("shay-engine", &["shay-plot", "yew"]),
];

/// The files under a folder whose names have this ending, with their text.
fn sources(folder: &str, ending: &str) -> Vec<(String, String)> {
    let folder = Folders::find().unwrap().root.join(folder);
    let names = files::list(&folder).unwrap().into_iter().filter(|name| name.ends_with(ending));
    let found: Vec<_> =
        names.map(|name| (name.clone(), files::read_text(&folder.join(name)).unwrap())).collect();
    assert!(!found.is_empty(), "no {ending} file in {}", folder.display());
    found
}

#[test]
fn every_source_file_opens_by_saying_what_it_is_for() {
    let mut silent = Vec::new();
    for (folder, ending, opening) in [
        ("crates", ".rs", "//! "),
        ("fuzz/fuzz_targets", ".rs", "//! "),
        ("www", ".js", "// "),
        ("tests", ".js", "// "),
    ] {
        let without = sources(folder, ending).into_iter().filter(|(_, text)| !text.starts_with(opening));
        silent.extend(without.map(|(name, _)| format!("{folder}/{name}")));
    }
    assert!(silent.is_empty(), "these have no opening comment: {silent:#?}");
}

#[test]
fn crates_keep_to_their_layers() {
    let folders = Folders::find().unwrap();
    for (package, forbidden) in FORBIDDEN {
        let query = ["tree", "--package", package, "--target", WASM, "--edges", "normal", "--prefix", "none"];
        let tree = folders.command("cargo").args(query).read().unwrap();
        for name in tree.lines().filter_map(|line| line.split(' ').next()) {
            assert!(!forbidden.contains(&name), "{package} must not depend on {name}");
        }
    }
}

#[test]
fn the_npm_lock_file_names_no_registry() {
    let lock = files::read_text(&Folders::find().unwrap().root.join("package-lock.json")).unwrap();
    assert!(!lock.contains("\"resolved\""), "install with --omit-lockfile-registry-resolved");
}

#[test]
fn fonts_come_with_a_licence() {
    let names = files::list(&Folders::find().unwrap().www().join("fonts")).unwrap();
    let has_licence = names.iter().any(|name| name.ends_with("-LICENSE.txt"));
    assert!(names.is_empty() || has_licence, "www/fonts needs each family's <Family>-LICENSE.txt");
}

#[test]
fn links_between_documents_lead_somewhere() {
    let root = Folders::find().unwrap().root;
    let mut documents: Vec<_> =
        sources("docs", ".md").into_iter().map(|(name, _)| root.join("docs").join(name)).collect();
    documents.extend(Some(root.join("README.md")).filter(|readme| readme.is_file()));
    for document in documents {
        let text = files::read_text(&document).unwrap();
        let prose: String = text.split('`').step_by(2).collect();
        for link in prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#', ' ']).next()) {
            let is_local = !link.is_empty() && !link.contains(':');
            assert!(!is_local || document.with_file_name(link).exists(), "{}: no {link}", document.display());
        }
    }
}
