//! Reads a file or pasted text as the value of a table or series input.
//!
//! `source` turns bytes into rows of text, `plan` works out from the first rows which column holds what,
//! and `read` converts every row. What is in doubt becomes a question; what is left out, a note.
//!
//! ```
//! use shay_schema::import::ImportOptions;
//! use shay_schema::{InputKind, InputSpec, Measured};
//!
//! let series = InputSpec::of_kind(InputKind::Series).named("history", "History").rows(2, 100);
//! let series = InputSpec { measured: Some(Measured::any(0)), ..series };
//! let file = b"Time;Stress [MPa]\n0,0;43,3\n0,1;-26,9\n";
//! let imported = shay_import::read(&series, file, &ImportOptions::default(), &|_| {});
//! assert_eq!(imported.value, vec![43.3, -26.9].into());
//! assert_eq!(imported.unit.as_deref(), Some("MPa"));
//! ```

mod field;
mod number;
mod plan;
mod read;
mod remarks;
mod source;
mod words;

use shay_schema::import::{ImportOptions, Imported, MAX_FILE_BYTES, Separator, Topic, file_too_large};
use shay_schema::{InputSpec, Problem, Record};

use crate::field::Field;
use crate::plan::Plan;
use crate::remarks::{Remarks, quoted, quoted_list};
use crate::source::{Source, Workbook};

/// How many of a workbook's sheets are searched for the table.
const SEARCHED_SHEETS: usize = 12;

/// What is being read, and for what.
#[derive(Clone, Copy)]
struct Task<'a> {
    spec: &'a InputSpec,
    fields: &'a [Field<'a>],
    options: &'a ImportOptions,
    progress: &'a dyn Fn(f64),
}

/// Reads `bytes` for the table or series that `spec` describes. A long read calls `progress` now and then
/// with the share that is done.
pub fn read(spec: &InputSpec, bytes: &[u8], options: &ImportOptions, progress: &dyn Fn(f64)) -> Imported {
    let task = Task { spec, fields: &field::of_input(spec), options, progress };
    let imported = task.check_options().and_then(|()| {
        if bytes.len() > MAX_FILE_BYTES {
            Err(file_too_large(bytes.len() as f64))
        } else if Workbook::is_one(bytes) {
            read_workbook(task, bytes)
        } else {
            read_text(task, bytes)
        }
    });
    imported.unwrap_or_else(|message| Imported::refused(Problem::new(&spec.name, message)))
}

impl Task<'_> {
    /// For choosing the separator or the sheet, which what the user says of one column must not change.
    fn unaided_options(&self) -> ImportOptions {
        ImportOptions { columns: Record::new(), ..self.options.clone() }
    }

    fn check_options(&self) -> Result<(), String> {
        let mut names = self.options.columns.iter().chain(self.options.without_header.iter());
        match names.find(|(name, _)| self.fields.iter().all(|field| field.key != *name)) {
            Some((name, _)) => Err(format!("{} has no column {}.", self.spec.label, quoted(name))),
            None => Ok(()),
        }
    }
}

fn read_text(task: Task, bytes: &[u8]) -> Result<Imported, String> {
    let mut remarks = Remarks::default();
    let mut text = source::decode(bytes, &mut remarks)?;
    if task.takes_a_list()
        && let Some(column) = source::line_as_column(&text)
    {
        remarks.note("The numbers stand in one line, and were read as one column.");
        text = column.into();
    }
    let stated = task.options.separator.or_else(|| source::declared_separator(&text));
    let unaided = Task { options: &task.unaided_options(), ..task };
    let mut plans = Vec::new();
    for (separator, ..) in Separator::ALL {
        if stated.is_none_or(|stated| stated == separator) {
            let plan = Plan::new(unaided, &Source::Text { text: &text, separator })?;
            if stated.is_some() || separator == Separator::None || plan.layout.is_cut {
                plans.push((separator, plan));
            }
        }
    }
    let best = (0..plans.len()).rev().max_by_key(|&index| plans[index].1.merit()).unwrap_or_default();
    let (separator, plan) = plans.remove(best);
    if let Some(doubt) = plans.iter().find_map(|(_, rival)| plan.doubt_against(rival)) {
        remarks.ask(Topic::Separator, None, doubt);
    }
    read::all_rows(task, &Source::Text { text: &text, separator }, remarks)
}

fn read_workbook(task: Task, bytes: &[u8]) -> Result<Imported, String> {
    let mut workbook = Workbook::open(bytes)?;
    let names = workbook.sheet_names();
    let unaided = Task { options: &task.unaided_options(), ..task };
    let mut best: Option<(usize, String, Plan)> = None;
    let is_wanted = |index: &usize| task.options.sheet.as_ref().is_none_or(|sheet| *sheet == names[*index]);
    for index in (0..names.len()).filter(is_wanted).take(SEARCHED_SHEETS) {
        let xml = workbook.sheet(index)?;
        let plan = Plan::new(unaided, &Source::Sheet { xml: &xml, workbook: &workbook })?;
        let is_convincing = plan.is_convincing(task);
        if is_convincing || best.as_ref().is_none_or(|(.., best)| plan.merit() > best.merit()) {
            best = Some((index, xml, plan));
        }
        if is_convincing {
            break;
        }
    }
    let (index, xml, _) =
        best.ok_or_else(|| format!("This workbook has no such sheet. It has {}.", quoted_list(&names)))?;
    let mut remarks = Remarks::default();
    if names.len() > 1 {
        remarks.note(format!("Of the {} sheets, only {} was read.", names.len(), quoted(&names[index])));
    }
    let mut imported = read::all_rows(task, &Source::Sheet { xml: &xml, workbook: &workbook }, remarks)?;
    if let Some(preview) = &mut imported.preview {
        (preview.sheet, preview.sheets) = (Some(names[index].clone()), names);
    }
    Ok(imported)
}
