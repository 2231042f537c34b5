//! The charts of `fault-tree`: cut sets, importance, and the top event against time.

use super::analysis::Analysis;
use super::model::Model;
use super::{Inputs, Outputs};
use crate::prelude::*;
use crate::shared::interference::failure_axis;
use crate::shared::systems::ranked_bars;

const MOST_BARS: usize = 12;

pub(super) fn draw(model: &Model, analysis: &Analysis, sheet: &mut Sheet) {
    if let Some(sets) = analysis.likeliest.as_ref().filter(|_| analysis.top.value() > 0.0) {
        let bar = |set: &Vec<usize>| (model.event_names(set).join(" & "), model.chance_of_all(set).value());
        let bars = sets.iter().take(MOST_BARS + 1).map(bar).collect();
        sheet.plot(
            ranked_bars("The most probable cut sets", Axis::new("Probability"), bars, MOST_BARS)
                .caption("Each is a combination of events that causes the top event, with none to spare."),
        );
    }
    if let Some(importance) = &analysis.importance {
        let events = model.input.events.iter().zip(importance);
        let bars = events.map(|(event, found)| (event.name.clone(), found.criticality())).collect();
        sheet.plot(
            ranked_bars("Which event matters most", Axis::new("Criticality").percent(), bars, MOST_BARS)
                .caption("The share of the risk that would go if the event were impossible. Events in one cut set each get its whole share."),
        );
    }
    let relevant = model.input.events.iter().zip(model.solved.top().relevant_events());
    let depends_on_time = relevant.into_iter().any(|(event, matters)| matters && event.probability.is_none());
    if let Some(time) = model.input.mission_time.filter(|_| depends_on_time) {
        sheet.plot(against_time(model, time, analysis.top.value(), sheet));
    }
}

fn against_time(model: &Model, mission_time: f64, present: f64, sheet: &Sheet) -> Chart {
    const LARGE_DIAGRAM: usize = 20_000;
    let structure = model.solved.top();
    let points = if structure.node_count() + model.chances.len() > LARGE_DIAGRAM { 13 } else { 61 };
    let point = |time: f64| {
        let chances: Vec<_> = model.input.events.iter().map(|event| event.chance_by(time)).collect();
        (time, structure.probability(&chances).value())
    };
    let y_axis =
        Axis { max: None, ..failure_axis(present) }.label(sheet.axis(Outputs::failure_probability).label);
    Chart::new("The top event against time", sheet.axis(Inputs::mission_time).log(), y_axis)
        .caption("With constant rates, a slope of 1 means that single failures govern, and a slope of 2 that pairs do.")
        .with(Mark::line(log_grid(mission_time / 100.0, mission_time * 10.0, points).into_iter().map(point)).tone(Tone::Result))
        .with(Mark::working_point(mission_time, present).label("This mission"))
}
