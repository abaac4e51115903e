"""Cuts web/font/stlc-mono.woff2 from Iosevka: ASCII, and the characters of web/font/characters.txt.

Usage: python3 scripts/font.py IOSEVKA.woff2

It needs `pip install fonttools brotli`. The source is files/iosevka-latin-400-normal.woff2 of the npm package
@fontsource/iosevka 5.3.0.
"""

import copy
import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

FOLDER = Path(__file__).parent.parent / "web" / "font"
CELL = 500


def add_long_double_arrow(font):
    """Iosevka has no ⟹, the reduction arrow of chapter Stlc. It is ⇒ with a shaft one cell longer."""
    short = font.getBestCmap()[ord("⇒")]
    glyph = copy.deepcopy(font["glyf"][short])
    assert not glyph.isComposite()
    for index, (x, y) in enumerate(glyph.coordinates):
        if x > glyph.xMin:
            glyph.coordinates[index] = (x + CELL, y)
    width, bearing = font["hmtx"][short]
    font["glyf"]["longdoublearrow"] = glyph
    font["hmtx"]["longdoublearrow"] = (width + CELL, bearing)
    font.setGlyphOrder(font["glyf"].glyphOrder)
    for table in font["cmap"].tables:
        table.cmap[ord("⟹")] = "longdoublearrow"


def main(source):
    wanted = {*range(0x20, 0x7F), 0xA0, *map(ord, "".join((FOLDER / "characters.txt").read_text("utf-8").split()))}
    font = TTFont(source, recalcTimestamp=False)
    # No ligatures: a student must see which characters were typed.
    cutter = subset.Subsetter(subset.Options(layout_features=[], hinting=False, name_IDs=[0, 1, 2, 4, 6, 13, 14]))
    cutter.populate(unicodes=wanted)
    cutter.subset(font)
    add_long_double_arrow(font)
    if missing := wanted - font.getBestCmap().keys():
        sys.exit(f"Iosevka lacks {''.join(map(chr, sorted(missing)))}")
    for record in font["name"].names:
        record.string = {1: "STLC Mono", 4: "STLC Mono", 6: "STLCMono"}.get(record.nameID, record.string)
    font.save(FOLDER / "stlc-mono.woff2")


main(sys.argv[1])
