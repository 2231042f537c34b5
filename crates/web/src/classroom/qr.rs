//! A QR code of a calculation's link, made on the page.

use std::fmt::Write;
use std::rc::Rc;

use gloo::utils::window;
use qrcodegen::QrCodeEcc;
use shay_schema::Calculation;
use yew::prelude::*;

use crate::address;

/// The blank modules that a reader needs on each side.
const QUIET_ZONE: i32 = 4;
/// A longer link gives modules too small to read across a room.
const LONGEST_LINK: usize = 1_500;

#[derive(Properties, PartialEq)]
pub struct QrCodeProps {
    pub calculation: Rc<Calculation>,
}

#[function_component]
pub fn QrCode(props: &QrCodeProps) -> Html {
    let link = address::shortest_of(&props.calculation).filter(|link| link.len() <= LONGEST_LINK);
    let Some(code) =
        link.as_deref().and_then(|link| qrcodegen::QrCode::encode_text(link, QrCodeEcc::Low).ok())
    else {
        return html! { <p class="note">{"These inputs are too long for a QR code. Share the link or a saved file instead."}</p> };
    };
    let side = code.size() + 2 * QUIET_ZONE;
    let host = window().location().hostname().unwrap_or_default();
    let is_private = matches!(host.as_str(), "" | "localhost" | "127.0.0.1" | "[::1]");
    html! {
        <div class="qr">
            <svg viewBox={format!("0 0 {side} {side}")} role="img" aria-label="QR code of the link to this calculation" data-link={link}>
                <path d={dark_modules(&code)} />
            </svg>
            if is_private {
                <p class="note">{"This copy of Shay is on your own computer, where phones cannot reach it. Open it from a web address to share it."}</p>
            }
        </div>
    }
}

fn dark_modules(code: &qrcodegen::QrCode) -> String {
    let mut outline = String::new();
    for y in 0..code.size() {
        for x in (0..code.size()).filter(|&x| code.get_module(x, y)) {
            let _ = write!(outline, "M{} {}h1v1h-1z", x + QUIET_ZONE, y + QUIET_ZONE);
        }
    }
    outline
}
