//! Gathers the worked examples from the reference cases, leaving out what only the tests need.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use serde_json::{Value, json};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=cases");
    let mut files =
        fs::read_dir("cases")?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<PathBuf>>>()?;
    files.sort();
    let mut examples = Vec::new();
    for file in files {
        let cases: Vec<Value> = serde_json::from_str(&fs::read_to_string(&file)?)
            .map_err(|error| format!("{}: {error}", file.display()))?;
        examples.extend(cases.iter().filter_map(example));
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("examples.json"), serde_json::to_string(&examples)?)?;
    Ok(())
}

/// A case with a source or a title is a worked example.
fn example(case: &Value) -> Option<Value> {
    let title = case.get("title").or(case.get("source"))?;
    let printed: Vec<Value> = case.get("expect")?.as_object()?.iter().filter_map(printed).collect();
    let example = json!({
        "id": case["id"],
        "title": title,
        "source": text(case, "source"),
        "note": text(case, "note"),
        "inputs": case["inputs"],
        "printed": printed,
    });
    Some(json!([case["calculator"], example]))
}

fn printed((output, expected): (&String, &Value)) -> Option<Value> {
    let erratum = text(expected, "erratum");
    Some(json!({
        "output": output,
        "printed": expected.get("printed")?,
        "right": expected["value"],
        "unit": text(expected, "unit"),
        "agreement": expected["agreement"].as_str().unwrap_or(agreement(erratum)),
        "erratum": erratum,
    }))
}

fn agreement(erratum: &str) -> &'static str {
    if erratum.is_empty() {
        "agrees"
    } else if erratum.starts_with("Rounding only") {
        "rounding"
    } else if erratum.starts_with("An approximation") || erratum.starts_with("Approximation") {
        "approximation"
    } else {
        "mistake"
    }
}

fn text<'a>(object: &'a Value, name: &str) -> &'a str {
    object[name].as_str().unwrap_or_default()
}
