//! `cost-optimal-design`: the cheapest means and scatters of strength and load that reach a reliability.

mod figures;

use shay_core::interference::{CheapestDesign, CostLaw, DesignCosts};

use crate::prelude::*;
use crate::shared::interference::Survival;

/// An optimum more than this factor from its reference stretches the cost law.
const EXTRAPOLATED: f64 = 3.0;
/// Above this coefficient of variation, a normal strength is too often near zero.
const WIDE_SCATTER: f64 = 0.3;

choice! {
    enum Lever {
        /// Mean strength
        StrengthMean = "strength-mean",
        /// Strength's sd
        StrengthSd = "strength-sd",
        /// Mean load
        LoadMean = "load-mean",
        /// Load's sd
        LoadSd = "load-sd",
    }
}

choice! {
    enum Bound {
        /// At its least
        Min = "min",
        /// At its greatest
        Max = "max",
        /// Fixed
        Fixed = "fixed",
        /// Free
        None = "none",
    }
}

inputs! {
    struct Row {
        /// Variable
        variable: Lever = choice(),
        /// Reference
        /// A value whose cost is known.
        reference: f64 = quantity(ANY).symbol("x_0"),
        /// Cost there
        cost: f64 = quantity(Money).symbol("C"),
        /// Exponent
        /// The cost rises as this power of the mean strength, and falls as this power of each other variable.
        exponent: f64 = number().within(0.05, 20.0).symbol("e"),
        /// Least
        min: Option<f64> = quantity(ANY),
        /// Greatest
        max: Option<f64> = quantity(ANY),
    }
}

inputs! {
    struct Inputs {
        /// Target reliability
        target_reliability: Probability = fraction().above(0.5).symbol("R_t"),
        /// Costs
        /// One row for each of the four variables. Equal bounds fix a variable.
        variables: Vec<Row> = table().rows(4, 4),
    }
}

outputs! {
    struct Outputs {
        /// Least total cost
        total_cost: f64 = result(Money).symbol("K").headline(),
        /// Mean strength
        strength_mean: f64 = result(ANY).symbol("μ_S").headline(),
        /// Standard deviation of the strength
        strength_sd: f64 = result(ANY).difference().symbol("σ_S"),
        /// Mean load
        load_mean: f64 = result(ANY).symbol("μ_L").headline(),
        /// Standard deviation of the load
        load_sd: f64 = result(ANY).difference().symbol("σ_L"),
        /// Price of margin
        /// The Lagrange multiplier: the cost of one more unit of gap between the means.
        multiplier: f64 = result(ANY.to_the(-1)).symbol("λ"),
        /// Cost of one more unit of index
        cost_per_index: f64 = result(Money).symbol("K_β"),
        /// Reliability index
        reliability_index: f64 = plain().symbol("β"),
        survival: Survival = plain(),
        /// Safety factor
        safety_factor: f64 = plain().symbol("n"),
        /// At the optimum
        breakdown: Vec<Chosen> = plain(),
    }
}

outputs! {
    struct Chosen {
        /// Variable
        variable: Lever = plain(),
        /// Value
        value: f64 = result(ANY).symbol("x"),
        /// Cost
        cost: f64 = result(Money).symbol("K"),
        /// Bound
        bound: Bound = plain(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("cost-optimal-design", "Cheapest way to a reliability", solve)
        .question("Which is cheapest: a stronger part, a more uniform one, a lower load or a steadier one?")
        .keywords(&["optimisation", "optimization", "Lagrange multiplier", "minimum cost", "trade-off", "design for reliability"])
        .assumes(&[
            "Load and strength are normal and independent, and the load comes once.",
            "Each cost is a power of its own variable, and the four add up. Such a problem has exactly one optimum.",
            "Every answer is checked against the conditions of optimality, bounds included, before it is shown.",
        ])
        .source(sources::MECHANICAL_RELIABILITY, "section 6.10.1")
        .related("required-strength", "Changes only the mean strength, and takes no account of cost.")
        .related("assembly-optimum", "Shares a life among the parts of an assembly at the least cost.")
        .related("improvement-return", "Whether an improvement pays for itself.")
}

impl Row {
    fn law(&self) -> CostLaw {
        CostLaw {
            reference: self.reference,
            cost: self.cost,
            power: if self.variable == Lever::StrengthMean { self.exponent } else { -self.exponent },
            min: self.min.unwrap_or(0.0),
            max: self.max.unwrap_or(f64::INFINITY).max(self.min.unwrap_or(0.0)),
        }
    }

    fn chosen(&self, design: &CheapestDesign) -> Chosen {
        let (law, margin) = (self.law(), design.margin);
        let value = [margin.strength.mean, margin.strength.sd, margin.load.mean, margin.load.sd]
            [self.variable as usize];
        let bound = match value {
            _ if shay_core::numeric::nearly_equal(law.min, law.max) => Bound::Fixed,
            _ if value <= law.min => Bound::Min,
            _ if value >= law.max => Bound::Max,
            _ => Bound::None,
        };
        Chosen { variable: self.variable, value, cost: law.cost_at(value), bound }
    }
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    if sheet.typed_unit(ANY).offset() != 0.0 {
        return Err(Refusal::at(
            Inputs::variables.cell(0, Row::reference),
            "A cost that is a power of a temperature needs a scale that starts at zero. Give every row in K.",
        ));
    }
    let (costs, index) = (costs(&input.variables)?, input.target_reliability.normal_score());
    if costs.highest_index() < index {
        return Err(out_of_reach(costs.highest_index()));
    }
    let design = costs.cheapest(index).or_refuse(Inputs::variables)?;
    let margin = design.margin;
    let achieved =
        if design.multiplier > 0.0 { index } else { (margin.strength.mean - margin.load.mean) / margin.sd() };
    let output = Outputs {
        total_cost: design.cost,
        strength_mean: margin.strength.mean,
        strength_sd: margin.strength.sd,
        load_mean: margin.load.mean,
        load_sd: margin.load.sd,
        multiplier: design.multiplier,
        cost_per_index: design.multiplier * margin.sd(),
        reliability_index: achieved,
        survival: Probability::from_normal_score(achieved).into(),
        safety_factor: margin.strength.mean / margin.load.mean,
        breakdown: input.variables.iter().map(|row| row.chosen(&design)).collect(),
    };
    warn(input, &output, sheet);
    if sheet.explains() {
        explain(&output, margin.sd(), sheet);
        figures::draw(input, &output, &costs, &design, sheet);
    }
    Ok(output)
}

fn costs(rows: &[Row]) -> Result<DesignCosts, Refusal> {
    for (index, row) in rows.iter().enumerate() {
        if rows[..index].iter().any(|earlier| earlier.variable == row.variable) {
            let message =
                say!("“{}” has two rows. Give each of the four variables one.", row.variable.label());
            return Err(Refusal::at(Inputs::variables.cell(index, Row::variable), message));
        }
        if let Some((min, max)) =
            row.min.zip(row.max).filter(|&(min, max)| !shay_core::numeric::at_least(max, min))
        {
            let message = say!(
                "The greatest value ({}) is below the least ({}). Check whether the two are swapped.",
                ANY.of(max),
                ANY.of(min)
            );
            return Err(Refusal::at(Inputs::variables.cell(index, Row::max), message));
        }
    }
    let law = |lever| Inputs::variables.need(rows.iter().find(|row| row.variable == lever).map(Row::law));
    Ok(DesignCosts {
        strength_mean: law(Lever::StrengthMean)?,
        strength_sd: law(Lever::StrengthSd)?,
        load_mean: law(Lever::LoadMean)?,
        load_sd: law(Lever::LoadSd)?,
    })
}

fn out_of_reach(highest_index: f64) -> Refusal {
    let reach = if highest_index > 0.0 {
        say!("they allow a reliability of {} at most", Probability::from_normal_score(highest_index))
    } else {
        "they keep the mean strength from exceeding the mean load".into()
    };
    Refusal::at(
        Inputs::target_reliability,
        say!("The bounds put this target out of reach: {}. Lower the target or widen a bound.", reach),
    )
}

fn warn(input: &Inputs, output: &Outputs, sheet: &mut Sheet) {
    for (row, chosen) in input.variables.iter().zip(&output.breakdown) {
        if (chosen.value / row.reference).ln().abs() > EXTRAPOLATED.ln() {
            sheet.warn(say!(
                "{} comes out at {}, more than a factor of 3 from its reference. Check that its cost law holds so far, or bound it.",
                row.variable.label(),
                ANY.of(chosen.value)
            ));
        }
    }
    sheet.warn_if(
        output.strength_sd > WIDE_SCATTER * output.strength_mean,
        "The strength's standard deviation is over 30% of its mean, which a normal distribution describes poorly.",
    );
}

fn explain(output: &Outputs, scatter: f64, sheet: &mut Sheet) {
    let binds = output.multiplier > 0.0;
    sheet.summary(if binds {
        "The cheapest way to {target_reliability:%} costs {total_cost}, and has a safety factor of {safety_factor:3}."
    } else {
        "The cheapest design that the bounds allow costs {total_cost}, and already beats the target with {reliability:%}."
    });
    sheet.define("scatter", "Combined scatter", result(ANY).difference().symbol("σ"), scatter);
    if binds {
        sheet.remark("At the optimum, a unit of margin costs the same, λ, from every variable that is free to move. These conditions and the target are solved together.");
    }
    for (index, chosen) in output.breakdown.iter().enumerate() {
        let (given, cost) = (format!("variables.{index}"), format!("breakdown.{index}.cost"));
        let value = [Outputs::strength_mean, Outputs::strength_sd, Outputs::load_mean, Outputs::load_sd]
            [chosen.variable as usize];
        let name = value.0;
        if chosen.bound == Bound::None {
            let worth = match chosen.variable {
                Lever::StrengthMean | Lever::LoadMean => "multiplier".into(),
                Lever::StrengthSd | Lever::LoadSd => {
                    format!("multiplier * reliability_index * {name} / scatter")
                }
            };
            sheet.root(value, format!("{given}.exponent * {cost} / {name} = {worth}"));
        }
        let ratio = match chosen.variable {
            Lever::StrengthMean => format!("{name} / {given}.reference"),
            _ => format!("{given}.reference / {name}"),
        };
        sheet
            .step(cost, format!("{given}.cost * ({ratio})^{given}.exponent"))
            .titled(say!("{}: its cost", chosen.variable.label()));
    }
    sheet.step(Outputs::total_cost, "sum(breakdown.cost)");
    sheet.step("scatter", "sqrt(strength_sd^2 + load_sd^2)");
    sheet.step(Outputs::reliability_index, "(strength_mean - load_mean) / scatter");
    sheet.step(Survival::reliability, "Phi(reliability_index)");
    sheet.step(Outputs::cost_per_index, "multiplier * scatter");
}

#[cfg(test)]
mod tests {
    use shay_schema::Report;

    use crate::testing::{Inspect, run, run_case};

    const ID: &str = "cost-optimal-design";

    /// A problem whose row for the strength's scatter ends as given.
    fn with_second_row(row: &str) -> Report {
        let rows = format!(
            r#"{{"variable": "strength-mean", "reference": 50, "cost": 120, "exponent": 1.3}},
               {{"reference": 4, "cost": 25, "exponent": 0.9, {row}}},
               {{"variable": "load-mean", "reference": 30, "cost": 80, "exponent": 1.1}},
               {{"variable": "load-sd", "reference": 5, "cost": 20, "exponent": 0.7}}"#
        );
        run(ID, &format!(r#"{{"target_reliability": 0.9, "variables": [{rows}]}}"#))
    }

    #[test]
    fn warns_far_from_a_reference_and_of_a_wide_strength() {
        assert!(run_case(ID, "mechanical-cost-optimum", "{}").warnings.is_empty());
        let wide = with_second_row(r#""variable": "strength-sd", "min": 40"#);
        assert!(wide.warns("Strength's sd comes out at 40") && wide.warns("over 30%"));
    }

    #[test]
    fn refuses_a_repeated_variable_crossed_bounds_and_a_target_out_of_reach() {
        assert_eq!(with_second_row(r#""variable": "strength-mean""#).refusal().0, "variables.1.variable");
        assert_eq!(
            with_second_row(r#""variable": "strength-sd", "min": 5, "max": 4"#).refusal().0,
            "variables.1.max"
        );
        assert!(run_case(ID, "cost-optimal-design-out-of-reach", "{}").refusal().1.contains("0.9987"));
    }
}
