//! The small picture of each distribution that its editor shows.

use shay_core::Probability;
use shay_core::distribution::Distribution;
use shay_schema::Thumbnail;

use crate::calculation::Calculation;
use crate::datum::Datum;
use crate::scope::{Field, Found};
use crate::units::show_in;

const POINTS: usize = 48;
/// The probability left out at each end.
const TAIL: f64 = 0.002;
const MAX_THUMBNAILS: usize = 60;
const MAX_SPIKES: usize = 40;

pub(crate) fn thumbnails(calculation: &Calculation) -> Vec<Thumbnail> {
    let scope = calculation.scope();
    let mut thumbnails = Vec::new();
    for (spec, datum) in scope.spec.inputs.iter().zip(scope.inputs) {
        match datum {
            Datum::Distribution(_) => {
                thumbnails.extend(thumbnail(spec.name.clone(), &scope.found(Field::Input(spec), datum)))
            }
            Datum::Table(table) => {
                for (index, row) in table.rows().enumerate().take(MAX_THUMBNAILS) {
                    let cells = spec
                        .columns
                        .iter()
                        .zip(row)
                        .filter(|(_, cell)| matches!(cell, Datum::Distribution(_)));
                    thumbnails.extend(cells.filter_map(|(column, cell)| {
                        thumbnail(
                            format!("{}.{index}.{}", spec.name, column.name),
                            &scope.found(Field::Input(column), cell),
                        )
                    }));
                }
            }
            _ => {}
        }
    }
    thumbnails
}

fn thumbnail(input: String, found: &Found) -> Option<Thumbnail> {
    let Datum::Distribution(variable) = &*found.datum else { return None };
    let distribution = &variable.distribution;
    let (low, high) = span(distribution)?;
    let density = |step: usize| distribution.pdf(low + (high - low) * (step as f64 + 0.5) / POINTS as f64);
    let heights = scaled((0..POINTS).map(density).collect());
    let (positions, masses): (Vec<f64>, Vec<f64>) =
        distribution.point_masses().into_iter().take(MAX_SPIKES).unzip();
    let positions = positions.into_iter().map(|position| ((position - low) / (high - low)).clamp(0.0, 1.0));
    let spikes = positions.zip(scaled(masses)).collect();
    let (mean, sd) = (distribution.mean(), distribution.sd());
    let caption = (!mean.is_nan() && !sd.is_nan()).then(|| {
        format!("mean {}, sd {}", show_in(mean, &found.unit, 4), show_in(sd, &found.unit.as_difference(), 3))
    });
    Some(Thumbnail { input, heights, spikes, caption: caption.unwrap_or_default() })
}

/// The bulk of the distribution, with a margin.
fn span(distribution: &Distribution) -> Option<(f64, f64)> {
    let tail = Probability::new(TAIL)?;
    let (low, high) = (distribution.quantile(tail), distribution.quantile(tail.complement()));
    let margin = if high > low { 0.1 * (high - low) } else { low.abs().max(1.0) };
    (high - low + 2.0 * margin).is_finite().then_some((low - margin, high + margin))
}

/// With the greatest at 1. Empty when none is above 0.
fn scaled(values: Vec<f64>) -> Vec<f64> {
    let peak = values.iter().copied().filter(|value| value.is_finite()).fold(0.0, f64::max);
    if peak > 0.0 { values.into_iter().map(|value| (value / peak).min(1.0)).collect() } else { Vec::new() }
}
