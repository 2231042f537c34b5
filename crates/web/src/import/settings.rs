//! The menus with which the user changes how a file is read. Each question stands at the menu that answers it.

use std::rc::Rc;

use shay_schema::import::{Preview, PreviewColumn, Separator, Topic};
use shay_schema::{Record, Value};
use shay_units::{DecimalMark, Unit};
use yew::prelude::*;

use super::session::Desk;
use crate::form::options;
use crate::{dom, text};

/// The value of a menu that is yet to be answered.
const UNANSWERED: &str = "?";

type Entries = Vec<(String, String)>;

fn entry(value: &str, label: &str) -> (String, String) {
    (value.into(), label.into())
}

fn question<'a>(preview: &'a Preview, about: Topic, column: Option<&str>) -> Option<&'a str> {
    let mut questions = preview.questions.iter();
    questions
        .find(|question| question.about == about && question.column.as_deref() == column)
        .map(|question| &*question.text)
}

/// Writes a picked value into the options.
type Pick = Box<dyn Fn(&mut Record, &str)>;

/// `chosen` is `None` while the menu is in question.
fn menu(desk: &Rc<Desk>, name: String, mut entries: Entries, chosen: Option<&str>, pick: Pick) -> Html {
    if chosen.is_none() {
        entries.insert(0, entry(UNANSWERED, "Choose…"));
    }
    let onchange = desk.callback(move |desk, event: Event| {
        let value = dom::value_of(&event);
        if value != UNANSWERED {
            desk.change(&|options| pick(options, &value));
        }
    });
    html! {
        <select aria-label={name} aria-invalid={chosen.is_none().then_some("true")} {onchange}>
            {options(&entries, chosen.unwrap_or(UNANSWERED))}
        </select>
    }
}

/// Sets an option that lies several records deep. A path would not do, since the names may hold dots.
fn set(options: &mut Record, names: &[&str], value: Value) {
    let [name, rest @ ..] = names else { return };
    if rest.is_empty() {
        return options.set(name.to_string(), value);
    }
    let mut inner = options.get(name).and_then(Value::as_record).cloned().unwrap_or_default();
    set(&mut inner, rest, value);
    options.set(name.to_string(), inner);
}

pub fn columns(desk: &Rc<Desk>, preview: &Preview) -> Html {
    let is_in_play = |column: &&PreviewColumn| {
        let is_asked =
            preview.questions.iter().any(|question| question.column.as_ref() == Some(&column.name));
        column.required || column.source.is_some() || is_asked
    };
    let (shown, folded): (Vec<_>, Vec<_>) = preview.columns.iter().partition(is_in_play);
    let has_spare = shown.iter().filter(|column| column.source.is_some()).count() < preview.headers.len();
    let list = |columns: &[&PreviewColumn]| {
        columns.iter().map(|known| column(desk, preview, known)).collect::<Html>()
    };
    html! {
        <div hidden={preview.headers.is_empty()}>
            {list(&shown)}
            if has_spare && !folded.is_empty() {
                <details class="fold"><summary>{"Use another column"}</summary>{list(&folded)}</details>
            }
        </div>
    }
}

fn column(desk: &Rc<Desk>, preview: &Preview, column: &PreviewColumn) -> Html {
    let asked = |about| question(preview, about, Some(&column.name));
    let headers = preview.headers.iter().enumerate().map(|(index, header)| entry(&index.to_string(), header));
    let sources =
        (!column.required).then(|| entry("", "Not in the file")).into_iter().chain(headers).collect();
    let chosen = column.source.map(|index| index.to_string()).unwrap_or_default();
    let key = column.name.clone();
    // What was said of the last column's unit and texts does not hold for another.
    let pick = move |options: &mut Record, index: &str| {
        let source = index.parse().map_or(Value::Null, Value::Number);
        set(options, &["columns", &key], Record::new().with("source", source).into());
    };
    let chosen = Some(chosen.as_str()).filter(|_| asked(Topic::Source).is_none());
    html! {
        <div class="import-column" key={column.name.as_str()}>
            <span>{&column.label}</span>
            {menu(desk, format!("Column for {}", column.label), sources, chosen, Box::new(pick))}
            {column.unit.as_ref().map(|unit| units(desk, column, asked(Topic::Unit).is_none().then_some(unit))).unwrap_or_default()}
            {text::refusal(asked(Topic::Source).or(asked(Topic::Unit)).or(asked(Topic::Meanings)))}
            <div class="import-meanings">{for column.meanings.iter().filter_map(|known| meaning(desk, column, known))}</div>
        </div>
    }
}

fn units(desk: &Rc<Desk>, column: &PreviewColumn, chosen: Option<&String>) -> Html {
    let unlisted = chosen.filter(|unit| !column.unit_menu.contains(unit));
    let entries = unlisted.into_iter().chain(&column.unit_menu).map(|unit| match Unit::parse(unit) {
        Ok(parsed) if !unit.is_empty() => entry(unit, &parsed.pretty()),
        _ => entry(unit, "no unit"),
    });
    let key = column.name.clone();
    let pick = move |options: &mut Record, unit: &str| set(options, &["columns", &key, "unit"], unit.into());
    menu(
        desk,
        format!("Unit of {} in the file", column.label),
        entries.collect(),
        chosen.map(String::as_str),
        Box::new(pick),
    )
}

/// A text that is its option's own name needs no menu.
fn meaning(
    desk: &Rc<Desk>,
    column: &PreviewColumn,
    (text, meant): &(String, Option<String>),
) -> Option<Html> {
    if meant.as_ref().is_some_and(|meant| !meant.is_empty() && meant.eq_ignore_ascii_case(text)) {
        return None;
    }
    let entries = column.options.iter().cloned().chain([entry("", "Leave these rows out")]).collect();
    let (key, written) = (column.name.clone(), text.clone());
    let pick = move |options: &mut Record, value: &str| {
        set(options, &["columns", &key, "meanings", &written], value.into())
    };
    let name = if text.is_empty() { "An empty cell means".into() } else { format!("“{text}” means") };
    Some(
        html! { <label><span>{&name}</span>{menu(desk, name.clone(), entries, meant.as_deref(), Box::new(pick))}</label> },
    )
}

pub fn bad_rows(desk: &Rc<Desk>, options: &Record, preview: &Preview) -> Html {
    let checked = options.get("skip_bad_rows") == Some(&Value::Flag(true));
    let onchange =
        desk.callback(move |desk, _| desk.change(&|options| options.set("skip_bad_rows", !checked)));
    html! {
        if preview.bad_rows > 0 && preview.rows_read > 0 {
            <label class="import-skip">
                <input type="checkbox" {checked} {onchange} />
                {format!("Leave out {}", text::counted(preview.bad_rows, "bad row"))}
            </label>
        }
    }
}

/// The sheet, the separator, the header and the decimal mark.
pub fn of_file(desk: &Rc<Desk>, preview: &Preview) -> Html {
    let setting = |label: &str, option: &'static str, entries: Entries, chosen: &str, asked: Option<&str>| {
        let pick = move |options: &mut Record, value: &str| {
            if option != "decimal_mark" {
                options.remove("columns");
                options.remove("header_line");
            }
            let line = value.parse().ok().filter(|_| option == "header_line");
            options.set(option, line.map_or_else(|| value.into(), Value::Number));
        };
        let menu = menu(desk, label.into(), entries, asked.is_none().then_some(chosen), Box::new(pick));
        html! { <div class="import-column"><span>{label}</span>{menu}{text::refusal(asked)}</div> }
    };
    let sheet = preview.sheet.as_ref().filter(|_| preview.sheets.len() > 1).map(|sheet| {
        setting("Sheet", "sheet", preview.sheets.iter().map(|name| entry(name, name)).collect(), sheet, None)
    });
    let separator =
        Separator::ALL.iter().find(|(known, ..)| Some(*known) == preview.separator).map(|(_, name, _)| {
            let entries = Separator::ALL.iter().map(|(_, name, label)| entry(name, label)).collect();
            setting("Separator", "separator", entries, name, question(preview, Topic::Separator, None))
        });
    let marks = vec![entry("point", "Point: 1,234.5"), entry("comma", "Comma: 1.234,5")];
    let mark = if preview.decimal_mark == Some(DecimalMark::Comma) { "comma" } else { "point" };
    let mut lines: Entries =
        preview.rows.iter().map(|row| (row.line.to_string(), format!("Line {}", row.line))).collect();
    lines.dedup();
    lines.insert(0, entry("0", "None"));
    let is_asked = preview.questions.iter().any(|question| question.column.is_none());
    html! {
        <details class="fold" open={is_asked || sheet.is_some()}>
            <summary>{if preview.sheet.is_some() { "Sheet, header and decimal mark" } else { "Separator, header and decimal mark" }}</summary>
            {sheet.unwrap_or_default()}
            {separator.unwrap_or_default()}
            {setting("Header", "header_line", lines, &preview.header_line.to_string(), None)}
            {setting("Decimal mark", "decimal_mark", marks, mark, question(preview, Topic::DecimalMark, None))}
        </details>
    }
}
