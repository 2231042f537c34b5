//! How the optimum shares out risk and cost, what reliability costs, and the tangency of two parts.

use shay_core::fatigue::{Assembly, AssemblyDesign, ScalablePart, SizedPart};

use super::Outputs;
use crate::prelude::*;

/// `equal` holds each part at an equal share of the reliability, if it can reach one.
pub(super) fn draw(
    assembly: &Assembly,
    design: &AssemblyDesign,
    equal: &[Option<SizedPart>],
    output: &Outputs,
    sheet: &mut Sheet,
) {
    let equal: Option<Vec<SizedPart>> = equal.iter().copied().collect();
    let is_shared = design.parts.len() > 1;
    let share_chart =
        |title, amount, sheet: &Sheet| shares(title, amount, design, equal.as_deref(), output, sheet);
    if is_shared {
        let chart = share_chart(
            "Each part's share of the failures",
            |part| part.reliability().complement().value(),
            sheet,
        );
        sheet.plot(chart.caption("Each part is named with its best area. The dear parts take most of the risk, and the cheap ones are made very safe."));
    }
    sheet.plot(cost_curve(assembly, design, output));
    if is_shared {
        let chart = share_chart("Each part's share of the cost", |part| part.cost, sheet);
        sheet.plot(
            chart.caption("Damage is steep in area, so a small shift of cost moves a great deal of risk."),
        );
    }
    if let [first, second] = assembly.parts[..] {
        sheet.plot(tangency([first, second], design, equal.as_deref(), output, sheet));
    }
}

fn shares(
    title: &str,
    amount: fn(&SizedPart) -> f64,
    design: &AssemblyDesign,
    equal: Option<&[SizedPart]>,
    output: &Outputs,
    sheet: &Sheet,
) -> Chart {
    let bars = |parts: &[SizedPart]| {
        let total: f64 = parts.iter().map(amount).sum();
        Mark::bars(parts.iter().map(|part| amount(part) / total))
    };
    let names =
        output.components.iter().map(|part| format!("{}, {}", part.name, sheet.show(Area.of(part.area))));
    Chart::new(title, Axis::new("Share").percent(), Axis::categories(names))
        .with(bars(&design.parts).label("Optimum").tone(Tone::Result))
        .with_all(equal.map(|parts| bars(parts).label("Equal shares of reliability").tone(Tone::Muted)))
}

fn cost_curve(assembly: &Assembly, design: &AssemblyDesign, output: &Outputs) -> Chart {
    const POINTS: usize = 21;
    let (failure, cost) = (output.failure_probability.value(), output.total_cost);
    let price = design.multiplier * output.reliability.value();
    let optima = log_grid(price / 3.0, 12.0 * price, POINTS)
        .into_iter()
        .filter_map(|price| assembly.optimum_at_price(price));
    let curve: Vec<Point> =
        optima.map(|design| (design.reliability().complement().value(), design.total_cost())).collect();
    let ends = [curve.first(), curve.last()].into_iter().flatten();
    let tangent: Vec<Point> =
        ends.map(|&(end, _)| (end, cost + design.multiplier * (failure - end))).collect();
    let floor = output.reliability_ceiling.complement().value();
    Chart::new(
        "Least cost against the target",
        Axis::new("Failure probability allowed").reversed(),
        Axis::new("Least total cost"),
    )
    .caption("Reliability rises to the right, and each further step costs more. The tangent's slope is λ.")
    .with(Mark::line(curve).label("Least cost").tone(Tone::Result))
    .with(Mark::line(tangent).label("Tangent").dashed().tone(Tone::Load).backdrop())
    .with_all((floor > 0.02 * failure).then(|| Mark::x_rule(floor).label("Out of reach").tone(Tone::Failure)))
    .with(Mark::working_point(failure, cost).label("This target"))
}

/// The pairs of areas that just meet a reliability.
fn frontier([first, second]: [ScalablePart; 2], reliability: Probability) -> Vec<Point> {
    let floors = [first, second].map(|part| part.scatter.ceiling().ln());
    let spare = reliability.ln() - floors[0] - floors[1];
    // The logistic of an even grid follows both asymptotes.
    let area = |part: ScalablePart, floor: f64, odds: f64| {
        part.sized_for(Probability::from_ln(floor + spare / (1.0 + odds.exp())))
    };
    let pair = |odds: f64| Some((area(first, floors[0], odds)?.area, area(second, floors[1], -odds)?.area));
    linear_grid(-24.0, 24.0, 161).into_iter().filter_map(pair).collect()
}

fn tangency(
    parts: [ScalablePart; 2],
    design: &AssemblyDesign,
    equal: Option<&[SizedPart]>,
    output: &Outputs,
    sheet: &Sheet,
) -> Chart {
    let frontier = frontier(parts, output.reliability);
    let best = [design.parts[0].area, design.parts[1].area];
    let least = frontier.iter().fold(best, |least, pair| [least[0].min(pair.0), least[1].min(pair.1)]);
    let [x, y] = [0, 1].map(|index| {
        let furthest = best[index].max(equal.map_or(0.0, |equal| equal[index].area));
        let span = (2.0 * (furthest - least[index])).max(0.1 * best[index]);
        ((least[index] - 0.3 * span).max(0.0), least[index] + span)
    });
    let axis = |index: usize, (low, high)| {
        sheet
            .axis("components.area")
            .label(format!("Area of {}", output.components[index].name))
            .range(low, high)
    };
    let level = |total: f64| {
        Mark::line(sample(x.0, x.1, |area| parts[1].area_costing(total - parts[0].cost_of(area))))
    };
    let step = (parts[0].cost_of(x.1) + parts[1].cost_of(y.1) - output.total_cost) / 4.0;
    Chart::new("Where cost just touches the target", axis(0, x), axis(1, y))
        .caption(
            "Sizes above the curve meet the target. The cheapest is where a line of equal cost touches it.",
        )
        .with_all([-1.0, 1.0, 2.0, 3.0].map(|steps| level(output.total_cost + steps * step).muted().solid()))
        .with(level(output.total_cost).label("Equal cost").tone(Tone::Load).solid())
        .with(Mark::line(frontier).label("Target reliability").tone(Tone::Target).solid())
        .with_all(
            equal
                .map(|equal| Mark::point(equal[0].area, equal[1].area).label("Equal shares").tone(Tone::Ink)),
        )
        .with(Mark::working_point(best[0], best[1]).label("Optimum"))
}
