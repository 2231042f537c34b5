//! A hook that keeps the engine's answer to a request up to date.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use gloo::timers::callback::Timeout;
use js_sys::Array;
use serde::de::DeserializeOwned;
use shay_schema::{Calculation, Record, js};
use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::{Caller, Lane, Reply, long};

/// A run that has taken this many milliseconds shows its progress and can be stopped.
const SLOW: u32 = 300;

/// A call of the form `name(calculator, inputs, options)`.
#[derive(Clone)]
pub struct Request {
    pub name: &'static str,
    pub calculator: String,
    pub inputs: Arc<Record>,
    pub options: Record,
}

#[derive(Clone, Default, PartialEq)]
pub enum Status {
    /// Answered, or about to be.
    #[default]
    Quick,
    /// With the share that is done, where the engine tells it.
    Slow(Option<f64>),
    Stopped,
    Crashed(String),
}

/// The state of a call, apart from its answer.
#[derive(Clone, PartialEq)]
pub struct Run {
    pub status: Status,
    /// The answer in hand is that to the present request.
    pub is_current: bool,
    pub stop: Callback<()>,
    pub retry: Callback<()>,
}

type Reader = fn(JsValue) -> Result<Rc<dyn Any>, String>;

struct Call {
    caller: Caller,
    read: Reader,
    redraw: UseForceUpdateHandle,
    state: RefCell<State>,
}

#[derive(Default)]
struct State {
    wanted: Option<Request>,
    answer: Option<(Request, Rc<dyn Any>)>,
    status: Status,
    slow_timer: Option<Timeout>,
}

impl Request {
    pub fn new(name: &'static str, calculation: &Calculation, options: Record) -> Self {
        Self { name, calculator: calculation.calculator.clone(), inputs: calculation.inputs.clone(), options }
    }
}

impl PartialEq for Request {
    fn eq(&self, other: &Self) -> bool {
        // The address comes first, since it is quick.
        let same_inputs = Arc::ptr_eq(&self.inputs, &other.inputs) || self.inputs == other.inputs;
        same_inputs
            && (self.name, &self.calculator, &self.options) == (other.name, &other.calculator, &other.options)
    }
}

/// The latest answer, which may be to an earlier request, and the state of the run. `None` asks nothing.
#[hook]
pub fn use_call<T: DeserializeOwned + 'static>(lane: Lane, request: Option<Request>) -> (Option<Rc<T>>, Run) {
    let (answer, run) =
        use_untyped_call(lane, request, |result| match serde_wasm_bindgen::from_value::<T>(result) {
            Ok(answer) => Ok(Rc::new(answer)),
            Err(error) => Err(error.to_string()),
        });
    (answer.and_then(|answer| answer.downcast().ok()), run)
}

#[hook]
fn use_untyped_call(lane: Lane, request: Option<Request>, read: Reader) -> (Option<Rc<dyn Any>>, Run) {
    let redraw = use_force_update();
    let held = use_memo((), |()| {
        let call = Rc::new(Call { caller: Caller::new(lane), read, redraw, state: RefCell::default() });
        let (stop, retry) = (call.callback(|call, ()| call.stop()), call.callback(|call, ()| call.retry()));
        (call, stop, retry)
    });
    let (call, stop, retry) = &*held;
    // Sent while drawing rather than after it, so that the worker and the page work side by side.
    if call.state.borrow().wanted != request {
        call.state.borrow_mut().wanted = request;
        call.send();
    }
    let state = call.state.borrow();
    let is_current = state.answer.as_ref().map(|(answered, _)| answered) == state.wanted.as_ref();
    let run = Run { status: state.status.clone(), is_current, stop: stop.clone(), retry: retry.clone() };
    (state.answer.as_ref().map(|(_, answer)| answer.clone()), run)
}

impl Call {
    /// It holds the call weakly, so that leaving the page abandons the work.
    fn callback<T>(self: &Rc<Self>, act: impl Fn(&Rc<Self>, T) + 'static) -> Callback<T> {
        let call = Rc::downgrade(self);
        Callback::from(move |argument| {
            if let Some(call) = call.upgrade() {
                act(&call, argument);
                call.redraw.force_update();
            }
        })
    }

    fn send(self: &Rc<Self>) {
        let mut state = self.state.borrow_mut();
        let Some(request) = state.wanted.clone() else {
            *state = State::default();
            return self.caller.stop();
        };
        state.status =
            if matches!(state.status, Status::Slow(_)) { Status::Slow(None) } else { Status::Quick };
        let on_slow = self.callback(|call, ()| call.state.borrow_mut().status = Status::Slow(None));
        state.slow_timer = Some(Timeout::new(SLOW, move || on_slow.emit(())));
        let (inputs, options) = (long::inputs_to_js(&request.inputs), js::record_to_js(&request.options));
        let arguments = Array::of3(&request.calculator.as_str().into(), &inputs, &options);
        self.caller.call(
            request.name,
            arguments,
            self.callback(move |call, reply| call.receive(&request, reply)),
        );
    }

    fn receive(&self, request: &Request, reply: Reply) {
        let mut state = self.state.borrow_mut();
        let is_wanted = state.wanted.as_ref() == Some(request);
        let answer = match reply {
            Reply::Progress(share) => {
                if is_wanted && matches!(state.status, Status::Slow(_)) {
                    state.status = Status::Slow(Some(share));
                }
                return;
            }
            Reply::Result(result) => (self.read)(result),
            Reply::Crashed(message) => Err(message),
        };
        if is_wanted {
            state.slow_timer = None;
            state.status = answer.as_ref().err().cloned().map_or(Status::Quick, Status::Crashed);
        }
        if let Ok(answer) = answer {
            state.answer = Some((request.clone(), answer));
        }
    }

    fn stop(&self) {
        self.caller.stop();
        let mut state = self.state.borrow_mut();
        (state.status, state.slow_timer) = (Status::Stopped, None);
    }

    fn retry(self: &Rc<Self>) {
        self.send();
    }
}
