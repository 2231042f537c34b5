//! What turns any of the life models into a design check: a required life, and the scatter of lives.

use shay_core::numeric::at_least;
use shay_core::physical::life_reliability;

use crate::prelude::*;
use crate::shared::densities::Window;
use crate::shared::interference::Survival;

pub(super) const ASSUMPTION: &str = "With a scatter, the life is lognormal and the law gives its median. Values worked back from the required life make no allowance for scatter.";

inputs! {
    /// It follows an input named `required_life`.
    pub(super) struct LifeScatter {
        /// Scatter of the life
        /// The standard deviation of ln(life) from part to part. With 0.3, two parts in three are within about 30% of the median.
        life_scatter: Option<f64> = number().symbol("s").slider(0.05, 1.5).with("required_life").optional(),
    }
}

outputs! {
    pub(super) struct LifeCheck {
        survival: Option<Survival> = plain(),
        /// Life over required life
        life_ratio: f64 = plain().symbol("r").may_be_infinite(),
    }
}

/// A life set against what is asked of it.
#[derive(Clone, Copy)]
pub(super) struct Demand {
    pub life: f64,
    pub required: Option<f64>,
    pub scatter: Option<f64>,
}

impl LifeScatter {
    pub fn demand(&self, life: f64, required: Option<f64>) -> Demand {
        Demand { life, required, scatter: self.life_scatter }
    }
}

impl Demand {
    pub fn check(self, sheet: &mut Sheet) -> Option<LifeCheck> {
        let life_ratio = self.life / self.required?;
        sheet.warn_if(
            !at_least(life_ratio, 1.0),
            "The life of {life} falls short of the {required_life} required.",
        );
        let survival = self.scatter.map(|scatter| life_reliability(life_ratio, scatter).into());
        Some(LifeCheck { survival, life_ratio })
    }

    /// The summary, which opens with `sentence`, and the working of the check.
    pub fn explain(self, sentence: &'static str, sheet: &mut Sheet) {
        let verdict = match (self.required, self.scatter) {
            (Some(_), Some(_)) => " With this scatter, {reliability:%} reach the {required_life} required.",
            (Some(_), None) if self.life.is_finite() => " That is {life_ratio:3} times the life required.",
            _ => "",
        };
        sheet.summary(say!("{}{}", Message::from(sentence), Message::from(verdict)));
        sheet.step(LifeCheck::life_ratio, "life / required_life");
        sheet.step(Survival::reliability, "Phi(ln(life_ratio) / life_scatter)");
    }

    /// A rule at the required life, for a chart with life on its y axis.
    pub fn y_rule(self) -> Option<Mark> {
        self.required.map(|life| Mark::y_rule(life).label("Required").tone(Tone::Target))
    }

    /// The same, for a chart with life on its x axis.
    pub fn x_rule(self) -> Option<Mark> {
        self.required.map(|life| Mark::x_rule(life).label("Required").tone(Tone::Target))
    }

    /// Adds the density of the life, if it has a scatter, with those that fall short shaded.
    pub fn plot_scatter(self, axis: Axis, sheet: &mut Sheet) {
        let Some((required, scatter)) = self.required.zip(self.scatter) else { return };
        let Ok(lives) = Distribution::lognormal(self.life, scatter, 0.0) else { return };
        let window = Window::around(&[&lives], &[required]).with_jumps(&[required]);
        let mut chart = window.chart("The spread of lives", axis);
        window.draw(&mut chart, &lives, "", Tone::Strength);
        let short = window.density(&lives).into_iter().filter(|point| point.0 <= required);
        sheet.plot(
            chart
                .caption("The law gives the median. The area to the left of the required life is the failure probability.")
                .with(Mark::area(short).tone(Tone::Failure))
                .with_all(self.x_rule()),
        );
    }
}
