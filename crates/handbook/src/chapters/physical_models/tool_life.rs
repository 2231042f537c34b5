//! `tool-life`: how long a cutting edge lasts, by Taylor's law extended to feed, depth and hardness.

use shay_core::physical::{Cut, TaylorLaw, TaylorUnits};
use shay_units::Unit;

use super::life_check::{self, Demand, LifeCheck, LifeScatter};
use crate::prelude::*;
use crate::sheet::axis_in;

/// The lives, in seconds, that most cutting tests span.
const TESTED: std::ops::RangeInclusive<f64> = 60.0..=60_000.0;

choice! {
    enum ConstantUnits {
        /// ft/min and inches
        Inch = "inch",
        /// m/min and mm
        Metric = "metric",
    }
}

inputs! {
    struct Inputs {
        /// Cutting speed
        cutting_speed: f64 = quantity(Speed).symbol("v").heading("The cut"),
        /// Feed
        /// For each revolution, or each tooth.
        feed: f64 = quantity(Length).symbol("f"),
        /// Depth of cut
        depth_of_cut: f64 = quantity(Length).symbol("d"),
        /// Brinell hardness of the workpiece
        brinell_hardness: f64 = number().symbol("B"),
        /// Life constant
        /// It gives the life in minutes.
        life_constant: f64 = number().symbol("c").heading("Taylor's law"),
        /// Units that the constant was fitted in
        constant_units: ConstantUnits = choice().or("inch"),
        /// Speed exponent
        /// One over the n of the short form, v Tⁿ = C.
        speed_exponent: f64 = number().symbol("a"),
        /// Feed exponent
        feed_exponent: f64 = number().at_least(0.0).symbol("b"),
        /// Depth exponent
        depth_exponent: f64 = number().at_least(0.0).symbol("g"),
        /// Hardness exponent
        /// Negative, since harder work shortens the life.
        hardness_exponent: f64 = number().signed().symbol("m"),
        /// Required life
        required_life: Option<f64> = quantity(Time).symbol("T_req").heading("Design check"),
        scatter: LifeScatter = group(),
    }
}

outputs! {
    struct Outputs {
        /// Life of the edge
        life: (f64, Unit) = result(Time).symbol("T").headline(),
        /// Speed that gives the required life
        allowed_speed: Option<f64> = result(Speed).symbol("v_req").headline(),
        check: Option<LifeCheck> = plain(),
        /// Length cut
        cutting_length: f64 = result(Distance).symbol("l").headline(),
        /// Volume removed
        /// By one edge, in continuous cutting.
        removed_volume: f64 = result(Volume).symbol("V").headline(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("tool-life", "Tool life", solve)
        .question("How long does a cutting edge last, and how fast may it cut?")
        .keywords(&["Taylor", "machining", "turning", "milling", "cutting speed", "insert", "flank wear"])
        .assumes(&[
            "The constants come from tests with this tool, workpiece, coolant and limit of wear, and hold only over the range tested.",
            "The edge wears steadily. Chipping, chatter and a built-up edge are not modelled.",
            life_check::ASSUMPTION,
        ])
        .source(sources::PHYSICAL_MODELS, "example 7.19")
        .related("adhesive-wear", "Wear from load, hardness and sliding distance.")
        .related("accelerated-life-fit", "Fits an exponent such as these to test lives.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let cut = Cut {
        speed: input.cutting_speed,
        feed: input.feed,
        depth: input.depth_of_cut,
        hardness: input.brinell_hardness,
    };
    let law = TaylorLaw {
        constant: input.life_constant,
        units: if input.constant_units == ConstantUnits::Inch {
            TaylorUnits::Inch
        } else {
            TaylorUnits::Metric
        },
        speed_exponent: input.speed_exponent,
        feed_exponent: input.feed_exponent,
        depth_exponent: input.depth_exponent,
        hardness_exponent: input.hardness_exponent,
    };
    let life = law.life(&cut);
    let demand = input.scatter.demand(life, input.required_life);
    // Machinists count in minutes, unless they have typed another unit.
    let unit = input
        .required_life
        .map_or_else(|| Unit::parse("min").ok(), |_| None)
        .unwrap_or_else(|| sheet.unit(Time));
    let output = Outputs {
        life: (life, unit),
        allowed_speed: input.required_life.map(|required| law.speed_for_life(&cut, required)),
        check: demand.check(sheet),
        cutting_length: cut.speed * life,
        removed_volume: cut.speed * cut.feed * cut.depth * life,
    };
    sheet.warn_if(
        law.hardness_exponent > 0.0,
        "With a positive hardness exponent, harder work would lengthen the life. Check its sign.",
    );
    sheet.warn_if(!TESTED.contains(&life), "A life of {life} is outside the 1 to 1000 min of most cutting tests. Check the constant and its units.");
    if sheet.explains() {
        explain(&law, &cut, demand, sheet);
        let axis = axis_in("Life of the edge", &output.life.1);
        sheet.plot(
            speed_chart(&law, &cut, output.allowed_speed, axis.clone(), sheet).with_all(demand.y_rule()),
        );
        sheet.plot(sensitivity_chart(&law, &cut));
        demand.plot_scatter(axis, sheet);
    }
    Ok(output)
}

fn explain(law: &TaylorLaw, cut: &Cut, demand: Demand, sheet: &mut Sheet) {
    let (speed_unit, length_unit) =
        if law.units == TaylorUnits::Inch { ("ft/min", "in") } else { ("m/min", "mm") };
    for (name, symbol, input, label, unit, number) in [
        ("speed_number", "v_0", "cutting_speed", "Speed", speed_unit, cut.speed / law.units.speed()),
        ("feed_number", "f_0", "feed", "Feed", length_unit, cut.feed / law.units.length()),
        ("depth_number", "d_0", "depth_of_cut", "Depth", length_unit, cut.depth / law.units.length()),
    ] {
        sheet.define(name, &format!("{label}, in the constant's units"), plain().symbol(symbol), number);
        sheet.step(name, format!("{input} / [1 {unit}]"));
    }
    sheet.step(
        Outputs::life,
        "life_constant * brinell_hardness^hardness_exponent / (speed_number^speed_exponent * feed_number^feed_exponent * depth_number^depth_exponent) * [1 min]",
    );
    sheet.step(Outputs::cutting_length, "cutting_speed * life");
    sheet.step(Outputs::removed_volume, "cutting_length * feed * depth_of_cut");
    demand.explain("At {cutting_speed}, the edge lasts {life}.", sheet);
    sheet.step(Outputs::allowed_speed, "cutting_speed * life_ratio^(1 / speed_exponent)");
}

fn speed_chart(law: &TaylorLaw, cut: &Cut, allowed: Option<f64>, life_axis: Axis, sheet: &Sheet) -> Chart {
    let other = allowed.unwrap_or(cut.speed);
    let (slowest, fastest) = (cut.speed.min(other) / 2.0, cut.speed.max(other) * 2.0);
    let curve = |times: f64| {
        Mark::line(sample_log(slowest, fastest, |speed| {
            law.life(&Cut { speed, feed: times * cut.feed, ..*cut })
        }))
    };
    let feed_matters = law.feed_exponent > 0.0;
    Chart::new("Life against cutting speed", sheet.axis(Inputs::cutting_speed).log(), life_axis.log())
        .caption("On log scales the law is a straight line, whose slope is the speed exponent.")
        .with_all(feed_matters.then(|| curve(0.5).label("Half the feed").tone(Tone::Strength).dotted()))
        .with(curve(1.0).label(if feed_matters { "This feed" } else { "" }).tone(Tone::Result).solid())
        .with_all(feed_matters.then(|| curve(2.0).label("Double the feed").tone(Tone::Load).dashed()))
        .with(Mark::working_point(cut.speed, law.life(cut)))
}

fn sensitivity_chart(law: &TaylorLaw, cut: &Cut) -> Chart {
    const MORE: f64 = 1.1;
    let harder = [
        Cut { speed: MORE * cut.speed, ..*cut },
        Cut { feed: MORE * cut.feed, ..*cut },
        Cut { depth: MORE * cut.depth, ..*cut },
    ];
    let names = Axis::categories(["10% more speed", "10% more feed", "10% more depth"]);
    Chart::new("The price of cutting faster", Axis::new("Life lost").percent(), names)
        .caption("Each removes metal 10% faster. The shortest bar is the cheapest way to do so.")
        .with(Mark::bars(harder.map(|harder| 1.0 - law.life(&harder) / law.life(cut))).tone(Tone::Failure))
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_of_a_wrong_sign_an_untested_life_and_a_short_one() {
        let with = |changes| run_case("tool-life", "physical-7.19", changes);
        assert!(with("{}").warnings.is_empty() && !with("{}").has("life_ratio"));
        assert!(with(r#"{"hardness_exponent": 1.9}"#).warns("Check its sign"));
        assert!(with(r#"{"cutting_speed": "4000 ft/min"}"#).warns("1 to 1000 min"));
        let short = with(r#"{"required_life": "10 h"}"#);
        assert!(short.warns("falls short") && !short.has("reliability"));
    }
}
