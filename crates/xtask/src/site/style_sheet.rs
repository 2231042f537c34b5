//! Joins the page's style sheets into one, without what only their readers need.

use std::path::Path;

use anyhow::Result;

use crate::files;

pub fn assemble(www: &Path) -> Result<String> {
    let mut sheet = files::read_text(&www.join("boot.css"))?;
    for name in files::list(&www.join("styles"))? {
        sheet += &files::read_text(&www.join("styles").join(name))?;
    }
    Ok(compact(&sheet))
}

/// Drops comments, and white space wherever it can mean nothing. Strings stay as they are.
fn compact(sheet: &str) -> String {
    let mut kept = String::new();
    let mut quote = None;
    let mut characters = sheet.chars();
    while let Some(character) = characters.next() {
        match character {
            '\\' => kept.extend([character].into_iter().chain(characters.next())),
            _ if quote.is_some() => {
                quote = quote.filter(|&opening| opening != character);
                kept.push(character);
            }
            '/' if characters.as_str().starts_with('*') => {
                characters = characters.as_str()[1..].split_once("*/").map_or("", |(_, rest)| rest).chars();
            }
            ' ' | '\n' if kept.is_empty() || kept.ends_with([' ', '{', '}', ';', ':', ',']) => {}
            '\n' => kept.push(' '),
            _ => {
                quote = Some(character).filter(|mark| ['"', '\''].contains(mark));
                kept.push(character);
            }
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::compact;

    #[test]
    fn only_comments_and_idle_space_go() {
        let sheet = "/* It's so. */\na :hover,\nb\n  i {\n  content: \"a,  \\\" /* b */\";\n  top: calc(1px + 2%);\n}\n";
        assert_eq!(compact(sheet), "a :hover,b i {content:\"a,  \\\" /* b */\";top:calc(1px + 2%);}");
    }
}
