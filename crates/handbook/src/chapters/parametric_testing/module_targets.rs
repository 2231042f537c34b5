//! `module-targets`: each module's expected life against its share of a product's target.

use shay_core::ownership::cheapest_first;
use shay_core::parametric::{ModuleRates, meets};

use super::bx;
use crate::prelude::*;
use crate::shared::interference::Survival;

/// Past this, rate times life overstates the fraction failed by a tenth or more.
const LARGEST_LINEAR_FRACTION: f64 = 0.2;

inputs! {
    struct Module {
        /// Module
        name: String = label().aliases(&["assembly", "subsystem", "part", "component", "item"]),
        /// Market rate
        /// Seen in the field on the previous design.
        market_rate: f64 = quantity(FailureRate).symbol("λ_m").aliases(&["field rate", "market failure rate", "failure rate"]),
        /// Conversion
        /// Woo takes 1 for a design that is carried over, 2 for a modified one and 5 for a new one.
        conversion_factor: f64 = number().symbol("c").or(1.0).aliases(&["factor"]),
        /// Target rate
        target_rate: Option<f64> = quantity(FailureRate).symbol("λ_t").one_of("Target").aliases(&["target failure rate"]),
        /// Or target fraction
        /// The fraction that may fail by the target life: 0.01 for B1.
        target_fraction: Option<Probability> = fraction().symbol("x").one_of("Target").aliases(&["x"]),
    }
}

inputs! {
    struct Inputs {
        /// Target life
        target_life: f64 = quantity(Time).symbol("L"),
        /// Modules
        modules: Vec<Module> = table().rows(1, 1000),
    }
}

outputs! {
    struct Outputs {
        product: Standing = plain(),
        /// Limiting module
        /// The one with the shortest expected life.
        limiting_module: String = plain().headline(),
        survival: Survival = plain(),
        /// Modules
        modules: Vec<ModuleRow> = plain(),
    }
}

outputs! {
    struct Standing {
        /// Expected life
        /// The age at which the target fraction has failed, at the expected rate.
        expected_life: f64 = result(Time).symbol("L_e").headline(),
        /// Improvement needed
        /// The factor by which the expected rate must fall.
        required_improvement: f64 = plain().symbol("k").headline(),
        /// Meets target
        meets_target: bool = plain(),
        /// Market life
        /// The same age, at the market rate.
        market_life: f64 = result(Time).symbol("L_m"),
        /// Market rate
        market_rate: f64 = result(FailureRate).symbol("λ_m"),
        /// Expected rate
        expected_rate: f64 = result(FailureRate).symbol("λ_e"),
        /// Target rate
        target_rate: f64 = result(FailureRate).symbol("λ_t"),
        /// Target fraction
        /// The x of the Bx target.
        target_fraction: Probability = plain().symbol("x"),
        /// Rate × life
        /// The usual shortcut for the target fraction.
        target_fraction_linear: f64 = plain().symbol("x_lin"),
    }
}

outputs! {
    struct ModuleRow {
        /// Module
        name: String = plain(),
        standing: Standing = plain(),
        /// Share of failures
        share: f64 = result(Percent),
    }
}

impl Standing {
    fn of(rates: &ModuleRates, life: f64) -> Self {
        Self {
            expected_life: rates.life_at(rates.expected, life),
            required_improvement: rates.required_improvement(),
            meets_target: rates.meets_target(),
            market_life: rates.life_at(rates.market, life),
            market_rate: rates.market,
            expected_rate: rates.expected,
            target_rate: rates.target,
            target_fraction: rates.target_fraction(life),
            target_fraction_linear: rates.target * life,
        }
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("module-targets", "Module life targets", solve)
        .question("Which module keeps the product from its life target, and how much must it improve?")
        .keywords(&["reliability allocation", "apportionment", "Bx life", "B1", "B10", "parametric ALT plan"])
        .assumes(&[
            "The product needs all its modules, and they fail independently, so their rates add.",
            "Each life is a Bx life for that module's own target fraction, so lives compare with the target life and not with an MTBF.",
            "The conversion factors are judgement, to be replaced by test results.",
        ])
        .source(sources::WOO, "Table 1")
        .related("parametric-test-plan", "Sizes the test that shows a module's Bx target.")
        .related("system-failure-rate", "Sums and ranks the rates of parts, with no targets.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let life = input.target_life;
    let rates = rates(input)?;
    let product = ModuleRates::in_series(&rates);
    let row = |(module, rates): (&Module, &ModuleRates)| ModuleRow {
        name: module.name.clone(),
        standing: Standing::of(rates, life),
        share: rates.expected / product.expected,
    };
    let modules: Vec<ModuleRow> = input.modules.iter().zip(&rates).map(row).collect();
    let order = cheapest_first(&modules.iter().map(|row| row.standing.expected_life).collect::<Vec<_>>());
    let limiting = order[0];
    sheet.warn_if(
        !meets(LARGEST_LINEAR_FRACTION, product.target * life),
        "Rate × life is {target_fraction_linear:3} for the product. Above 0.2 that shortcut is a tenth or more too high: use the target fraction, {target_fraction:3}.",
    );
    sheet.note("The rates are constant, which leaves out wear-out.");
    if sheet.explains() {
        explain(input, &product, limiting, &modules[limiting].standing, sheet);
        sheet.plot(life_chart(&modules, order, life, sheet));
        sheet.plot(failure_chart(&product, life, sheet));
    }
    Ok(Outputs {
        limiting_module: modules[limiting].name.clone(),
        product: Standing::of(&product, life),
        survival: Probability::surviving(product.expected * life).into(),
        modules,
    })
}

fn rates(input: &Inputs) -> Result<Vec<ModuleRates>, Refusal> {
    let rates_of = |(row, module): (usize, &Module)| {
        if input.modules[..row].iter().any(|earlier| earlier.name == module.name) {
            let message = say!("Two modules are named “{}”. Give each a name of its own.", &module.name);
            return Err(Refusal::at(Inputs::modules.cell(row, Module::name), message));
        }
        let from_fraction =
            module.target_fraction.map(|failed| -failed.complement().ln() / input.target_life);
        Ok(ModuleRates {
            market: module.market_rate,
            expected: module.conversion_factor * module.market_rate,
            target: Inputs::modules.need(module.target_rate.or(from_fraction))?,
        })
    };
    input.modules.iter().enumerate().map(rates_of).collect()
}

fn explain(input: &Inputs, product: &ModuleRates, row: usize, limiting: &Standing, sheet: &mut Sheet) {
    let verdict = if limiting.meets_target {
        say!("Every module meets its target.")
    } else {
        let factor = shay_units::format_number(limiting.required_improvement, 3);
        say!("The rate of “{limiting_module}” must fall by a factor of {}.", factor)
    };
    sheet.summary(say!(
        "The product's {} life is expected to be {expected_life:3}, against a target of {target_life}. {}",
        bx(product.target_fraction(input.target_life)),
        verdict
    ));
    let cell = |column| Outputs::modules.cell(row, column);
    sheet.remark("Each module is worked as “{limiting_module}” is here.");
    sheet
        .step(
            cell(Standing::expected_rate),
            format!("in.modules.{row}.conversion_factor * modules.{row}.market_rate"),
        )
        .titled("Its expected rate");
    if input.modules[row].target_rate.is_none() {
        sheet
            .step(
                cell(Standing::target_rate),
                format!("-ln(1 - modules.{row}.target_fraction) / target_life"),
            )
            .titled("Its target rate");
    }
    sheet
        .step(
            cell(Standing::expected_life),
            format!("target_life * (modules.{row}.target_rate / modules.{row}.expected_rate)"),
        )
        .titled("Its expected life");
    sheet.remark("The product's rates are the sums of its modules' rates.");
    sheet.step(Standing::market_rate, "sum(modules.market_rate)");
    sheet.step(Standing::expected_rate, "sum(modules.expected_rate)");
    sheet.step(Standing::target_rate, "sum(modules.target_rate)");
    sheet.step(Standing::target_fraction, "1 - exp(-target_rate * target_life)");
    sheet.step(Standing::market_life, "target_life * (target_rate / market_rate)");
    sheet.step(Standing::expected_life, "target_life * (target_rate / expected_rate)");
    sheet.step(Standing::required_improvement, "expected_rate / target_rate");
    sheet.step(Survival::reliability, "exp(-expected_rate * target_life)");
}

/// `order` is from the shortest life up.
fn life_chart(modules: &[ModuleRow], mut order: Vec<usize>, target_life: f64, sheet: &Sheet) -> Chart {
    const MAX_BARS: usize = 16;
    order.truncate(MAX_BARS);
    let shown = || order.iter().map(|&row| &modules[row]);
    let lives: Vec<Point> = (0..).map(f64::from).zip(shown().map(|row| row.standing.expected_life)).collect();
    let mut caption =
        String::from("Each bar is the age at which that module uses up the failures allowed to it.");
    if modules.len() > MAX_BARS {
        caption += &format!(" The shortest {MAX_BARS} are shown.");
    }
    let limiting_tone = if modules[order[0]].standing.meets_target { Tone::Result } else { Tone::Failure };
    Chart::new(
        "Expected life of each module",
        sheet.axis(Standing::expected_life),
        Axis::categories(shown().map(|row| &row.name)),
    )
    .caption(caption)
    .with(Mark::bars_at(lives[..1].to_vec()).label("Limiting module").tone(limiting_tone))
    .with(Mark::bars_at(lives[1..].to_vec()).tone(Tone::Strength))
    .with(Mark::x_rule(target_life).label("Target life").tone(Tone::Target))
}

fn failure_chart(product: &ModuleRates, target_life: f64, sheet: &Sheet) -> Chart {
    let curve = |rate: f64, label| {
        Mark::line(sample(0.0, 1.2 * target_life, |age| {
            Probability::surviving(rate * age).complement().value()
        }))
        .label(label)
    };
    let allowed = product.target_fraction(target_life).value();
    let expected_life =
        Some(product.life_at(product.expected, target_life)).filter(|&life| life <= 1.2 * target_life);
    Chart::new(
        "The product's fraction failed against age",
        sheet.axis_of("Age", Time),
        Axis::new("Fraction failed").percent().from_zero(),
    )
    .caption("The expected life is the age at which the expected curve reaches the target's fraction.")
    .with(curve(product.expected, "Expected").tone(Tone::Result).solid())
    .with(curve(product.market, "Previous design").muted().dashed())
    .with(curve(product.target, "Target").tone(Tone::Target).solid())
    .with(Mark::point(target_life, allowed).marker(Marker::Circle).tone(Tone::Target))
    .with_all(expected_life.map(|life| Mark::working_point(life, allowed).label("Expected life")))
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_when_the_shortcut_is_a_tenth_too_high() {
        let product = |changes| run_case("module-targets", "woo-table-1", changes);
        assert!(product("{}").warnings.is_empty());
        assert!(product(r#"{"target_life": "19 year"}"#).warns("shortcut"));
    }

    #[test]
    fn each_module_has_its_own_name_and_one_target() {
        let refused = |second: &str| {
            let first = r#"{"name": "A", "market_rate": "1 FIT", "target_rate": "1 FIT"}"#;
            let changes = format!(r#"{{"modules": [{first}, {{"market_rate": "1 FIT", {second}}}]}}"#);
            run_case("module-targets", "woo-table-1", &changes).refusal().0.to_owned()
        };
        assert_eq!(refused(r#""name": "A", "target_fraction": 0.1"#), "modules.1.name");
        assert_eq!(refused(r#""name": "B""#), "modules.1.target_rate");
        assert_eq!(
            refused(r#""name": "B", "target_fraction": 0.1, "target_rate": "1 FIT""#),
            "modules.1.target_rate"
        );
    }
}
