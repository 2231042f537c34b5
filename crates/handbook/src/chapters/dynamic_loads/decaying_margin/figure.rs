//! The figure of `decaying-margin`.

use shay_core::interference::{DecayingMargin, Moments};

use super::Inputs;
use crate::prelude::*;

const BAND_SDS: f64 = 3.0;

pub(super) fn figure(
    input: &Inputs,
    margin: &DecayingMargin,
    has_strength: bool,
    crossing: Option<f64>,
    sheet: &Sheet,
) -> Figure {
    let crossing = crossing.filter(|age| age.is_finite() && *age > 0.0);
    let means_meet = margin.age_at_margin(0.0).ok().filter(|age| age.is_finite() && *age > 0.0);
    // A margin that recovers is followed well past its lowest point.
    let dip =
        margin.weakest_age(input.strength_decay_time).ok().filter(|&age| age < input.strength_decay_time);
    let asked = [input.time, crossing, dip.map(|age| 2.0 * age)].into_iter().flatten().fold(0.0, f64::max);
    let end =
        1.3 * asked.max(means_meet.unwrap_or(0.5 * input.strength_decay_time).min(input.strength_decay_time));
    let ages = linear_grid(0.0, end, 121);
    let age_axis = || sheet.axis_of("Age", Time).range(0.0, end);

    let mut means = Chart::new("", age_axis(), sheet.axis_of("Mean ± 3 sd", ANY));
    let mut draw = |label, tone, at: &dyn Fn(f64) -> Moments| {
        let band = ages
            .iter()
            .map(|&age| (age, at(age).mean - BAND_SDS * at(age).sd, at(age).mean + BAND_SDS * at(age).sd));
        means.push(Mark::band(band).tone(tone));
        means.push(Mark::line(ages.iter().map(|&age| (age, at(age).mean))).label(label).tone(tone).solid());
    };
    draw("Load", Tone::Load, &|age| margin.load_at(age));
    let figure = Figure::stacked("The margin with age");
    if !has_strength {
        return figure.caption("Only the load is drawn, since no strength is enough.").with(means);
    }
    draw("Strength", Tone::Strength, &|age| margin.strength_at(age));

    let by_nines = input.target_reliability.is_some_and(|target| target.value() > 0.99);
    let height = |reliability: Probability| {
        if by_nines { reliability.complement().value() } else { reliability.value() }
    };
    let at_age = |age| height(Probability::from_normal_score(margin.safety_margin(age)));
    let y_axis = if by_nines {
        Axis::new("Reliability").nines_from_failure()
    } else {
        Axis::new("Reliability").max(1.0)
    };
    let reliability = Chart::new("", age_axis(), y_axis)
        .with(Mark::line(sample(0.0, end, at_age)).tone(Tone::Result))
        .with_all(
            input
                .target_reliability
                .map(|target| Mark::y_rule(height(target)).label("Target").tone(Tone::Target)),
        )
        .with_all(
            crossing
                .map(|age| Mark::point(age, at_age(age)).label(sheet.show(Time.of(age))).tone(Tone::Target)),
        )
        .with_all(input.time.map(|age| Mark::working_point(age, at_age(age))));
    figure
        .caption("Failures begin as the bands run into one another, well before the means meet.")
        .with(means)
        .with(reliability)
}
