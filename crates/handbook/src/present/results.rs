//! Results for people: rounded, and in their own units.

use shay_schema::{Cell, OutputSpec, Shown, ShownTable};
use shay_units::{Unit, format_number, plural_ending};

use crate::datum::{Datum, Table, Variable};
use crate::declare::OutputName;
use crate::scope::{Field, Found, Scope, parameter_unit};
use crate::units::{DIGITS, show_in};

const MAX_HEADLINES: usize = 3;

/// The headlines come first.
pub(super) fn results(scope: &Scope, chosen: &[OutputName], max_rows: usize) -> Vec<Shown> {
    let mut rest: Vec<(&OutputSpec, &Datum)> =
        scope.spec.outputs.iter().zip(scope.outputs).filter(|(_, datum)| !datum.is_absent()).collect();
    let declared = scope.spec.outputs.iter().filter(|spec| spec.headline && chosen.is_empty());
    let candidates = chosen.iter().map(|name| name.0).chain(declared.map(|spec| spec.name.as_str()));
    let shown = |(spec, datum): (&'_ OutputSpec, &Datum), headline| {
        let table = if let Datum::Table(table) = datum {
            Some(shown_table(scope, spec, table, max_rows))
        } else {
            None
        };
        let cell = table.is_none().then(|| cell(&scope.found(Field::Output(spec), datum)));
        let cell = cell
            .map(|cell| Cell { unit: [&cell.unit, plural_ending(&cell.text, &cell.unit)].concat(), ..cell });
        Shown { name: spec.name.clone(), headline, cell, table }
    };
    let mut results = Vec::new();
    for name in candidates {
        if let Some(index) =
            rest.iter().position(|(spec, _)| spec.name == name).filter(|_| results.len() < MAX_HEADLINES)
        {
            results.push(shown(rest.remove(index), true));
        }
    }
    results.extend(rest.into_iter().map(|output| shown(output, false)));
    results
}

fn shown_table(scope: &Scope, spec: &OutputSpec, table: &Table, max_rows: usize) -> ShownTable {
    let is_filled = |&(index, _): &(usize, &OutputSpec)| table.rows().any(|row| !row[index].is_absent());
    let columns: Vec<(usize, &OutputSpec)> = spec.columns.iter().enumerate().filter(is_filled).collect();
    let row = |row: &[Datum]| {
        columns
            .iter()
            .map(|&(index, column)| cell(&scope.found(Field::Output(column), &row[index])))
            .collect()
    };
    ShownTable {
        columns: columns.iter().map(|(_, column)| column.name.clone()).collect(),
        rows: table.rows().take(max_rows).map(row).collect(),
        row_count: table.rows().len(),
    }
}

fn cell(found: &Found) -> Cell {
    let Some(si) = found.datum.number().filter(|si| si.is_finite()) else {
        return Cell { text: found.show(DIGITS), ..Cell::default() };
    };
    if found.probability().is_some() {
        return Cell { text: found.show(DIGITS), number: Some(si), ..Cell::default() };
    }
    let number = found.unit.from_si(si);
    Cell {
        text: format_number(number, found.digits(si, DIGITS)),
        unit: found.unit.pretty(),
        typed_unit: found.unit.text().into(),
        number: Some(number).filter(|number| number.is_finite()),
    }
}

/// "Weibull: shape 2.1, scale 900 h".
pub(crate) fn describe(variable: &Variable, unit: &Unit) -> String {
    let parameters = variable.family.parameters.iter().zip(&variable.parameters);
    let parts: Vec<String> = parameters
        .filter_map(|(spec, datum)| {
            Some(format!("{} {}", spec.name, show_in(datum.number()?, &parameter_unit(spec, unit), DIGITS)))
        })
        .collect();
    if parts.is_empty() {
        variable.family.label.into()
    } else {
        format!("{}: {}", variable.family.label, parts.join(", "))
    }
}
