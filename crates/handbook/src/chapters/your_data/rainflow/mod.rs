//! `rainflow`: the cycles in a load history, and the share of the life that one pass uses.

mod figures;
mod tables;
#[cfg(test)]
mod tests;
mod working;

use shay_core::fatigue::PowerLawCurve;
use shay_core::rainflow::{
    BelowLimit, Cycle, DamageCurve, DamageSum, MeanCorrection, Residue, Spectrum, Totals, count_cycles,
    for_each_reversal,
};
use shay_units::Unit;

use self::tables::Tables;
use super::paper::extent;
use crate::prelude::*;

/// Below this life the strain is largely plastic.
const SHORTEST_ELASTIC_LIFE: f64 = 1000.0;
const MOST_FROM_HALF_CYCLES: f64 = 0.1;

choice! {
    enum Leftovers {
        /// Count as half cycles
        HalfCycles = "half-cycles",
        /// Close them: the history repeats
        Repeated = "repeated",
    }
}

choice! {
    enum Rule {
        /// None
        None = "none",
        /// Goodman
        Goodman = "goodman",
        /// Gerber
        Gerber = "gerber",
        /// Soderberg
        Soderberg = "soderberg",
        /// Smith-Watson-Topper
        SmithWatsonTopper = "swt",
    }
}

choice! {
    enum SmallCycles {
        /// Do no damage
        NoDamage = "no-damage",
        /// Follow Haibach's line
        Haibach = "haibach",
    }
}

inputs! {
    struct Inputs {
        /// Load history
        /// The values in order of time: every sample, or just the peaks and valleys.
        history: Series = series(),
        /// Unit of the history
        /// Such as MPa or kN. Left out, the loads and strengths are plain numbers.
        unit: Option<String> = unit_of(ANY),
        /// Ranges left open
        /// Choose the second for a history that is one block of many.
        residue: Leftovers = choice().or("half-cycles"),
        /// Gate
        /// Cycles of a smaller range are dropped after counting.
        gate: f64 = quantity(ANY).difference().at_least(0.0).or(0.0).rare(),
        /// Fatigue strength
        /// The fully reversed amplitude (half the range) that lasts the reference cycles.
        fatigue_strength: Option<f64> = quantity(ANY).difference().symbol("S_f").heading("S-N curve"),
        /// Exponent
        /// Life goes as the amplitude to the power −m: about 3 for welds, and 5 to 12 for machined parts.
        exponent: Option<f64> = number().symbol("m").with("fatigue_strength"),
        /// Reference cycles
        reference_cycles: Option<f64> = number().or(1e6).symbol("N_ref").with("fatigue_strength"),
        /// Endurance limit
        /// An amplitude.
        endurance_limit: Option<f64> = quantity(ANY).difference().symbol("S_e").with("fatigue_strength").optional(),
        /// Cycles below the limit
        /// Haibach's line goes on below the limit with the exponent 2m − 1.
        below_limit: Option<SmallCycles> = choice().or("no-damage").with("endurance_limit"),
        /// Damage at failure
        /// Miner's rule takes 1. Design codes often take 0.3 to 0.5.
        damage_limit: Option<f64> = number().or(1.0).symbol("D_c").with("fatigue_strength").rare(),
        /// Mean stress correction
        mean_correction: Rule = choice().or("none").heading("Mean stress"),
        /// Ultimate strength
        /// Goodman's and Gerber's rules need it.
        ultimate_strength: Option<f64> = quantity(ANY).symbol("S_u"),
        /// Yield strength
        /// Soderberg's rule needs it.
        yield_strength: Option<f64> = quantity(ANY).symbol("S_y"),
    }
}

outputs! {
    struct Outputs {
        wear: Option<Wear> = plain(),
        /// Cycles
        /// After the gate. A half cycle counts as 0.5.
        total_cycles: f64 = plain().symbol("n").headline(),
        /// Largest range
        max_range: f64 = result(ANY).difference().symbol("ΔS_max").headline(),
        /// Reversals
        /// The peaks and valleys of the history as given, with its first and last points.
        reversals: Option<usize> = plain().headline(),
        tables: Option<Tables> = plain(),
    }
}

outputs! {
    struct Wear {
        /// Passes to failure
        repeats_to_failure: f64 = plain().symbol("B").may_be_infinite().headline(),
        /// Damage of one pass
        damage: f64 = plain().symbol("D").headline(),
        /// Damage-equivalent amplitude
        /// As many cycles of this one amplitude would do the same damage, were there no endurance limit.
        damage_equivalent_amplitude: f64 = result(ANY).difference().symbol("S_eq"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("rainflow", "Rainflow counting", solve)
        .question("What cycles does this load history hold, and how much of the life does one pass use?")
        .keywords(&[
            "cycle counting", "ASTM E1049", "load history", "time series", "variable amplitude", "Miner", "Goodman",
            "Haibach", "range-mean matrix", "load spectrum", "damage-equivalent load", "DEL", "strain gauge", "CSV",
        ])
        .assumes(&[
            "The load acts in one direction, and the history is sampled finely enough to catch its peaks.",
            "Damage adds up by Miner's rule, whatever the order of the cycles. Tests under varying loads often fail at a sum well below 1.",
            "The stress stays elastic, and the S-N curve is that of the part, for fully reversed amplitudes. The life has the curve's own probability of survival.",
            "Large cycles wear away an endurance limit. Ignoring the small ones is then unsafe, and Haibach's line is the usual remedy.",
        ])
        .source("ASTM E1049, Standard Practices for Cycle Counting in Fatigue Analysis", "")
        .related("sn-fit", "Finds the fatigue strength and the exponent from your own tests.")
        .related("miner-damage", "Takes the counted spectrum, with other forms of S-N curve and a life in hours.")
        .related("nonlinear-damage", "Lets the order of high and low loads matter.")
}

/// The rules for one count. They are in the history's own unit, so that its numbers are counted as given.
struct Rules {
    unit: Unit,
    correction: MeanCorrection,
    curve: Option<DamageCurve>,
}

impl Rules {
    fn new(input: &Inputs, unit: Unit) -> Result<Self, Refusal> {
        let ultimate = || Inputs::ultimate_strength.need(input.ultimate_strength).map(|si| unit.from_si(si));
        let correction = match input.mean_correction {
            Rule::None => MeanCorrection::None,
            Rule::Goodman => MeanCorrection::Goodman { ultimate_strength: ultimate()? },
            Rule::Gerber => MeanCorrection::Gerber { ultimate_strength: ultimate()? },
            Rule::Soderberg => MeanCorrection::Soderberg {
                yield_strength: unit.from_si(Inputs::yield_strength.need(input.yield_strength)?),
            },
            Rule::SmithWatsonTopper => MeanCorrection::SmithWatsonTopper,
        };
        let curve = || {
            let line = PowerLawCurve {
                reference_stress: input.fatigue_strength? / unit.factor(),
                reference_cycles: input.reference_cycles?,
                exponent: input.exponent?,
            };
            let haibach = input.below_limit == Some(SmallCycles::Haibach);
            let below = if haibach { BelowLimit::Haibach } else { BelowLimit::NoDamage };
            Some(DamageCurve::new(line, input.endurance_limit.unwrap_or(0.0) / unit.factor(), below))
        };
        Ok(Self { curve: curve(), correction, unit })
    }

    /// A range or an amplitude in SI.
    fn step_in_si(&self, step: f64) -> f64 {
        step * self.unit.factor()
    }

    /// Every cycle has one, once [`Self::check`] has passed.
    fn amplitude(&self, cycle: &Cycle) -> f64 {
        self.correction.equivalent_amplitude(cycle).unwrap_or(f64::NAN)
    }

    fn damage(&self, cycle: &Cycle) -> Option<f64> {
        Some(cycle.count / self.curve.as_ref()?.life(self.amplitude(cycle)))
    }

    fn check(&self, totals: &Totals) -> Result<(), Refusal> {
        if !self.step_in_si(totals.max_range).is_finite() {
            return Err(Refusal::at(
                Inputs::history,
                "The loads are too large to compute with. Check them and their unit.",
            ));
        }
        let highest = Cycle { range: 0.0, mean: totals.highest_mean.max(0.0), count: 1.0 };
        let strength = match self.correction {
            _ if self.correction.equivalent_amplitude(&highest).is_some() => return Ok(()),
            MeanCorrection::Soderberg { .. } => Inputs::yield_strength,
            _ => Inputs::ultimate_strength,
        };
        Err(Refusal::at(
            strength,
            say!(
                "{@:cite} must be above the mean of every cycle, and one has a mean of {}. Check the units, and look for a spike or an offset in the history.",
                ANY.of(self.unit.to_si(highest.mean))
            ),
        ))
    }
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let rules = Rules::new(input, input.unit.as_ref().map_or_else(Unit::none, |_| sheet.typed_unit(ANY)))?;
    let wants_wear = [Wear::damage, Wear::repeats_to_failure, Wear::damage_equivalent_amplitude]
        .map(|name| sheet.wants(name));
    let mut sum = rules
        .curve
        .filter(|_| wants_wear.contains(&true))
        .map(|curve| DamageSum::new(curve, rules.correction));
    let mut kept = Tables::are_wanted(sheet).then(Vec::new);
    let residue = if input.residue == Leftovers::Repeated { Residue::Repeated } else { Residue::HalfCycles };
    let totals = count_cycles(&input.history, residue, input.gate / rules.unit.factor(), &mut |cycles| {
        sum.iter_mut().for_each(|sum| sum.add(cycles));
        kept.iter_mut().for_each(|kept| kept.extend_from_slice(cycles));
    });
    rules.check(&totals)?;
    sheet.progress(0.2);

    let spectrum = kept.map(Spectrum::new);
    sheet.progress(0.6);
    warn_of_peaks(input, &rules, sheet);
    let output = Outputs {
        wear: sum.map(|sum| wear(input, &rules, &sum, sheet)),
        total_cycles: totals.cycles,
        max_range: rules.step_in_si(totals.max_range),
        reversals: sheet.wants(Outputs::reversals).then(|| count_reversals(&input.history)),
        tables: spectrum.as_ref().map(|spectrum| Tables::of(spectrum, &rules, sheet)),
    };
    if let Some(spectrum) = spectrum.filter(|_| sheet.explains()) {
        sheet.progress(0.8);
        working::explain(input, &output, &rules, &spectrum, sheet);
        figures::draw(input, &output, &rules, &spectrum, sheet);
    }
    Ok(output)
}

fn count_reversals(history: &[f64]) -> usize {
    let mut count = 0;
    for_each_reversal(history, &mut |batch| count += batch.len());
    count
}

fn wear(input: &Inputs, rules: &Rules, sum: &DamageSum, sheet: &mut Sheet) -> Wear {
    let damage = sum.damage();
    if sum.shortest_life() < SHORTEST_ELASTIC_LIFE {
        sheet.warn(say!(
            "The worst cycle has a life of only {} cycles. Below 1000 the strain is largely plastic, and a stress-life curve does not hold.",
            sum.shortest_life()
        ));
    }
    if sum.damage_of_half_cycles() > MOST_FROM_HALF_CYCLES * damage {
        sheet.warn(say!(
            "Half cycles carry {}% of the damage. If the history repeats, they close into whole ones: say so under “Ranges left open”.",
            (100.0 * sum.damage_of_half_cycles() / damage).round()
        ));
    }
    Wear {
        repeats_to_failure: input.damage_limit.unwrap_or(1.0) / damage,
        damage,
        damage_equivalent_amplitude: rules.step_in_si(sum.equivalent_amplitude()),
    }
}

fn warn_of_peaks(input: &Inputs, rules: &Rules, sheet: &mut Sheet) {
    if input.ultimate_strength.or(input.yield_strength).is_none() {
        return;
    }
    let (lowest, highest) = extent(&mut input.history.iter().copied());
    let peak = rules.unit.to_si(if -lowest > highest { lowest } else { highest });
    let is_past = |strength: Option<f64>| {
        strength.is_some_and(|strength| !shay_core::numeric::at_least(strength, peak.abs()))
    };
    if is_past(input.ultimate_strength) {
        sheet.warn(say!(
            "A peak of {} exceeds {ultimate_strength:cite}: the part may break at once.",
            ANY.of(peak)
        ));
    } else if is_past(input.yield_strength) {
        sheet.warn(say!(
            "A peak of {} exceeds {yield_strength:cite}, so the part yields and its mean stresses shift.",
            ANY.of(peak)
        ));
    }
}
