//! The palette. An SVG carries the light theme's colours, and classes by which a page overrides them.

use shay_schema::plot::Tone;

/// A colour of the palette.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(usize);

/// Class names and colours. Each that may colour text has a contrast of 4.5 or more on white.
const PALETTE: [(&str, (u8, u8, u8)); 13] = [
    ("blue", (0x0b, 0x69, 0xb3)),
    ("orange", (0xb8, 0x5c, 0x00)),
    ("green", (0x00, 0x7d, 0x60)),
    ("violet", (0x6a, 0x3d, 0xa8)),
    ("red", (0xc0, 0x1f, 0x3f)),
    ("teal", (0x14, 0x7b, 0x91)),
    ("olive", (0x76, 0x6c, 0x10)),
    ("pink", (0xb0, 0x45, 0x8f)),
    ("grey", (0x6d, 0x72, 0x7a)),
    ("ink", (0x22, 0x26, 0x2b)),
    ("soft-ink", (0x4f, 0x55, 0x5d)),
    ("grid", (0xe2, 0xe3, 0xe4)),
    ("paper", (0xff, 0xff, 0xff)),
];

impl Colour {
    pub const SERIES_COUNT: usize = 8;
    pub const BLUE: Self = Self(0);
    pub const ORANGE: Self = Self(1);
    pub const GREEN: Self = Self(2);
    pub const VIOLET: Self = Self(3);
    pub const RED: Self = Self(4);
    pub const GREY: Self = Self(8);
    pub const INK: Self = Self(9);
    pub const SOFT_INK: Self = Self(10);
    pub const GRID: Self = Self(11);
    pub const PAPER: Self = Self(12);

    /// The colour of the nth series.
    pub fn series(index: usize) -> Self {
        Self(index % Self::SERIES_COUNT)
    }

    /// The colour of a tone, unless that is left to us.
    pub fn of(tone: Tone) -> Option<Self> {
        Some(match tone {
            Tone::Auto => return None,
            Tone::Load => Self::ORANGE,
            Tone::Strength => Self::BLUE,
            Tone::Failure => Self::RED,
            Tone::Result => Self::VIOLET,
            Tone::Target => Self::GREEN,
            Tone::Muted => Self::GREY,
            Tone::Ink => Self::INK,
            Tone::Series(index) => Self::series(index),
        })
    }

    /// The colour that plotters hands back to the backend.
    pub fn from_rgb(rgb: (u8, u8, u8)) -> Self {
        PALETTE.iter().position(|entry| entry.1 == rgb).map_or(Self::INK, Self)
    }

    pub fn rgb(self) -> (u8, u8, u8) {
        PALETTE[self.0].1
    }

    /// The name that follows `plot-` in the colour's class.
    pub fn name(self) -> &'static str {
        PALETTE[self.0].0
    }
}
