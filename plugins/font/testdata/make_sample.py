"""Builds sample.ttf, whose glyphs are boxes that their widths tell apart. It needs fontTools."""
import os
from typing import Any

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib.tables.TupleVariation import TupleVariation

WIDTHS = {".notdef": 5, "space": 0, "f": 100, "i": 110, "f_i": 120, "one": 130, "two": 140,
          "beh": 200, "beh.init": 210, "beh.fina": 220}
FEATURES = """languagesystem DFLT dflt; languagesystem latn dflt; languagesystem arab dflt;
feature liga { sub f i by f_i; } liga;
feature init { sub beh by beh.init; } init;
feature fina { sub beh by beh.fina; } fina;"""


def box(width: int) -> Any:
    pen = TTGlyphPen(None)
    if width:
        pen.moveTo((0, 0))
        for corner in (0, 500), (width, 500), (width, 0):
            pen.lineTo(corner)
        pen.closePath()
    return pen.glyph()


def arch() -> Any:
    """Two control points in a row imply a point half way, here at half a unit."""
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    pen.qCurveTo((0, 301), (101, 301), (101, 0))
    pen.closePath()
    return pen.glyph()


font = FontBuilder(1000)
font.setupGlyphOrder([*WIDTHS, "n"])
font.setupCharacterMap({32: "space", 49: "one", 50: "two", 102: "f", 105: "i", 110: "n", 0x628: "beh"})
font.setupGlyf({**{name: box(width) for name, width in WIDTHS.items()}, "n": arch()})
font.setupHorizontalMetrics({name: (300, 0) for name in [*WIDTHS, "n"]})
font.setupHorizontalHeader(ascent=800, descent=-200)
font.setupNameTable({"familyName": "Sample", "styleName": "Regular"})
font.setupOS2()
font.setupPost()
font.setupFvar([("wght", 400, 400, 800, "Weight")], [])
# At the heaviest, i is 50 wider and advances 50 more. The last four points hold the metrics.
font.setupGvar({"i": [TupleVariation({"wght": (0, 1, 1)}, [(x, 0) for x in (0, 0, 50, 50, 0, 50, 0, 0)])]})
font.addOpenTypeFeatures(FEATURES)
font.save(os.path.join(os.path.dirname(__file__), "sample.ttf"))
