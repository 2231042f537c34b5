//! Names a build after its contents, and writes the service worker that keeps that build offline.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::{Map, json};
use sha2::{Digest, Sha256};

use super::pack::PACK;
use super::{INDEX, SINGLE_FILE, UNPACKER, digest};
use crate::files;
use crate::folders::Folders;

const SERVICE_WORKER: &str = "service-worker.js";
const PLACEHOLDER: &str = r#"{ name: "dev", files: {} }"#;
/// Opens the line of the page that tells the loader of the pack, and gives its digest.
pub const PACK_TAG: &str = r#"<meta name="packed""#;
const NAME_LENGTH: usize = 12;

/// Stamps the site in `site`, whether or not it was stamped before, and returns the build's name.
pub fn stamp(folders: &Folders, site: &Path) -> Result<String> {
    let script = files::read_text(&folders.www().join(SERVICE_WORKER))?;
    ensure!(script.contains(PLACEHOLDER), "{SERVICE_WORKER} has lost its placeholder, {PLACEHOLDER}");
    let index = with_pack_tag(&files::read_text(&site.join(INDEX))?, site)?;

    let mut everything = Sha256::new_with_prefix(&script);
    let mut listed = Map::new();
    for name in files::list(site)?.into_iter().filter(|name| is_used_by_page(name)) {
        let file_digest = match name.as_str() {
            INDEX => digest(renamed(&index, "")?),
            _ => digest(files::read(&site.join(&name))?),
        };
        everything.update(format!("{name} {file_digest}\n"));
        if !is_needed_offline(&name) {
            continue;
        }
        // Code must be of one build. Hosts and their owners may touch the rest.
        let is_code = name.ends_with(".js") || name.ends_with(".wasm");
        listed.insert(name, json!(if is_code { file_digest.as_str() } else { "" }));
    }
    let build = format!("{:x}", everything.finalize())[..NAME_LENGTH].to_owned();

    let list = serde_json::to_string_pretty(&json!({ "name": build, "files": listed }))?;
    files::write(&site.join(SERVICE_WORKER), script.replace(PLACEHOLDER, &list))?;
    files::write(&site.join(INDEX), renamed(&index, &build)?)?;
    Ok(build)
}

/// The rest of the site is for download or for programmers, and a first visit does not fetch it.
fn is_used_by_page(name: &str) -> bool {
    let is_font_licence = name.starts_with("fonts/") && name.ends_with(".txt");
    ![SERVICE_WORKER, SINGLE_FILE, "engine/package.json"].contains(&name)
        && !name.ends_with(".d.ts")
        && !is_font_licence
}

/// The offline copy holds the files unpacked, and an installed app keeps its own icon.
fn is_needed_offline(name: &str) -> bool {
    let is_app_icon = name.starts_with("icons/") && name.ends_with(".png");
    ![PACK, UNPACKER].contains(&name) && !is_app_icon
}

/// The page, naming the pack that the site has now, if any.
fn with_pack_tag(index: &str, site: &Path) -> Result<String> {
    let untagged: String = index.split_inclusive('\n').filter(|line| !line.contains(PACK_TAG)).collect();
    if !site.join(PACK).exists() {
        return Ok(untagged);
    }
    let tag = format!("  {PACK_TAG} content=\"{}\">\n  ", digest(files::read(&site.join(PACK))?));
    Ok(untagged.replacen("</head>", &format!("{tag}</head>"), 1))
}

/// The page with another build's name on its addresses.
fn renamed(index: &str, build: &str) -> Result<String> {
    let from_name = index.split_once("loader.js?v=").map(|(_, rest)| rest);
    let (old, _) =
        from_name.and_then(|rest| rest.split_once('"')).context("index.html does not load loader.js")?;
    Ok(index.replace(&format!("?v={old}\""), &format!("?v={build}\"")))
}
