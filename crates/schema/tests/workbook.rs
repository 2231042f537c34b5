//! A workbook's file and its stored form lose nothing, whatever happens to them.
#![cfg(feature = "workbook")]

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use shay_schema::workbook::{self, Entry, Item, Shelf, Workbook, is_same_data, merge, read, write};
use shay_schema::{Calculation, Record, Value, link};

const VERSION_1: &str = include_str!("../../../tests/fixtures/version-1.shay.json");
const VERSION_1_LINKS: &str = include_str!("../../../tests/fixtures/version-1.links.txt");

fn holding(inputs: Record) -> Workbook {
    let entry = Entry { calculation: Calculation::new("any", inputs), ..Entry::default() };
    Workbook { entries: vec![entry], ..Workbook::default() }
}

fn file_with(calculations: &str) -> Vec<u8> {
    format!(r#"{{"format": "shay-workbook", "version": 1, "calculations": [{calculations}]}}"#).into()
}

fn nested(levels: usize) -> String {
    "[".repeat(levels) + &"]".repeat(levels)
}

#[test]
fn a_version_1_file_is_read_and_written_as_it_stands() {
    let opened = read(VERSION_1.as_bytes()).unwrap();
    assert_eq!(opened.problems, [""; 0]);
    let [spring, stem] = &opened.workbook.entries[..] else { panic!("two calculations") };
    assert_eq!(spring.note, "Music wire.\nSee drawing 41-B.");
    assert_eq!(stem.calculation.get("_present.hidden"), Some(&true.into()));
    assert_eq!(String::from_utf8(write(&opened.workbook).unwrap()).unwrap(), VERSION_1);
    assert_eq!(read(format!("\u{feff}{VERSION_1}").as_bytes()).unwrap(), opened);
}

#[test]
fn version_1_links_are_read_plain_or_packed() {
    let stem = read(VERSION_1.as_bytes()).unwrap().workbook.entries.remove(1).calculation;
    let opened: Vec<_> = VERSION_1_LINKS.lines().map(|line| link::read(line).calculation.inputs).collect();
    assert_eq!(opened, [stem.inputs.clone(), stem.inputs]);
}

#[test]
fn long_columns_keep_every_bit_and_their_empty_cells() {
    let mut times: Vec<f64> = (1..100_000).map(|index| f64::from(index).sqrt() * 1e-7).collect();
    times.extend([f64::NAN, 1e300, 5e-324, 9_007_199_254_740_992.0]);
    let inputs =
        Record::new().with("lives", Record::new().with("columns", Record::new().with("time", times)));
    let again = read(&write(&holding(inputs.clone())).unwrap()).unwrap();
    assert!(is_same_data(&again.workbook.entries[0].calculation.inputs, &inputs));
}

#[test]
fn a_file_cut_anywhere_gives_its_whole_calculations_and_says_so() {
    let whole = read(VERSION_1.as_bytes()).unwrap().workbook;
    let mut counts = Vec::new();
    for length in 0..VERSION_1.trim_end().len() {
        let opened = read(&VERSION_1.as_bytes()[..length]);
        if let Ok(opened) = &opened {
            assert!(whole.entries.starts_with(&opened.workbook.entries));
            assert!(opened.problems[0].starts_with("The file was cut short."), "{:?}", opened.problems);
        }
        counts.push(opened.map_or(0, |opened| opened.workbook.entries.len()));
    }
    counts.dedup();
    assert_eq!(counts, [0, 1, 2]);
}

#[test]
fn what_cannot_be_read_is_named() {
    let refusal = |text: &str| read(text.as_bytes()).unwrap_err();
    assert!(refusal(&VERSION_1.replace("\"version\": 1", "\"version\": 2")).contains("newer Shay"));
    assert!(refusal(&VERSION_1.replace("\"version\": 1,", "")).contains("no version"));
    assert!(refusal(&VERSION_1.replace("\"Spring rate\"", "Spring")).contains("line 8"));
    assert!(
        ["", "time,state\n1,F", "[1]", "{}"].iter().all(|text| refusal(text).contains("not a Shay workbook"))
    );

    let opened = read(&file_with(r#"7, {"name": 3, "calculator": "later", "colour": "red"}"#)).unwrap();
    assert_eq!(opened.workbook.entries[0].calculation.calculator, "later");
    assert_eq!(
        opened.problems,
        [
            "Calculation 1 is not an object, so it was left out.",
            "Calculation 2: “name” is not text, so it was left out.",
            "Calculation 2: “colour” is not part of the format, so it was left out."
        ]
    );
}

#[test]
fn limits_are_stated() {
    let with_input = |json: &str| read(&file_with(&format!(r#"{{"inputs": {{"x": {json}}}}}"#)));
    assert!(with_input(&nested(workbook::MAX_DEPTH)).is_ok());
    assert!(with_input(&nested(workbook::MAX_DEPTH + 1)).unwrap_err().contains("20 levels"));
    assert!(with_input(&"[".repeat(1_000_000)).unwrap_err().contains("20 levels"));
    let names: Vec<_> = (0..=workbook::MAX_NAMES).map(|name| format!("\"{name}\": 1")).collect();
    assert!(with_input(&format!("{{{}}}", names.join(","))).unwrap_err().contains("500 names"));
    assert!(read(&file_with(&["{}"; workbook::MAX_CALCULATIONS + 1].join(","))).unwrap_err().contains("500"));
    assert!(workbook::check_size(workbook::MAX_BYTES + 1).unwrap_err().contains("300 MB"));
    let crowded = Workbook { entries: vec![Entry::default(); 600], ..Workbook::default() };
    assert!(write(&crowded).unwrap_err().contains("too large for one file"));
}

#[test]
fn an_input_past_the_limits_is_written_as_text() {
    let inputs = Record::new().with("x", link::interpret(&nested(40)));
    let again = read(&write(&holding(inputs)).unwrap()).unwrap();
    assert_eq!(again.workbook.entries[0].calculation.get("x"), Some(&nested(40).into()));
}

#[test]
fn an_item_keeps_long_inputs_apart() {
    let mut calculation =
        Calculation::new("any", Record::new().with("unit", "MPa").with("history", vec![0.5; 999]));
    calculation.set("_tool.vary", "unit".into());
    let mut item = Item::default();
    let long = item.hold(&calculation);
    assert_eq!(item.inputs, r#"{"unit": "MPa"}"#);
    assert_eq!(item.calculation(&long), calculation);
}

/// A workbook `w` that holds `a` and `b`.
fn shelf() -> Shelf {
    let mut shelf = Shelf::default();
    for (id, workbook) in [("w", ""), ("a", "w"), ("b", "w")] {
        let position = shelf.end_of(workbook);
        shelf.put(Item {
            id: id.into(),
            workbook: workbook.into(),
            name: id.into(),
            position,
            ..Item::default()
        });
    }
    shelf
}

fn edited(shelf: &Shelf, id: &str, edit: impl FnOnce(&mut Item)) -> Shelf {
    let (mut shelf, mut item) = (shelf.clone(), shelf.get(id).unwrap().clone());
    edit(&mut item);
    shelf.put(item);
    shelf
}

fn names(items: Vec<&Item>) -> Vec<&str> {
    items.iter().map(|item| item.name.as_str()).collect()
}

fn merged(mine: &Shelf, theirs: &Shelf) -> (Shelf, bool) {
    merge(&shelf(), mine, theirs, &mut || "copy".into())
}

#[test]
fn changes_to_different_things_both_stand() {
    let mut mine = edited(&shelf(), "a", |item| item.note = "mine".into());
    mine.move_to("a", 1);
    let (both, has_clashed) = merged(&mine, &edited(&shelf(), "a", |item| item.inputs = "theirs".into()));
    let item = both.get("a").unwrap();
    assert_eq!((item.note.as_str(), item.inputs.as_str(), has_clashed), ("mine", "theirs", false));
    assert_eq!(names(both.within("w")), ["b", "a"]);
}

#[test]
fn changes_to_the_same_thing_are_both_kept() {
    let by = |who: &str| edited(&shelf(), "a", |item| (item.note, item.data) = (who.into(), who.into()));
    let (both, has_clashed) = merged(&by("mine"), &by("theirs"));
    assert!(has_clashed && both.needs("mine") && both.needs("theirs"));
    assert_eq!(both.get("a").unwrap().note, "theirs\n\nmine");
    assert_eq!(names(both.within("w")), ["a", "a (from another tab)", "b"]);
    assert_eq!(merged(&by("same"), &by("same")), (by("same"), false));
}

#[test]
fn emptying_the_bin_spares_what_another_tab_has_changed() {
    let mut mine = edited(&shelf(), "w", |item| item.deleted = true);
    assert_eq!(names(mine.bin()), ["w"]);
    mine.empty_bin();
    assert_eq!(merged(&mine, &shelf()).0, Shelf::default());
    let theirs = edited(&shelf(), "b", |item| item.note = "new".into());
    assert_eq!(names(merged(&mine, &theirs).0.bin()), ["b"]);
    assert_eq!(names(merged(&theirs, &mine).0.bin()), ["b"]);
}

fn any_value() -> impl Strategy<Value = Value> {
    let leaf = prop_oneof![
        Just(Value::Null),
        any::<bool>().prop_map(Value::from),
        any::<f64>().prop_map(Value::from),
        any::<String>().prop_map(Value::from),
    ];
    leaf.prop_recursive(4, 30, 5, |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 0..5).prop_map(Value::List),
            prop::collection::btree_map(any::<String>(), inner, 0..5)
                .prop_map(|fields| Value::Record(fields.into_iter().collect())),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn what_is_written_is_read_back(title: String, name: String, value in any_value()) {
        let workbook = Workbook { title, ..holding(Record::new().with(name, value)) };
        let opened = read(&write(&workbook).unwrap()).unwrap();
        prop_assert_eq!((opened.workbook, opened.problems), (workbook, Vec::new()));
    }

    #[test]
    fn whatever_is_read_of_a_mangled_file_can_be_written(at in 0..VERSION_1.len(), byte: u8) {
        let mut bytes = VERSION_1.as_bytes().to_vec();
        bytes[at] = byte;
        if let Ok(opened) = read(&bytes) {
            prop_assert_eq!(read(&write(&opened.workbook).unwrap()).unwrap().workbook, opened.workbook);
        }
    }
}
