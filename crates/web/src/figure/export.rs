//! Saves a figure as SVG, PNG or CSV.

use std::rc::Rc;

use gloo::utils::document;
use js_sys::Promise;
use shay_plot::{Drawing, Options, csv};
use shay_schema::plot::Figure;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement};

use super::download::{self, file_name};

/// In pixels: the same on every device, and about a page's width of text.
const WIDTH: f64 = 680.0;
/// A PNG has this many dots to a pixel, which is about 300 to the inch, within the limits below.
const PNG_SCALE: f64 = 3.0;
/// The largest canvas that every browser will make.
const PNG_LONGEST_SIDE: f64 = 16_000.0;
const PNG_MOST_DOTS: f64 = 16e6;

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Svg,
    Png,
    Csv,
}

/// A figure as the reader has it.
#[derive(Clone, PartialEq)]
pub struct Shown {
    pub figure: Rc<Figure>,
    pub pinned: Option<Rc<Figure>>,
    pub view: usize,
}

impl Shown {
    pub async fn save(&self, format: Format) -> Result<(), JsValue> {
        let name = |extension| file_name(&shay_plot::plain_text(&self.figure.title), extension);
        match format {
            Format::Svg => download::save_text(&name("svg"), "image/svg+xml", &self.draw().svg),
            Format::Png => download::save_blob(&name("png"), &rasterise(&self.draw()).await?),
            Format::Csv => download::save_text(
                &name("csv"),
                download::CSV,
                &csv::from_tables(&shay_plot::tables(&self.figure)),
            ),
        }
    }

    fn draw(&self) -> Drawing {
        let options = Options {
            pinned: self.pinned.as_deref(),
            view: self.view,
            standalone: true,
            ..Options::new(WIDTH)
        };
        shay_plot::render(&self.figure, &options)
    }
}

async fn rasterise(drawing: &Drawing) -> Result<Blob, JsValue> {
    // A data address, since from `file://` some browsers take a blob for a foreigner and refuse to export it.
    let image = HtmlImageElement::new()?;
    image
        .set_src(&format!("data:image/svg+xml,{}", String::from(js_sys::encode_uri_component(&drawing.svg))));
    JsFuture::from(image.decode()).await?;

    let scale = PNG_SCALE
        .min(PNG_LONGEST_SIDE / drawing.width.max(drawing.height))
        .min((PNG_MOST_DOTS / (drawing.width * drawing.height)).sqrt());
    let (width, height) = ((drawing.width * scale).floor(), (drawing.height * scale).floor());
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
    context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height)?;

    let encoded = Promise::new(&mut |resolve, reject| {
        if let Err(error) = canvas.to_blob(&resolve) {
            let _ = reject.call1(&JsValue::NULL, &error);
        }
    });
    JsFuture::from(encoded).await?.dyn_into()
}
