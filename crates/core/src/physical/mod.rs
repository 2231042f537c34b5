//! Physics of failure: laws that give a stress or a life from how a part is made and used.

mod brake;
mod creep;
mod electromigration;
mod tool;
mod vessel;
mod wear;

pub use brake::{BrakePads, STANDARD_GRAVITY};
pub use creep::AndradeCreep;
pub use electromigration::Conductor;
pub use tool::{Cut, TaylorLaw, TaylorUnits};
pub use vessel::{ThinVessel, VesselShape};
pub use wear::SlidingContact;

use crate::Probability;

/// The chance that a lognormal life outlasts a requirement: `Φ(ln(life_ratio)/scatter)`.
///
/// `life_ratio` is the median life over the required one, and `scatter` the standard deviation of `ln life`.
pub fn life_reliability(life_ratio: f64, scatter: f64) -> Probability {
    Probability::from_normal_score(life_ratio.ln() / scatter)
}
