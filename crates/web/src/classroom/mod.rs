//! The teacher's tools: presenting, pinning, experiments, exercises and the embedded view.

mod bare;
pub mod embed;
mod marking;
pub mod pin;
pub mod practice;
pub mod present;
mod qr;
pub mod sliders;
pub mod watch;

pub use present::Presenter;
pub use qr::QrCode;
