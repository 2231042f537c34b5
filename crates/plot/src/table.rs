//! A figure's data as tables, in the reader's units.

use shay_schema::plot::{Axis, Chart, Figure, Mark, MarkKind, Panel, Scale};

use crate::axis::{self, Shown};
use crate::reading::{axes_of, is_lone_point};
use crate::text::plain_text;
use crate::{number, pie};

/// One entry of a table.
#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Number(f64),
    /// Plain text; empty where there is no entry.
    Text(String),
}

impl Cell {
    /// As it is shown on a page: numbers to five figures, or more for one just short of 1.
    pub fn display(&self) -> String {
        match self {
            Self::Number(value) => plain_text(&number::short_of(1.0, *value, 5)),
            Self::Text(text) => text.clone(),
        }
    }

    fn text(text: &str) -> Self {
        Self::Text(plain_text(text))
    }

    fn on(axis: &Axis, value: f64) -> Self {
        match axis::shown(axis, value) {
            Shown::Number(_) if value.abs() == f64::MAX => Self::text(&number::general(value, 1)),
            Shown::Number(number) => Self::Number(number),
            Shown::Name(name) => Self::text(name),
        }
    }
}

/// Some of a figure's data.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    /// May be empty.
    pub title: String,
    /// Each column's heading, with its unit, and its entries.
    pub columns: Vec<(String, Vec<Cell>)>,
}

impl Table {
    pub fn row_count(&self) -> usize {
        self.columns.iter().map(|(_, cells)| cells.len()).min().unwrap_or(0)
    }

    /// The entries of one row.
    pub fn row(&self, index: usize) -> impl Iterator<Item = &Cell> {
        self.columns.iter().filter_map(move |(_, cells)| cells.get(index))
    }
}

/// The data of a figure. Series at the same places share a table; marked points and rules come last.
pub fn tables(figure: &Figure) -> Vec<Table> {
    let (mut tables, mut marked) = (Vec::new(), Vec::new());
    for panel in &figure.panels {
        match panel {
            Panel::Chart(chart) => {
                chart
                    .marks
                    .iter()
                    .filter(|mark| !is_marked_value(mark))
                    .for_each(|mark| add_series(&mut tables, chart, mark));
                marked.push(marked_values(chart));
            }
            Panel::Pie(pie) => {
                let (names, shares) = pie::shares(pie)
                    .map(|(name, share)| (Cell::text(name), Cell::Number(100.0 * share)))
                    .unzip();
                let columns = vec![("Name".into(), names), ("Share (%)".into(), shares)];
                tables.push(Table { title: plain_text(&pie.title), columns });
            }
            Panel::Sketch(_) => {}
        }
    }
    tables.extend(marked);
    tables.retain(|table| table.row_count() > 0);
    tables
}

pub fn is_marked_value(mark: &Mark) -> bool {
    use MarkKind::*;
    matches!(mark.kind, Note | XRule | YRule | XSpan | YSpan) || is_lone_point(mark)
}

/// An axis's name and unit, after the name of a series and before a qualifier.
fn heading(series: &str, axis: &Axis, qualifier: &str) -> String {
    let title = axis::title(&Axis {
        unlabelled: false,
        scale: Scale::Linear,
        unit: axis.unit.clone(),
        ..Axis::new(&axis.label)
    });
    let title = match &axis.scale {
        Scale::Nines => format!("1 − {title}"),
        Scale::Paper(_) => format!("{title}, read from the paper"),
        _ if title.is_empty() && series.is_empty() => "Name".into(),
        _ => title,
    };
    let separator = if series.is_empty() || title.is_empty() { "" } else { ": " };
    plain_text(&format!("{series}{separator}{title}{qualifier}"))
}

fn add_series(tables: &mut Vec<Table>, chart: &Chart, mark: &Mark) {
    let (along, measured) = axes_of(chart, mark);
    let column = |series: &str, axis: &Axis, qualifier: &str, values: &[f64]| {
        (
            heading(series, axis, qualifier),
            values.iter().map(|&value| Cell::on(axis, value)).collect::<Vec<_>>(),
        )
    };
    let name = if mark.label.is_empty() { &chart.title } else { &mark.label };
    let mut columns = match mark.kind {
        MarkKind::Rug => vec![column(name, along, "", &mark.x)],
        MarkKind::Histogram => vec![
            column("", along, ", from", &mark.low),
            column("", along, ", to", &mark.high),
            column(name, measured, "", &mark.y),
        ],
        MarkKind::XRanges => vec![
            column("", along, "", &mark.y),
            column(name, measured, ", from", &mark.low),
            column(name, measured, ", to", &mark.high),
        ],
        MarkKind::HeatMap => vec![
            column("", along, "", &mark.x),
            column("", measured, "", &mark.y),
            column("", &Axis::new(if name.is_empty() { "Value" } else { name }), "", &mark.values),
        ],
        _ => vec![
            column("", along, "", &mark.x),
            column(name, measured, "", &mark.y),
            column(name, measured, ", low", &mark.low),
            column(name, measured, ", high", &mark.high),
        ],
    };
    columns.push(("Note".into(), mark.texts.iter().map(|text| Cell::text(text)).collect()));
    columns.retain(|(_, cells)| !cells.is_empty());

    let title = if mark.thinned { "Thinned for display" } else { "" };
    match tables.iter_mut().find(|table| table.title == title && table.columns.first() == columns.first()) {
        Some(table) => table.columns.extend(columns.into_iter().skip(1)),
        None => tables.push(Table { title: title.into(), columns }),
    }
}

fn marked_values(chart: &Chart) -> Table {
    let right = chart.right.as_deref().map(|axis| heading("", axis, ""));
    let headings =
        ["Marked".into(), heading("", &chart.x, ""), heading("", &chart.y, "")].into_iter().chain(right);
    let mut columns: Vec<(String, Vec<Cell>)> = headings.map(|heading| (heading, Vec::new())).collect();
    for mark in chart.marks.iter().filter(|mark| is_marked_value(mark) && mark.kind != MarkKind::Note) {
        let y_column = if mark.on_right && chart.right.is_some() { 3 } else { 2 };
        let count = mark.x.len().max(mark.y.len());
        for (index, qualifier) in
            if count == 2 { [", from", ", to"] } else { [""; 2] }.iter().enumerate().take(count)
        {
            for (column, (_, cells)) in columns.iter_mut().enumerate() {
                let cell = match column {
                    0 => Some(Cell::text(&format!("{}{qualifier}", name_of(mark)))),
                    1 => mark.x.get(index).map(|&x| Cell::on(&chart.x, x)),
                    _ => mark
                        .y
                        .get(index)
                        .filter(|_| column == y_column)
                        .map(|&y| Cell::on(axes_of(chart, mark).1, y)),
                };
                cells.push(cell.unwrap_or(Cell::Text(String::new())));
            }
        }
    }
    Table { title: plain_text(&chart.title), columns }
}

/// A mark's label, or failing that what sort of thing it is.
pub fn name_of(mark: &Mark) -> &str {
    match mark.kind {
        _ if !mark.label.is_empty() => &mark.label,
        MarkKind::WorkingPoint => "Working point",
        MarkKind::Points if is_lone_point(mark) => "Point",
        MarkKind::XRule | MarkKind::YRule => "Line",
        MarkKind::XSpan | MarkKind::YSpan | MarkKind::Area | MarkKind::Region | MarkKind::Band => "Shading",
        MarkKind::Line | MarkKind::Steps => "Curve",
        MarkKind::Bars | MarkKind::Histogram => "Bars",
        _ => "Data",
    }
}
