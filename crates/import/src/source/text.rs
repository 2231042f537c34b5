//! Cuts text into rows and cells.
//!
//! A quotation mark opens a cell only if another closes it just before a separator. Otherwise it is an inch
//! or a ditto mark, and must not swallow the rows below.

use shay_schema::import::Separator;
use shay_units::DecimalMark;

use super::{Row, Visitor};
use crate::number;

/// In bytes, for a line and for a quoted cell.
const MAX_LINE: usize = 100_000;

pub fn visit(text: &str, separator: Separator, visitor: Visitor) {
    let mut row = Row::default();
    let (mut offset, mut line) = (0, 1);
    while offset < text.len() {
        row.restart(line, offset);
        let rest = &text[offset..];
        let end = cut(rest, separator, &mut row);
        line += 1 + if row.spans_lines { line_breaks(&rest[..end]) } else { 0 };
        offset += end + if rest[end..].starts_with("\r\n") { 2 } else { 1 };
        if (row.width() > 0 || row.is_too_long) && !visitor(&mut row) {
            return;
        }
    }
}

fn line_length(text: &str) -> usize {
    text.bytes().position(|byte| byte == b'\n' || byte == b'\r').unwrap_or(text.len())
}

fn line_breaks(text: &str) -> usize {
    text.replace("\r\n", "\n").bytes().filter(|byte| matches!(byte, b'\n' | b'\r')).count()
}

/// Fills `row` from the start of `text`, and returns the length that it took, without the line's end.
fn cut(text: &str, separator: Separator, row: &mut Row) -> usize {
    let mut end = line_length(text);
    if end > MAX_LINE {
        row.is_too_long = true;
        return end;
    }
    row.text.push_str(&text[..end]);
    let is_spaced = matches!(separator, Separator::Gaps | Separator::Spaces);
    let is_padding = |byte: &u8| *byte == b' ' || (is_spaced && *byte == b'\t');
    let mut start = 0;
    loop {
        start += text[start..end].bytes().take_while(is_padding).count();
        if is_spaced && start == end {
            return end;
        }
        let cell_end = if let Some(length) = quoted_length(&text[start..], separator) {
            row.push_text(&text[start + 1..start + length - 1].replace("\"\"", "\""));
            if start + length > end {
                row.spans_lines = true;
                end = start + length + line_length(&text[start + length..]);
            }
            start + length + cell_length(&text[start + length..end], separator)
        } else {
            let cell_end = start + cell_length(&text[start..end], separator);
            if row.spans_lines {
                row.push_text(&text[start..cell_end])
            } else {
                row.push_span(start..cell_end)
            }
            cell_end
        };
        if cell_end == end {
            return end;
        }
        start = cell_end + 1;
    }
}

/// The length of the cell that starts the rest of a line.
fn cell_length(line: &str, separator: Separator) -> usize {
    let bytes = line.as_bytes();
    let find = |wanted: u8| bytes.iter().position(|byte| *byte == wanted);
    let find_space = |ends_cell: fn(&[u8]) -> bool| {
        (0..bytes.len()).find(|&at| bytes[at] == b'\t' || (bytes[at] == b' ' && ends_cell(&bytes[at + 1..])))
    };
    let end = match separator {
        Separator::Tab => find(b'\t'),
        Separator::Semicolon => find(b';'),
        Separator::Bar => find(b'|'),
        Separator::Comma => find(b','),
        Separator::None => None,
        Separator::Gaps => find_space(|rest| matches!(rest, [] | [b' ' | b'\t', ..])),
        // The unit in "time (h)" stays with its name.
        Separator::Spaces => {
            find_space(|rest| !matches!(rest, [b'(' | b'[', first, ..] if !first.is_ascii_digit()))
        }
    };
    end.unwrap_or(line.len())
}

/// The length, with its quotation marks, of a quoted cell at the start of `text`.
fn quoted_length(text: &str, separator: Separator) -> Option<usize> {
    let bytes = text.as_bytes();
    if bytes.first() != Some(&b'"') || cell_ends_at(&text[1..], Separator::None) {
        return None;
    }
    let mut at = 1;
    loop {
        at += bytes.get(at..bytes.len().min(MAX_LINE))?.iter().position(|byte| *byte == b'"')? + 1;
        if bytes.get(at) != Some(&b'"') {
            return cell_ends_at(&text[at..], separator).then_some(at);
        }
        at += 1;
    }
}

fn cell_ends_at(text: &str, separator: Separator) -> bool {
    let next = text.bytes().find(|byte| *byte != b' ');
    match (next, separator) {
        (None | Some(b'\n' | b'\r'), _) => true,
        (_, Separator::Gaps | Separator::Spaces) => text.starts_with([' ', '\t']),
        (Some(next), _) => {
            next.is_ascii() && cell_length(char::from(next).encode_utf8(&mut [0]), separator) == 0
        }
    }
}

/// The separator that a first line of `sep=;` declares, for Excel.
pub fn declared_separator(text: &str) -> Option<Separator> {
    match text.strip_prefix("sep=")?.bytes().next()? {
        b'\t' => Some(Separator::Tab),
        b';' => Some(Separator::Semicolon),
        b'|' => Some(Separator::Bar),
        b',' => Some(Separator::Comma),
        _ => None,
    }
}

/// A text that is one line of three or more numbers, with each number on a line of its own.
pub fn line_as_column(text: &str) -> Option<String> {
    let line = text.trim();
    if line_length(line) < line.len() {
        return None;
    }
    let separator = ["\t", ";", ", ", " ", ","].into_iter().find(|separator| line.contains(separator))?;
    let cells = line.split(separator).map(str::trim).filter(|cell| !cell.is_empty());
    let is_list = cells.clone().nth(2).is_some()
        && cells.clone().all(number::looks_like_one)
        // "1 250 000" and "1,250,000" are one number each.
        && number::written(line, DecimalMark::Point).is_none_or(|one| !one.unit.is_empty());
    is_list.then(|| cells.flat_map(|cell| [cell, "\n"]).collect())
}
