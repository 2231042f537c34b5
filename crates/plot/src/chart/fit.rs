//! Tells each axis what it has to show, and holds axes still when asked.

use shay_schema::plot::{Axis, Chart, MarkKind};

use super::bars::{bars_of, baseline, lies_sideways};
use crate::axis::{Extent, Ruler, position};

/// Which of a chart's axes.
#[derive(Clone, Copy, PartialEq)]
enum Which {
    X,
    Left,
    Right,
}

/// Adds a chart's marks to the extent of an x axis.
pub fn fit_x(extent: &mut Extent, chart: &Chart) {
    fit(extent, chart, Which::X);
}

/// Adds a chart's marks to the extent of its left or right y axis.
pub fn fit_y(extent: &mut Extent, chart: &Chart, on_right: bool) {
    fit(extent, chart, if on_right { Which::Right } else { Which::Left });
}

fn fit(extent: &mut Extent, chart: &Chart, which: Which) {
    let is_x = which == Which::X;
    for (mark, bars) in chart.marks.iter().zip(bars_of(chart)) {
        let right = chart.right.as_deref().filter(|_| mark.on_right);
        if mark.backdrop || (!is_x && right.is_some() != (which == Which::Right)) {
            continue;
        }
        let own = if is_x { &mark.x } else { &mark.y };
        match mark.kind {
            MarkKind::WorkingPoint => extent.insist(own),
            MarkKind::XSpan | MarkKind::YSpan => extent.include(own, false),
            MarkKind::Bars if is_x == lies_sideways(chart) => {
                for bar in &bars {
                    extent.include(&[bar.base, bar.end], true);
                    // On a log axis zero has no place, and the shortest bar would otherwise be a sliver.
                    extent.include(&[bar.base.midpoint(bar.end)], false);
                }
                extent.include(&mark.low, true);
                extent.include(&mark.high, true);
                extent.leave_room_for_bars();
            }
            MarkKind::Bars => {
                for bar in &bars {
                    extent.include_position(bar.at - bar.slot * 0.6, false);
                    extent.include_position(bar.at + bar.slot * 0.6, false);
                }
            }
            MarkKind::HeatMap => {
                let half = if is_x { mark.cell.0 } else { mark.cell.1 } / 2.0;
                own.iter().for_each(|centre| extent.include(&[centre - half, centre + half], false));
            }
            kind => {
                // Curves run from side to side, but need headroom.
                let runs_to_edge =
                    matches!(kind, MarkKind::Line | MarkKind::Steps | MarkKind::Area | MarkKind::Band);
                let roomy = !is_x || !runs_to_edge || chart.equal_aspect;
                extent.include(own, roomy);
                if is_x == matches!(kind, MarkKind::XRanges | MarkKind::Histogram) {
                    extent.include(&mark.low, !is_x || kind == MarkKind::XRanges);
                    extent.include(&mark.high, !is_x || kind == MarkKind::XRanges);
                }
                let stands =
                    matches!(kind, MarkKind::Area | MarkKind::Stems | MarkKind::Arrows | MarkKind::Histogram);
                if !is_x && (stands || mark.filled) && !own.is_empty() {
                    extent.include(&[baseline(mark, right.unwrap_or(&chart.y))], false);
                }
                if !is_x && mark.filled && !mark.label.is_empty() {
                    extent.leave_room_for_names();
                }
            }
        }
    }
}

/// Whether values on one axis mean the same on the other.
pub fn are_alike(axis: &Axis, other: &Axis) -> bool {
    axis.label == other.label && axis.scale == other.scale
}

/// A ruler on the earlier one's range, widened only to keep a working point in view; or on a fresh range.
pub fn held_or_fitted(axis: &Axis, extent: &Extent, earlier: Option<&Ruler>, upright: bool) -> Ruler {
    let fitted = extent.span();
    let Some(mut span) = earlier.filter(|ruler| are_alike(&ruler.axis, axis)).map(|ruler| ruler.span) else {
        return Ruler::new(axis, fitted, upright);
    };
    let is_fixed = |end: Option<f64>, at: f64| end.is_some_and(|end| position(&axis.scale, end) == at);
    let is_out_of_view = fitted.low >= span.high || fitted.high <= span.low;
    // A generous step, so that the axis jumps once and is then still again.
    let step = span.width() / 4.0;
    if extent.essential.low < span.low && fitted.low < span.low {
        span.low = if is_fixed(axis.min, fitted.low) { fitted.low } else { fitted.low.min(span.low - step) };
    }
    if extent.essential.high > span.high && fitted.high > span.high {
        span.high =
            if is_fixed(axis.max, fitted.high) { fitted.high } else { fitted.high.max(span.high + step) };
    }
    Ruler::new(axis, if is_out_of_view { fitted } else { span }, upright)
}
