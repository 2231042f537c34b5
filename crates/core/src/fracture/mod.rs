//! Linear elastic fracture mechanics of a through crack in the middle of a plate.

mod growth;
mod plate;

pub use growth::{CrackGrowth, ParisLaw};
pub use plate::{Constraint, CrackedPlate};
