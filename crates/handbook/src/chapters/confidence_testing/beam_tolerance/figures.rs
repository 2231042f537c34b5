//! The figures of `beam-tolerance`.

use shay_core::interference::Moments;
use shay_core::tolerance::{Mounting, RectangularBeam};

use super::{Outputs, Service};
use crate::prelude::*;
use crate::shared::densities::Window;

/// The best, nominal and worst beams' stresses, against the strength.
pub(super) fn densities(
    beam: &RectangularBeam,
    strength: f64,
    service: &Service,
    sheet: &Sheet,
) -> Option<Chart> {
    let normal = |moments: Moments| Distribution::normal_or_constant(moments.mean, moments.sd).ok();
    let stress = service.stress(beam);
    let [best, nominal, worst] = [stress.min(), stress.nominal(), stress.max()]
        .map(|stress| normal(service.margin(strength, stress).load));
    let (best, nominal, worst) = (best?, nominal?, worst?);
    let strength = normal(service.margin(strength, stress.nominal()).strength)?;

    let window = Window::around(&[&best, &nominal, &worst, &strength], &[]);
    let mut chart = window
        .chart("Stress against strength", sheet.axis_of("Stress", Stress))
        .caption("Tolerances slide the whole stress curve. The worst beam's tail reaches furthest into the strength's.");
    if stress.max() > stress.min() {
        for (law, label, dash) in [(&best, "Best beam", Dash::Dotted), (&worst, "Worst beam", Dash::Dashed)] {
            let mark = match law {
                Distribution::Constant(value) => Mark::x_rule(*value),
                _ => Mark::line(window.density(law)),
            };
            chart.push(Mark { dash, ..mark.label(label).tone(Tone::Load) });
        }
    }
    window.draw(&mut chart, &nominal, "Beam as drawn", Tone::Load);
    window.draw(&mut chart, &strength, "Strength", Tone::Strength);
    Some(chart)
}

pub(super) fn deflected_shape(beam: &RectangularBeam, sheet: &Sheet) -> Figure {
    let (length, deflection) = (beam.length.nominal, beam.deflection());
    let (start, end) = ((0.0, 0.0), (length, 0.0));
    let (load_at, supports) = match beam.mounting {
        Mounting::SimplySupported => {
            (0.5, vec![((0.0, -0.1), Support::Pin), ((length, -0.1), Support::Roller)])
        }
        Mounting::Cantilever => (1.0, vec![(start, Support::FixedLeft)]),
        Mounting::FixedEnds => (0.5, vec![(start, Support::FixedLeft), (end, Support::FixedRight)]),
    };
    let x = load_at * length;
    let sketch = Sketch::new("")
        .with(Shape::rectangle((0.0, -0.1), (length, 0.1)).fill(Fill::Tint))
        .with_all(supports.into_iter().map(|(at, support)| Shape::support(at, support)))
        .with(
            Shape::arrow((x, 0.8), (x, 0.1)).label(sheet.show(Force.of(beam.load.nominal))).tone(Tone::Load),
        );

    let (least, nominal, greatest) = (deflection.min(), deflection.nominal(), deflection.max());
    let shape: Vec<Point> = linear_grid(0.0, 1.0, 61)
        .into_iter()
        .map(|share| (share * length, beam.mounting.shape(share)))
        .collect();
    let band = Mark::band(shape.iter().map(|&(x, share)| (x, least * share, greatest * share)));
    let chart = Chart::new(
        "",
        sheet.axis_of("Position along the beam", Length).range(0.0, length),
        sheet.axis(Outputs::deflection).reversed(),
    )
    .with_all((greatest > least).then(|| band.label("Within the tolerances").tone(Tone::Result)))
    .with(
        Mark::line(shape.iter().map(|&(x, share)| (x, nominal * share))).label("As drawn").tone(Tone::Result),
    );
    Figure::stacked("The deflected shape")
        .caption("The band runs from the stiffest beam under the least load to the most flexible under the greatest.")
        .with(sketch)
        .with(chart)
}

/// `None` when nothing has a tolerance.
pub(super) fn variance_shares(beam: &RectangularBeam) -> Option<Chart> {
    const NAMES: [&str; 5] = ["Load", "Length", "Width", "Thickness", "Elastic modulus"];
    let of_deflection = beam.deflection().relative_variances();
    let toleranced = || (0..NAMES.len()).filter(|&size| of_deflection[size] > 0.0);
    let shares = |variances: &[f64], label: &str, tone| {
        let total: f64 = variances.iter().sum();
        (total > 0.0)
            .then(|| Mark::bars(toleranced().map(|size| variances[size] / total)).label(label).tone(tone))
    };
    let sizes = Axis::categories(toleranced().map(|size| NAMES[size]));
    let chart = Chart::new("Each tolerance's share of the variance", Axis::new("Share of the variance").percent(), sizes)
        .caption("Tighten the longest bar first. A size that is squared or cubed counts for more than its tolerance suggests.")
        .with(shares(&of_deflection, "Deflection", Tone::Result)?);
    Some(chart.with_all(shares(&beam.bending_stress().relative_variances(), "Bending stress", Tone::Load)))
}
