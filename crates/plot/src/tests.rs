//! Every figure of every worked example draws, shows its data, and has text that can be read.

use shay_schema::plot::{Figure, MarkKind, Panel};

use crate::surface::Rect;
use crate::{Drawing, Options, render, text, views};

/// A phone, and the main figure's place on a laptop.
const WIDTHS: [f64; 2] = [340.0, 680.0];
const MOST_VIEWS: usize = 4;
/// Widths are estimates, so text may seem to overstep by this many pixels.
const SLACK: f64 = 1.5;

fn attribute<'a>(tag: &'a str, name: &str) -> Option<&'a str> {
    tag.split_once(&format!(" {name}=\""))?.1.split('"').next()
}

/// The content of a `<text>` element, with its scripts as [`text::width`] takes them.
fn unmarked(content: &str) -> String {
    let mut pieces = content.split('<');
    let mut words = pieces.next().unwrap_or_default().to_owned();
    for (tag, span) in pieces.filter_map(|piece| piece.split_once('>')) {
        words += &if tag.contains("font-size") { format!("_{{{span}}}") } else { span.into() };
    }
    words.replace("&lt;", "<").replace("&gt;", ">").replace("&quot;", "\"").replace("&amp;", "&")
}

/// Each level line of text, with the box round its capitals.
fn lines_of(svg: &str) -> Vec<(String, Rect)> {
    let line = |element: &str| {
        let (tag, content) = element.split_once("</text>")?.0.split_once('>')?;
        let number = |name| attribute(tag, name)?.parse::<f64>().ok();
        let (words, size) = (unmarked(content), number("font-size")?);
        let width = text::width(&words, size);
        let left = match attribute(tag, "text-anchor") {
            None => number("x")?,
            Some("middle") => number("x")? - width / 2.0,
            Some(_) => number("x")? - width,
        };
        let place =
            Rect::between((left, number("y")? - 0.72 * size), (left + width, number("y")? + 0.1 * size));
        attribute(tag, "transform").is_none().then_some((words, place))
    };
    svg.split("<text").skip(1).filter_map(line).collect()
}

fn text_faults(drawing: &Drawing) -> Vec<String> {
    let sheet = Rect::between((0.0, 0.0), (drawing.width, drawing.height)).grown(SLACK);
    let lines = lines_of(&drawing.svg);
    let mut faults = Vec::new();
    for (index, (words, place)) in lines.iter().enumerate() {
        if sheet.union(*place) != sheet {
            faults.push(format!("“{words}” runs off the edge"));
        }
        let covered = lines[..index].iter().filter(|(_, other)| other.overlaps(place.grown(-SLACK)));
        faults.extend(covered.map(|(other, _)| format!("“{words}” covers “{other}”")));
    }
    let cut = drawing
        .svg
        .split("…</text>")
        .filter_map(|before| before.rsplit('>').next())
        .filter(|words| !words.is_empty());
    faults.extend(cut.map(|words| format!("“{words}…” is cut short")));
    faults
}

fn data_faults(figure: &Figure, drawing: &Drawing) -> Vec<String> {
    let mut faults = Vec::new();
    for (panel, placed) in figure.panels.iter().zip(&drawing.panels) {
        let (Panel::Chart(chart), Some(frame)) = (panel, &placed.frame) else { continue };
        if chart.marks.iter().all(|mark| mark.x.is_empty() && mark.y.is_empty()) {
            faults.push("a chart is empty".into());
        }
        for mark in chart.marks.iter().filter(|mark| mark.kind == MarkKind::WorkingPoint && !mark.backdrop) {
            let is_shown = |(&x, &y)| frame.x.shows(x) && frame.upright(mark.on_right).shows(y);
            if !mark.x.iter().zip(&mark.y).all(is_shown) {
                faults.push("a working point is out of view".into());
            }
        }
        let rulers = [Some(&frame.x), Some(&frame.y), frame.right.as_ref()].into_iter().flatten();
        for ruler in rulers.filter(|ruler| !ruler.axis.unlabelled && !ruler.axis.is_categories()) {
            if ruler.ticks.iter().filter(|tick| tick.is_major()).count() < 2 {
                faults.push(format!("the axis “{}” has fewer than two numbers", ruler.axis.label));
            }
        }
    }
    faults
}

#[test]
fn every_figure_of_every_worked_example_can_be_read() {
    let mut faults = Vec::new();
    for calculator in shay_handbook::calculators() {
        for example in &calculator.examples {
            let figures = shay_handbook::evaluate(&calculator.id, &example.inputs, &Default::default()).plots;
            assert!(!figures.is_empty(), "{} has no figure", example.id);
            for figure in &figures {
                for (width, view) in WIDTHS.into_iter().flat_map(|width| {
                    (0..views(figure).len().clamp(1, MOST_VIEWS)).map(move |view| (width, view))
                }) {
                    let drawing = render(figure, &Options { view, ..Options::new(width) });
                    let place = format!("{} {}, “{}” at {width}", calculator.id, example.id, figure.title);
                    let found = [text_faults(&drawing), data_faults(figure, &drawing)].concat();
                    faults.extend((!found.is_empty()).then(|| format!("{place}: {}", found.join("; "))));
                }
            }
        }
    }
    faults.dedup();
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.join("\n"));
}
