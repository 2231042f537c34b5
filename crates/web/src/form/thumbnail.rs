//! What a distribution looks like. It follows the engine's answers by itself, so they need not redraw the form.

use std::fmt::Write;
use std::rc::Rc;

use shay_schema::Thumbnail;
use yew::prelude::*;

use crate::engine::Outcome;

const WIDTH: f64 = 100.0;
const HEIGHT: f64 = 30.0;

#[derive(Properties, PartialEq)]
pub struct AboutFamilyProps {
    pub help: &'static str,
    /// The distribution's.
    pub path: String,
}

#[function_component]
pub fn AboutFamily(AboutFamilyProps { help, path }: &AboutFamilyProps) -> Html {
    let outcome = use_context::<Option<Rc<Outcome>>>().flatten();
    let mut thumbnails = outcome.iter().flat_map(|outcome| &outcome.report.thumbnails);
    let thumbnail = thumbnails.find(|thumbnail| thumbnail.input == *path);
    html! {
        <div class="about-family">
            <p>{*help}<br />{thumbnail.map_or("\u{a0}", |thumbnail| &thumbnail.caption)}</p>
            {thumbnail.map(picture).unwrap_or_default()}
        </div>
    }
}

fn picture(thumbnail: &Thumbnail) -> Html {
    let y = |height: f64| HEIGHT * (1.0 - height);
    let step = WIDTH / (thumbnail.heights.len().max(2) - 1) as f64;
    let mut outline = format!("M0 {HEIGHT}");
    for (index, height) in thumbnail.heights.iter().enumerate() {
        let _ = write!(outline, "L{:.1} {:.1}", index as f64 * step, y(*height));
    }
    let _ = write!(outline, "L{WIDTH} {HEIGHT}Z");
    for (position, height) in &thumbnail.spikes {
        let _ = write!(outline, "M{:.1} {HEIGHT}V{:.1}", position * WIDTH, y(*height));
    }
    html! { <svg class="thumbnail" viewBox="-1 -1 102 32" aria-hidden="true"><path d={outline} /></svg> }
}
