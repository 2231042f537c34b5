//! Folds the built site into one page that runs from `file://`. `www/embedded.js` unfolds it.

use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use base64::prelude::{BASE64_STANDARD, Engine as _};
use flate2::Compression;
use flate2::write::GzEncoder;

use super::stamp::PACK_TAG;
use super::{ENGINE_MODULE, INDEX, LICENCES, PAGE_MODULE, STYLE_SHEET, digest};
use crate::files;
use crate::folders::Folders;

/// The lines of `index.html` that refer to other files, or allow them.
const SITE_ONLY: [&str; 4] = [PACK_TAG, "<link ", "<script ", "<meta http-equiv=\"Content-Security-Policy\""];

pub fn assemble(folders: &Folders, build: &str) -> Result<String> {
    let dist = folders.dist();
    let text = |name: &str| files::read_text(&dist.join(name));

    let style = with_fonts(text(STYLE_SHEET)?, &dist)?;
    let scripts = [
        format!("globalThis.embeddedPage = {};", as_expression(&text("page/shay-web.js")?)?),
        files::read_text(&folders.www().join("embedded.js"))?,
        text("loader.js")?,
    ];
    let allowed: Vec<_> = scripts.iter().map(|script| format!("'{}'", digest(script))).collect();
    let policy = format!(
        "default-src 'none'; script-src {} 'wasm-unsafe-eval'; style-src '{}'; img-src data: blob:; \
         font-src data:; worker-src blob:; base-uri 'none'; form-action 'none'",
        allowed.join(" "),
        digest(&style),
    );
    let head = [
        format!("<meta http-equiv=\"Content-Security-Policy\" content=\"{policy}\">\n"),
        format!("<meta name=\"build\" content=\"{build}\">\n"),
        format!("<link rel=\"icon\" href=\"{}\">\n", data_address(&dist.join("icons/icon.svg"))?),
        element("style", "", &style)?,
    ];

    let engine = as_expression(&text("engine/shay.js")?)?;
    let worker = format!("globalThis.embeddedEngine = {engine};\n{}", text("worker.js")?);
    let mut tail = vec![part("worker.js", worker.as_bytes())?];
    for name in [PAGE_MODULE, ENGINE_MODULE, LICENCES] {
        tail.push(part(name, &files::read(&dist.join(name))?)?);
    }
    for script in &scripts {
        tail.push(element("script", " type=\"module\"", script)?);
    }

    let index = text(INDEX)?;
    let is_kept = |line: &&str| !SITE_ONLY.iter().any(|start| line.trim_start().starts_with(start));
    let frame: String = index.split_inclusive('\n').filter(is_kept).collect();
    let (top, rest) = frame.split_once("</head>").context("index.html has no head")?;
    let (body, end) = rest.split_once("</body>").context("index.html has no body")?;
    Ok(format!("{top}{}</head>{body}{}</body>{end}", head.concat(), tail.concat()))
}

fn element(tag: &str, attributes: &str, contents: &str) -> Result<String> {
    for mark in [&format!("</{tag}"), "<!--"] {
        ensure!(!contents.to_lowercase().contains(mark), "an embedded {tag} may not contain {mark}");
    }
    Ok(format!("<{tag}{attributes}>{contents}</{tag}>\n"))
}

/// A file, gzipped and in base 64, in an element that the browser leaves alone.
fn part(name: &str, contents: &[u8]) -> Result<String> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(contents)?;
    let attributes = format!(" type=\"application/gzip\" data-part=\"{name}\"");
    element("script", &attributes, &BASE64_STANDARD.encode(encoder.finish()?))
}

fn data_address(path: &Path) -> Result<String> {
    Ok(format!("data:{};base64,{}", files::media_type(path), BASE64_STANDARD.encode(files::read(path)?)))
}

fn with_fonts(mut style: String, dist: &Path) -> Result<String> {
    for name in files::list(&dist.join("fonts"))? {
        let address = data_address(&dist.join("fonts").join(&name))?;
        style = style.replace(&format!("url(\"fonts/{name}\")"), &format!("url(\"{address}\")"));
    }
    ensure!(!style.contains("url(\"fonts/"), "the style sheet names a font that is not in www/fonts");
    Ok(style)
}

/// A module from wasm-bindgen, as an expression for the object of its exports.
///
/// A page opened from `file://` can import no file, and Chromium lets it start no module worker.
fn as_expression(module: &str) -> Result<String> {
    let mut body = String::new();
    let mut exports = Vec::new();
    for line in module.lines() {
        if let Some(list) = line.strip_prefix("export {").and_then(|rest| rest.strip_suffix("};")) {
            exports.extend(list.split(',').map(|entry| match entry.trim().split_once(" as ") {
                Some((local, public)) => format!("{public}: {local}"),
                None => entry.trim().to_owned(),
            }));
            continue;
        }
        let declaration = line.strip_prefix("export ");
        match declaration.map(|rest| rest.split([' ', '(']).collect::<Vec<_>>()).as_deref() {
            Some(["function" | "class" | "const", name, ..]) => exports.push((*name).to_owned()),
            None if !line.starts_with("import ") => {}
            _ => bail!("the one-file edition cannot embed `{line}`"),
        }
        // The module's own address only serves to find its wasm, which it is handed here.
        body += &declaration.unwrap_or(line).replace("import.meta.url", "location.href");
        body.push('\n');
    }
    Ok(format!("(() => {{\n\"use strict\";\n{body}return {{ {} }};\n}})()", exports.join(", ")))
}

#[cfg(test)]
mod tests {
    use super::{as_expression, element};

    #[test]
    fn a_module_becomes_an_object_of_its_exports() {
        let module =
            "export function solve(id) {}\nfunction init() {}\nexport { solve as run, init as default };";
        let expression = as_expression(module).unwrap();
        assert!(!expression.contains("export"));
        assert!(expression.contains("return { solve, run: solve, default: init };"));
    }

    #[test]
    fn what_cannot_be_embedded_stops_the_build() {
        assert!(as_expression("import { helper } from './snippets/inline0.js';").is_err());
        assert!(as_expression("export default init;").is_err());
        assert!(element("script", "", "const end = '</SCRIPT>';").is_err());
    }
}
