//! Puts what was read together, as the input's value and as its preview.

use shay_schema::import::{Imported, Preview, PreviewColumn, PreviewRow};
use shay_schema::{Problem, Record, Value};
use shay_units::DecimalMark;

use super::{Column, Reader};
use crate::field::{Field, Kind};
use crate::number;
use crate::remarks::{Remarks, quoted, shortened};

/// A longer table is given by column.
const MOST_BY_ROW: usize = 1_000;

impl Reader<'_> {
    pub(super) fn finish(mut self, decimal_mark: Option<DecimalMark>, mut remarks: Remarks) -> Imported {
        self.left_out.note(&mut remarks);
        let mut columns = Vec::new();
        for (index, field) in self.task.fields.iter().enumerate() {
            let read = self.columns.iter_mut().find(|(known, ..)| *known == index).map(|(.., column)| column);
            columns.push(review(field, self.plan.sources[index], read, &mut remarks));
        }
        self.columns.retain(|(.., column)| !matches!(column, Column::Choices(choices) if choices.is_idle()));
        for (.., column) in &mut self.columns {
            if let Column::Choices(choices) = column {
                *column = Column::Texts(choices.values());
            }
        }
        let errors = self.errors(&mut remarks);
        let preview = self.preview(columns, decimal_mark, &remarks);
        let mut imported =
            Imported { ok: errors.is_empty(), errors, preview: Some(preview), ..Imported::default() };
        let is_long = self.rows_read > MOST_BY_ROW && self.fields().all(|field| field.within.is_none());
        match &mut self.columns[..] {
            _ if !imported.ok => {}
            [(.., Column::Numbers(numbers))] if self.task.is_series() => {
                imported.unit = Some(numbers.unit().text().to_owned()).filter(|unit| !unit.is_empty());
                imported.value = numbers.pack();
            }
            _ if is_long => imported.value = self.by_column(),
            _ => imported.value = self.by_row(&mut remarks),
        }
        Imported { notes: remarks.notes, ..imported }
    }

    fn fields(&self) -> impl Iterator<Item = &Field<'_>> {
        self.columns.iter().map(|(index, ..)| &self.task.fields[*index])
    }

    fn errors(&self, remarks: &mut Remarks) -> Vec<Problem> {
        let is_empty = self.rows_read + self.bad.count() == 0;
        if is_empty {
            remarks.questions.clear();
        }
        let mut messages: Vec<String> =
            remarks.questions.iter().map(|question| question.text.clone()).collect();
        if self.task.options.skip_bad_rows && self.rows_read > 0 {
            self.bad.note("Left out as bad rows", remarks);
        } else {
            messages.extend_from_slice(&self.faults);
            if self.bad.count() > self.faults.len() {
                messages.push(format!("Those are the first {} bad rows. There are more.", self.faults.len()));
            }
        }
        if is_empty {
            messages.push("There are no rows of data here.".into());
        } else if messages.is_empty() && self.columns.is_empty() {
            messages.push("No column here is one that this table takes. Choose the columns.".into());
        }
        messages.into_iter().map(|message| Problem::new(&self.task.spec.name, message)).collect()
    }

    fn cell(&self, field: usize, row: usize) -> Value {
        match self.columns.iter().find(|(known, ..)| *known == field) {
            Some((.., Column::Numbers(numbers))) => numbers.cell(row),
            Some((.., Column::Texts(texts))) => texts[row].clone(),
            _ => Value::Null,
        }
    }

    fn by_row(&self, remarks: &mut Remarks) -> Value {
        let mut assumed_normal = None;
        let mut rows = Vec::new();
        for index in 0..self.rows_read {
            let mut row = Record::new();
            for (position, field) in self.task.fields.iter().enumerate() {
                match (self.cell(position, index), field.within) {
                    (Value::Null, _) => {}
                    (cell @ Value::Record(_), _) | (cell, None) => row.set(field.spec.name.clone(), cell),
                    (cell, Some(whole)) => {
                        let mut parts =
                            row.get(&whole.name).and_then(Value::as_record).cloned().unwrap_or_default();
                        if parts.is_empty() && field.key.ends_with(".mean") {
                            parts.set("family", "normal");
                            assumed_normal = Some(whole);
                        }
                        parts.set(
                            if field.kind == Kind::Family { "family" } else { &field.spec.name }.to_owned(),
                            cell,
                        );
                        row.set(whole.name.clone(), parts);
                    }
                }
            }
            rows.push(row.into());
        }
        if let Some(whole) = assumed_normal {
            remarks.note(format!(
                "Where {} has a mean and no family, it was taken to be normal.",
                quoted(&whole.label)
            ));
        }
        Value::List(rows)
    }

    fn by_column(&mut self) -> Value {
        let (mut columns, mut units) = (Record::new(), Record::new());
        for (index, _, column) in &mut self.columns {
            let name = self.task.fields[*index].key.clone();
            match column {
                Column::Numbers(numbers) if numbers.has_one_unit() => {
                    if !numbers.unit().text().is_empty() {
                        units.set(name.clone(), numbers.unit().text());
                    }
                    columns.set(name, numbers.pack());
                }
                Column::Numbers(numbers) => {
                    columns.set(name, (0..self.rows_read).map(|row| numbers.cell(row)).collect::<Vec<_>>());
                }
                Column::Texts(texts) => columns.set(name, std::mem::take(texts)),
                Column::Choices(choices) => columns.set(name, choices.values()),
            }
        }
        Record::new().with("columns", columns).with("units", units).into()
    }

    fn preview(
        &mut self,
        columns: Vec<PreviewColumn>,
        decimal_mark: Option<DecimalMark>,
        remarks: &Remarks,
    ) -> Preview {
        let mut rows = Vec::new();
        for (mut row, index) in std::mem::take(&mut self.previewed) {
            if let Some(index) = index {
                row.read = (0..columns.len()).map(|field| in_words(&self.cell(field, index))).collect();
            }
            // Rows of statistics are sorted late, once it is known what follows them.
            rows.insert(rows.partition_point(|known: &PreviewRow| known.line <= row.line), row);
        }
        let layout = &self.plan.layout;
        Preview {
            separator: layout.separator,
            decimal_mark,
            header_line: layout.header.as_ref().map_or(0, |header| header.line),
            headers: (0..layout.width).map(|column| shortened(&layout.name_of(column))).collect(),
            rows,
            columns,
            questions: remarks.questions.clone(),
            rows_read: self.rows_read,
            bad_rows: self.bad.count(),
            ..Preview::default()
        }
    }
}

/// Raises what is left to say about a field, and describes it.
fn review(
    field: &Field,
    source: Option<usize>,
    read: Option<&mut Column>,
    remarks: &mut Remarks,
) -> PreviewColumn {
    let mut column = PreviewColumn {
        name: field.key.clone(),
        label: field.label.clone(),
        required: field.required,
        source,
        options: field.options.iter().map(|option| (option.value.clone(), option.label.clone())).collect(),
        ..PreviewColumn::default()
    };
    match read {
        Some(Column::Numbers(numbers)) => {
            numbers.review(remarks);
            column.unit_menu = numbers.menu();
            column.unit = (!column.unit_menu.is_empty()).then(|| numbers.unit().text().into());
        }
        Some(Column::Choices(choices)) => {
            choices.review(remarks);
            column.meanings = choices.meanings();
        }
        _ => {}
    }
    column
}

fn in_words(cell: &Value) -> String {
    match cell {
        Value::Number(number) => number::spell(*number),
        Value::Text(text) => shortened(text),
        Value::Flag(flag) => flag.to_string(),
        Value::List(items) => shortened(&items.iter().map(in_words).collect::<Vec<_>>().join(", ")),
        Value::Record(parts) => parts.iter().map(|(_, part)| in_words(part)).collect::<Vec<_>>().join(" "),
        Value::Null | Value::Numbers(_) => String::new(),
    }
}
