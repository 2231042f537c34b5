//! `readTable`: a file's bytes in, an input's value out.

use js_sys::{ArrayBuffer, Reflect, Uint8Array};
use shay_schema::import::{Imported, MAX_FILE_BYTES, file_too_large};
use shay_schema::{Problem, js};
use wasm_bindgen::prelude::*;

use crate::crossing::{self, text, to_js};

/// Reads a file, or pasted text, as a table or series input. `docs/importing.md` has the options.
#[wasm_bindgen(js_name = readTable, skip_typescript)]
pub fn read_table(id: JsValue, input: JsValue, file: JsValue, options: JsValue) -> JsValue {
    let read = || {
        let (id, input) = (text(&id, "The calculator's id")?, text(&input, "The input's name")?);
        let bytes = bytes(&file).map_err(|message| Problem::new(&input, message))?;
        Ok(shay_handbook::read_table(&id, &input, &bytes, &crossing::options(options)?))
    };
    let imported = read().unwrap_or_else(Imported::refused);
    let answer = to_js(&imported);
    if imported.ok {
        // Setting a property of a fresh, plain object cannot throw.
        let _ = Reflect::set(&answer, &"value".into(), &js::to_js(&imported.value));
    }
    answer
}

/// A file that is too large is refused before it is copied.
fn bytes(file: &JsValue) -> Result<Vec<u8>, String> {
    if let Some(text) = file.as_string() {
        return Ok(text.into_bytes());
    }
    let bytes = match file.dyn_ref::<Uint8Array>() {
        Some(bytes) => bytes.clone(),
        None if file.is_instance_of::<ArrayBuffer>() => Uint8Array::new(file),
        None => return Err("The file must be a Uint8Array, an ArrayBuffer or text.".into()),
    };
    if bytes.length() as usize > MAX_FILE_BYTES {
        return Err(file_too_large(bytes.length().into()));
    }
    Ok(bytes.to_vec())
}
