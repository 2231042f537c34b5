//! A workbook to and from a file.

use js_sys::{Array, Uint8Array};
use shay_schema::workbook::{self, Opened, Workbook};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, File};

use super::notices::{self, Notice};
use super::{actions, place};
use crate::figure::download;

pub fn save(workbook: &Workbook) {
    let name = download::file_name(&workbook.title, "shay.json");
    let saved = workbook::write(workbook).and_then(|bytes| {
        Blob::new_with_u8_array_sequence(&Array::of1(&Uint8Array::from(&bytes[..])))
            .and_then(|blob| download::save_blob(&name, &blob))
            .map_err(|_| "The browser could not make the file.".into())
    });
    if let Err(problem) = saved {
        notices::post(Notice::problem(problem));
    }
}

/// Adds the file's workbook beside those that are there, and shows it.
pub fn open(file: File) {
    spawn_local(async move {
        let name = file.name();
        match read(&file).await {
            Ok(Opened { workbook, problems }) => {
                if !problems.is_empty() {
                    notices::post(Notice::problem(format!(
                        "“{name}” was opened in part. {}",
                        problems.join(" ")
                    )));
                }
                place::go(&place::to_workbook(&actions::create(&workbook)));
            }
            Err(problem) => notices::post(Notice::problem(format!(
                "“{name}” was not opened, and your workbooks are as they were. {problem}"
            ))),
        }
    });
}

async fn read(file: &File) -> Result<Opened, String> {
    workbook::check_size(file.size() as usize)?;
    let buffer = JsFuture::from(file.array_buffer()).await.map_err(|_| "The browser could not read it.")?;
    workbook::read(&Uint8Array::new(&buffer).to_vec())
}
