//! Unpacks the parts of a workbook, within a limit on their size.

use miniz_oxide::inflate::decompress_to_vec_with_limit;
use rawzip::{CompressionMethod, ZipArchive, ZipSliceArchive};

use super::DAMAGED;

/// In bytes, for all the parts that are read.
const MAX_UNPACKED: u64 = 200_000_000;

pub struct Archive<'a> {
    zip: ZipSliceArchive<&'a [u8]>,
    unpacked: u64,
}

impl<'a> Archive<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, String> {
        Ok(Self { zip: ZipArchive::from_slice(bytes).map_err(|_| DAMAGED)?, unpacked: 0 })
    }

    /// The part at a path, if there is one.
    pub fn text(&mut self, path: &str) -> Result<Option<String>, String> {
        let mut entries = self.zip.entries();
        while let Some(entry) = entries.next_entry().map_err(|_| DAMAGED)? {
            if !entry.file_path().as_ref().eq_ignore_ascii_case(path.as_bytes()) {
                continue;
            }
            let size = entry.uncompressed_size_hint();
            self.unpacked = self.unpacked.saturating_add(size);
            if self.unpacked > MAX_UNPACKED {
                return Err(format!(
                    "This workbook unpacks to more than {} MB, which is the limit. Save the sheet as CSV.",
                    MAX_UNPACKED / 1_000_000
                ));
            }
            let packed = self.zip.get_entry(entry.wayfinder()).map_err(|_| DAMAGED)?.data();
            // A part that understates its size is stopped at the size that it stated.
            let bytes = match entry.compression_method() {
                CompressionMethod::STORE => packed.to_vec(),
                _ => decompress_to_vec_with_limit(packed, size as usize + 1).map_err(|_| DAMAGED)?,
            };
            if bytes.len() as u64 != size || rawzip::crc32(&bytes) != entry.crc32() {
                return Err(DAMAGED.into());
            }
            return Ok(Some(String::from_utf8(bytes).map_err(|_| DAMAGED)?));
        }
        Ok(None)
    }
}
