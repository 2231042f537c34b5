//! Keeps the address and the history in step with the edits.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::Arc;

use gloo::timers::callback::Timeout;
use gloo::utils::{history, window};
use shay_schema::{Calculation, link};
use yew::prelude::*;

use crate::book::example_of;
use crate::classroom::embed;
use crate::dom;
use crate::edit::{Edit, Gesture};
use crate::route::{EXAMPLE, OMITTED, Route};
use crate::workbook::unlinked;

/// Edits of one field that come closer than this, in milliseconds, share a history entry.
const BURST_GAP: f64 = 1_200.0;
/// Safari allows 100 writes of the history in 30 s. These three keep us below that.
const WRITES_AT_ONCE: f64 = 20.0;
const WRITES_IN_RESERVE: f64 = 4.0;
const MILLISECONDS_A_WRITE: f64 = 400.0;
/// A write keeps the browser busy, so within a burst it waits for the result to be drawn, but at most this long.
const DRAWING_TIME: f64 = 50.0;
/// How many calculations that no link could hold are kept for Back.
const KEPT_UNLINKED: usize = 8;
/// The extra that gives the key under which this browser keeps the inputs that an address leaves out.
const KEPT: &str = "_kept";

#[derive(Default)]
struct Address {
    /// The path last edited, how, and when.
    burst: Option<(String, Gesture, f64)>,
    /// What is yet to be written, and whether it starts a new entry.
    pending: Option<(Rc<Calculation>, bool)>,
    timer: Option<Timeout>,
    /// What is pending need not wait for the timer once its result is drawn.
    awaits_result: bool,
    /// The time by which the allowance of writes will be full again.
    rested_at: f64,
    /// By the stamp in their entry's state.
    unlinked: VecDeque<(f64, Rc<Calculation>)>,
    is_incomplete: bool,
    /// The page that says so.
    watcher: Option<UseForceUpdateHandle>,
    /// The browser has been asked for what the present address leaves out.
    has_recalled: bool,
}

thread_local! {
    static ADDRESS: RefCell<Address> = RefCell::default();
}

/// Fetches the long inputs that the address leaves out, where this browser has kept them. Returns whether
/// [`arrive`] must wait for `on_done`.
pub fn recall(on_done: Callback<()>) -> bool {
    let fragment = window().location().hash().unwrap_or_default();
    let stamp = history().state().ok().and_then(|state| state.as_f64());
    let is_at_hand = ADDRESS.with_borrow_mut(|address| {
        std::mem::take(&mut address.has_recalled)
            || address.unlinked.iter().any(|(kept, _)| Some(*kept) == stamp)
    });
    if is_at_hand || !fragment.contains(KEPT) {
        return false;
    }
    wasm_bindgen_futures::spawn_local(async move {
        let mut calculation = link::read(&fragment).calculation;
        let key = calculation.extras.remove(KEPT).unwrap_or_default();
        let long = unlinked::recall(&link::spell(&key)).await;
        if window().location().hash() != Ok(fragment) {
            return;
        }
        if let Some(long) = long {
            calculation.extras.remove(OMITTED);
            long.iter().for_each(|(name, value)| calculation.set(name, value.clone()));
            let stamp = ADDRESS.with_borrow_mut(|address| address.keep(&Rc::new(calculation)));
            let _ = history().replace_state(&stamp.into(), "");
        }
        ADDRESS.with_borrow_mut(|address| address.has_recalled = true);
        on_done.emit(());
    });
    true
}

/// Reads the address after the browser has moved. The flag is false for a move by Back, Forward or reload.
pub fn arrive() -> (Route, bool) {
    let stamp = history().state().ok().and_then(|state| state.as_f64());
    let kept = ADDRESS.with_borrow_mut(|address| {
        (address.burst, address.pending, address.timer) = (None, None, None);
        let kept = address.unlinked.iter().find(|(kept, _)| Some(*kept) == stamp);
        address.is_incomplete = kept.is_some();
        kept.map(|(_, calculation)| Calculation::clone(calculation))
    });
    unlinked::leave();
    if stamp.is_none() {
        let _ = history().replace_state(&0.into(), "");
    }
    let fragment = window().location().hash().unwrap_or_default();
    let route = match kept {
        Some(calculation) => Route::calculator(link::Opened { calculation, ..link::Opened::default() }),
        None => with_omission_explained(Route::read(&fragment)),
    };
    (route, stamp.is_none())
}

fn with_omission_explained(mut route: Route) -> Route {
    if let Route::Calculator { calculation, problems, .. } = &mut route
        && let Some(omitted) = Rc::make_mut(calculation).extras.remove(OMITTED)
    {
        Rc::make_mut(calculation).extras.remove(KEPT);
        let problem = format!(
            "This link leaves out “{}”, which was too long for it. Enter that again, or open the saved file under Workbooks.",
            link::spell(&omitted)
        );
        *problems = problems.iter().cloned().chain([problem]).collect();
    }
    route
}

/// Writes an edited calculation to the address, soon unless edits are coming faster than browsers allow.
pub fn follow(calculation: Rc<Calculation>, edit: &Edit) {
    let now = dom::now();
    ADDRESS.with_borrow_mut(|address| {
        let Some((path, _)) = edit.changes.first() else {
            // A slider's arrow keys release at every step, and still make one burst.
            address.burst = address.burst.take().map(|(path, ..)| (path, Gesture::Typing, now));
            if address.has_allowance(now) {
                address.write_with_result();
            }
            return;
        };
        let continues = edit.gesture != Gesture::Click
            && address.burst.as_ref().is_some_and(|(last, gesture, time)| {
                last == path && (*gesture == Gesture::Dragging || now - time < BURST_GAP)
            });
        address.burst = (edit.gesture != Gesture::Click).then(|| (path.clone(), edit.gesture, now));
        if !continues {
            address.write();
        }
        let is_new = !continues || address.pending.as_ref().is_some_and(|(_, is_new)| *is_new);
        // A frame shares its history with the page around it, whose Back must not undo a slider.
        let is_new = is_new && calculation.get(embed::EXTRA).is_none();
        address.pending = Some((calculation, is_new));
        let is_allowed = address.rested_at - now <= WRITES_AT_ONCE * MILLISECONDS_A_WRITE;
        if is_new || (is_allowed && edit.gesture == Gesture::Click) {
            address.write();
        } else if is_allowed && edit.gesture == Gesture::Typing {
            address.write_with_result();
        } else {
            address.write_at_pause();
        }
    });
}

/// Goes to another calculator's page, with inputs that may be too long for a link.
pub fn open(calculation: Calculation) {
    ADDRESS.with_borrow_mut(|address| {
        address.write();
        address.pending = Some((Rc::new(calculation), true));
        address.write();
    });
    // Writing the history tells no listener, as following a link would.
    let _ = web_sys::Event::new("popstate").map(|moved| window().dispatch_event(&moved));
    window().scroll_to_with_x_and_y(0.0, 0.0);
    dom::focus_soon("main".into());
}

/// Call it when the page shows the result of the last edit.
pub fn catch_up() {
    if ADDRESS.with_borrow(|address| address.awaits_result) {
        // A write lays the page out anyway, but only after it has set the browser to work on the same cores.
        gloo::utils::document_element().client_height();
        flush();
    }
}

/// Writes what is waiting, before the address is read or left.
pub fn flush() {
    ADDRESS.with_borrow_mut(Address::write);
}

/// Whether the inputs on the page are too long for the address to hold.
pub fn is_incomplete() -> bool {
    ADDRESS.with_borrow(|address| address.is_incomplete)
}

/// The same, for a page that must be drawn again when it changes.
#[hook]
pub fn use_is_incomplete() -> bool {
    let redraw = use_force_update();
    ADDRESS.with_borrow_mut(|address| address.watcher = Some(redraw));
    is_incomplete()
}

/// The whole address of a calculation, or `None` where it is too long for a link.
pub fn of(calculation: &Calculation) -> Option<String> {
    let here = window().location().href().ok()?;
    Some(format!("{}{}", here.split('#').next()?, link::write(calculation)?))
}

/// The same, but with a worked example named instead of spelt out.
pub fn shortest_of(calculation: &Calculation) -> Option<String> {
    let Some(example) = example_of(calculation) else { return of(calculation) };
    let extras = calculation.extras.clone().with(EXAMPLE, example.id.as_str());
    of(&Calculation { calculator: calculation.calculator.clone(), inputs: Arc::default(), extras })
}

impl Address {
    /// A few writes are held in reserve, so that the end of a drag is written at once.
    fn has_allowance(&self, now: f64) -> bool {
        self.rested_at - now < (WRITES_AT_ONCE + WRITES_IN_RESERVE) * MILLISECONDS_A_WRITE
    }

    fn write_with_result(&mut self) {
        self.write_after(DRAWING_TIME);
        self.awaits_result = true;
    }

    /// Each edit puts it off again, so that no write holds up a frame of a drag.
    fn write_at_pause(&mut self) {
        self.write_after(MILLISECONDS_A_WRITE);
    }

    fn write_after(&mut self, milliseconds: f64) {
        self.awaits_result = false;
        self.timer = Some(Timeout::new(milliseconds as u32, flush));
    }

    fn write(&mut self) {
        (self.timer, self.awaits_result) = (None, false);
        let Some((calculation, is_new)) = self.pending.take() else { return };
        self.rested_at = self.rested_at.max(dom::now()) + MILLISECONDS_A_WRITE;
        let whole = link::write(&calculation);
        if std::mem::replace(&mut self.is_incomplete, whole.is_none()) != whole.is_none() {
            self.watcher.iter().for_each(UseForceUpdateHandle::force_update);
        }
        let stamp = if self.is_incomplete { self.keep(&calculation) } else { 0.0 };
        let fragment = whole.unwrap_or_else(|| abridged(&calculation));
        // A browser that refuses leaves the address one edit behind, which the next edit mends.
        let _ = if is_new {
            history().push_state_with_url(&stamp.into(), "", Some(&fragment))
        } else {
            history().replace_state_with_url(&stamp.into(), "", Some(&fragment))
        };
    }

    fn keep(&mut self, calculation: &Rc<Calculation>) -> f64 {
        let stamp = js_sys::Date::now();
        self.unlinked.push_front((stamp, calculation.clone()));
        self.unlinked.truncate(KEPT_UNLINKED);
        stamp
    }
}

/// A link to the short inputs, which names the long ones.
fn abridged(calculation: &Calculation) -> String {
    let (long, short): (Vec<_>, Vec<_>) =
        calculation.inputs.iter().partition(|(_, value)| link::is_long(value));
    let inputs = short.into_iter().map(|(name, value)| (name.to_owned(), value.clone())).collect();
    let mut abridged = Calculation::new(&calculation.calculator, inputs);
    let names: Vec<_> = long.into_iter().map(|(name, _)| name).collect();
    abridged
        .set(OMITTED, if names.is_empty() { "the tools’ settings".into() } else { names.join(", ").into() });
    abridged.set(KEPT, unlinked::keep(calculation).into());
    link::write(&abridged).unwrap_or_else(|| format!("#/{}?{OMITTED}=everything", calculation.calculator))
}
