//! The cheapest design beside the references, and its cost against the target.

use shay_core::interference::{CheapestDesign, DesignCosts, Margin, Moments};

use super::{Inputs, Outputs};
use crate::prelude::*;
use crate::shared::densities::Window;
use crate::shared::interference::{COSTLY_POINTS, load_axis};

pub(super) fn draw(
    input: &Inputs,
    output: &Outputs,
    costs: &DesignCosts,
    design: &CheapestDesign,
    sheet: &mut Sheet,
) {
    sheet.plot(target_chart(input.target_reliability, costs, design));
    let names = input.variables.iter().map(|row| row.variable.label());
    sheet.plot(
        Chart::new("Where the money goes", Axis::new("Cost"), Axis::categories(names))
            .caption("Money moves to the variables that buy margin most cheaply.")
            .with(
                Mark::bars(input.variables.iter().map(|row| row.cost))
                    .label("At the reference")
                    .tone(Tone::Muted),
            )
            .with(
                Mark::bars(output.breakdown.iter().map(|row| row.cost))
                    .label("At the optimum")
                    .tone(Tone::Result),
            ),
    );
    let references = Margin {
        strength: Moments { mean: costs.strength_mean.reference, sd: costs.strength_sd.reference },
        load: Moments { mean: costs.load_mean.reference, sd: costs.load_sd.reference },
    };
    if let Ok(figure) = before_and_after(&references, &design.margin, sheet) {
        sheet.plot(figure);
    }
}

fn target_chart(target: Probability, costs: &DesignCosts, design: &CheapestDesign) -> Chart {
    let (index, highest) = (target.normal_score(), costs.highest_index());
    let last = (index + 1.5).max(4.8).min(index + 0.9 * (highest - index));
    let least_cost = |index: f64| {
        (
            Probability::from_normal_score(-index).value(),
            costs.cheapest(index).map_or(f64::NAN, |design| design.cost),
        )
    };
    let curve = linear_grid((0.8 * index).min(1.28), last, COSTLY_POINTS).into_iter().map(least_cost);
    Chart::new(
        "The price of reliability",
        Axis::new("Target reliability").nines_from_failure(),
        Axis::new("Least total cost"),
    )
    .caption("Every point on the curve is the cheapest design for its own target.")
    .with(Mark::line(curve).tone(Tone::Result))
    .with(Mark::working_point(target.complement().value(), design.cost).label("This target"))
}

fn before_and_after(before: &Margin, after: &Margin, sheet: &Sheet) -> shay_core::Result<Figure> {
    let normal = |moments: Moments| Distribution::normal(moments.mean, moments.sd);
    let laws = [normal(before.load)?, normal(before.strength)?, normal(after.load)?, normal(after.strength)?];
    let window = Window::around(&laws.each_ref(), &[]);
    let panel = |label: &str, load, strength| {
        let mut chart = window.chart("", load_axis(sheet));
        chart.y.label = label.into();
        window.draw(&mut chart, load, "Load", Tone::Load);
        window.draw(&mut chart, strength, "Strength", Tone::Strength);
        chart
    };
    let reliability = Probability::from_normal_score((before.strength.mean - before.load.mean) / before.sd());
    Ok(Figure::stacked("Before and after")
        .caption(sheet.text(say!(
            "The densities at the references, which give a reliability of {}, and at the optimum.",
            reliability
        )))
        .with(panel("References", &laws[0], &laws[1]))
        .with(panel("Optimum", &laws[2], &laws[3])))
}
