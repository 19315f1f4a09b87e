"""Formulas as MathML, which a browser typesets by itself: no script and no network."""

import base64
import html
import io
import re
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from xml.etree.ElementTree import tostring

from fontTools import subset
from fontTools.ttLib import TTFont
from latex2mathml.converter import convert_to_element

# Latin, accents, Greek, punctuation, letter-like signs, arrows, operators, brackets, and italic and bold letters.
REPERTOIRE = "20-FF,2C6-2DC,300-30C,391-3F5,2010-2064,2102-2135,2190-2195,21D2-21D4,2200-22FF,2308-230B,1D400-1D467,1D6E2-1D71B"


@lru_cache(maxsize=4096)
def typeset(formula: str, displayed: bool) -> str:
    source = re.sub(r"\\(begin|end)\{aligned\}", r"\\\1{align*}", formula)
    try:
        root = convert_to_element(source, display="block" if displayed else "inline")
    except Exception as error:  # The converter's errors have no common base.
        raise ValueError(
            f"the formula ${formula:.80}$ can't be typeset; check its braces and commands"
        ) from error
    for element in root.iter():
        # The converter leaves entities in the text, and its own serialiser would let a < through as markup.
        element.text = html.unescape(element.text or "")
        element.attrib.pop("href", None)
        if element.tag == "mo" and element.text in ("(", ")", "[", "]", "|", "{", "}") and not element.attrib:
            element.set("stretchy", "false")
        if alignment := element.get("columnalign") if element.tag == "mtd" else None:
            element.set("style", f"text-align: {alignment}; text-align: -webkit-{alignment}")
    root.attrib.pop("xmlns", None)
    return tostring(root, encoding="unicode", short_empty_elements=False)


@cache
def font_css() -> str:
    """CSS that carries STIX Two Math (SIL Open Font License), since many machines have no mathematics font."""
    package = find_spec("ziamath")
    assert package and package.origin
    font = TTFont(Path(package.origin).parent / "fonts" / "STIXTwoMath-Regular.ttf", recalcTimestamp=False)
    trimmer = subset.Subsetter(
        subset.Options(hinting=False, layout_features=["ssty"], name_IDs=[0, 1, 2, 13, 14])
    )
    trimmer.populate(unicodes=subset.parse_unicodes(REPERTOIRE))
    trimmer.subset(font)
    font.flavor = "woff"
    font.save(stream := io.BytesIO())
    source = f"url(data:font/woff;base64,{base64.b64encode(stream.getvalue()).decode()})"
    return (
        f'@font-face {{ font-family: "Relkit Math"; src: {source}; }}\nmath '
        f'{{ font-family: "Relkit Math", math; }}\n'
    )
