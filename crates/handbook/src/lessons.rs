//! Each chapter's lesson, as the text of a workbook's file.

macro_rules! lessons {
    ($($name:literal)+) => { [$(include_str!(concat!("../lessons/", $name, ".shay.json"))),+] };
}

/// In the order of the chapters.
pub(crate) const LESSONS: [&str; 12] = lessons! {
    "01-static-loads" "02-dynamic-loads" "03-degradation-fatigue" "04-prediction" "05-confidence-testing"
    "06-interference" "07-physical-models" "08-parametric-alt" "09-simultaneous-failure" "10-costs"
    "11-your-data" "12-uncertainty"
};

#[cfg(test)]
mod tests {
    use shay_schema::workbook::{self, Entry};
    use shay_schema::{Options, Value, link};
    use shay_units::{Dimension, Quantity, Unit};

    use crate::{contents, evaluate, registry};

    /// A figure that a note may quote, in SI.
    type Known = (f64, Dimension);

    fn gather(value: &Value, known: &mut Vec<Known>) {
        match (value, value.child("value").and_then(Value::as_number), value.child("unit")) {
            (_, Some(si), Some(Value::Text(unit))) => {
                known.push((si, Unit::parse(unit).unwrap().dimension()))
            }
            (Value::Number(number), ..) => known.push((*number, Dimension::NONE)),
            (Value::Text(text), ..) => {
                known.extend(Quantity::parse(text).map(|each| (each.si(), each.unit.dimension())))
            }
            (Value::List(items), ..) => items.iter().for_each(|item| gather(item, known)),
            (Value::Record(record), ..) => record.iter().for_each(|(_, item)| gather(item, known)),
            _ => {}
        }
    }

    /// Half a unit in the last figure quoted. A whole number's final zeros are not figures, but it has at least two.
    fn rounding(digits: &str) -> f64 {
        let power = match digits.split_once('.') {
            Some((_, decimals)) => -(decimals.len() as i32),
            None => digits.len() as i32 - digits.trim_end_matches('0').len().max(2) as i32,
        };
        0.5 * 10f64.powi(power)
    }

    /// The figures in a note that are not known. Each is a number, a percentage, a quantity or the N of "1 in N".
    fn unfounded(note: &str, known: &[Known]) -> Vec<String> {
        let note = note.replace("1 in ", "odds ");
        let words: Vec<_> =
            note.split_whitespace().map(|word| word.trim_matches(|sign| ".,:;?()".contains(sign))).collect();
        let is_founded = |index: usize| {
            let digits = words[index].trim_end_matches('%').replace(',', "");
            let quoted: f64 = digits.parse().ok()?;
            let unit = if words[index].ends_with('%') { Some(&"%") } else { words.get(index + 1) };
            let unit =
                unit.filter(|word| !["in", "a"].contains(word)).and_then(|word| Unit::parse(word).ok());
            let unit = unit.unwrap_or_else(Unit::none);
            let is_odds = index > 0 && words[index - 1] == "odds";
            let alike = known.iter().filter(|(_, dimension)| *dimension == unit.dimension());
            let mut numbers = alike.map(|&(si, _)| if is_odds { 1.0 / si } else { unit.from_si(si) });
            numbers.find(|number| (number - quoted).abs() <= rounding(&digits))
        };
        let figures =
            (0..words.len()).filter(|&index| words[index].starts_with(|sign: char| sign.is_ascii_digit()));
        figures.filter(|&index| is_founded(index).is_none()).map(|index| words[index].to_owned()).collect()
    }

    fn faults(entry: &Entry, known: &mut Vec<Known>) -> Vec<String> {
        let calculation = &entry.calculation;
        let report = evaluate(&calculation.calculator, &calculation.inputs, &Options::default());
        let Some(outputs) = report.outputs else { return vec![format!("refused: {:?}", report.errors)] };
        gather(&(*calculation.inputs).clone().into(), known);
        gather(&outputs.into(), known);
        let quoted = unfounded(&format!("{} . {}", entry.name, entry.note), known);
        let mut faults: Vec<_> =
            quoted.iter().map(|figure| format!("{figure} is no input or result")).collect();

        let numbers = registry::find(&calculation.calculator).unwrap().spec.numbers(&calculation.inputs);
        let sliders = calculation.get("_present.sliders").and_then(Value::as_list).unwrap_or_default();
        let strays =
            sliders.iter().map(link::spell).filter(|path| numbers.iter().all(|number| number.path != *path));
        faults.extend(strays.map(|path| format!("{path} cannot slide")));
        let figure =
            calculation.get("_present.figure").map_or(0, |index| link::spell(index).parse().unwrap());
        faults.extend((figure >= report.plots.len()).then(|| format!("there is no figure {figure}")));
        faults
    }

    #[test]
    fn every_lesson_runs_and_quotes_true_figures() {
        let mut found = Vec::new();
        for chapter in contents().chapters {
            let opened = workbook::read(chapter.lesson.as_bytes()).unwrap();
            assert_eq!(opened.problems, [""; 0]);
            let (lesson, mut known) = (opened.workbook, Vec::new());
            let is_own = |entry: &&Entry| {
                registry::find(&entry.calculation.calculator)
                    .is_ok_and(|each| each.spec.chapter == chapter.number)
            };
            assert!(lesson.entries.iter().filter(is_own).count() >= 2, "lesson {} strays", chapter.number);
            for entry in &lesson.entries {
                let place = format!("{}, {}", chapter.number, entry.name);
                found.extend(faults(entry, &mut known).iter().map(|fault| format!("{place}: {fault}")));
            }
            found.extend(unfounded(&lesson.note, &known));
        }
        assert!(found.is_empty(), "{}", found.join("\n"));
    }

    #[test]
    fn a_wrong_figure_is_caught() {
        let mut known = Vec::new();
        gather(&link::interpret(r#"["305.6 MPa", 0.0127, 4915]"#), &mut known);
        assert_eq!(unfounded("306 MPa, or 44.3 ksi: 1.3% (1 in 79) of 4,900.", &known), [""; 0]);
        let wrong = unfounded("300 MPa, or 306 ksi: 1.2% (1 in 80) of 5,000.", &known);
        assert_eq!(wrong, ["300", "306", "1.2%", "80", "5,000"]);
    }
}
