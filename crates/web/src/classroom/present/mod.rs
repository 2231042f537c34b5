//! The presenter's view: large type, one plot and a few sliders, worked by keys or a clicker.

mod scene;
mod show;

use shay_schema::Value;
use web_sys::Element;
use yew::prelude::*;

use self::show::{Command, Show, Side};
use super::bare::{toggle_full_screen, use_bare_window};
use super::{QrCode, pin, sliders};
use crate::bench::{self, Bench};
use crate::dom;
use crate::edit::Edit;
use crate::figure::use_height;
use crate::results::{self, Announcer};

pub const EXTRA: &str = "_present";
pub const HIDDEN: &str = "_present.hidden";
const HIDES_PLOT: &str = "_present.hides_plot";

#[derive(Clone, Properties, PartialEq)]
pub struct PresenterProps {
    pub bench: Bench,
    pub on_close: Callback<()>,
    /// Called on going back from the start.
    #[prop_or_default]
    pub on_previous: Option<Callback<()>>,
    /// Called on going on from the last step of the working.
    #[prop_or_default]
    pub on_next: Option<Callback<()>>,
    /// In place of the calculator's.
    #[prop_or_default]
    pub title: AttrValue,
    /// In place of the calculator's question.
    #[prop_or_default]
    pub note: AttrValue,
    /// Its place in a lesson, such as "2 of 5".
    #[prop_or_default]
    pub position: AttrValue,
}

/// What the keys and the buttons act on.
#[derive(Clone)]
struct Stage {
    props: PresenterProps,
    show: Show,
    set_revealed: UseStateSetter<usize>,
    side: UseStateHandle<Option<Side>>,
}

#[function_component]
pub fn Presenter(props: &PresenterProps) -> Html {
    use_bare_window(true);
    let bench = &props.bench;
    let (evaluation, pinned) = (&bench.evaluation, pin::use_pinned(bench));
    let (revealed, side) = (use_state_eq(|| 0), use_state_eq(|| None));
    let steps = evaluation.good.as_ref().map_or(0, |outcome| outcome.steps().len());
    let show =
        Show { is_hidden: bench.calculation.get(HIDDEN).is_some(), revealed: steps.min(*revealed), steps };
    let stage = Stage { props: props.clone(), show, set_revealed: revealed.setter(), side: side.clone() };
    let main = use_node_ref();
    let height = use_height(&main);
    // The focus must stay on the stage for its keys to be heard, even when a button has gone from under it.
    use_effect_with((show, *side), |_| {
        if dom::find(".stage:focus-within").is_none() {
            dom::focus(".stage");
        }
    });
    use_effect_with(show.revealed, |_| {
        dom::find(".stage .working li:last-child").inspect(|step| step.scroll_into_view_with_bool(false));
    });

    let or = |own: &AttrValue, usual: &'static str| if own.is_empty() { usual.into() } else { own.clone() };
    let stale = evaluation.is_stale().then_some("stale");
    let shown = evaluation.good.as_deref().filter(|_| !show.is_hidden);
    let spoken = (show.revealed > 0).then(|| format!("Step {} of {steps}", show.revealed));
    html! {
        <article class="stage" tabindex="-1" data-bare="" onkeydown={stage.on_key()}>
            <header>
                <h1>{or(&props.title, &bench.spec.0.title)}</h1>
                <p class="question">{or(&props.note, &bench.spec.0.question)}</p>
            </header>
            <div class={classes!("stage-answer", stale)}>{scene::answer(bench, pinned.as_deref(), show.is_hidden)}</div>
            <div class={classes!("stage-main", stale)} ref={&main}>
                if *side == Some(Side::QrCode) {
                    <QrCode calculation={&bench.calculation} />
                } else {
                    {scene::main(bench, pinned.as_ref(), show, height)}
                }
            </div>
            if *side == Some(Side::SetUp) {
                <div class="stage-side">{scene::set_up(bench)}</div>
            } else {
                // After a drag the arrow keys go back to the presentation, since some clickers send them.
                <div class="stage-side" tabindex="0" role="group" aria-label="Inputs and warnings" onpointerup={|_| dom::focus_soon(".stage".into())}>
                    {sliders::sliders(bench, EXTRA)}
                    {bench::progress(&evaluation.run)}
                    {results::refusal(evaluation)}
                    {shown.map(results::warnings).unwrap_or_default()}
                </div>
            }
            {stage.bar()}
            <p class="visually-hidden" role="status">{spoken}</p>
            <Announcer spec={bench.spec} outcome={evaluation.latest.clone().filter(|_| !show.is_hidden)} />
        </article>
    }
}

impl Stage {
    fn obey(&self, command: Command) {
        let (props, show) = (&self.props, self.show);
        let turn = |to: Option<Show>, beyond: &Option<Callback<()>>| match (to, beyond) {
            (Some(to), _) => self.move_to(to),
            (None, Some(beyond)) => beyond.emit(()),
            (None, None) => {}
        };
        match command {
            Command::Forward | Command::Back | Command::Leave if self.side.is_some() => self.side.set(None),
            Command::Forward => turn(show.forward(), &props.on_next),
            Command::Back => turn(show.back(), &props.on_previous),
            Command::ToggleAnswer => self.move_to(Show { is_hidden: !show.is_hidden, ..show }),
            Command::ToggleWorking => {
                self.move_to(Show { revealed: usize::from(show.revealed == 0), ..show })
            }
            Command::TogglePin => {
                let pinned = if self.is_pinned() { Value::Null } else { pin::of(&props.bench) };
                props.bench.on_edit.emit(Edit::click(pin::EXTRA, pinned));
            }
            Command::Toggle(side) => self.side.set(Some(side).filter(|side| *self.side != Some(*side))),
            Command::FullScreen => toggle_full_screen(),
            Command::Leave => props.on_close.emit(()),
        }
    }

    fn move_to(&self, show: Show) {
        self.set_revealed.set(show.revealed);
        if show.is_hidden != self.show.is_hidden {
            let hidden = if show.is_hidden { true.into() } else { Value::Null };
            self.props.bench.on_edit.emit(Edit::click(HIDDEN, hidden));
        }
    }

    fn is_pinned(&self) -> bool {
        self.props.bench.calculation.get(pin::EXTRA).is_some()
    }

    fn on_key(&self) -> Callback<KeyboardEvent> {
        let stage = self.clone();
        Callback::from(move |event: KeyboardEvent| {
            let (key, target) = (event.key(), event.target_unchecked_into::<Element>().tag_name());
            let in_control =
                matches!(target.as_str(), "INPUT" | "SELECT") || (target == "BUTTON" && key == " ");
            let is_plain = !(event.alt_key() || event.ctrl_key() || event.meta_key());
            if let Some(command) = Command::of_key(&key, in_control).filter(|_| is_plain) {
                event.prevent_default();
                stage.obey(command);
            }
        })
    }

    fn bar(&self) -> Html {
        let (props, show) = (&self.props, self.show);
        let button = |label: &'static str, key: &'static str, command: Command, is_on: Option<bool>| {
            let stage = self.clone();
            let disabled = match command {
                Command::Forward => show.forward().is_none() && props.on_next.is_none(),
                Command::Back => show.back().is_none() && props.on_previous.is_none(),
                Command::ToggleWorking => show.steps == 0,
                _ => false,
            };
            // Not `disabled`, which would drop the focus and the keys with it.
            html! {
                <button
                    type="button"
                    title={format!("Key: {key}")}
                    aria-disabled={disabled.then_some("true")}
                    aria-pressed={is_on.map(|is_on| is_on.to_string())}
                    onclick={move |_| stage.obey(command)}
                >
                    {label}
                </button>
            }
        };
        let side =
            |label, key, side| button(label, key, Command::Toggle(side), Some(*self.side == Some(side)));
        let skip = |label: &'static str, to: &Option<Callback<()>>| {
            to.as_ref().map(|to| html! { <button type="button" onclick={to.reform(|_| ())}>{label}</button> })
        };
        html! {
            <div class="toolbar" role="group" aria-label="Presentation">
                {button("Back", "Page Up", Command::Back, None)}
                {button("Next", "Page Down", Command::Forward, None)}
                <span class="stage-position">{&props.position}{skip("Skip", &props.on_next)}</span>
                {button("Hide answer", "A", Command::ToggleAnswer, Some(show.is_hidden))}
                {button("Working", "W", Command::ToggleWorking, Some(show.revealed > 0))}
                {button("Pin", "P", Command::TogglePin, Some(self.is_pinned()))}
                {side("QR code", "Q", Side::QrCode)}
                {side("Set up", "S", Side::SetUp)}
                {button("Full screen", "F", Command::FullScreen, None)}
                {button("Exit", "Escape", Command::Leave, None)}
            </div>
        }
    }
}
