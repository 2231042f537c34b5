//! A load that comes many times: the working and figures for a fresh part at each load, and for the same part.

use shay_core::interference::{Loads, rough_same_part_reliability, same_part_reliability};

use super::densities::Window;
use super::interference::{COSTLY_POINTS, failure_formula};
use crate::experiment::Experiment;
use crate::prelude::*;

/// Up to this many loads are drawn one by one, as a staircase.
const MAX_STAIRS: f64 = 48.0;
/// Failure probabilities in this ratio look alike on a chart.
const ALIKE: f64 = 0.95;
const FRESH_LABEL: &str = "New strength at each load";
const SAME_LABEL: &str = "Same part throughout";

outputs! {
    pub(crate) struct SingleLoad {
        /// Reliability under one load
        single_load_reliability: Probability = plain().symbol("r"),
        /// Failure probability under one load
        single_load_failure_probability: Probability = plain().symbol("q"),
    }
}

impl From<Probability> for SingleLoad {
    fn from(reliability: Probability) -> Self {
        Self {
            single_load_reliability: reliability,
            single_load_failure_probability: reliability.complement(),
        }
    }
}

outputs! {
    pub(crate) struct SamePart {
        /// Reliability of the same part
        /// One part keeps its strength, and only the load is drawn afresh.
        same_part_reliability: Probability = plain().symbol("R_same"),
        /// Failure probability of the same part
        same_part_failure_probability: Probability = plain().symbol("p_same"),
    }
}

/// A part in service.
#[derive(Clone, Copy)]
pub(crate) struct Service<'a> {
    /// The reliability under one load.
    pub single: Probability,
    /// The load and the strength, if they are known.
    pub pair: Option<(&'a Distribution, &'a Distribution)>,
    pub loads: Loads,
    /// Loads in unit time.
    pub rate: Option<f64>,
    pub target: Option<Probability>,
}

impl Service<'_> {
    /// The reliability with a new strength at each load.
    pub fn independent(&self) -> Probability {
        self.loads.independent_reliability(self.single)
    }

    /// The same part through all its loads, or with no distributions a new strength at each.
    pub fn experiment(&self, axis: Axis) -> Experiment {
        match self.pair {
            Some((load, strength)) => Experiment::same_part(axis, load, strength, self.loads),
            None => Experiment::independent(self.single, self.loads),
        }
    }

    /// The same part's reliability, if the distributions are known and it is wanted.
    pub fn same_part(&self, sheet: &Sheet) -> shay_core::Result<Option<SamePart>> {
        let is_wanted = sheet.wants(SamePart::same_part_reliability)
            || sheet.wants(SamePart::same_part_failure_probability);
        let Some((load, strength)) = self.pair.filter(|_| is_wanted) else { return Ok(None) };
        let reliability = same_part_reliability(load, strength, self.loads)?;
        Ok(Some(SamePart {
            same_part_reliability: reliability,
            same_part_failure_probability: reliability.complement(),
        }))
    }

    /// Warns when the two models' failure probabilities are more than this `ratio` apart.
    pub fn warn_of_difference(&self, same_part: Option<&SamePart>, ratio: f64, sheet: &mut Sheet) {
        let independent = self.independent().complement();
        if let Some(same) = same_part.map(|same| same.same_part_failure_probability)
            && independent.value() > ratio * same.value()
        {
            sheet.warn(say!(
                "The two models differ. A part that stays in service fails with probability {}, since one that has \
                 survived is probably strong. The higher figure, {}, applies if the part is replaced after each load.",
                same,
                independent
            ));
        }
    }

    /// The working for one load, from inputs named `load` and `strength` or from a typed probability.
    pub fn explain_single(&self, failure_is_given: bool, sheet: &mut Sheet) {
        let failure = SingleLoad::single_load_failure_probability;
        match self.pair {
            Some((load, strength)) => {
                sheet.step(failure, failure_formula(("load", load), ("strength", strength)))
            }
            None if failure_is_given => {
                sheet.step(SingleLoad::single_load_reliability, "1 - single_load_failure_probability")
            }
            None => sheet.step(failure, "1 - single_load_reliability"),
        };
    }

    /// The formula of [`Self::independent`], where `count` names the number of loads.
    pub fn independent_formula(&self, count: &str) -> String {
        match self.loads {
            Loads::Count(_) => format!("(1 - single_load_failure_probability)^{count}"),
            Loads::Poisson(_) => format!("exp(-{count} * single_load_failure_probability)"),
        }
    }

    /// The working for the same part, from inputs named `load` and `strength`.
    pub fn explain_same_part(&self, count: &str, sheet: &mut Sheet) {
        let formula = match self.loads {
            Loads::Count(_) => format!("over(strength, 1 - cdf(load, x)^{count})"),
            Loads::Poisson(_) => format!("over(strength, 1 - exp(-{count} * above(load, x)))"),
        };
        sheet.step(SamePart::same_part_failure_probability, formula);
        sheet.step(SamePart::same_part_reliability, "1 - same_part_failure_probability");
    }

    /// Reliability by both models, against time if the rate is known and otherwise against the count.
    /// For random loads, `with_periodic` adds evenly spaced ones at the same rate.
    pub fn history_chart(&self, with_periodic: bool, sheet: &Sheet) -> Chart {
        let plan = Plan::new(self);
        let mut chart = Chart::new(plan.title(), plan.x_axis(sheet), plan.y_axis());
        let fresh = |loads: Loads| Ok(loads.independent_reliability(self.single));
        if with_periodic {
            chart.push(
                plan.curve(Loads::Count, &fresh).label("Evenly spaced loads").muted().solid().backdrop(),
            );
        }
        let kind = if matches!(self.loads, Loads::Count(_)) { Loads::Count } else { Loads::Poisson };
        let label = if self.pair.is_some() || with_periodic { FRESH_LABEL } else { "" };
        chart.push(plan.curve(kind, &fresh).label(label).tone(Tone::Result).solid());
        let now = plan.position(self.loads.expected());
        chart.push(Mark::working_point(now, plan.height(self.independent())));
        let mut models_agree = false;
        if let Some((load, strength)) = self.pair {
            let same = |loads| rough_same_part_reliability(load, strength, loads);
            chart.push(plan.curve(kind, &same).label(SAME_LABEL).tone(Tone::Strength).dashed());
            if let Ok(same) = same(self.loads) {
                chart.push(Mark::point(now, plan.height(same)).tone(Tone::Strength));
                models_agree = same.complement().value() >= ALIKE * self.independent().complement().value();
            }
        }
        let caption = match self.pair {
            Some((_, strength)) if strength.sd() == 0.0 => {
                "The strength has no scatter, so the two models agree."
            }
            Some(_) if models_agree => {
                "So far, surviving a load says little about a part's strength, and the two models nearly agree."
            }
            Some(_) => {
                "Weak parts fail early, so the same part's curve flattens. A new strength at each load keeps taking the same risk."
            }
            None => "Each load takes the same risk, whatever the part has survived before.",
        };
        chart.caption(caption).with_all(
            self.target.map(|target| Mark::y_rule(plan.height(target)).label("Target").tone(Tone::Target)),
        )
    }

    /// The density of the largest load closing in on the strength, if there are loads and distributions.
    pub fn largest_load_chart(&self, axis: Axis) -> Option<Chart> {
        let (load, strength) = self.pair.filter(|_| self.loads.expected() > 0.0)?;
        let largest = |probability| self.loads.largest_quantile(load, probability);
        let window =
            Window::around(&[load, strength], &[largest(Probability::clamped(0.9))]).following(&largest);
        let mut chart = window.chart("The largest load against the strength", axis);
        window.draw(&mut chart, load, "One load", Tone::Load);
        window.draw(&mut chart, strength, "Strength", Tone::Strength);
        if self.loads != Loads::ONE && !load.has_point_masses() {
            let count = crate::message::plain_number(self.loads.expected());
            let about = if matches!(self.loads, Loads::Poisson(_)) { "about " } else { "" };
            let density = window.curve(&|x| self.loads.largest_density(load, x));
            chart.push(
                Mark::line(density)
                    .filled()
                    .dashed()
                    .label(format!("Largest of {about}{count} loads"))
                    .tone(Tone::Failure),
            );
        }
        Some(chart.caption("The same part lasts if it carries the largest of its loads, which moves towards the strength as the loads mount up."))
    }
}

/// The axes of a history, and the counts at which it is drawn.
struct Plan {
    rate: Option<f64>,
    last: f64,
    /// Reliabilities that would all look like 1 are drawn by their nines.
    by_nines: bool,
}

impl Plan {
    fn new(service: &Service) -> Self {
        const LOOKS_CERTAIN: f64 = 0.01;
        let count = service.loads.expected();
        let last = match service.rate {
            Some(_) if count > 0.0 && matches!(service.loads, Loads::Poisson(_)) => 1.5 * count,
            None if count > MAX_STAIRS / 2.0 => 10.0 * count,
            _ => (1.5 * count).ceil().max(4.0),
        };
        let failure = service.independent().complement().value();
        let strict_target = service.target.is_some_and(|target| target.complement().value() < LOOKS_CERTAIN);
        Self {
            rate: service.rate,
            last,
            by_nines: failure > 0.0 && (failure < LOOKS_CERTAIN || strict_target),
        }
    }

    fn is_logarithmic(&self) -> bool {
        self.rate.is_none() && self.last > MAX_STAIRS
    }

    fn title(&self) -> &'static str {
        if self.rate.is_some() {
            "Reliability against time"
        } else {
            "Reliability against the number of loads"
        }
    }

    fn x_axis(&self, sheet: &Sheet) -> Axis {
        match self.rate {
            Some(_) => sheet.axis_of("Time in service", Time).from_zero(),
            None if self.is_logarithmic() => Axis::new("Number of loads").log(),
            None => Axis::new("Number of loads").whole(),
        }
    }

    fn y_axis(&self) -> Axis {
        if self.by_nines {
            Axis::new("Reliability").nines_from_failure()
        } else {
            Axis::new("Reliability").max(1.0)
        }
    }

    fn position(&self, count: f64) -> f64 {
        count / self.rate.unwrap_or(1.0)
    }

    fn height(&self, reliability: Probability) -> f64 {
        if self.by_nines { reliability.complement().value() } else { reliability.value() }
    }

    fn curve(&self, kind: fn(f64) -> Loads, model: &dyn Fn(Loads) -> shay_core::Result<Probability>) -> Mark {
        let point = |count: f64| {
            (self.position(count), model(kind(count)).map_or(f64::NAN, |found| self.height(found)))
        };
        let is_counted = matches!(kind(0.0), Loads::Count(_));
        if is_counted && self.last <= MAX_STAIRS {
            return Mark::steps((0..=self.last.ceil() as u32).map(f64::from).map(point));
        }
        let mut counts = if self.is_logarithmic() {
            log_grid(1.0, self.last, COSTLY_POINTS)
        } else {
            // Crowded towards the start, where the curves bend most.
            let shares = linear_grid(if self.by_nines { 0.1 } else { 0.0 }, 1.0, COSTLY_POINTS);
            shares.into_iter().map(|share| share * share * self.last).collect()
        };
        if is_counted {
            counts.iter_mut().for_each(|count| *count = count.round());
            counts.dedup();
        }
        Mark::line(counts.into_iter().map(point))
    }
}
