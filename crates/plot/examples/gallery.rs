//! Prints a page of the worked examples' figures, for looking at after a change.
//!
//! `cargo run -p shay-plot --example gallery -- WIDTH light|dark [NAME...] > gallery.html`
//!
//! A name is a chapter's number or a calculator's id, for its first example, or the id of one example.

use shay_plot::{Options, plain_text, render};

fn main() {
    let mut arguments = std::env::args().skip(1);
    let width = arguments.next().and_then(|width| width.parse().ok()).unwrap_or(600.0);
    let theme = arguments.next().unwrap_or_else(|| "light".into());
    let names: Vec<String> = arguments.collect();
    let (paper, ink) = if theme == "dark" { ("#1c1f24", "#e8e6e1") } else { ("#fff", "#22262b") };
    println!("<!doctype html><html data-theme='{theme}'><meta charset='utf-8'><title>Gallery</title>");
    println!("<style>{}</style>", include_str!("../../../www/styles/figure.css"));
    println!("<body style='--surface: {paper}; background: {paper}; color: {ink}; font: 13px sans-serif'>");
    println!("<main style='display: flex; flex-wrap: wrap; gap: 8px 20px'>");
    for calculator in shay_handbook::calculators() {
        let is_named = names.is_empty()
            || names.contains(&calculator.id)
            || names.contains(&calculator.chapter.to_string());
        for (index, example) in calculator.examples.iter().enumerate() {
            if !((is_named && index == 0) || names.contains(&example.id)) {
                continue;
            }
            for figure in shay_handbook::evaluate(&calculator.id, &example.inputs, &Default::default()).plots
            {
                let (title, svg) = (plain_text(&figure.title), render(&figure, &Options::new(width)).svg);
                println!("<div style='width: {width}px'><b>{}: {title}</b>{svg}</div>", calculator.id);
            }
        }
    }
    println!("</main>");
}
