//! Queues calls to the engine's workers. Each caller's latest call wins, and a worker that is busy with
//! unwanted work, or has crashed, is replaced.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use js_sys::{Array, Object, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, Worker};
use yew::Callback;

use crate::host;

/// How long, in milliseconds, an overtaken call may run on. A new worker starts cold, so short calls finish.
const PATIENCE: u32 = 400;

/// A worker and its queue. Tools have their own, so that a long run never holds up the page's result.
#[derive(Clone, Copy, PartialEq)]
pub enum Lane {
    Page,
    Tools,
}

pub enum Reply {
    /// From 0 to 1.
    Progress(f64),
    Result(JsValue),
    Crashed(String),
}

/// One user of the engine. Dropping it abandons its calls.
pub struct Caller {
    lane: Lane,
    id: u32,
}

struct Job {
    caller: u32,
    message: Object,
    /// `None` once abandoned.
    listener: Option<Callback<Reply>>,
}

struct Connection {
    worker: Worker,
    is_ready: bool,
    _listener: EventListener,
}

#[derive(Default)]
struct Queue {
    connection: Option<Connection>,
    running: Option<Job>,
    waiting: VecDeque<Job>,
    patience: Option<Timeout>,
    is_overdue: bool,
}

thread_local! {
    static QUEUES: RefCell<[Queue; 2]> = RefCell::default();
    static CALLERS: Cell<u32> = const { Cell::new(0) };
}

impl Caller {
    pub fn new(lane: Lane) -> Self {
        Self { lane, id: CALLERS.replace(CALLERS.get() + 1) }
    }

    /// Calls one of the engine's exports, in place of any call of this caller's that is still waiting.
    /// One that is already running may yet reply first, which keeps a drag moving.
    pub fn call(&self, name: &str, arguments: Array, listener: Callback<Reply>) {
        let message = Object::new();
        for (key, value) in
            [("id", self.id.into()), ("call", name.into()), ("args", JsValue::from(arguments))]
        {
            // Setting a property of a fresh, plain object cannot throw.
            let _ = Reflect::set(&message, &key.into(), &value);
        }
        self.lane.change(&mut |queue| {
            queue.waiting.retain(|job| job.caller != self.id);
            queue.waiting.push_back(Job {
                caller: self.id,
                message: message.clone(),
                listener: Some(listener.clone()),
            });
        });
    }

    /// Abandons this caller's calls. None of them replies.
    pub fn stop(&self) {
        self.lane.change(&mut |queue| {
            queue.waiting.retain(|job| job.caller != self.id);
            if let Some(job) = queue.running.as_mut().filter(|job| job.caller == self.id) {
                job.listener = None;
            }
        });
    }
}

impl Drop for Caller {
    fn drop(&mut self) {
        self.stop();
    }
}

impl Lane {
    fn change(self, change: &mut dyn FnMut(&mut Queue)) {
        QUEUES.with_borrow_mut(|queues| {
            let queue = &mut queues[self as usize];
            change(queue);
            queue.advance(self);
        });
    }

    fn receive(self, message: &JsValue) {
        let field =
            |name: &str| Reflect::get(message, &name.into()).ok().filter(|value| !value.is_undefined());
        if field("ready").is_some() {
            return self
                .change(&mut |queue| queue.connection.iter_mut().for_each(|open| open.is_ready = true));
        }
        let reply = match (field("progress"), field("crash")) {
            (Some(progress), _) => Reply::Progress(progress.as_f64().unwrap_or_default()),
            (_, Some(crash)) => Reply::Crashed(crash.as_string().unwrap_or_default()),
            _ => Reply::Result(field("result").unwrap_or_default()),
        };
        let mut listener = None;
        self.change(&mut |queue| {
            listener = queue.running.as_ref().and_then(|job| job.listener.clone());
            match reply {
                Reply::Progress(_) => {}
                Reply::Result(_) => queue.finish(),
                Reply::Crashed(_) => queue.discard_worker(),
            }
        });
        // Outside the queue's borrow, since a listener may call again.
        if let Some(listener) = listener {
            listener.emit(reply);
        }
    }
}

impl Queue {
    fn advance(&mut self, lane: Lane) {
        let is_unwanted =
            |job: &Job| job.listener.is_none() || self.waiting.iter().any(|next| next.caller == job.caller);
        if self.is_overdue && self.running.as_ref().is_some_and(is_unwanted) {
            self.discard_worker();
        }
        if self.running.is_some() || self.waiting.is_empty() {
            return;
        }
        let connection = self.connection.get_or_insert_with(|| Connection::open(lane));
        if connection.is_ready
            && let Some(job) = self.waiting.pop_front()
        {
            if connection.worker.post_message(&job.message).is_err() {
                host::fail("The inputs could not be handed to the engine.");
            }
            self.running = Some(job);
            self.patience =
                Some(Timeout::new(PATIENCE, move || lane.change(&mut |queue| queue.is_overdue = true)));
        }
    }

    fn finish(&mut self) {
        (self.running, self.patience, self.is_overdue) = (None, None, false);
    }

    fn discard_worker(&mut self) {
        self.finish();
        if let Some(connection) = self.connection.take() {
            connection.worker.terminate();
        }
    }
}

impl Connection {
    fn open(lane: Lane) -> Self {
        let worker = host::create_worker();
        let listener = EventListener::new(&worker, "message", move |event| {
            lane.receive(&event.unchecked_ref::<MessageEvent>().data());
        });
        Self { worker, is_ready: false, _listener: listener }
    }
}
