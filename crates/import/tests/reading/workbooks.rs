//! Workbooks, made here part by part.

use std::io::Write;

use proptest::prelude::*;

use super::laws::seeded;
use super::*;

const STYLES: &str = r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0&quot; days&quot;"/></numFmts>
    <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
    <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="46"/><xf numFmtId="164"/><xf numFmtId="9"/></cellXfs></styleSheet>"#;
const TEXTS: &str =
    "<sst><si><r><t>Time</t></r><r><t> (h)</t></r><rPh><t>x</t></rPh></si><si><t>S</t></si></sst>";

/// Each sheet is its name and its rows.
fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let link =
        |id: &str, kind: &str| format!(r#"<Relationship Id="{id}" Type="x/{kind}" Target="{id}.xml"/>"#);
    let links: String = sheets.iter().map(|(name, _)| link(name, "worksheet")).collect();
    let links = format!("<r>{links}{}{}</r>", link("texts", "sharedStrings"), link("styles", "styles"));
    let names: String =
        sheets.iter().map(|(name, _)| format!(r#"<sheet name="{name}" r:id="{name}"/>"#)).collect();
    let book = format!("<workbook>{names}</workbook>");
    let parts = [
        ("workbook.xml", &*book),
        ("_rels/workbook.xml.rels", &links),
        ("texts.xml", TEXTS),
        ("styles.xml", STYLES),
    ];
    let parts = parts.map(|(name, xml)| (name.to_owned(), xml.to_owned()));
    let sheets =
        sheets.iter().map(|(name, rows)| (format!("{name}.xml"), format!("<sheetData>{rows}</sheetData>")));
    let mut bytes = Vec::new();
    let mut archive = rawzip::ZipArchiveWriter::new(&mut bytes);
    for (name, xml) in parts.into_iter().chain(sheets) {
        let path = format!("xl/{name}");
        let (mut entry, config) = archive.new_file(path.as_str()).start().unwrap();
        let mut writer = config.wrap(&mut entry);
        writer.write_all(xml.as_bytes()).unwrap();
        let (_, descriptor) = writer.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap();
    bytes
}

const HEADER: &str =
    r#"<row r="3"><c r="B3" t="s"><v>0</v></c><c r="D3" t="inlineStr"><is><t>Failed</t></is></c></row>"#;

fn under_header(rows: &str) -> Imported {
    read(&life_data(), workbook(&[("Data", &format!("{HEADER}{rows}"))]))
}

fn row(line: usize, time: &str) -> String {
    format!(r#"<row r="{line}"><c r="B{line}" {time}</c><c r="D{line}" t="b"><v>1</v></c></row>"#)
}

#[test]
fn stored_numbers_ignore_the_decimal_mark_of_texts() {
    let rows =
        row(4, r#"s="3"><v>1.125</v>"#) + &row(5, r#"t="str"><v>7,5</v>"#) + &row(6, r#"s="2"><v>1.5</v>"#);
    let total = r#"<row r="7"><c r="B7"><f>SUM(B4:B6)</f><v>44.6</v></c></row>"#;
    assert_eq!(lives(&under_header(&(rows + total))), "1.125 h, 7.5 h, 36 h");
}

#[test]
fn a_date_an_error_and_an_unsaved_formula_are_not_lives() {
    let rows = [r#"s="1"><v>45000</v>"#, r#"t="e"><v>#N/A</v>"#, "><f>A1*2</f>", "><v>5</v>"];
    let imported = under_header(&(4..).zip(rows).map(|(line, cell)| row(line, cell)).collect::<String>());
    let lines: Vec<_> = imported.errors.iter().map(|error| &error.message[..6]).collect();
    assert_eq!(lines, ["Line 4", "Line 5", "Line 6"]);
}

#[test]
fn a_percentage_is_not_divided_twice() {
    let spec = table(vec![InputSpec::number().named("share", "Share")]);
    let rows = r#"<row><c t="str"><v>Share (%)</v></c></row><row><c s="4"><v>0.07</v></c></row>"#;
    assert_eq!(read(&spec, workbook(&[("Data", rows)])).value, json(r#"[{"share": "7 %"}]"#));
}

#[test]
fn the_sheet_with_the_table_is_found_or_chosen() {
    let notes = r#"<row><c t="str"><v>R&amp;D</v></c></row><row><c><v>2025</v></c></row>"#;
    let file = workbook(&[("Notes", notes), ("Data", &(HEADER.to_owned() + &row(4, "><v>5</v>")))]);
    let found = read(&life_data(), &file);
    assert_eq!(lives(&found), "5 h");
    assert_eq!(found.notes[0], "Of the 2 sheets, only “Data” was read.");
    let chosen = read_with(&life_data(), &file, r#"{"sheet": "Notes"}"#);
    assert_eq!(chosen.preview.unwrap().headers, ["R&D"]);
}

#[test]
fn damage_and_a_huge_unpacked_size_are_refused() {
    let file = workbook(&[("Data", &(HEADER.to_owned() + &row(4, "><v>567</v>")))]);
    let find = |bytes: &[u8]| file.windows(bytes.len()).position(|window| window == bytes).unwrap();
    let changed = |at: usize, byte: u8| [&file[..at], &[byte], &file[at + 1..]].concat();
    for damaged in [file[..file.len() / 2].to_vec(), changed(find(b"567"), b'9')] {
        assert!(errors(&read(&life_data(), damaged)).contains("damaged"));
    }
    // The top byte of the first part's size, in the archive's directory.
    let bomb = changed(find(b"PK\x01\x02") + 27, 0x7f);
    assert!(errors(&read(&life_data(), bomb)).contains("unpacks to more than 200 MB"));
}

#[rustfmt::skip]
const SCRAPS: &[&str] = &[
    "<row>", "</row>", r#"<row r="0">"#, r#"<row r="18446744073709551615">"#, "<c>", "</c>", "<c/>", r#"<c r="XFD1">"#,
    r#"<c r="A1" t="s">"#, r#"<c r="B" s="2">"#, r#"<c s="99">"#, r#"<c s="4">"#, "<v>1</v>", "<v>1e999</v>", "<v>7</v></c>",
    "<t>&#xD800;&é</t>", "<f>SUM(A1:A2)</f>", "<f>SUM(:</f>", "<rPh>", "<![CDATA[5]]>", "</c></row>", "<",
];

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_sheet_gives_a_value_or_a_reason(scraps in prop::collection::vec(prop::sample::select(SCRAPS), 0..24)) {
        // Closing what is open takes most sheets past the check for a file that was cut short.
        let imported = under_header(&(scraps.concat() + &"</c></row>".repeat(scraps.len())));
        prop_assert_eq!(imported.ok, imported.errors.is_empty());
    }
}
