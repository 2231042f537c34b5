//! Every table of every worked example survives being saved as a file and read again.

use shay_schema::{Options, Record, Value};

use super::*;
use crate::{calculators, evaluate};

fn spell(cell: &Value) -> String {
    match cell {
        Value::Text(text) => text.to_string(),
        Value::List(names) => names.iter().map(spell).collect::<Vec<_>>().join(", "),
        other => serde_json::to_string(other).unwrap(),
    }
}

/// As a spreadsheet saves it, with `heading` above each column that is in use.
fn save(spec: &InputSpec, rows: &[Value], heading: fn(&InputSpec) -> &str) -> String {
    if spec.kind == InputKind::Series {
        return rows.iter().fold(format!("\"{}\"\n", heading(spec)), |file, cell| file + &spell(cell) + "\n");
    }
    let used = spec.columns.iter().filter(|column| rows.iter().any(|row| row.child(&column.name).is_some()));
    let line = |cell: &dyn Fn(&InputSpec) -> String| {
        let cells = used.clone().map(|column| format!("\"{}\"", cell(column).replace('"', "\"\"")));
        cells.collect::<Vec<_>>().join(",") + "\n"
    };
    let body = rows.iter().map(|row| line(&|column| row.child(&column.name).map(spell).unwrap_or_default()));
    line(&|column| heading(column).into()) + &body.collect::<String>()
}

#[test]
fn every_example_s_tables_read_back_to_the_same_results() {
    let headings: [fn(&InputSpec) -> &str; 2] = [|spec| &spec.name, |spec| &spec.label];
    let (mut tables, mut faults) = (0, Vec::new());
    for calculator in calculators() {
        let only = Some(calculator.outputs.iter().map(|output| output.name.clone()).collect());
        let outputs = |inputs: &Record| {
            evaluate(&calculator.id, inputs, &Options { only: only.clone(), ..Options::default() }).outputs
        };
        for (example, spec) in calculator
            .examples
            .iter()
            .flat_map(|example| calculator.inputs.iter().map(move |spec| (example, spec)))
        {
            let rows = example.inputs.get(&spec.name).and_then(Value::as_list).unwrap_or_default();
            if !takes_a_file(spec) || rows.is_empty() {
                continue;
            }
            tables += 1;
            let [by_name, by_label] = headings.map(|heading| {
                read_table(
                    &calculator.id,
                    &spec.name,
                    save(spec, rows, heading).as_bytes(),
                    &ImportOptions::default(),
                )
            });
            let inputs = example.inputs.clone().with(spec.name.clone(), by_name.value.clone());
            if by_name.value != by_label.value || outputs(&inputs) != outputs(&example.inputs) {
                faults.push(format!(
                    "{} {}: {:?} {:?}",
                    example.id, spec.name, by_name.errors, by_label.errors
                ));
            }
        }
    }
    assert!(tables > 0 && faults.is_empty(), "{faults:#?}");
}

#[test]
fn a_distribution_s_own_table_is_found_by_its_path() {
    let read =
        |input| read_table("stress-strength", input, b"value (MPa),p\n300,1\n", &ImportOptions::default());
    let point = Record::new().with("value", "300 MPa").with("probability", 1.0);
    assert_eq!(read("load.points").value, vec![Value::from(point)].into());
    assert!(read("load").errors[0].message.contains("no table or series “load”"));
}
