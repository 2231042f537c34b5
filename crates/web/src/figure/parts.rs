//! Small pieces of a figure: its words, its readout and the chooser of a sketch's views.

use shay_plot::{Reading, Script};
use shay_schema::plot::View;
use web_sys::{HtmlElement, HtmlSelectElement};
use yew::prelude::*;

/// A title or caption, with its subscripts and superscripts.
pub fn scripted(text: &str) -> Html {
    let span = |(script, text): (Script, &str)| match script {
        Script::Plain => Html::from(text),
        Script::Sub => html! { <sub>{text}</sub> },
        Script::Super => html! { <sup>{text}</sup> },
    };
    shay_plot::spans(text).into_iter().map(span).collect()
}

/// A ring on the datum, and a note of its values. [`place_readout`] then moves them there.
pub fn readout(reading: &Reading, element: &NodeRef) -> Html {
    let line = |(name, value): &(String, String)| html! { <div><span>{name}</span><b>{value}</b></div> };
    html! {
        <div class="figure-readout" ref={element} aria-hidden="true">
            <div class="figure-values">{reading.values.iter().map(line).collect::<Html>()}</div>
        </div>
    }
}

/// Puts the ring on the datum, and the note beside it but within a drawing of this size.
pub fn place_readout(ring: &HtmlElement, (x, y): (f64, f64), (width, height): (f64, f64)) {
    const GAP: f64 = 12.0;
    let Some(note) = ring.first_element_child() else { return };
    let size = note.get_bounding_client_rect();
    let left = if x + GAP + size.width() <= width { x + GAP } else { (x - GAP - size.width()).max(0.0) };
    let top = if y >= GAP + size.height() {
        y - GAP - size.height()
    } else {
        (y + GAP).min(height - size.height())
    };
    // Through the object model, since the content security policy forbids a style attribute.
    for (name, pixels) in [("--x", x), ("--y", y), ("--note-x", left - x), ("--note-y", top - y)] {
        let _ = ring.style().set_property(name, &format!("{}px", pixels.round() as i32));
    }
}

/// A reading as one line, to be spoken.
pub fn spoken(reading: &Reading) -> String {
    reading.values.iter().map(|(name, value)| format!("{name} {value}. ")).collect()
}

/// A menu of views, with buttons that step through them and go round.
pub fn view_chooser(views: &[View], current: usize, menu: &NodeRef, choose: &Callback<usize>) -> Html {
    if views.len() < 2 {
        return Html::default();
    }
    let step = |by: usize, name: &'static str, sign: &'static str| {
        let next = (current + by) % views.len();
        html! { <button type="button" class="button" aria-label={name} onclick={choose.reform(move |_| next)}>{sign}</button> }
    };
    let onchange = choose.reform(|event: Event| {
        usize::try_from(event.target_unchecked_into::<HtmlSelectElement>().selected_index()).unwrap_or(0)
    });
    let option = |view: &View| html! { <option>{shay_plot::plain_text(&view.name)}</option> };
    html! {
        <div class="figure-views">
            {step(views.len() - 1, "Previous view", "‹")}
            <select aria-label="View" ref={menu} {onchange}>{views.iter().map(option).collect::<Html>()}</select>
            {step(1, "Next view", "›")}
        </div>
    }
}
