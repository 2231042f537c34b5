//! The figure component. It draws at its real width, and only when there is something new to see.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use shay_plot::{Cursor, Drawing, Options, Reading, Step};
use shay_schema::plot::{Figure, Layout};
use web_sys::{Element, HtmlElement, HtmlSelectElement};
use yew::prelude::*;

use super::data::DataFold;
use super::export::Shown;
use super::watch::Watch;
use super::{parts, patch};

/// The width for a figure that cannot be measured, as in a shut fold or a page that only prints.
const USUAL_WIDTH: f64 = 640.0;
/// Large type is as large as it would be on a figure of this width, enlarged; but within these factors.
const LARGE_WIDTH: f64 = 460.0;
const LARGE_SCALES: (f64, f64) = (1.15, 2.4);
/// A figure off screen is redrawn once edits have paused for this long.
pub const PAUSE_MS: u32 = 70;
/// How many points Page Up and Page Down move by.
const STRIDE: isize = 10;

#[derive(Properties, PartialEq)]
pub struct FigureProps {
    pub figure: Rc<Figure>,
    /// Keeps the axes' ranges as they are, while a slider moves.
    #[prop_or_default]
    pub hold_axes: bool,
    /// An earlier figure, drawn faintly beneath.
    #[prop_or_default]
    pub pinned: Option<Rc<Figure>>,
    /// Large type and thick lines, for a projector.
    #[prop_or_default]
    pub large: bool,
    /// The most that the drawing should take, in pixels.
    #[prop_or_default]
    pub max_height: Option<f64>,
    /// Makes the chart draggable. Gets x in SI, and whether this is the press that starts a drag.
    /// Axes hold still during a drag.
    #[prop_or_default]
    pub on_drag: Option<Callback<(f64, bool)>>,
}

pub enum Message {
    Resized,
    Measure,
    Sighted(bool),
    CatchUp,
    ChooseView(usize),
    Press(PointerEvent),
    Move(PointerEvent),
    Release,
    Leave(PointerEvent),
    Point(Option<Cursor>),
    Key(Step),
}

#[derive(Default)]
pub struct FigureView {
    frame: NodeRef,
    surface: NodeRef,
    holder: NodeRef,
    readout: NodeRef,
    menu: NodeRef,
    watch: Option<Watch>,
    width: f64,
    is_on_screen: bool,
    /// A redraw that waits for edits to pause.
    postponed: Option<Timeout>,
    remeasure: Option<Timeout>,
    /// The last drawing, with what it shows.
    drawn: Option<(Shown, Drawing)>,
    /// The markup on the page, and that which is to take its place.
    markup: String,
    next_markup: Option<String>,
    summary: AttrValue,
    view: usize,
    /// Whether a drawing too wide for its frame has been scrolled to where it starts.
    is_focused: bool,
    is_dragging: bool,
    cursor: Option<Cursor>,
    reading: Option<Reading>,
    /// Whether the reading was reached by keys, and so should be spoken.
    is_spoken: bool,
}

impl FigureView {
    fn redraw(&mut self, props: &FigureProps) {
        self.postponed = None;
        if self.width == 0.0 {
            return;
        }
        self.view = self.view.min(shay_plot::views(&props.figure).len().saturating_sub(1));
        let is_held = props.hold_axes || self.is_dragging;
        let earlier = self
            .drawn
            .as_ref()
            .filter(|(shown, _)| is_held && shown.figure.panels.len() == props.figure.panels.len());
        let options = Options {
            max_height: props.max_height,
            scale: if props.large { self.large_scale(props) } else { 1.0 },
            hold: earlier.map(|(_, drawing)| drawing),
            pinned: props.pinned.as_deref(),
            view: self.view,
            ..Options::new(self.width)
        };
        let mut drawing = shay_plot::render(&props.figure, &options);
        self.next_markup = Some(std::mem::take(&mut drawing.svg));
        if !is_held {
            self.summary = shay_plot::summary(&props.figure, self.view).into();
        }
        let shown = Shown { figure: props.figure.clone(), pinned: props.pinned.clone(), view: self.view };
        self.drawn = Some((shown, drawing));
        self.point_at(self.cursor);
    }

    fn large_scale(&self, props: &FigureProps) -> f64 {
        // Panels that stand side by side must still have the room to.
        let is_paired = props.figure.layout == Layout::Beside && props.figure.panels.len() > 1;
        let width = if is_paired { 0.75 * self.width } else { self.width };
        let room = width.min(props.max_height.map_or(f64::MAX, |height| 1.8 * height));
        (room / LARGE_WIDTH).clamp(LARGE_SCALES.0, LARGE_SCALES.1)
    }

    /// Moves the cursor, and says whether that shows.
    fn point_at(&mut self, cursor: Option<Cursor>) -> bool {
        let reading = cursor
            .zip(self.drawn.as_ref())
            .and_then(|(cursor, (shown, drawing))| drawing.read(&shown.figure, cursor));
        self.cursor = cursor;
        std::mem::replace(&mut self.reading, reading) != self.reading
    }

    /// Drags, or reads the values under the pointer.
    fn follow(&mut self, event: &PointerEvent, props: &FigureProps, is_press: bool) -> bool {
        let (Some(surface), Some((shown, drawing))) = (self.surface.cast::<Element>(), &self.drawn) else {
            return false;
        };
        let corner = surface.get_bounding_client_rect();
        let at = (f64::from(event.client_x()) - corner.left(), f64::from(event.client_y()) - corner.top());
        self.is_spoken = false;
        let Some(on_drag) = &props.on_drag else {
            return self.point_at(drawing.nearest(&shown.figure, at));
        };
        if is_press && event.button() == 0 {
            self.is_dragging = surface.set_pointer_capture(event.pointer_id()).is_ok();
        }
        if let Some(x) = drawing.x_at(at.0).filter(|_| self.is_dragging) {
            on_drag.emit((x, is_press));
        }
        self.point_at(None)
    }

    fn measure(&mut self, props: &FigureProps) -> bool {
        let measured = self
            .frame
            .cast::<Element>()
            .map_or(0.0, |frame| frame.get_bounding_client_rect().width().floor());
        let width = [measured, self.width].into_iter().find(|&width| width > 0.0).unwrap_or(USUAL_WIDTH);
        let has_changed = std::mem::replace(&mut self.width, width) != width;
        if has_changed {
            self.redraw(props);
        }
        has_changed
    }

    fn drawing(&self, context: &Context<Self>) -> Html {
        let (link, props) = (context.link(), context.props());
        let drawing = self.drawn.as_ref().map(|(_, drawing)| drawing);
        let is_chart = drawing.is_some_and(|drawing| drawing.has_chart());
        let scrolls = drawing.is_some_and(|drawing| drawing.width > self.width + 1.0);
        let title = shay_plot::plain_text(&props.figure.title);
        html! {
            <div
                class={classes!("figure-frame", scrolls.then_some("figure-scrolls"))}
                ref={&self.frame}
                tabindex={scrolls.then_some("0")}
                role={scrolls.then_some("group")}
                aria-label={scrolls.then(|| title.clone())}
            >
                <div
                    class={classes!("figure-surface", props.on_drag.is_some().then_some("figure-draggable"))}
                    ref={&self.surface}
                    tabindex={is_chart.then_some("0")}
                    role={is_chart.then_some("application")}
                    aria-label={is_chart.then(|| format!("{title}: the arrow keys read its values"))}
                    onpointerdown={link.callback(Message::Press)}
                    onpointermove={link.callback(Message::Move)}
                    onpointerup={link.callback(|_| Message::Release)}
                    onpointercancel={link.batch_callback(|_| vec![Message::Release, Message::Point(None)])}
                    onpointerleave={link.callback(Message::Leave)}
                    onblur={link.callback(|_| Message::Point(None))}
                    onkeydown={is_chart.then(|| self.on_key(context))}
                >
                    <div ref={&self.holder} />
                    if let Some(reading) = &self.reading {
                        {parts::readout(reading, &self.readout)}
                    }
                </div>
            </div>
        }
    }

    /// Keeps from the page, and from a presentation, only the keys that it uses.
    fn on_key(&self, context: &Context<Self>) -> Callback<KeyboardEvent> {
        let (is_reading, is_presented) = (self.reading.is_some(), context.props().large);
        context.link().batch_callback(move |event: KeyboardEvent| {
            let message = match event.key().as_str() {
                _ if event.alt_key() || event.ctrl_key() || event.meta_key() => return None,
                "ArrowRight" => Message::Key(Step::Along(1)),
                "ArrowLeft" => Message::Key(Step::Along(-1)),
                "ArrowDown" => Message::Key(Step::Across(1)),
                "ArrowUp" => Message::Key(Step::Across(-1)),
                // A presenter's clicker sends these.
                "PageDown" if !is_presented => Message::Key(Step::Along(STRIDE)),
                "PageUp" if !is_presented => Message::Key(Step::Along(-STRIDE)),
                "End" => Message::Key(Step::Along(isize::MAX)),
                "Home" => Message::Key(Step::Along(isize::MIN)),
                "Escape" if is_reading => Message::Point(None),
                _ => return None,
            };
            event.prevent_default();
            event.stop_propagation();
            Some(message)
        })
    }
}

impl Component for FigureView {
    type Message = Message;
    type Properties = FigureProps;

    fn create(_: &Context<Self>) -> Self {
        Self { is_on_screen: true, ..Self::default() }
    }

    fn changed(&mut self, context: &Context<Self>, old: &FigureProps) -> bool {
        let props = context.props();
        // Taking hold changes nothing yet; letting go refits the axes.
        let is_same = (&props.figure, &props.pinned, props.large, props.max_height)
            == (&old.figure, &old.pinned, old.large, old.max_height);
        if is_same && (props.hold_axes || !old.hold_axes) {
            return props.on_drag.is_some() != old.on_drag.is_some();
        }
        if props.figure.title != old.figure.title {
            (self.cursor, self.view) = (None, 0);
        } else if !self.is_on_screen {
            let link = context.link().clone();
            self.postponed = Some(Timeout::new(PAUSE_MS, move || link.send_message(Message::CatchUp)));
            return false;
        }
        self.redraw(props);
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let props = context.props();
        match message {
            Message::Resized => {
                // Not at once: a change of size within an observer's call is reported as an error.
                let link = context.link().clone();
                self.remeasure = Some(Timeout::new(0, move || link.send_message(Message::Measure)));
                return false;
            }
            Message::Measure => return self.measure(props),
            Message::Press(event) => return self.follow(&event, props, true),
            Message::Move(event) => return self.follow(&event, props, false),
            // What a finger has touched stays until focus moves on.
            Message::Leave(event) => {
                return event.pointer_type() != "touch" && !self.is_spoken && self.point_at(None);
            }
            Message::Point(cursor) => return self.point_at(cursor),
            Message::Key(step) => {
                self.is_spoken = true;
                let next = self
                    .drawn
                    .as_ref()
                    .and_then(|(shown, drawing)| drawing.step(&shown.figure, self.cursor, step));
                return self.point_at(next);
            }
            Message::Sighted(is_on_screen) => {
                self.is_on_screen = is_on_screen;
                if !is_on_screen || self.postponed.is_none() {
                    return false;
                }
            }
            Message::Release if !self.is_dragging => return false,
            Message::Release => self.is_dragging = false,
            Message::ChooseView(view) => self.view = view,
            Message::CatchUp => {}
        }
        self.redraw(props);
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let FigureProps { figure, large, .. } = context.props();
        let choose = context.link().callback(Message::ChooseView);
        let spoken = self.reading.as_ref().filter(|_| self.is_spoken).map(parts::spoken);
        html! {
            <figure class={classes!("figure", large.then_some("figure-large"))}>
                <figcaption>{parts::scripted(&figure.title)}</figcaption>
                {parts::view_chooser(shay_plot::views(figure), self.view, &self.menu, &choose)}
                {self.drawing(context)}
                <p class="visually-hidden">{self.summary.clone()}</p>
                <p class="visually-hidden" aria-live="polite">{spoken.unwrap_or_default()}</p>
                if !figure.caption.is_empty() {
                    <p class="figure-caption">{parts::scripted(&figure.caption)}</p>
                }
                if let Some((shown, _)) = self.drawn.as_ref().filter(|_| !large) {
                    <DataFold shown={shown.clone()} />
                }
            </figure>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, is_first: bool) {
        let link = context.link();
        if let Some((holder, markup)) = self.holder.cast::<Element>().zip(self.next_markup.take()) {
            patch::show(&holder, &self.markup, &markup);
            self.markup = markup;
        }
        if is_first && let Some(frame) = self.frame.cast::<Element>() {
            self.watch =
                Watch::start(&frame, link.callback(|()| Message::Resized), link.callback(Message::Sighted));
            link.send_message(Message::Measure);
        }
        if let (Some(frame), Some((shown, drawing))) = (self.frame.cast::<Element>(), &self.drawn) {
            let scrolls = drawing.width > self.width + 1.0;
            if !std::mem::replace(&mut self.is_focused, scrolls) && scrolls {
                frame.set_scroll_left(
                    (shay_plot::focus(&shown.figure) * drawing.width - self.width / 2.0) as i32,
                );
            }
        }
        if let Some(menu) = self.menu.cast::<HtmlSelectElement>() {
            menu.set_selected_index(self.view as i32);
        }
        if let (Some(ring), Some(reading), Some((_, drawing))) =
            (self.readout.cast::<HtmlElement>(), &self.reading, &self.drawn)
        {
            parts::place_readout(&ring, reading.at, (drawing.width, drawing.height));
        }
    }
}
