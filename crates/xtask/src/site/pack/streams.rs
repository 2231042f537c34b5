//! Sorts the bytes of wasm modules into streams of one kind each, which compress better apart.
//!
//! The files are cut into pieces, mostly one to an instruction. A piece is a shape, such as
//! "`call`, then a number from the stream of calls", and its operand. Joining them needs only the
//! table of shapes, and no knowledge of wasm.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use anyhow::Result;
use wasmparser::{FunctionBody, Parser, Payload};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stream {
    /// For each piece, the number of its shape.
    Shapes,
    /// All that is not code.
    Data,
    /// The locals that functions declare.
    Declarations,
    Floats,
    /// Instructions of no common shape.
    Rare,
    FunctionSizes,
    LocalsRead,
    LocalsWritten,
    Labels,
    Calls,
    /// Of loads and stores, and constants that are added, which are mostly the same offsets.
    Offsets,
    Addresses,
    StoredConstants,
    Arguments,
    OtherConstants,
    LongConstants,
}

impl Stream {
    const COUNT: usize = Self::LongConstants as usize + 1;

    /// Whether each operand is a run of bytes after its length, and not one LEB128 number.
    pub fn holds_runs(self) -> bool {
        matches!(self, Self::Data | Self::Declarations | Self::Floats | Self::Rare)
    }
}

/// The bytes that a piece starts with, and the stream that has the rest of it, if there is more.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shape<'a> {
    pub start: &'a [u8],
    pub operand: Option<Stream>,
}

/// The shape that fits any piece.
const RARE: Shape = Shape { start: &[], operand: Some(Stream::Rare) };

struct Piece<'a> {
    bytes: &'a [u8],
    shape: Shape<'a>,
}

impl<'a> Piece<'a> {
    fn new(bytes: &'a [u8], operand_at: usize, stream: Stream) -> Self {
        Self { bytes, shape: Shape { start: &bytes[..operand_at], operand: Some(stream) } }
    }

    /// An instruction, given the opcode of the next.
    fn of_instruction(bytes: &'a [u8], next: Option<u8>) -> Self {
        let (operand_at, stream) = match bytes {
            [0x0c | 0x0d, ..] => (1, Stream::Labels),
            [0x0e, ..] => (1, Stream::Rare),
            [0x10, ..] => (1, Stream::Calls),
            [0x20, ..] => (1, Stream::LocalsRead),
            [0x21 | 0x22, ..] => (1, Stream::LocalsWritten),
            // Loads and stores, of numbers and then of vectors, with their alignment.
            [0x28..=0x3e, 0..=4, ..] => (2, Stream::Offsets),
            [0xfd, 0x00..=0x0b | 0x5c | 0x5d, 0..=4, ..] => (3, Stream::Offsets),
            // Static data lies above the first megabyte, so its addresses take four bytes.
            [0x41, _, _, _, _] => (1, Stream::Addresses),
            [0x41, ..] => match next {
                Some(0x6a | 0x6b) => (1, Stream::Offsets),
                Some(0x36..=0x3e) => (1, Stream::StoredConstants),
                Some(0x10 | 0x20 | 0x41) => (1, Stream::Arguments),
                _ => (1, Stream::OtherConstants),
            },
            [0x42, ..] => (1, Stream::LongConstants),
            [0x43 | 0x44, ..] => (1, Stream::Floats),
            [0xfd, 0x0c | 0x0d, ..] => (2, Stream::Floats),
            _ => return Self { bytes, shape: Shape { start: bytes, operand: None } },
        };
        Self::new(bytes, operand_at, stream)
    }
}

pub struct Split<'a> {
    pub shapes: Vec<Shape<'a>>,
    /// In the order of [`Stream`].
    pub streams: [Vec<u8>; Stream::COUNT],
}

impl<'a> Split<'a> {
    pub fn of(files: &'a [Vec<u8>]) -> Result<Self> {
        let mut pieces = Vec::new();
        for file in files {
            cut_file(file, &mut pieces)?;
        }
        let shapes = commonest_shapes(&pieces);
        let numbers: BTreeMap<Shape, u8> = shapes.iter().copied().zip(0..=u8::MAX).collect();

        let mut streams = [const { Vec::new() }; Stream::COUNT];
        for piece in pieces {
            let shape = if numbers.contains_key(&piece.shape) { piece.shape } else { RARE };
            streams[Stream::Shapes as usize].push(numbers[&shape]);
            let Some(stream) = shape.operand else { continue };
            let operand = &piece.bytes[shape.start.len()..];
            if stream.holds_runs() {
                push_number(&mut streams[stream as usize], operand.len());
            }
            streams[stream as usize].extend(operand);
        }
        Ok(Self { shapes, streams })
    }

    /// The files, end to end, put together as `www/unpack.js` does it.
    pub fn join(&self) -> Option<Vec<u8>> {
        let mut unread = self.streams.each_ref().map(Vec::as_slice);
        let mut joined = Vec::new();
        for &number in &self.streams[Stream::Shapes as usize] {
            let shape = self.shapes[usize::from(number)];
            joined.extend(shape.start);
            let Some(stream) = shape.operand else { continue };
            let source = &mut unread[stream as usize];
            let mut operand = source.split_off(..=source.iter().position(|&byte| byte < 0x80)?)?;
            if stream.holds_runs() {
                let length = operand.iter().rfold(0, |high, byte| high << 7 | usize::from(byte & 0x7f));
                operand = source.split_off(..length)?;
            }
            joined.extend(operand);
        }
        Some(joined)
    }
}

fn cut_file<'a>(file: &'a [u8], pieces: &mut Vec<Piece<'a>>) -> Result<()> {
    let mut done = 0;
    if Parser::is_core_wasm(file) {
        for payload in Parser::new(0).parse_all(file) {
            match payload? {
                Payload::CodeSectionStart { range, size, .. } => {
                    done = range.end - size as usize;
                    pieces.push(Piece::new(&file[..done], 0, Stream::Data));
                }
                Payload::CodeSectionEntry(body) => {
                    pieces.push(Piece::new(&file[done..body.range().start], 0, Stream::FunctionSizes));
                    cut_function(file, &body, pieces)?;
                    done = body.range().end;
                }
                _ => {}
            }
        }
    }
    pieces.push(Piece::new(&file[done..], 0, Stream::Data));
    Ok(())
}

fn cut_function<'a>(file: &'a [u8], body: &FunctionBody, pieces: &mut Vec<Piece<'a>>) -> Result<()> {
    let mut reader = body.get_operators_reader()?;
    pieces.push(Piece::new(&file[body.range().start..reader.original_position()], 0, Stream::Declarations));
    while !reader.eof() {
        let (_, start) = reader.read_with_offset()?;
        let end = reader.original_position();
        pieces.push(Piece::of_instruction(&file[start..end], file.get(end).copied()));
    }
    Ok(())
}

/// As many shapes as one byte can number, [`RARE`] among them.
fn commonest_shapes<'a>(pieces: &[Piece<'a>]) -> Vec<Shape<'a>> {
    let mut counts = BTreeMap::from([(RARE, pieces.len())]);
    for piece in pieces {
        *counts.entry(piece.shape).or_default() += 1;
    }
    let mut shapes: Vec<_> = counts.keys().copied().collect();
    shapes.sort_by_key(|shape| Reverse(counts[shape]));
    shapes.truncate(256);
    shapes
}

/// Appends a number in LEB128.
fn push_number(stream: &mut Vec<u8>, mut number: usize) {
    while number >= 0x80 {
        stream.push(number as u8 | 0x80);
        number >>= 7;
    }
    stream.push(number as u8);
}

#[cfg(test)]
mod tests {
    use super::{Split, Stream, push_number};

    /// A module of one function with no locals.
    fn module(instructions: &[u8]) -> Vec<u8> {
        let sized = |start: &[u8], contents: &[u8]| {
            let mut bytes = start.to_vec();
            push_number(&mut bytes, contents.len());
            [&bytes, contents].concat()
        };
        let code = sized(&[1], &[&[0], instructions, &[0x0b]].concat());
        sized(b"\0asm\x01\0\0\0\x01\x04\x01\x60\0\0\x03\x02\x01\0\x0a", &code)
    }

    #[test]
    fn operands_go_to_their_streams_and_come_back_with_their_padding() {
        let files = [module(&[0x20, 7, 0x41, 8, 0x6a, 0x10, 0x83, 0x80, 0]), b"not wasm".to_vec(), vec![]];
        let split = Split::of(&files).unwrap();
        assert_eq!(split.streams[Stream::LocalsRead as usize], [7]);
        assert_eq!(split.streams[Stream::Offsets as usize], [8]);
        assert_eq!(split.streams[Stream::Calls as usize], [0x83, 0x80, 0]);
        assert_eq!(split.join(), Some(files.concat()));
    }

    #[test]
    fn shapes_beyond_the_table_come_back_too() {
        let globals_read: Vec<u8> =
            (0..400_u16).flat_map(|n| [0x23, n as u8 | 0x80, (n >> 7) as u8]).collect();
        let files = [module(&globals_read)];
        let split = Split::of(&files).unwrap();
        assert!(!split.streams[Stream::Rare as usize].is_empty());
        assert_eq!(split.join(), Some(files.concat()));
    }

    #[test]
    fn a_module_that_is_cut_short_is_refused() {
        let mut damaged = module(&[0x20, 7]);
        damaged.pop();
        assert!(Split::of(&[damaged]).is_err());
    }
}
