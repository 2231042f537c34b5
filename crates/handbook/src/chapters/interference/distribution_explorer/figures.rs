//! The explorer's density, probability and hazard curves.

use super::{Inputs, Outputs};
use crate::prelude::*;
use crate::shared::densities::Window;
use crate::shared::interference::variable_axis;

/// A mixture's parts beyond this many are not drawn on their own.
const MAX_PARTS: usize = 6;

pub(super) fn draw(input: &Inputs, output: &Outputs, sheet: &mut Sheet) {
    let law = &input.distribution;
    let asked: Vec<f64> = [input.value, output.quantile].into_iter().flatten().collect();
    let window = Window::around(&[law], &asked).with_jumps(&asked).with_steps_of(law);
    let axis = variable_axis(sheet, "Value").range(window.low, window.high);
    sheet.plot(density_chart(input, &window, axis.clone(), sheet));
    sheet.plot(probability_chart(input, output, &window, axis.clone()));
    if !law.has_point_masses() {
        sheet.plot(hazard_chart(input, output, &window, axis, sheet));
    }
}

fn density_chart(input: &Inputs, window: &Window, axis: Axis, sheet: &Sheet) -> Chart {
    let law = &input.distribution;
    let mut chart = window.chart("Density", axis);
    window.draw(&mut chart, law, "", Tone::Strength);
    // With no density to draw, the stems take the only axis.
    if let Some(axis) = chart.right.take_if(|_| matches!(law, Distribution::Discrete(_))) {
        (chart.title, chart.y) = ("Probabilities".into(), *axis);
        chart.marks.iter_mut().for_each(|mark| mark.on_right = false);
    }
    if let Distribution::Mixture(mixture) = law {
        let parts = mixture.parts().iter().enumerate().filter(|(_, (_, part))| !part.has_point_masses());
        for (index, (weight, part)) in parts.take(MAX_PARTS) {
            let curve = window.density(part).into_iter().map(|(x, height)| (x, weight * height));
            let label = format!("Part {}", index + 1);
            chart.push(Mark::line(curve).dashed().thin().label(label).tone(Tone::Series(index + 1)));
        }
    }
    let Some(value) = input.value else {
        return chart.caption("The area under a stretch of the curve is the probability of falling there.");
    };
    let failed = window.density(law).into_iter().filter(|point| point.0 <= value);
    chart
        .caption("The failure probability is all that lies at or to the left of the line.")
        .with(Mark::area(failed).tone(Tone::Failure))
        .with(Mark::x_rule(value).label(sheet.show(ANY.of(value))))
}

fn probability_chart(input: &Inputs, output: &Outputs, window: &Window, axis: Axis) -> Chart {
    let law = &input.distribution;
    let failed = window.curve(&|x| law.cdf(x).value());
    let surviving = window.curve(&|x| law.cdf(x).complement().value());
    let quantile = output.quantile.zip(input.probability);
    Chart::new("Failure probability and reliability", axis, Axis::new("Probability").range(0.0, 1.0))
        .caption("The two curves add up to 1, and cross at the median.")
        .with(Mark::line(surviving).label("Reliability").tone(Tone::Strength).solid())
        .with(Mark::line(failed).label("Failure probability").tone(Tone::Failure).dashed())
        .with_all(quantile.map(|(x, p)| Mark::point(x, p.value()).label("Quantile").tone(Tone::Target)))
        .with_all(input.value.map(|x| Mark::working_point(x, law.cdf(x).value())))
}

fn hazard_chart(input: &Inputs, output: &Outputs, window: &Window, axis: Axis, sheet: &Sheet) -> Chart {
    let law = &input.distribution;
    // The density has gaps where it, and so the hazard, shoots up.
    let hazard = |(x, density): Point| (x, law.hazard(x).filter(|_| !density.is_nan()).unwrap_or(f64::NAN));
    let last = law.quantile(Probability::clamped(0.999)).max(input.value.unwrap_or(f64::MIN));
    let curve = window.density(law).into_iter().filter(|point| point.0 <= last).map(hazard);
    let present = input.value.zip(output.at_value.as_ref().and_then(|at_value| at_value.hazard));
    Chart::new("Hazard", axis, sheet.axis_of("Hazard", ANY.to_the(-1)).from_zero())
        .caption(
            "A falling hazard means early failures, a level one random failures, and a rising one wear-out.",
        )
        .with(Mark::line(curve).tone(Tone::Result))
        .with_all(present.map(|(x, hazard)| Mark::working_point(x, hazard)))
}
