//! Every declaration is whole, and everything that it names exists.

use shay_schema::{CalculatorSpec, InputSpec, Span, spans};

use crate::{calculators, contents};

fn input_faults(inputs: &[InputSpec], top: &[InputSpec], faults: &mut Vec<String>) {
    for (index, input) in inputs.iter().enumerate() {
        let mut require =
            |holds: bool, rule: &str| faults.extend((!holds).then(|| format!("{}: {rule}", input.name)));
        require(!input.label.is_empty(), "no label");
        require(inputs[..index].iter().all(|earlier| earlier.name != input.name), "declared twice");
        require(
            input.with.iter().all(|name| inputs.iter().any(|leader| leader.name == *name)),
            "unknown leader",
        );
        if let Some(condition) = &input.when {
            let options =
                top.iter().filter(|choice| choice.name == condition.input).flat_map(|choice| &choice.options);
            require(
                condition.values.iter().all(|value| options.clone().any(|option| option.value == *value)),
                "unknown choice",
            );
        }
        input_faults(&input.columns, top, faults);
    }
}

fn calculator_faults(calculator: &CalculatorSpec) -> Vec<String> {
    let mut faults = Vec::new();
    input_faults(&calculator.inputs, &calculator.inputs, &mut faults);
    let mut require = |holds: bool, rule: &str| faults.extend((!holds).then(|| rule.to_owned()));
    require(calculator.question.ends_with('?'), "no question");
    require(!calculator.assumptions.is_empty(), "no assumptions");
    require(!calculator.source.is_empty(), "no source");
    require(!calculator.examples.is_empty(), "no worked example");
    require(
        calculator.examples.iter().all(|example| example.title != example.source),
        "an example has no title",
    );
    for (index, output) in calculator.outputs.iter().enumerate() {
        require(
            calculator.outputs[..index].iter().all(|earlier| earlier.name != output.name),
            "an output is declared twice",
        );
        require(
            !output.label.is_empty() && output.columns.iter().all(|column| !column.label.is_empty()),
            "an output has no label",
        );
    }
    faults.into_iter().map(|fault| format!("{}: {fault}", calculator.id)).collect()
}

#[test]
fn every_calculator_is_declared_whole() {
    let faults: Vec<String> = calculators().iter().flat_map(calculator_faults).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_link_leads_to_a_calculator() {
    let (calculators, contents) = (calculators(), contents());
    let sections = contents.chapters.iter().flat_map(|chapter| &chapter.sections).chain(&contents.guide);
    let prose = sections
        .flat_map(|section| &section.items)
        .chain(calculators.iter().flat_map(|calculator| &calculator.assumptions));
    let mut links: Vec<(&str, &str)> = prose
        .flat_map(|text| spans(text))
        .filter_map(
            |span| if let Span::Link { calculator, .. } = span { Some((calculator, "")) } else { None },
        )
        .collect();
    links.extend(
        calculators
            .iter()
            .flat_map(|calculator| &calculator.related)
            .map(|related| (related.id.as_str(), "")),
    );
    let corrections = contents.chapters.iter().flat_map(|chapter| &chapter.corrections);
    links.extend(
        corrections
            .filter(|each| !each.calculator.is_empty())
            .map(|each| (each.calculator.as_str(), each.example.as_str())),
    );
    links.retain(|&(id, example)| {
        let has_example = |calculator: &CalculatorSpec| {
            example.is_empty() || calculator.examples.iter().any(|each| each.id == example)
        };
        !calculators.iter().any(|calculator| calculator.id == id && has_example(calculator))
    });
    assert_eq!(links, []);
}
