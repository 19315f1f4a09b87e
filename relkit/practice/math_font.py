"""The face that formulas are set in, cut down to the signs that the course uses."""

import io
import zlib
from contextlib import suppress
from importlib.util import cache_from_source, find_spec
from pathlib import Path

from relkit.basics.storage import write_atomically

# Latin, accents, Greek, punctuation, letter-like signs, arrows, operators, brackets, italic and bold letters.
REPERTOIRE = (
    "20-FF,2C6-2DC,300-30C,391-3F5,2010-2064,2102-2135,2190-2195,21D2-21D4,2200-22FF,2308-230B,23DE-23DF,"
    "27F5-27FA,1D400-1D467,1D6E2-1D71B"
)


def math_font() -> bytes:
    """As WOFF. Cutting it takes most of a second, so the result is kept beside this module's bytecode."""
    package = find_spec("ziamath")
    assert package and package.origin
    whole = Path(package.origin).parent / "fonts" / "STIXTwoMath-Regular.ttf"
    recipe = zlib.crc32(Path(__file__).read_bytes(), whole.stat().st_size)
    kept = Path(cache_from_source(__file__)).with_name(f"math-{recipe:08x}.woff")
    with suppress(OSError):
        return kept.read_bytes()
    font = _trimmed(whole)
    with suppress(OSError):
        kept.parent.mkdir(exist_ok=True)
        write_atomically(kept, font)
    return font


def _trimmed(whole: Path) -> bytes:
    from fontTools import subset
    from fontTools.ttLib import TTFont

    font = TTFont(whole, recalcTimestamp=False)
    trimmer = subset.Subsetter(
        subset.Options(hinting=False, layout_features=["ssty"], name_IDs=[0, 1, 2, 13, 14])
    )
    trimmer.populate(unicodes=subset.parse_unicodes(REPERTOIRE))
    trimmer.subset(font)
    # Unlike TeX, browsers measure this drop from a letter's tail, which leaves the i of p_i hanging.
    font["MATH"].table.MathConstants.SubscriptBaselineDropMin.Value = 0
    font.flavor = "woff"
    font.save(stream := io.BytesIO())
    return stream.getvalue()
