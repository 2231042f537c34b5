//! `assembly-optimum`: the sections that give parts in series a reliability at least cost.

mod figures;
mod working;

use shay_core::fatigue::{Assembly, DamageScatter, PowerLawCurve, ScalablePart, SizedPart};

use super::names::Names;
use crate::prelude::*;

/// The power laws are trusted within this factor of the trial area.
const STRETCH: f64 = 2.0;

inputs! {
    struct Inputs {
        /// Target reliability
        /// Of the whole assembly, through all its loads.
        target_reliability: Probability = fraction().at_least(0.5).symbol("R_t"),
        /// Components
        /// Each at a trial size, with one point of its S-N curve at that size.
        components: Vec<Component> = table().rows(1, 50),
        /// Loads
        /// For a part that is not loaded axially, give its stress at the trial size times its trial area.
        loads: Vec<Load> = table(),
    }
}

inputs! {
    struct Component {
        /// Name
        name: String = label().aliases(&["component", "part"]),
        /// Trial area
        reference_area: f64 = quantity(Area).symbol("a_0").aliases(&["area"]),
        /// Trial cost
        /// The part of its cost that varies with size.
        reference_cost: f64 = quantity(Money).symbol("c_0").aliases(&["cost"]),
        /// Fatigue strength
        fatigue_strength: f64 = quantity(Stress).symbol("S_0"),
        /// At cycles
        reference_cycles: f64 = number().symbol("N_0"),
        /// Damage exponent
        /// Corten and Dolan's: damage goes as stress to this power.
        damage_exponent: f64 = number().symbol("x"),
        /// Scatter of capacity
        /// The coefficient of variation of the damage at failure.
        capacity_cv: f64 = number().at_most(0.5).symbol("u"),
        /// Scatter of damage
        /// The coefficient of variation of the damage done.
        damage_cv: f64 = number().within(0.0, 0.5).symbol("v").or(0.0),
        /// Cost exponent
        /// Cost goes as area to this power.
        cost_exponent: f64 = number().symbol("k").or(1.0),
        /// Stress exponent
        /// 1 for an axial load or a gear's face width; 1.5 for a round section in bending or torsion.
        stress_exponent: f64 = number().symbol("g").or(1.0),
        /// Size exponent
        /// Strength goes as area to this power. It is negative where larger sections are weaker.
        size_exponent: f64 = number().signed().symbol("b").or(0.0),
    }
}

inputs! {
    struct Load {
        /// Component
        component: String = label().aliases(&["name", "part"]),
        /// Load
        load: f64 = quantity(Force).symbol("L").aliases(&["force"]),
        /// Cycles
        cycles: f64 = number().symbol("n").aliases(&["count"]),
    }
}

outputs! {
    struct Outputs {
        /// Least total cost
        total_cost: f64 = result(Money).symbol("C").headline(),
        /// Saving over equal shares
        saving: Option<f64> = result(Money).symbol("ΔC").headline(),
        /// Price of reliability
        /// The Lagrange multiplier: the slope of the least cost against the target.
        multiplier: f64 = result(Money).symbol("λ").headline(),
        /// Reliability
        reliability: Probability = plain().symbol("R"),
        /// Failure probability
        failure_probability: Probability = plain().symbol("p_f"),
        /// Equal share of reliability
        /// Of each part, if all had the same.
        equal_share_reliability: Probability = plain().symbol("R_eq"),
        /// Cost with equal shares
        equal_share_cost: f64 = result(Money).symbol("C_eq").may_be_infinite(),
        /// Highest reliability within reach
        /// What parts of endless size would give.
        reliability_ceiling: Probability = plain().symbol("R_max"),
        /// Components
        components: Vec<Chosen> = plain(),
    }
}

outputs! {
    struct Chosen {
        /// Name
        name: String = plain(),
        /// Area
        area: f64 = result(Area).symbol("a"),
        /// Cost
        cost: f64 = result(Money).symbol("c"),
        /// Damage
        damage: f64 = plain().symbol("d"),
        /// Reliability index
        reliability_index: f64 = plain().symbol("z"),
        /// Reliability
        reliability: Probability = plain().symbol("R"),
        /// Failure probability
        failure_probability: Probability = plain().symbol("p_f"),
        /// Area for an equal share
        equal_share_area: f64 = result(Area).symbol("a_eq").may_be_infinite(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("assembly-optimum", "Least-cost assembly", solve)
        .question("Which sections give several parts in series a reliability at least cost?")
        .keywords(&["Lagrange multiplier", "reliability allocation", "apportionment", "optimisation", "optimization", "minimum weight", "series system"])
        .assumes(&[
            "The parts fail independently, by fatigue, and any one failure stops the assembly.",
            "Cost, stress and strength are powers of a part's area, and there is no fatigue limit. To find the least weight, enter weights as the costs.",
            "The damage done and the damage at failure are normal, so even an endless part has a chance of failing.",
            "The problem is convex, so the optimum is unique. An answer is given only if it meets the target, and every part's price of reliability, to 1 part in 100 million.",
        ])
        .source(sources::RAO, "chapter 5")
        .related("nonlinear-damage", "One part, with a full S-N table and a fatigue limit.")
        .related("cost-optimal-design", "Least cost for one load, by choosing the means and scatter of stress and strength.")
        .related("module-targets", "Shares out a target by failure rates, with no sizes or costs.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let (assembly, target) = (assembly(input)?, input.target_reliability);
    if !assembly.can_reach(target) {
        let loosest = input.components.iter().fold(&input.components[0], |loosest, part| {
            if part.capacity_cv > loosest.capacity_cv { part } else { loosest }
        });
        let message = say!(
            "No sizes reach {@}: however large the parts, the reliability stays below {}. Lower the target, or the scatter of capacity in “{}”.",
            assembly.ceiling(),
            &loosest.name
        );
        return Err(Refusal::at(Inputs::target_reliability, message));
    }
    let design = assembly.optimum(target).or_refuse(Inputs::components)?;
    let equal_share = assembly.equal_share(target);
    let equal: Vec<Option<SizedPart>> =
        assembly.parts.iter().map(|part| part.sized_for(equal_share)).collect();
    let equal_share_cost: f64 = equal.iter().map(|part| part.map_or(f64::INFINITY, |part| part.cost)).sum();
    let sized = |(row, part): (usize, &SizedPart)| Chosen {
        name: input.components[row].name.clone(),
        area: part.area,
        cost: part.cost,
        damage: part.damage,
        reliability_index: part.reliability_index,
        reliability: part.reliability(),
        failure_probability: part.reliability().complement(),
        equal_share_area: equal[row].map_or(f64::INFINITY, |part| part.area),
    };
    let output = Outputs {
        total_cost: design.total_cost(),
        // Like parts save nothing, which rounding must not turn into a loss.
        saving: (equal.len() > 1 && equal_share_cost.is_finite())
            .then(|| (equal_share_cost - design.total_cost()).max(0.0)),
        multiplier: design.multiplier,
        reliability: design.reliability(),
        failure_probability: design.reliability().complement(),
        equal_share_reliability: equal_share,
        equal_share_cost,
        reliability_ceiling: assembly.ceiling(),
        components: design.parts.iter().enumerate().map(sized).collect(),
    };
    warn(input, &output, sheet);
    if sheet.explains() {
        working::explain(input, &assembly, &output, sheet);
        figures::draw(&assembly, &design, &equal, &output, sheet);
    }
    Ok(output)
}

fn assembly(input: &Inputs) -> Result<Assembly, Refusal> {
    let names = Names::new(
        input.components.iter().map(|part| part.name.as_str()).collect(),
        Inputs::components,
        Component::name,
    )?;
    let mut loading = vec![Vec::new(); input.components.len()];
    for (row, load) in input.loads.iter().enumerate() {
        let owner = names.row_of(&load.component, (Inputs::loads, row, Load::component))?;
        loading[owner].push((load.load / input.components[owner].reference_area, load.cycles));
    }
    let scalable = |(row, (part, loading)): (usize, (&Component, Vec<Point>))| {
        let relief = part.stress_exponent + part.size_exponent;
        if relief <= 0.0 {
            let message = say!(
                "Row {}: the size exponent must be above −{}, or a larger section would be no stronger.",
                row + 1,
                part.stress_exponent
            );
            return Err(Refusal::at(Inputs::components.cell(row, Component::size_exponent), message));
        }
        if loading.is_empty() {
            return Err(Refusal::at(
                Inputs::loads,
                say!("“{}” has no load. Give every component at least one row.", &part.name),
            ));
        }
        let curve = PowerLawCurve {
            reference_stress: part.fatigue_strength,
            reference_cycles: part.reference_cycles,
            exponent: part.damage_exponent,
        };
        Ok(ScalablePart {
            reference_area: part.reference_area,
            reference_cost: part.reference_cost,
            cost_exponent: part.cost_exponent,
            reference_damage: ScalablePart::damage_on(&curve, loading),
            relief_exponent: part.damage_exponent * relief,
            scatter: DamageScatter { capacity_cv: part.capacity_cv, damage_cv: part.damage_cv },
        })
    };
    Ok(Assembly {
        parts: input.components.iter().zip(loading).enumerate().map(scalable).collect::<Result<_, _>>()?,
    })
}

fn warn(input: &Inputs, output: &Outputs, sheet: &mut Sheet) {
    let is_stretched = |(part, sized): &(&Component, &Chosen)| {
        !(STRETCH.recip()..=STRETCH).contains(&(sized.area / part.reference_area))
    };
    let stretched: Vec<String> = input
        .components
        .iter()
        .zip(&output.components)
        .filter(is_stretched)
        .map(|(part, _)| format!("“{}”", part.name))
        .collect();
    if !stretched.is_empty() {
        sheet.warn(say!("The best area is under half or over twice the trial area for {}. The power laws are stretched that far, so try again from nearer the answer.", stretched.join(", ")));
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run, run_case};

    #[test]
    fn warns_far_from_the_trial_size_and_states_the_ceiling() {
        let rod = |changes| run_case("assembly-optimum", "assembly-optimum-one-part-far-tail", changes);
        assert!(rod("{}").warnings.is_empty() && !rod("{}").has("saving"));
        assert!(rod(r#"{"loads": [{"component": "rod", "load": "200 kN", "cycles": 1e6}]}"#).warns("“rod”"));
        assert_eq!(
            rod(r#"{"loads": [{"component": "rid", "load": "1 kN", "cycles": 1}]}"#).refusal().0,
            "loads.0.component"
        );
        let beyond = run_case("assembly-optimum", "assembly-optimum-target-above-ceiling", "{}");
        assert!(beyond.refusal().1.contains("below 0.999\u{202f}372"));
    }

    #[test]
    fn thirty_unlike_parts_meet_the_target_at_one_price() {
        let (mut components, mut loads) = (Vec::new(), Vec::new());
        for index in 1..=30 {
            let spread = |step: u32| f64::from(index * step % 31) / 31.0;
            let (u, v, x, k) =
                (0.03 + 0.14 * spread(3), 0.4 * spread(5), 3.0 + 9.0 * spread(7), 0.5 + spread(11));
            let cost = 10.0_f64.powf(4.0 * spread(13));
            components.push(format!(
                r#"{{"name": "{index}", "reference_area": "1 cm^2", "reference_cost": {cost}, "cost_exponent": {k},
                    "fatigue_strength": "300 MPa", "reference_cycles": 1e6, "damage_exponent": {x}, "capacity_cv": {u}, "damage_cv": {v}}}"#
            ));
            loads.push(format!(r#"{{"component": "{index}", "load": "{} kN", "cycles": 4e5}}"#, 20 + index));
        }
        let optimum = |target: f64| {
            let (components, loads) = (components.join(","), loads.join(","));
            run(
                "assembly-optimum",
                &format!(
                    r#"{{"target_reliability": {target}, "components": [{components}], "loads": [{loads}]}}"#
                ),
            )
        };
        let report = optimum(0.9999);
        assert!((report.si("failure_probability") / 1e-4 - 1.0).abs() < 1e-9 && report.si("saving") > 0.0);
        let slope = (optimum(0.999_900_1).si("total_cost") - optimum(0.999_899_9).si("total_cost")) / 2e-7;
        assert!((slope / report.si("multiplier") - 1.0).abs() < 1e-5);
    }
}
