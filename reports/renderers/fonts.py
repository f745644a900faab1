"""The two typefaces that go into every PDF, so that none need be installed."""

from functools import cache

from django.utils.html import format_html
from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.pens.transformPen import TransformPen
from fontTools.ttLib import TTFont
from pylopdf_fonts_zh_cn import sans_path, serif_path

from grants.rules.findings import Finding
from grants.rules.text import clean_text

SERIF_FACE, SANS_FACE = "Filing Serif", "Filing Sans"
FONTS = {SERIF_FACE: serif_path(), SANS_FACE: sans_path()}


@cache
def _advances(family: str) -> dict[str, float]:
    with TTFont(FONTS[family], lazy=True) as font:
        metrics, em = font["hmtx"].metrics, font["head"].unitsPerEm
        return {chr(code): metrics[name][0] / em for code, name in font.getBestCmap().items()}


def width(text: str, family: str) -> float:
    """In ems. A character that the font lacks counts as full-width."""
    advances = _advances(family)
    return sum(advances.get(character, 1) for character in text)


def missing_glyphs(text: str) -> list[str]:
    """The characters that the PDF could print as empty boxes."""
    printed = (c for c in dict.fromkeys(clean_text(text)) if not c.isspace())
    return [c for c in printed if any(c not in _advances(family) for family in FONTS)]


def missing_glyph_warning(text: str) -> Finding | None:
    if missing := missing_glyphs(text):
        listed = "、".join(f"“{character}”（U+{ord(character):04X}）" for character in missing)
        return Finding(f"PDF 字体中没有{listed}，可能显示为方框，请查看 PDF。", blocking=False)
    return None


@cache
def outlined(text: str) -> str:
    """Full-width ``text`` as an SVG drawing, which a reader cannot select by mistake."""
    with TTFont(FONTS[SANS_FACE], lazy=True) as font:
        glyphs, names, em = font.getGlyphSet(), font.getBestCmap(), font["head"].unitsPerEm
        pen = SVGPathPen(glyphs)
        for index, character in enumerate(text):
            upright = (1, 0, 0, -1, index * em, font["OS/2"].sTypoAscender)
            glyphs[names[ord(character)]].draw(TransformPen(pen, upright))
    drawing = '<svg viewBox="0 0 {} {}"><path fill="#eee" d="{}"/></svg>'
    return format_html(drawing, em * len(text), em, pen.getCommands())
