//! `nonlinear-damage`: a sequence of load blocks under three damage rules, and the section that is enough.

mod figures;
mod working;

use shay_core::fatigue::{DamageRule, DamageScatter, LoadSequence, StressBlock};
use shay_core::numeric::at_least;

use super::sn_data::SnData;
use crate::chapters::degradation_fatigue::stress_life::warn_of_extrapolation;
use crate::declare::{InputName, OutputName};
use crate::prelude::*;
use crate::shared::interference::Survival;

/// Marco-Starkey damage is followed block by block, through at most this many.
const MOST_STEPS: f64 = 100_000.0;

choice! {
    enum ReliabilityRule {
        /// Miner
        Miner = "miner",
        /// Corten-Dolan
        CortenDolan = "corten-dolan",
    }
}

inputs! {
    struct Inputs {
        /// Blocks
        /// In the order applied. Give loads or stresses, and Marco-Starkey exponents in every row or in none.
        blocks: Vec<Block> = table().rows(1, 100),
        /// Area
        /// Needed with loads.
        area: Option<f64> = quantity(Area).symbol("A"),
        /// Passes through the blocks
        repeats: f64 = count().symbol("p").or(1.0),
        /// Corten-Dolan exponent
        /// About 5 to 7 for steels.
        corten_dolan_exponent: Option<f64> = number().symbol("x"),
        material: SnData = group(),
        /// Scatter of the damage at failure
        /// Its coefficient of variation. Give it to get a reliability.
        capacity_cv: Option<f64> = number().at_most(0.5).symbol("u").heading("Reliability"),
        /// Scatter of the damage done
        /// Its coefficient of variation.
        damage_cv: Option<f64> = number().within(0.0, 0.5).symbol("v").or(0.0).with("capacity_cv"),
        /// Rule for the reliability
        reliability_rule: Option<ReliabilityRule> = choice().or("miner").with("capacity_cv"),
        /// Target reliability
        target_reliability: Option<Probability> = fraction().at_least(0.5).symbol("R_t").with("capacity_cv").optional(),
    }
}

inputs! {
    struct Block {
        /// Load
        load: Option<f64> = quantity(Force).symbol("F").one_of("Level").aliases(&["force"]),
        /// Stress
        stress: Option<f64> = quantity(Stress).symbol("S").one_of("Level").aliases(&["stress amplitude"]),
        /// Cycles
        cycles: f64 = number().symbol("n").aliases(&["count"]),
        /// Marco-Starkey exponent
        marco_starkey_exponent: Option<f64> = number().within(1.0, 20.0).symbol("m"),
    }
}

outputs! {
    struct Outputs {
        /// Miner damage
        miner_damage: f64 = plain().symbol("D_M").headline(),
        /// Corten-Dolan damage
        corten_dolan_damage: Option<f64> = plain().symbol("D_CD").headline(),
        /// Marco-Starkey damage
        marco_starkey_damage: Option<f64> = plain().symbol("D_MS").headline(),
        /// Marco-Starkey damage, in reverse order
        marco_starkey_reversed_damage: Option<f64> = plain().symbol("D_rev"),
        /// Passes to failure, by Miner
        miner_repeats_to_failure: f64 = plain().symbol("p_M").may_be_infinite().headline(),
        /// Passes to failure, by Corten-Dolan
        corten_dolan_repeats_to_failure: Option<f64> = plain().symbol("p_CD").may_be_infinite(),
        /// Cycles left, by Miner
        /// At the stress of the last block.
        miner_remaining_cycles: f64 = plain().symbol("n_M").may_be_infinite(),
        /// Cycles left, by Marco-Starkey
        marco_starkey_remaining_cycles: Option<f64> = plain().symbol("n_MS").may_be_infinite(),
        /// Least area, by Miner
        miner_area: Option<f64> = result(Area).symbol("A_M"),
        /// Least area, by Corten-Dolan
        corten_dolan_area: Option<f64> = result(Area).symbol("A_CD"),
        /// Least area, by Marco-Starkey
        marco_starkey_area: Option<f64> = result(Area).symbol("A_MS"),
        risk: Option<Risk> = plain(),
        /// Blocks
        blocks: Vec<Applied> = plain(),
    }
}

outputs! {
    struct Risk {
        survival: Survival = plain(),
        /// Reliability index
        reliability_index: f64 = plain().symbol("z"),
        /// Allowable damage
        allowable_damage: Option<f64> = plain().symbol("D_a"),
        /// Area for the target
        required_area: Option<f64> = result(Area).symbol("A_req"),
    }
}

outputs! {
    struct Applied {
        /// Stress
        stress: f64 = result(Stress).symbol("S"),
        /// Cycles in all passes
        total_cycles: f64 = plain().symbol("n_tot"),
        /// Cycles to failure
        life_cycles: f64 = plain().symbol("N").may_be_infinite(),
        /// Cycle ratio
        cycle_ratio: f64 = plain().symbol("r"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("nonlinear-damage", "Three rules of damage", solve)
        .question("How much life does a sequence of loads use, how much does their order matter, and what section is enough?")
        .keywords(&["Corten-Dolan", "Marco-Starkey", "Miner", "cumulative damage", "sequence effect", "block loading", "high-low"])
        .assumes(&[
            "Each rule predicts failure at a damage of 1. The exponents come from tests on the same material.",
            "Loads are amplitudes of the same kind as the S-N curve's, with no correction for mean stress.",
            "For the reliability, the damage done and the damage at failure are normal and independent.",
        ])
        .source(sources::RAO, "section 4.3")
        .related("miner-damage", "Miner's rule alone, for long spectra and for curves given by a formula.")
        .related("fatigue-sizing", "The section for one constant load.")
        .related("assembly-optimum", "Sizes several such parts together, at least cost.")
}

/// The rules whose exponents are given.
#[derive(Clone, Copy)]
struct Rules {
    corten_dolan: Option<DamageRule>,
    marco_starkey: Option<DamageRule>,
}

impl Inputs {
    /// The area, if the blocks are loads that it turns into stresses.
    fn section(&self) -> Option<f64> {
        self.area.filter(|_| self.blocks[0].load.is_some())
    }

    fn rules(&self) -> Rules {
        Rules {
            corten_dolan: self.corten_dolan_exponent.map(|exponent| DamageRule::CortenDolan { exponent }),
            marco_starkey: self.blocks[0].marco_starkey_exponent.map(|_| DamageRule::MarcoStarkey),
        }
    }
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let curve = input.material.curve()?;
    let sequence = LoadSequence { curve: &curve, blocks: stress_blocks(input)?, repeats: input.repeats };
    let Rules { corten_dolan, marco_starkey } = input.rules();
    let miner_damage = sequence.damage(DamageRule::Miner);
    let [corten_dolan_damage, marco_starkey_damage] =
        [corten_dolan, marco_starkey].map(|rule| rule.map(|rule| sequence.damage(rule)));
    let least_area = |output: OutputName, rule: Option<DamageRule>, allowed: f64| {
        Some(input.section().filter(|_| sheet.wants(output))? * sequence.least_enlargement(rule?, allowed))
    };
    let applied = |block: &StressBlock| {
        let (total_cycles, life_cycles) = (input.repeats * block.cycles, curve.life(block.stress));
        Applied { stress: block.stress, total_cycles, life_cycles, cycle_ratio: total_cycles / life_cycles }
    };
    let output = Outputs {
        miner_damage,
        corten_dolan_damage,
        marco_starkey_damage,
        marco_starkey_reversed_damage: marco_starkey.map(|rule| sequence.reversed().damage(rule)),
        miner_repeats_to_failure: input.repeats / miner_damage,
        corten_dolan_repeats_to_failure: corten_dolan_damage.map(|damage| input.repeats / damage),
        miner_remaining_cycles: sequence.remaining_cycles(DamageRule::Miner, miner_damage),
        marco_starkey_remaining_cycles: marco_starkey
            .zip(marco_starkey_damage)
            .map(|(rule, damage)| sequence.remaining_cycles(rule, damage)),
        miner_area: least_area(Outputs::miner_area, Some(DamageRule::Miner), 1.0),
        corten_dolan_area: least_area(Outputs::corten_dolan_area, corten_dolan, 1.0),
        marco_starkey_area: least_area(Outputs::marco_starkey_area, marco_starkey, 1.0),
        risk: risk(input, &sequence, &|rule, allowed| least_area(Risk::required_area, Some(rule), allowed))?,
        blocks: sequence.blocks.iter().map(applied).collect(),
    };
    warn(&sequence, &output, sheet);
    if output.risk.is_some() {
        sheet.note("The reliability is found from the {reliability_rule} damage.");
    }
    if sheet.explains() {
        working::explain(input, &sequence, &output, sheet);
        figures::draw(input, &sequence, &output, sheet);
    }
    Ok(output)
}

fn stress_blocks(input: &Inputs) -> Result<Vec<StressBlock>, Refusal> {
    let require_alike = |column: InputName, has: fn(&Block) -> bool, rule: &str| {
        let odd = input.blocks.iter().position(|block| has(block) != has(&input.blocks[0]));
        odd.map_or(Ok(()), |row| {
            Err(Refusal::at(
                Inputs::blocks.cell(row, column),
                say!("Row {} differs from row 1. {}", row + 1, rule),
            ))
        })
    };
    require_alike(
        Block::load,
        |block| block.load.is_some(),
        "Give a load in every row, or a stress in every row.",
    )?;
    require_alike(
        Block::marco_starkey_exponent,
        |block| block.marco_starkey_exponent.is_some(),
        "Give a Marco-Starkey exponent in every row, or in none.",
    )?;
    if input.rules().marco_starkey.is_some() && input.repeats * input.blocks.len() as f64 > MOST_STEPS {
        let message = say!(
            "With Marco-Starkey exponents, passes times rows may be at most {}. Use fewer passes with more cycles in each.",
            MOST_STEPS
        );
        return Err(Refusal::at(Inputs::repeats, message));
    }
    let stress_block = |block: &Block| {
        let stress = block.stress.or(block.load.zip(input.area).map(|(load, area)| load / area));
        Ok(StressBlock {
            stress: stress.ok_or_else(|| {
                Refusal::at(Inputs::area, "An area is needed to turn the loads into stresses.")
            })?,
            cycles: block.cycles,
            damage_exponent: block.marco_starkey_exponent.unwrap_or(1.0),
        })
    };
    input.blocks.iter().map(stress_block).collect()
}

fn risk(
    input: &Inputs,
    sequence: &LoadSequence,
    least_area: &dyn Fn(DamageRule, f64) -> Option<f64>,
) -> Result<Option<Risk>, Refusal> {
    let Some((capacity_cv, damage_cv)) = input.capacity_cv.zip(input.damage_cv) else { return Ok(None) };
    let scatter = DamageScatter { capacity_cv, damage_cv };
    let rule = match input.reliability_rule {
        Some(ReliabilityRule::CortenDolan) => {
            Inputs::corten_dolan_exponent.need(input.rules().corten_dolan)?
        }
        _ => DamageRule::Miner,
    };
    let allowed = |target| {
        scatter.allowable_damage(target).ok_or_else(|| {
            let message = say!("No size reaches {@}. With a scatter of {capacity_cv} in the damage at failure, the reliability stays below {}.", scatter.ceiling());
            Refusal::at(Inputs::target_reliability, message)
        })
    };
    let (damage, allowable_damage) =
        (sequence.damage(rule), input.target_reliability.map(allowed).transpose()?);
    Ok(Some(Risk {
        survival: scatter.reliability(damage).into(),
        reliability_index: scatter.reliability_index(damage),
        allowable_damage,
        required_area: allowable_damage.and_then(|allowed| least_area(rule, allowed)),
    }))
}

fn warn(sequence: &LoadSequence, output: &Outputs, sheet: &mut Sheet) {
    let blocks = &sequence.blocks;
    warn_of_extrapolation(
        sequence.curve,
        &blocks.iter().map(|block| block.stress).collect::<Vec<_>>(),
        sheet,
    );
    let damages = [
        ("Miner", Some(output.miner_damage)),
        ("Corten-Dolan", output.corten_dolan_damage),
        ("Marco-Starkey", output.marco_starkey_damage),
        ("Marco-Starkey in reverse order", output.marco_starkey_reversed_damage),
    ];
    let failing: Vec<&str> = damages
        .iter()
        .filter(|(_, damage)| damage.is_some_and(|damage| at_least(damage, 1.0)))
        .map(|rule| rule.0)
        .collect();
    if !failing.is_empty() {
        sheet.warn(say!("The damage reaches 1, so the part fails, by {}.", failing.join(" and by ")));
    }
    let is_milder = |low: &StressBlock, high: &StressBlock| {
        low.stress < high.stress && low.damage_exponent < high.damage_exponent
    };
    sheet.warn_if(
        blocks.iter().any(|low| blocks.iter().any(|high| is_milder(low, high))),
        "A Marco-Starkey exponent rises with stress. It normally falls, since high stresses start their damage sooner.",
    );
    if output.marco_starkey_damage.is_some() {
        sheet.note("A Marco-Starkey damage below 1 is not a fraction of the life. Compare the cycles left.");
    }
}

#[cfg(test)]
mod tests {
    use shay_schema::Report;

    use crate::testing::{Inspect, run_case};

    fn two_blocks(first: &str, second: &str) -> Report {
        let blocks = format!(r#"{{"blocks": [{{"cycles": 9000, {first}}}, {{"cycles": 9000, {second}}}]}}"#);
        run_case("nonlinear-damage", "nonlinear-damage-high-then-low", &blocks)
    }

    #[test]
    fn warns_of_failure_a_rising_exponent_and_beyond_the_table() {
        assert!(two_blocks(r#""stress": "450 MPa""#, r#""stress": "340 MPa""#).warnings.is_empty());
        let severe = two_blocks(r#""stress": "650 MPa""#, r#""stress": "340 MPa""#);
        assert!(severe.warns("by Miner and by Corten-Dolan") && severe.warns("outside the S-N table"));
        let rising = two_blocks(
            r#""stress": "450 MPa", "marco_starkey_exponent": 3"#,
            r#""stress": "340 MPa", "marco_starkey_exponent": 2"#,
        );
        assert!(rising.warns("rises with stress"));
    }

    #[test]
    fn refuses_mixed_rows_too_many_passes_and_a_rule_without_its_exponent() {
        assert_eq!(two_blocks(r#""stress": "450 MPa""#, r#""load": "3 kN""#).refusal().0, "blocks.1.load");
        let partly =
            two_blocks(r#""stress": "450 MPa", "marco_starkey_exponent": 3"#, r#""stress": "340 MPa""#);
        assert_eq!(partly.refusal().0, "blocks.1.marco_starkey_exponent");
        let example = |changes| run_case("nonlinear-damage", "nonlinear-damage-high-then-low", changes);
        assert_eq!(example(r#"{"repeats": 50001}"#).refusal().0, "repeats");
        let no_exponent = r#"{"reliability_rule": "corten-dolan", "corten_dolan_exponent": null}"#;
        assert_eq!(example(no_exponent).refusal().0, "corten_dolan_exponent");
    }
}
