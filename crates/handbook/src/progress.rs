//! Tells the host how far a long run has got.

use std::cell::RefCell;

type Listener = Box<dyn Fn(f64)>;

thread_local! {
    static LISTENER: RefCell<Option<Listener>> = const { RefCell::new(None) };
}

/// Long runs on this thread will call `listener` now and then with the fraction done.
pub fn set_progress_listener(listener: impl Fn(f64) + 'static) {
    LISTENER.set(Some(Box::new(listener)));
}

pub(crate) fn report(fraction: f64) {
    LISTENER.with_borrow(|listener| {
        if let Some(listener) = listener {
            listener(fraction.clamp(0.0, 1.0));
        }
    });
}
