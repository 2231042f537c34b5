//! Inputs, working and figures that calculators of several chapters share.
