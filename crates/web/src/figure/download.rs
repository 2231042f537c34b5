//! Hands the reader a file that was made in the page.

use gloo::timers::callback::Timeout;
use gloo::utils::document;
use js_sys::Array;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, BlobPropertyBag, HtmlAnchorElement, Url};

pub const CSV: &str = "text/csv;charset=utf-8";

/// Long enough for any browser to have started the download.
const KEEP_MS: u32 = 60_000;
const LONGEST_NAME: usize = 80;

/// A name that every system accepts: "Load & strength" gives `load-strength.csv`.
pub fn file_name(title: &str, extension: &str) -> String {
    let kept: String = title.chars().take(LONGEST_NAME).map(|letter| letter.to_ascii_lowercase()).collect();
    let words: Vec<_> =
        kept.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    format!("{}.{extension}", if words.is_empty() { "shay".into() } else { words.join("-") })
}

pub fn save_text(name: &str, media_type: &str, text: &str) -> Result<(), JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    save_blob(name, &Blob::new_with_str_sequence_and_options(&Array::of1(&text.into()), &options)?)
}

pub fn save_blob(name: &str, blob: &Blob) -> Result<(), JsValue> {
    let address = Url::create_object_url_with_blob(blob)?;
    let link: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    link.set_href(&address);
    link.set_download(name);
    link.click();
    Timeout::new(KEEP_MS, move || drop(Url::revoke_object_url(&address))).forget();
    Ok(())
}
