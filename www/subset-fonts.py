"""Cuts the page's fonts down to the characters that it prints.

    pip install fonttools brotli
    npm install --prefix /tmp/fonts source-sans@3.52.0 source-serif@4.5.1 @fontsource/stix-two-math@5.3.0
    python www/subset-fonts.py /tmp/fonts/node_modules

The subsets are renamed, because the licences reserve the original names.
"""

import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

ASCII = "20-7e"
PUNCTUATION = "a0,a7,b0-b3,b5,b7,b9,d7,e9,f6,fc,2009,2013-2014,2018-2019,201c-201d,2026,202f,2212"
SIGNS = "221a,221e,2248,2260,2264-2265,2192,2070,2074-2079,207b,2080-2089"
GREEK = "393-394,3a0,3a3,3a6,3a9,3b1-3c9"
ACCENTS = "a3,bc-be,c4-c5,c9,d6,d8,dc,df-fc,20ac"
ITALICS = "210e,1d434-1d467,1d6e4-1d6e5,1d6f4,1d6f7,1d6fa,1d6fc-1d715,1d719"
OPERATORS = "2032,2061-2062,2202,220f,2211,222b,22c5,22ef,2308-230b"

TEXT = [ASCII, PUNCTUATION, SIGNS, GREEK]
SANS = "source-sans/WOFF2/TTF/SourceSans3-{}.ttf.woff2"
SERIF = "source-serif/WOFF2/TTF/SourceSerif4{}.ttf.woff2"
MATH = "@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2"
FONTS = [
    ("sans-regular", "Shay Sans", SANS.format("Regular"), [*TEXT, ACCENTS]),
    ("sans-semibold", "Shay Sans", SANS.format("Semibold"), TEXT),
    ("serif-regular", "Shay Serif", SERIF.format("-Regular"), TEXT),
    ("serif-italic", "Shay Serif", SERIF.format("-It"), [ASCII, PUNCTUATION]),
    ("serif-semibold", "Shay Serif", SERIF.format("Subhead-Semibold"), [ASCII, PUNCTUATION, SIGNS]),
    ("math", "Shay Math", MATH, [*TEXT, ITALICS, OPERATORS]),
]
NAMES_OF_THE_FONT = (1, 3, 4, 6, 16)

for name, family, source, ranges in FONTS:
    font = TTFont(Path(sys.argv[1]) / source, recalcTimestamp=False)
    cutter = subset.Subsetter(subset.Options(layout_features=["kern", "tnum", "lnum"], hinting=False))
    cutter.populate(unicodes=subset.parse_unicodes(",".join(ranges)))
    cutter.subset(font)
    for record in font["name"].names:
        if record.nameID in NAMES_OF_THE_FONT:
            record.string = family if record.nameID in (1, 16) else f"Shay-{name}"
    font.save(Path(__file__).parent / "fonts" / f"{name}.woff2")
