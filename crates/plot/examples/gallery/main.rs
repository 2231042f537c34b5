//! Prints a page that shows every kind of figure, for looking at after a change.
//!
//! `cargo run -p shay-plot --example gallery -- [WIDTH [light|dark]] > gallery.html`

mod figures;

use shay_plot::{Options, render};

fn main() {
    let mut arguments = std::env::args().skip(1);
    let width = arguments.next().and_then(|width| width.parse().ok()).unwrap_or(600.0);
    let theme = arguments.next().unwrap_or_else(|| "light".into());
    let (paper, ink) = if theme == "dark" { ("#1c1f24", "#e8e6e1") } else { ("#fff", "#22262b") };
    println!("<!doctype html><html data-theme='{theme}'><meta charset='utf-8'><title>Gallery</title>");
    println!("<style>{}</style>", include_str!("../../../../www/styles/figure.css"));
    println!("<body style='--surface: {paper}; background: {paper}; color: {ink}; font: 15px sans-serif'>");
    println!("<main style='columns: {width}px; column-gap: 24px'>");
    for figure in figures::all() {
        let svg = render(&figure, &Options::new(width)).svg;
        println!("<div style='break-inside: avoid; overflow: auto'><h4>{}</h4>{svg}</div>", figure.title);
    }
    println!("</main>");
}
