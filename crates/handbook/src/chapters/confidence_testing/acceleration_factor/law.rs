//! The chosen model as a set of effects, any of which a figure can vary.

use shay_core::acceleration::Acceleration;
use shay_core::numeric::at_least;

use super::{Cycles, Heat, Inputs, Model};
use crate::prelude::*;

/// One condition in use and on test.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub in_use: f64,
    pub on_test: f64,
}

/// A stress, or a swing of temperature, that life falls with as a power.
#[derive(Clone, Copy)]
pub(super) struct Power {
    pub levels: Pair,
    pub exponent: f64,
    pub is_swing: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Law {
    pub heat: Option<Heat>,
    pub power: Option<Power>,
    pub interaction: f64,
    pub duty: Option<Pair>,
}

fn swings(cycles: &Cycles) -> Result<Pair, Refusal> {
    let swing = |name, high: f64, low: f64| match at_least(low, high) {
        true => Err(Refusal::at(name, say!("{@:cite} must be above the low one ({}).", Temperature.of(low)))),
        false => Ok(high - low),
    };
    Ok(Pair {
        in_use: swing(Cycles::use_high_temperature, cycles.use_high_temperature, cycles.use_low_temperature)?,
        on_test: swing(
            Cycles::test_high_temperature,
            cycles.test_high_temperature,
            cycles.test_low_temperature,
        )?,
    })
}

impl Law {
    pub fn of(input: &Inputs) -> Result<Self, Refusal> {
        let stresses =
            input.stresses.as_ref().map(|both| Pair { in_use: both.use_stress, on_test: both.test_stress });
        let levels = input.cycles.as_ref().map(swings).transpose()?.or(stresses);
        let power = |(levels, exponent)| Power { levels, exponent, is_swing: stresses.is_none() };
        let duty = match (input.use_duty, input.test_duty) {
            (None, None) if input.model != Model::DutyOnly => None,
            (in_use, on_test) => Some(Pair {
                in_use: Inputs::use_duty.need(in_use)?,
                on_test: Inputs::test_duty.need(on_test)?,
            }),
        };
        Ok(Self {
            heat: input.heat,
            power: levels.zip(input.exponent).map(power),
            interaction: input.interaction.unwrap_or(0.0),
            duty,
        })
    }

    pub fn by_temperature(&self) -> Acceleration {
        self.heat.map_or(Acceleration::NONE, |heat| {
            Acceleration::arrhenius(heat.activation_energy, heat.use_temperature, heat.test_temperature)
        })
    }

    pub fn by_stress(&self) -> Acceleration {
        self.power.map_or(Acceleration::NONE, |Power { levels, exponent, .. }| {
            Acceleration::inverse_power(levels.in_use, levels.on_test, exponent)
        })
    }

    pub fn by_interaction(&self) -> Acceleration {
        self.heat.zip(self.power).map_or(Acceleration::NONE, |(heat, Power { levels, .. })| {
            Acceleration::eyring_interaction(
                self.interaction,
                heat.activation_energy,
                heat.use_temperature,
                heat.test_temperature,
                levels.on_test / levels.in_use,
            )
        })
    }

    pub fn by_duty(&self) -> Acceleration {
        self.duty.map_or(Acceleration::NONE, |duty| Acceleration::duty(duty.in_use, duty.on_test))
    }

    /// Every effect but the duty.
    pub fn while_running(&self) -> Acceleration {
        self.by_temperature().and(self.by_stress()).and(self.by_interaction())
    }

    pub fn in_all(&self) -> Acceleration {
        self.while_running().and(self.by_duty())
    }
}
