//! Packs the largest files of a site into one that is a third smaller than gzip makes them.
//!
//! The pack is a row of LZMA blocks: an index in JSON, then each stream of [`streams`].
//! `www/unpack.js` reads it.

mod streams;

use std::io::{Read, Write};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use lzma_rust2::{LzmaOptions, LzmaReader, LzmaWriter};
use serde_json::json;

use super::{ENGINE_MODULE, LICENCES, PAGE_MODULE};
use crate::files;
use streams::{Split, Stream};

pub const PACK: &str = "packed.bin";
const PACKED_FILES: [&str; 3] = [ENGINE_MODULE, PAGE_MODULE, LICENCES];
/// How far back a match may lie: further than any stream is long.
const WINDOW: u32 = 1 << 22;
/// LZMA's `lc`, the best by trial. `www/unpack.js` must have the same.
const CONTEXT_BITS: u32 = 2;

/// Writes the pack of the site in `site`, having checked that it gives the files back.
pub fn write(site: &Path) -> Result<()> {
    let contents = PACKED_FILES.iter().map(|name| files::read(&site.join(name)));
    let contents = contents.collect::<Result<Vec<_>>>()?;
    let split = Split::of(&contents).context("could not read a wasm module")?;
    ensure!(split.join() == Some(contents.concat()), "{PACK} would not give back the files in it");

    let listed = PACKED_FILES.iter().zip(&contents).map(
        |(name, file)| json!({ "path": name, "type": files::media_type(Path::new(name)), "length": file.len() }),
    );
    let shapes = split.shapes.iter().map(|shape| {
        let stream = shape.operand.map_or(0, |stream| stream as u8);
        json!({ "start": shape.start, "stream": stream, "isRun": shape.operand.is_some_and(Stream::holds_runs) })
    });
    let index = json!({ "files": listed.collect::<Vec<_>>(), "shapes": shapes.collect::<Vec<_>>() });

    let mut pack = block(index.to_string().as_bytes())?;
    for stream in &split.streams {
        pack.extend(block(stream)?);
    }
    files::write(&site.join(PACK), pack)
}

/// Raw LZMA with no position bits, after its plain and packed lengths.
fn block(plain: &[u8]) -> Result<Vec<u8>> {
    let options = LzmaOptions {
        dict_size: WINDOW,
        lc: CONTEXT_BITS,
        lp: 0,
        pb: 0,
        nice_len: 273,
        ..LzmaOptions::with_preset(9)
    };
    let mut writer = LzmaWriter::new_no_header(Vec::new(), &options, false)?;
    writer.write_all(plain)?;
    let packed = writer.finish()?;

    let mut unpacked = Vec::new();
    LzmaReader::new(packed.as_slice(), plain.len() as u64, CONTEXT_BITS, 0, 0, WINDOW, None)?
        .read_to_end(&mut unpacked)?;
    ensure!(unpacked == plain, "a block of {PACK} would not give back its bytes");

    let length = |bytes: &[u8]| u32::try_from(bytes.len()).map(u32::to_le_bytes);
    Ok([&length(plain)?[..], &length(&packed)?, &packed].concat())
}
