//! Draws Shay's plot descriptions as SVG.
