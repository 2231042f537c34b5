//! The figures that a source prints, beside those that are computed.

use shay_schema::{
    Agreement, CalculatorSpec, Cell, Example, OutputKind, OutputSpec, Printed, Record, Value, link,
};
use shay_units::{Unit, format_number, format_probability};
use yew::prelude::*;

use super::with_unit;

/// A printed figure is shown as it was printed, which takes no more than this.
const PRINTED_FIGURES: usize = 12;
const COMPUTED_FIGURES: usize = 5;
const CONVERTED_FIGURES: usize = 4;

/// A small line under a result, where the example prints it.
pub fn beside(example: &Example, output: &OutputSpec, shown: &Cell) -> Html {
    let Some(printed) = example.printed.iter().find(|printed| printed.output == output.name) else {
        return Html::default();
    };
    let class = classes!("printed", (printed.agreement == Agreement::Mistake).then_some("mistake"));
    let as_printed = in_printed_unit(spell(&printed.printed, PRINTED_FIGURES, false), printed);
    html! { <span {class}>{"printed "}{as_printed}{in_unit_shown(printed, output, shown)}</span> }
}

/// Names the example's first wrong figure, and its cause.
pub fn first_mistake(calculator: &CalculatorSpec, example: &Example) -> Option<Html> {
    let mistake = example.printed.iter().find(|printed| printed.agreement == Agreement::Mistake)?;
    let name = label(mistake, calculator.output_at(&mistake.output));
    let figure = in_printed_unit(spell(&mistake.printed, PRINTED_FIGURES, false), mistake);
    let heading = format!("{name}: the source prints {figure}. ");
    Some(html! { <p class="erratum"><strong>{heading}</strong>{&mistake.erratum}</p> })
}

/// The printed figure again, where the result beside it is in another unit.
fn in_unit_shown(printed: &Printed, output: &OutputSpec, shown: &Cell) -> Option<String> {
    let (from, to) = (unit_of(&printed.unit, output)?, unit_of(&shown.typed_unit, output)?);
    let number = printed.printed.as_number()?;
    let converted = format_number(to.from_si(from.to_si(number)), CONVERTED_FIGURES);
    let differs = !shown.unit.is_empty() && converted != format_number(number, CONVERTED_FIGURES);
    (differs && from.agrees_with(&to)).then(|| format!(" ({})", with_unit(&converted, &to.pretty())))
}

fn unit_of(text: &str, output: &OutputSpec) -> Option<Unit> {
    let unit = Unit::parse(text).ok()?;
    Some(if output.difference { unit.as_difference() } else { unit })
}

/// A row for each figure. With `outputs` the computed ones are this run's, and otherwise the reference values.
pub fn comparison(calculator: &CalculatorSpec, figures: &[&Printed], outputs: Option<&Record>) -> Html {
    let row = |(index, printed): (usize, &&Printed)| {
        let output = calculator.output_at(&printed.output);
        let computed = outputs.and_then(|outputs| computed(printed, output?, outputs));
        let is_probability = output.is_some_and(|output| output.kind == OutputKind::Probability);
        let digits = if is_probability { COMPUTED_FIGURES } else { figures_to_match(&printed.printed) };
        let computed = spell(computed.as_ref().unwrap_or(&printed.right), digits, is_probability);
        let is_repeated = index > 0 && figures[index - 1].erratum == printed.erratum;
        let cause = match printed.agreement {
            Agreement::Agrees => "Agrees.",
            _ if is_repeated => "As above.",
            _ => &printed.erratum,
        };
        let is_mistake = printed.agreement == Agreement::Mistake;
        html! {
            <tr class={classes!(is_mistake.then_some("mistake"))}>
                <th scope="row">{label(printed, output)}</th>
                <td class="numeric as-printed">{in_printed_unit(spell(&printed.printed, PRINTED_FIGURES, false), printed)}</td>
                <td class="numeric">{in_printed_unit(computed, printed)}</td>
                <td class="cause">if is_mistake && outputs.is_some() { <strong>{"Differs. "}</strong> }{cause}</td>
            </tr>
        }
    };
    html! {
        <table class="data comparison">
            <thead>
                <tr>
                    <th scope="col">{"Result"}</th>
                    <th scope="col" class="numeric">{"Printed"}</th>
                    <th scope="col" class="numeric">{"Computed"}</th>
                    <th scope="col">{"Why"}</th>
                </tr>
            </thead>
            <tbody>{for figures.iter().enumerate().map(row)}</tbody>
        </table>
    }
}

/// No fewer than the source prints, or rounding here would look like a difference.
fn figures_to_match(printed: &Value) -> usize {
    let holds_all =
        |figures: &usize| spell(printed, *figures, false) == spell(printed, PRINTED_FIGURES, false);
    (COMPUTED_FIGURES..PRINTED_FIGURES).find(holds_all).unwrap_or(PRINTED_FIGURES)
}

fn label(printed: &Printed, output: Option<&OutputSpec>) -> String {
    let label = output.map_or(&printed.output, |output| &output.label);
    match printed.output.split('.').nth(1).map(|step| (step, step.parse::<usize>())) {
        Some((_, Ok(row))) => format!("{label}, row {}", row + 1),
        Some((parameter, _)) => format!("{label}, {parameter}"),
        None => label.clone(),
    }
}

/// The output, in the unit that the source prints it in.
fn computed(printed: &Printed, output: &OutputSpec, outputs: &Record) -> Option<Value> {
    let value = outputs.at(&printed.output)?;
    let unit = unit_of(&printed.unit, output)?;
    let number = value.child("value").unwrap_or(value).as_number()?;
    Some(unit.from_si(number).into())
}

fn spell(value: &Value, figures: usize, is_probability: bool) -> String {
    match value {
        // The complement of a stored probability is lost below about 1e-16.
        Value::Number(1.0) if is_probability => "≈ 1".into(),
        Value::Number(number) if is_probability => format_probability(*number, 1.0 - number, figures),
        Value::Number(number) => format_number(*number, figures),
        Value::Flag(flag) => if *flag { "yes" } else { "no" }.into(),
        Value::List(items) => {
            items.iter().map(|item| spell(item, figures, is_probability)).collect::<Vec<_>>().join(", ")
        }
        other => link::spell(other),
    }
}

fn in_printed_unit(figure: String, printed: &Printed) -> String {
    let has_number = figure.contains(|sign: char| sign.is_ascii_digit());
    let unit =
        Unit::parse(&printed.unit).ok().filter(|_| has_number).map(|unit| unit.pretty()).unwrap_or_default();
    with_unit(&figure, &unit)
}
