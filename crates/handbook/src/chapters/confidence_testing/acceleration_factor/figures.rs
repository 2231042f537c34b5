//! The figures of `acceleration-factor`.

use shay_core::acceleration::Acceleration;

use super::law::{Law, Pair, Power};
use super::{DUTY, Heat, Inputs, Outputs};
use crate::prelude::*;

pub(super) fn draw(law: &Law, sheet: &mut Sheet) {
    let mut life = match (law.heat, law.power, law.duty) {
        (Some(heat), ..) => against_temperature(law, heat, sheet),
        (_, Some(power), _) => {
            let (title, axis) = match power.is_swing {
                true => (
                    "Life against temperature swing",
                    sheet.axis_of("Temperature swing", TemperatureDifference),
                ),
                false => ("Life against stress", sheet.axis_of("Stress", ANY)),
            };
            against_level(title, axis, power.levels, power.exponent)
                .caption("On log scales a power law is a straight line, whose slope is the exponent.")
        }
        (.., Some(duty)) => against_level("Life against duty", sheet.axis_of("Duty", DUTY), duty, 1.0)
            .caption("The part lasts for the same amount of use, which the test gets through sooner."),
        (None, None, None) => return,
    };
    if law.duty.is_some() && (law.heat.is_some() || law.power.is_some()) {
        life.caption += " The duty factor comes on top of what is drawn.";
    }
    sheet.plot(life);

    if let Some(heat) = law.heat {
        let varied = |activation_energy| Law { heat: Some(Heat { activation_energy, ..heat }), ..*law };
        let axis = sheet.axis(Heat::activation_energy);
        sheet.plot(sensitivity("activation energy", axis, heat.activation_energy, &varied, sheet));
    }
    if let Some(power) = law.power {
        let varied = |exponent| Law { power: Some(Power { exponent, ..power }), ..*law };
        sheet.plot(sensitivity("exponent", sheet.axis(Inputs::exponent), power.exponent, &varied, sheet));
    }
}

fn life_chart(title: &str, x_axis: Axis, Pair { in_use, on_test }: Pair, test_life: f64) -> Chart {
    Chart::new(title, x_axis, Axis::new("Life, relative to that in use").log())
        .with(Mark::working_point(in_use, 1.0).label("Use").tone(Tone::Strength))
        .with(Mark::working_point(on_test, test_life).label("Test").tone(Tone::Load))
}

/// From below the lesser condition to above the greater, by a quarter of their ratio or by `least_ratio`.
fn reach(Pair { in_use, on_test }: Pair, least_ratio: f64) -> (f64, f64) {
    let (low, high) = (in_use.min(on_test), in_use.max(on_test));
    let margin = (high / low).powf(0.25).max(least_ratio);
    (low / margin, high * margin)
}

fn against_level(title: &str, axis: Axis, levels: Pair, exponent: f64) -> Chart {
    let life = |level: f64| Acceleration::inverse_power(levels.in_use, level, exponent).relative_life();
    let (low, high) = reach(levels, 1.1);
    life_chart(title, axis.log(), levels, life(levels.on_test))
        .with(Mark::line(sample_log(low, high, life)).tone(Tone::Result))
}

fn against_temperature(law: &Law, heat: Heat, sheet: &Sheet) -> Chart {
    let temperatures = Pair { in_use: heat.use_temperature, on_test: heat.test_temperature };
    let (low, high) = reach(temperatures, 1.02);
    let curve = |power: Option<Power>| {
        Mark::line(sample_log(low, high, |test_temperature| {
            Law { heat: Some(Heat { test_temperature, ..heat }), power, ..*law }
                .while_running()
                .relative_life()
        }))
    };
    let axis = sheet.axis_of("Temperature, spaced as 1/T", Temperature).reciprocal();
    let chart =
        life_chart("Life against temperature", axis, temperatures, law.while_running().relative_life());
    let Some(power) = law.power else {
        return chart
            .caption("On these scales Arrhenius's law is a straight line. A higher activation energy makes it steeper.")
            .with(curve(None).tone(Tone::Result));
    };
    let unraised = Power { levels: Pair { on_test: power.levels.in_use, ..power.levels }, ..power };
    chart
        .caption("Heat moves the part along a line, and stress drops it to the lower one. The interaction tilts one against the other.")
        .with(curve(Some(unraised)).label("At the use stress").tone(Tone::Strength))
        .with(curve(Some(power)).label("At the test stress").tone(Tone::Load))
}

/// The factor as one of the law's constants runs from half to one and a half times its value.
fn sensitivity(name: &str, axis: Axis, value: f64, varied: &dyn Fn(f64) -> Law, sheet: &Sheet) -> Chart {
    let factor = |value: f64| varied(value).in_all().factor().unwrap_or(f64::NAN);
    Chart::new(format!("The factor against the {name}"), axis, sheet.axis(Outputs::acceleration_factor).log())
        .caption(format!(
            "If the {name} is borrowed rather than measured, plan with a value that gives a low factor."
        ))
        .with(Mark::line(sample(0.5 * value, 1.5 * value, factor)).tone(Tone::Result))
        .with(Mark::working_point(value, factor(value)))
}
