//! Reads a file as one of a calculator's inputs.

use shay_schema::import::{ImportOptions, Imported};
use shay_schema::{InputKind, InputSpec, Measured, Problem, families};

use crate::{progress, registry};

/// Reads `bytes` for the table or series at a path, such as `data` or `load.points`.
pub fn read_table(id: &str, input: &str, bytes: &[u8], options: &ImportOptions) -> Imported {
    let spec = registry::find(id).and_then(|calculator| importable(&calculator.spec.inputs, input));
    spec.map_or_else(Imported::refused, |spec| shay_import::read(&spec, bytes, options, &progress::report))
}

fn takes_a_file(spec: &InputSpec) -> bool {
    matches!(spec.kind, InputKind::Table | InputKind::Series)
}

/// The input at a path, with what it measures filled in from the inputs around it.
fn importable(inputs: &[InputSpec], path: &str) -> Result<InputSpec, Problem> {
    let Some((spec, variable)) = find(inputs, path).filter(|(spec, _)| takes_a_file(spec)) else {
        let names: Vec<_> = inputs.iter().filter(|spec| takes_a_file(spec)).map(|spec| &*spec.name).collect();
        let offer = if names.is_empty() { String::new() } else { format!(" Try {}.", names.join(" or ")) };
        return Err(Problem::new(path, format!("This calculator has no table or series “{path}”.{offer}")));
    };
    let mut spec = InputSpec { name: path.into(), ..spec.clone() };
    if spec.kind == InputKind::Series {
        spec.measured =
            inputs.iter().find(|unit| unit.kind == InputKind::Unit).and_then(|unit| unit.measured);
    }
    for column in spec.columns.iter_mut().filter(|column| column.measured == Some(Measured::Variable)) {
        column.measured = variable;
    }
    Ok(spec)
}

/// An input, and what the distribution that it lies in measures.
fn find<'a>(inputs: &'a [InputSpec], path: &str) -> Option<(&'a InputSpec, Option<Measured>)> {
    let mut names = path.split('.').filter(|step| step.parse::<usize>().is_err());
    let first = names.next()?;
    let (mut spec, mut variable) = (inputs.iter().find(|spec| spec.name == first)?, None);
    for name in names {
        spec = if spec.kind == InputKind::Distribution {
            variable = variable.or(spec.measured);
            families().iter().flat_map(|family| &family.parameters).find(|part| part.name == name)?
        } else {
            spec.columns.iter().find(|column| column.name == name)?
        };
    }
    Some((spec, variable))
}

#[cfg(test)]
mod tests;
