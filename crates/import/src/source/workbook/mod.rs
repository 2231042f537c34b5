//! An .xlsx workbook: its list of sheets, its shared texts and its number formats.

mod archive;
mod format;
mod sheet;
mod xml;

use self::archive::Archive;
use self::format::Format;
use self::xml::Event;

const DAMAGED: &str = "This workbook is damaged or was cut short. Save it again, as .xlsx or CSV.";
const MAX_SHEETS: usize = 1_000;

pub struct Workbook<'a> {
    archive: Archive<'a>,
    /// Names, and paths in the archive. Hidden sheets come last.
    sheets: Vec<(String, String)>,
    texts: Vec<String>,
    /// By a cell's style.
    formats: Vec<Format>,
}

/// A link from the workbook to another part of the archive.
struct Link {
    id: String,
    kind: String,
    path: String,
}

impl<'a> Workbook<'a> {
    pub fn is_one(bytes: &[u8]) -> bool {
        bytes.starts_with(b"PK\x03\x04")
    }

    pub fn open(bytes: &'a [u8]) -> Result<Self, String> {
        let mut archive = Archive::open(bytes)?;
        let book = archive.text("xl/workbook.xml")?.ok_or(
            "This is an archive, or a kind of workbook other than .xlsx. Save the table as .xlsx or CSV.",
        )?;
        let links = links(&archive.text("xl/_rels/workbook.xml.rels")?.ok_or(DAMAGED)?)?;
        let mut linked = |kind: &str| match links.iter().find(|link| link.kind.ends_with(kind)) {
            Some(link) => archive.text(&link.path).map(Option::unwrap_or_default),
            None => Ok(String::new()),
        };
        let texts = shared_texts(&linked("/sharedStrings")?)?;
        let formats = format::by_style(&linked("/styles")?)?;
        Ok(Self { archive, sheets: sheets(&book, &links)?, texts, formats })
    }

    pub fn sheet_names(&self) -> Vec<String> {
        self.sheets.iter().map(|(name, _)| name.clone()).collect()
    }

    pub fn sheet(&mut self, index: usize) -> Result<String, String> {
        Ok(self.archive.text(&self.sheets[index].1)?.ok_or(DAMAGED)?)
    }
}

fn links(xml: &str) -> Result<Vec<Link>, String> {
    let mut links = Vec::new();
    xml::visit(xml, &mut |event| {
        if let Event::Open("Relationship", tag) = event {
            let target = tag.get("Target");
            let path = target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), str::to_owned);
            links.push(Link { id: tag.get("Id").into(), kind: tag.get("Type").into(), path });
        }
        links.len() < 2 * MAX_SHEETS
    })?;
    Ok(links)
}

fn sheets(xml: &str, links: &[Link]) -> Result<Vec<(String, String)>, String> {
    let (mut shown, mut hidden, mut seen) = (Vec::new(), Vec::new(), 0);
    xml::visit(xml, &mut |event| {
        if let Event::Open("sheet", tag) = event {
            seen += 1;
            let id = tag.get("id");
            if let Some(link) = links.iter().find(|link| link.id == id && link.kind.ends_with("/worksheet")) {
                let list =
                    if matches!(&*tag.get("state"), "" | "visible") { &mut shown } else { &mut hidden };
                list.push((tag.get("name").into(), link.path.clone()));
            }
        }
        seen < MAX_SHEETS
    })?;
    shown.append(&mut hidden);
    if shown.is_empty() { Err(DAMAGED.into()) } else { Ok(shown) }
}

fn shared_texts(xml: &str) -> Result<Vec<String>, String> {
    let mut texts: Vec<String> = Vec::new();
    // A phonetic guide, `rPh`, repeats the text in another script.
    let mut is_guide = false;
    xml::visit(xml, &mut |event| {
        match event {
            Event::Open("si", _) => texts.push(String::new()),
            Event::Open("rPh", _) => is_guide = true,
            Event::Close("rPh") => is_guide = false,
            Event::Text("t", text) if !is_guide => {
                texts.last_mut().into_iter().for_each(|last| last.push_str(&text))
            }
            _ => {}
        }
        true
    })?;
    Ok(texts)
}
