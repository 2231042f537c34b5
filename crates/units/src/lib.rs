//! Quantities as people type them: parsing, dimensions, conversion and display.
