//! Warnings, refusals and absent outputs.
