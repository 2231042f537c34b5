//! "Watch it happen": plays back the engine's experiment, part by part and then ever faster.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use shay_schema::plot::{Axis, Figure, Mark, Marker, Tone};
use shay_schema::{DrawnPart, Record, Simulation, Tally, link};
use shay_units::{format_number, format_probability};
use yew::prelude::*;

use crate::bench::{Bench, progress};
use crate::edit::Edit;
use crate::engine::{Lane, Request, use_call};
use crate::figure::FigureView;
use crate::settings::{self, use_settings};
use crate::{dom, text};

/// Its value is the number of the random stream.
pub const EXTRA: &str = "_watch";
/// Milliseconds for which the first tally stays, and the least for which any does.
const PACE: (u32, u32) = (900, 70);
/// In pixels.
const PANEL_HEIGHT: f64 = 330.0;
const FIGURES: usize = 3;
const EXPECTED_TOO_FEW: f64 = 5.0;

pub fn is_offered(bench: &Bench) -> bool {
    bench.evaluation.good.as_ref().is_some_and(|outcome| outcome.report.has_experiment)
}

pub fn panel(bench: &Bench) -> Html {
    html! { <Watch bench={bench.clone()} max_height={PANEL_HEIGHT} /> }
}

#[derive(Properties, PartialEq)]
pub struct WatchProps {
    pub bench: Bench,
    pub max_height: f64,
    #[prop_or_default]
    pub large: bool,
    /// Leaves out the computed probability, which is the answer.
    #[prop_or_default]
    pub hides_answer: bool,
}

#[function_component]
pub fn Watch(props: &WatchProps) -> Html {
    let bench = &props.bench;
    let stream =
        bench.calculation.get(EXTRA).and_then(|stream| link::spell(stream).parse().ok()).unwrap_or(1_u16);
    let mut options = Record::new().with("random_stream", f64::from(stream));
    if let Some(system) = use_settings().units {
        options.set("units", settings::name_of(system));
    }
    let request = Request::new("simulate", &bench.calculation, options);
    let (simulation, run) = use_call::<Simulation>(Lane::Tools, Some(request));
    let simulation = simulation.filter(|simulation| simulation.ok);

    // With reduced motion it opens on the finished count, and moves only when asked.
    let is_still = dom::media_matches("(prefers-reduced-motion: reduce)");
    let start = if is_still { usize::MAX } else { 0 };
    let (position, is_playing) = (use_state(|| start), use_state(|| !is_still));
    let last = simulation.as_ref().map_or(0, |simulation| simulation.tallies.len().saturating_sub(1));
    let frame = last.min(*position);
    let is_moving = *is_playing && frame < last;
    let advance = position.setter();
    use_effect_with((frame, last, is_moving && run.is_current), move |&(frame, last, is_moving)| {
        let next = if frame + 1 < last { frame + 1 } else { usize::MAX };
        let pause = (PACE.0 * 3 / (frame as u32 + 3)).max(PACE.1);
        let timer = is_moving.then(|| Timeout::new(pause, move || advance.set(next)));
        move || drop(timer)
    });
    let Some((simulation, tally)) = simulation.as_ref().and_then(|it| Some((it, *it.tallies.get(frame)?)))
    else {
        let words = if run.is_current {
            "There is nothing to draw until the inputs are complete."
        } else {
            "Drawing the parts…"
        };
        return html! { <>{progress(&run)}<p class="help">{words}</p></> };
    };

    let go_to = |playing: bool| {
        let (position, is_playing) = (position.setter(), is_playing.setter());
        Callback::from(move |frame: usize| {
            position.set(frame);
            is_playing.set(playing);
        })
    };
    let play = go_to(!is_moving).reform(move |_| if frame == last { 0 } else { frame });
    let scrub = go_to(false).reform(|event: InputEvent| dom::value_of(&event).parse().unwrap_or(0));
    let (restart, on_edit) = (go_to(!is_still), bench.on_edit.clone());
    let again = move |_| {
        on_edit.emit(Edit::click(EXTRA, f64::from(stream.wrapping_add(1))));
        restart.emit(start);
    };
    let count = count_in_words(simulation, tally, props.hides_answer);
    let figure = Rc::new(figure(simulation, frame, props.hides_answer));
    html! {
        <div class="watch">
            {progress(&run)}
            <div class="watch-controls">
                <button type="button" class="button" onclick={play}>{if is_moving { "Pause" } else { "Play" }}</button>
                <button type="button" class="button" onclick={go_to(false).reform(move |_| if frame == last { 0 } else { frame + 1 })}>
                    {if frame == last { "First part" } else { "Step" }}
                </button>
                <input type="range" max={last.to_string()} value={frame.to_string()} aria-label="Parts tried" aria-valuetext={tally.parts.to_string()} oninput={scrub} />
                <button type="button" class="button" onclick={again}>{"New draw"}</button>
            </div>
            <p class="watch-count" data-parts={tally.parts.to_string()} data-failures={tally.failures.to_string()}>{&count}</p>
            <p class="help">{remark(simulation, tally, props.hides_answer)}</p>
            <p class="visually-hidden" role="status">{(!is_moving).then_some(count)}</p>
            <FigureView {figure} hold_axes={is_moving} large={props.large} max_height={props.max_height} />
        </div>
    }
}

fn count_in_words(simulation: &Simulation, tally: Tally, hides_answer: bool) -> String {
    let show = |share: f64| format_probability(share, 1.0 - share, FIGURES);
    let (failures, parts) =
        (format_number(tally.failures.into(), 9), text::counted(tally.parts as usize, "part"));
    let count = format!("{failures} of {parts} failed: {}.", show(share(tally)));
    if hides_answer { count } else { format!("{count} Computed: {}.", show(simulation.failure_probability)) }
}

fn share(tally: Tally) -> f64 {
    f64::from(tally.failures) / f64::from(tally.parts)
}

/// The story of the latest part while they come slowly, and later what the picture leaves out.
fn remark(simulation: &Simulation, tally: Tally, hides_answer: bool) -> String {
    let chart = &simulation.parts_chart;
    let reading = |axis: &Axis, value: f64| {
        let number = format_number(axis.shown(value), FIGURES);
        format!("{} {number} {}", axis.label.to_lowercase(), axis.unit).trim_end().to_owned()
    };
    let expected = simulation.failure_probability * f64::from(tally.parts);
    match simulation.parts.iter().find(|part| part.number == tally.parts) {
        Some(DrawnPart { number, at, failed }) => {
            let x = if at.0 == f64::from(*number) { String::new() } else { reading(&chart.x, at.0) + ", " };
            format!(
                "Part {number}: {x}{}. It {}.",
                reading(&chart.y, at.1),
                if *failed { "fails" } else { "survives" }
            )
        }
        None if simulation.tallies.last() == Some(&tally) && expected < EXPECTED_TOO_FEW && !hides_answer => {
            "Failures are too rare here to count, which is why they are computed. Raise the load to see some."
                .into()
        }
        None => {
            "Every part is counted. The picture has the first few hundred, and the first failures.".into()
        }
    }
}

fn figure(simulation: &Simulation, frame: usize, hides_answer: bool) -> Figure {
    let tallies = &simulation.tallies[..=frame];
    let so_far = || simulation.parts.iter().filter(|part| part.number <= tallies[frame].parts);
    let marks =
        |failed: bool| Mark::points(so_far().filter(|part| part.failed == failed).map(|part| part.at));
    let parts = simulation.parts_chart.clone();
    let parts = parts
        .with(marks(false).label("Survives").marker(Marker::Circle).tone(Tone::Strength).thin())
        .with(marks(true).label("Fails").marker(Marker::Cross).tone(Tone::Failure));
    let mut count = simulation.tally_chart.clone();
    if hides_answer {
        count.marks.clear();
    }
    let shares = tallies.iter().map(|tally| (tally.parts.into(), share(*tally)));
    count.push(Mark::line(shares).label("Counted").solid().tone(Tone::Failure));
    let mut figure =
        Figure::beside("Parts drawn at random").caption(parts.caption.clone()).with(parts).with(count);
    figure.sanitise();
    figure
}
