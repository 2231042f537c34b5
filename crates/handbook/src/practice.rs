//! Makes an exercise of any calculation, by moving its numbers for as long as the result stays sensible.

use shay_schema::{
    Calculation, CalculatorSpec, Exercise, InputKind, NumberInput, Options, OutputKind, Record, Report, Value,
};
use shay_units::{Unit, format_input, join_quantity, leading_number};

use crate::{evaluate, progress, registry};

/// How far a group of numbers moves as one, and how far each strays from the rest. Tried in turn.
const ATTEMPTS: [(f64, f64); 6] =
    [(0.25, 0.06), (0.25, 0.0), (-0.25, 0.0), (0.1, 0.0), (-0.1, 0.0), (0.03, 0.0)];
const MOST_GROUPS: usize = 16;
const MOST_QUESTIONS: usize = 3;
/// An answer stays within this factor of the original's, and a probability's smaller tail within the next.
const ANSWER_FACTOR: f64 = 4.0;
const TAIL_FACTOR: f64 = 20.0;
/// A probability nearer 1 than this is not asked for, since its nines would be too many to type.
const MOST_NINES: f64 = 1e-7;
/// A whole plain number this large, such as a spring's coils, stays whole.
const LEAST_COUNT: f64 = 5.0;
/// Inputs named so belong to a material, and a steel with another modulus would be no steel.
const CONSTANTS: [&str; 4] = ["modulus", "poisson", "density", "expansion"];

/// The exercise of this `number`. The same inputs and number always give the same exercise.
pub fn practice(id: &str, inputs: &Record, number: u32) -> Exercise {
    let report = evaluate(id, inputs, &Options::default());
    let Some(calculator) = registry::find(id).ok().filter(|_| report.ok) else {
        return Exercise { errors: report.errors, ..Exercise::default() };
    };
    let spec = &calculator.spec;
    let asked = questions(spec, inputs, &report);
    let run =
        |inputs: &Record| evaluate(id, inputs, &Options { only: Some(asked.clone()), ..Options::default() });
    let original = run(inputs);
    let is_sensible = |trial: Report| {
        trial.ok
            && trial.warnings.len() <= original.warnings.len()
            && asked.iter().all(|path| is_alike(spec, path, &original, &trial))
    };

    let mut exercise = Calculation::new(id, inputs.clone());
    let groups = groups(spec, inputs);
    for (index, group) in groups.iter().enumerate() {
        let dice = Dice(number.into()).mixed(index as u64);
        let is_alone = matches!(group, Group::Numbers(numbers) if numbers.len() == 1);
        let mut trials =
            ATTEMPTS.iter().filter(|(_, stray)| *stray == 0.0 || !is_alone).map(|&(reach, stray)| {
                let mut trial = exercise.clone();
                for (path, value) in group.moved(dice, reach, stray) {
                    trial.set(path, value);
                }
                trial
            });
        if let Some(trial) = trials.find(|trial| is_sensible(run(&trial.inputs))) {
            exercise = trial;
        }
        progress::report((index + 1) as f64 / groups.len() as f64);
    }
    Exercise { ok: true, errors: Vec::new(), inputs: Record::clone(&exercise.inputs), asked }
}

/// The headlines that are numbers, or failing those the first other number. None repeats an input.
fn questions(spec: &CalculatorSpec, inputs: &Record, report: &Report) -> Vec<String> {
    let is_fit = |path: &String| {
        let number = report.cell_at(path).and_then(|cell| cell.number);
        inputs.get(path).is_none()
            && number.is_some_and(|number| !is_probability(spec, path) || 1.0 - number >= MOST_NINES)
    };
    let headlines = report.results.iter().filter(|shown| shown.headline).map(|shown| shown.name.clone());
    let asked: Vec<_> = headlines.filter(is_fit).take(MOST_QUESTIONS).collect();
    if !asked.is_empty() {
        return asked;
    }
    let cells = report.results.iter().flat_map(|shown| {
        let columns = shown.table.iter().flat_map(|table| table.columns.iter().rev());
        columns.map(|column| format!("{}.0.{column}", shown.name))
    });
    report.results.iter().map(|shown| shown.name.clone()).chain(cells).find(is_fit).into_iter().collect()
}

fn is_probability(spec: &CalculatorSpec, path: &str) -> bool {
    spec.output_at(path).is_some_and(|output| output.kind == OutputKind::Probability)
}

fn is_alike(spec: &CalculatorSpec, path: &str, original: &Report, trial: &Report) -> bool {
    let number = |report: &Report| {
        let output = report.outputs.as_ref()?.at(path)?;
        output.child("value").unwrap_or(output).as_number()
    };
    let Some((before, after)) = number(original).zip(number(trial)) else { return false };
    let is_within = |ratio: f64, factor: f64| before == after || (1.0 / factor..=factor).contains(&ratio);
    if is_probability(spec, path) {
        is_within(after / before, TAIL_FACTOR) && is_within((1.0 - after) / (1.0 - before), TAIL_FACTOR)
    } else {
        is_within(after / before, ANSWER_FACTOR)
    }
}

/// What moves together.
enum Group<'a> {
    /// A column of a table, and any number that equals one of its own, such as a load at a beam's very end.
    Numbers(Vec<NumberInput<'a>>),
    Series(&'a str, Vec<f64>),
}

fn groups<'a>(spec: &'a CalculatorSpec, inputs: &Record) -> Vec<Group<'a>> {
    let mut columns: Vec<Vec<NumberInput>> = Vec::new();
    for number in spec.numbers(inputs).into_iter().filter(|number| may_move(number, inputs)) {
        let is_kin = |other: &NumberInput| {
            let has_unit = read(&number.value).is_some_and(|(_, unit)| !unit.is_empty());
            column_of(&other.path).eq(column_of(&number.path)) || (has_unit && other.value == number.value)
        };
        match columns.iter_mut().find(|column| column.iter().any(is_kin)) {
            Some(column) => column.push(number),
            None => columns.push(vec![number]),
        }
    }
    let series = spec.inputs.iter().filter(|input| input.kind == InputKind::Series).filter_map(|input| {
        let numbers = match inputs.get(&input.name)? {
            Value::Numbers(numbers) => numbers.to_vec(),
            other => other.as_list()?.iter().map(Value::as_number).collect::<Option<_>>()?,
        };
        Some(Group::Series(&input.name, numbers))
    });
    series.chain(columns.into_iter().map(Group::Numbers)).take(MOST_GROUPS).collect()
}

/// A path's steps without its row numbers.
fn column_of(path: &str) -> impl Iterator<Item = &str> {
    path.split('.').filter(|step| step.parse::<usize>().is_err())
}

fn may_move(number: &NumberInput, inputs: &Record) -> bool {
    let table = number.path.split('.').next().and_then(|name| inputs.get(name)?.as_list());
    let is_constant = CONSTANTS.iter().any(|word| number.path.contains(word));
    inputs.at(&number.path).is_some()
        && !(number.spec.rare || is_constant)
        && number.spec.presets.is_empty()
        && table.is_none_or(|rows| rows.len() <= NumberInput::LISTED_ROWS)
}

/// The number, and its unit as it was typed.
fn read(value: &Value) -> Option<(f64, &str)> {
    value.as_number().map(|number| (number, "")).or_else(|| leading_number(value.as_text()?, None).ok())
}

impl Group<'_> {
    fn moved(&self, dice: Dice, reach: f64, stray: f64) -> Vec<(&str, Value)> {
        // Never less than a third of the reach, so that rounding does not undo it.
        let shift = reach * (dice.roll() * 2.0 + dice.roll().signum()) / 3.0;
        let factor = |number: f64, stray: f64| (shift + stray * dice.mixed(number.to_bits()).roll()).exp();
        match self {
            Self::Series(name, numbers) => {
                let moved = numbers.iter().map(|&number| rounded(number, factor(number, stray)));
                vec![(name, moved.collect::<Vec<f64>>().into())]
            }
            Self::Numbers(numbers) => {
                let moved = numbers.iter().filter_map(|input| {
                    let (number, unit) = read(&input.value)?;
                    let moved = move_number(input, number, &Unit::parse(unit).ok()?, factor(number, stray));
                    let text = join_quantity(&format_input(moved, f64::DIGITS as usize - 1), unit);
                    Some((input.path.as_str(), text.into()))
                });
                moved.collect()
            }
        }
    }
}

fn move_number(input: &NumberInput, number: f64, unit: &Unit, factor: f64) -> f64 {
    let range = input.spec.range;
    let is_fraction = range.max.is_some_and(|max| max.value == 1.0);
    let looks_counted = unit.text().is_empty() && number.fract() == 0.0 && number >= LEAST_COUNT;
    if range.whole || looks_counted {
        rounded(number, factor).round()
    } else if is_fraction && unit.to_si(number) >= 0.75 {
        // A reliability or a confidence moves by its shortfall: from 0.99 to 0.98, not to 0.8.
        let certainty = unit.from_si(1.0);
        certainty - to_figures((certainty - number) * factor.powi(3), 1)
    } else if number == 1.0 && unit.text().is_empty() {
        // A factor of one stands for an effect that is left out.
        number
    } else {
        rounded(number, factor)
    }
}

/// The product, to the two or three figures that a book would print.
fn rounded(number: f64, factor: f64) -> f64 {
    let is_fine = (factor - 1.0).abs() < 0.05 || to_figures(number, 2) != number;
    to_figures(number * factor, if is_fine { 3 } else { 2 })
}

fn to_figures(number: f64, figures: usize) -> f64 {
    format_input(number, figures).parse().unwrap_or(number)
}

/// SplitMix64 as a hash. It is our own so that no upgrade of a crate changes an exercise already set.
#[derive(Clone, Copy)]
struct Dice(u64);

impl Dice {
    fn mixed(self, with: u64) -> Self {
        let state = (self.0.rotate_left(32) ^ with).wrapping_add(0x9e37_79b9_7f4a_7c15);
        let state = (state ^ (state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let state = (state ^ (state >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        Self(state ^ (state >> 31))
    }

    /// From −1 to 1.
    fn roll(self) -> f64 {
        self.0 as i64 as f64 / i64::MAX as f64
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::calculators;

    #[test]
    fn every_calculator_sets_an_exercise_with_a_fresh_answer() {
        let mut stale = Vec::new();
        for spec in calculators() {
            let Some(example) = spec.examples.first() else { continue };
            let answers = |inputs: &Record, asked: &[String]| -> Vec<f64> {
                let report = evaluate(&spec.id, inputs, &Options::default());
                asked
                    .iter()
                    .map(|path| report.cell_at(path).and_then(|cell| cell.number).expect(&spec.id))
                    .collect()
            };
            let is_fresh = |number| {
                let Exercise { inputs, asked, .. } = practice(&spec.id, &example.inputs, number);
                answers(&inputs, &asked) != answers(&example.inputs, &asked)
            };
            if !(1..=3).any(is_fresh) {
                stale.push(spec.id.clone());
            }
        }
        assert_eq!(stale, Vec::<String>::new());
    }

    #[test]
    fn a_number_always_gives_the_same_round_figures_and_leaves_the_material_alone() {
        let spring = Record::new()
            .with("wire_diameter", "2 mm")
            .with("coil_diameter", "20 mm")
            .with("active_coils", 8.0)
            .with("shear_modulus", "80 GPa");
        let typed = |number| -> Vec<String> {
            practice("helical-spring", &spring, number)
                .inputs
                .iter()
                .map(|(_, value)| value.as_text().unwrap().to_owned())
                .collect()
        };
        // Links already handed out depend on these.
        assert_eq!(typed(7), ["1.7 mm", "18 mm", "7", "80 GPa"]);
        assert_ne!(typed(8), typed(7));
    }

    #[test]
    fn refused_inputs_set_no_exercise() {
        let exercise = practice("helical-spring", &Record::new(), 1);
        assert!(!exercise.ok && !exercise.errors.is_empty());
    }
}
