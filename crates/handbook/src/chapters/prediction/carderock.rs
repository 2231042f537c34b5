//! What the Carderock calculators share: the edition, and the table, warning and chart of their factors.

use shay_core::prediction::carderock::{self, Factor};
use shay_units::format_number;

use super::ONLY_COMPARES;
use crate::prelude::*;

pub(super) const SOURCE: &str = "Naval Surface Warfare Center, Carderock Division, Handbook of Reliability Prediction Procedures for Mechanical Equipment";

choice! {
    pub(super) enum Edition {
        /// 1992 (NSWC-92)
        Nswc92 = "nswc-92",
        /// 2011 (NSWC-11)
        Nswc11 = "nswc-11",
    }
}

impl Edition {
    pub fn model(self) -> carderock::Edition {
        match self {
            Self::Nswc92 => carderock::Edition::Nswc92,
            Self::Nswc11 => carderock::Edition::Nswc11,
        }
    }

    /// A curve for each edition, with the chosen one to the fore.
    pub fn curves(self, curve: &dyn Fn(carderock::Edition) -> Vec<Point>) -> Vec<Mark> {
        let mark = |&edition: &Self| {
            let line = Mark::line(curve(edition.model())).label(edition.label());
            if edition == self { line.tone(Tone::Result).solid() } else { line.tone(Tone::Muted).dashed() }
        };
        Self::ALL.iter().map(mark).collect()
    }
}

choice! {
    pub(super) enum Basis {
        /// From the formula
        Formula = "formula",
        /// Outside the range
        Extrapolated = "extrapolated",
        /// Given
        Given = "given",
        /// Left at 1
        LeftAtOne = "left-at-one",
    }
}

outputs! {
    pub(super) struct Breakdown {
        /// Total factor
        total_factor: f64 = plain().symbol("C_total"),
        /// Edition
        edition: Edition = plain(),
        /// Factors and their ranges
        factors: Option<Vec<FactorRow>> = plain(),
    }
}

outputs! {
    pub(super) struct FactorRow {
        /// Factor
        name: String = plain(),
        /// Value
        value: f64 = plain(),
        /// Range from
        lowest: Option<f64> = plain(),
        /// Range to
        highest: Option<f64> = plain(),
        /// Basis
        basis: Basis = plain(),
    }
}

/// One factor of a model.
#[derive(Clone, Copy)]
pub(super) struct Line {
    /// In lower case, for use within a sentence.
    pub name: &'static str,
    pub factor: Factor,
    pub basis: Basis,
}

impl Line {
    pub fn computed(name: &'static str, factor: Factor) -> Self {
        Self {
            name,
            factor,
            basis: if factor.is_extrapolated { Basis::Extrapolated } else { Basis::Formula },
        }
    }

    pub fn given(name: &'static str, value: Option<f64>) -> Self {
        let basis = if value.is_some() { Basis::Given } else { Basis::LeftAtOne };
        Self { name, factor: Factor::plain(value.unwrap_or(1.0)), basis }
    }

    /// The user's own allowance, whose default of 1 says nothing.
    pub fn other(value: f64) -> Self {
        Self::given("other", Some(value).filter(|&value| value != 1.0))
    }

    fn heading(&self) -> String {
        self.name[..1].to_uppercase() + &self.name[1..]
    }
}

impl Breakdown {
    pub fn of(lines: &[Line], edition: Edition, sheet: &mut Sheet) -> Self {
        let row = |line: &Line| FactorRow {
            name: line.heading(),
            value: line.factor.value,
            lowest: line.factor.range.map(|range| range.0),
            highest: line.factor.range.map(|range| range.1),
            basis: line.basis,
        };
        sheet.note(ONLY_COMPARES);
        Self {
            total_factor: lines.iter().map(|line| line.factor.value).product(),
            edition,
            factors: sheet.wants(Self::factors).then(|| lines.iter().map(row).collect()),
        }
    }
}

/// The answer, its edition, and the factor that adds most to it.
pub(super) fn summarise(answer: Message, lines: &[Line], sheet: &mut Sheet) {
    let largest =
        lines.iter().reduce(|most, line| if line.factor.value > most.factor.value { line } else { most });
    let driver = match largest.filter(|line| line.factor.value > 1.005) {
        Some(line) => {
            say!("the {} factor is the largest, at {}", line.name, format_number(line.factor.value, 3))
        }
        None => say!("no factor is above 1"),
    };
    sheet.summary(say!("{} That is by the {edition} edition, in which {}.", answer, driver));
}

pub(super) fn factor_chart(lines: &[Line]) -> Chart {
    let names = lines.iter().map(|line| match line.basis {
        Basis::LeftAtOne => format!("{}: left at 1", line.heading()),
        _ => format!("{} × {}", line.heading(), format_number(line.factor.value, 3)),
    });
    let placed = || (0..).map(f64::from).zip(lines);
    let bars = |is_outside: bool| {
        let kept = placed().filter(|(_, line)| line.factor.is_extrapolated == is_outside);
        let points: Vec<Point> = kept.map(|(at, line)| (at, line.factor.value)).collect();
        // The values are beside the names, clear of the ranges.
        let texts = vec![""; points.len()];
        (!points.is_empty()).then(|| Mark::bars_at(points).baseline(1.0).texts(texts))
    };
    let ranges: Vec<_> =
        placed().filter_map(|(at, line)| line.factor.range.map(|(low, high)| (at, low, high))).collect();
    Chart::new("The factors on the base rate", Axis::new("Factor").log(), Axis::categories(names))
        .caption("Bars to the right of 1 raise the failure rate, and bars to the left lower it.")
        .with_all(bars(false).map(|bars| bars.tone(Tone::Result)))
        .with_all(bars(true).map(|bars| bars.label("Outside the range").tone(Tone::Failure)))
        .with_all(
            (!ranges.is_empty())
                .then(|| Mark::x_ranges(ranges).label("The model's range").tone(Tone::Ink).thin()),
        )
}
