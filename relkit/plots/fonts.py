"""Type for figures. matplotlib brings a font for European scripts; any other must come from the machine."""

import warnings
from contextlib import suppress
from functools import cache, lru_cache

from matplotlib import font_manager
from matplotlib.font_manager import FontEntry, FontProperties
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text
from matplotlib.textpath import text_to_path

FONT = "DejaVu Sans"
EMPTY_BOX = "□"

_already_said: list[str] = []


def families(text: str) -> list[str]:
    """The usual font, and then others for the letters that it lacks."""
    found = [FONT]
    for letter in dict.fromkeys(text):
        if not any(_shows(family, letter) for family in found) and (family := _family_with(letter)):
            found.append(family)
    return found


def drawable(text: str) -> str:
    """The text, with a box for each letter that no font has. The first time, a warning says why."""
    missing = [letter for letter in text if not _shows(FONT, letter) and not _family_with(letter)]
    if missing and not _already_said:
        _already_said.append(text)
        warnings.warn(
            f"No font on this machine has the letters of {text!r:.40}, so figures show boxes in their place. "
            "Install one that does, such as Noto Sans for that script, and restart the kernel.",
            stacklevel=2,
        )
    return text.translate(dict.fromkeys(map(ord, missing), EMPTY_BOX))


def fit_font(artist: Text) -> Text:
    """Give a piece of text the fonts that it needs."""
    text = artist.get_text()
    if not text.isascii():
        artist.set(text=drawable(text), fontfamily=families(text))
    return artist


@lru_cache(maxsize=1024)
def text_width(text: str, size: float) -> float:
    font = FontProperties(family=families(text), size=size)
    lines = drawable(text).split("\n")
    return max(text_to_path.get_text_width_height_descent(line, font, False)[0] for line in lines)


def _shows(family: str, letter: str) -> bool:
    return letter.isascii() or ord(letter) in _letters_of(family)


@cache
def _letters_of(family: str) -> frozenset[int]:
    path = font_manager.findfont(FontProperties(family=[family]))
    return frozenset(font_manager.get_font(path).get_charmap())


@cache
def _family_with(letter: str) -> str | None:
    for entry in _installed():
        # A font that is damaged, or holds only bitmaps, is passed over.
        with suppress(OSError, RuntimeError):
            font = FT2Font(entry.fname)
            if font.scalable and font.get_char_index(ord(letter)) and _shows(entry.name, letter):
                return entry.name
    return None


@cache
def _installed() -> list[FontEntry]:
    """One file for each family, plain sans-serif type first. "Last Resort" has only placeholders."""
    # matplotlib lists the fonts once and for all, and so misses any that were installed since.
    listed = {entry.fname for entry in font_manager.fontManager.ttflist}
    for path in set(font_manager.findSystemFonts()) - listed:
        with suppress(OSError, RuntimeError, ValueError, NotImplementedError):
            font_manager.fontManager.addfont(path)
    entries = {
        entry.name: entry
        for entry in font_manager.fontManager.ttflist
        if entry.style == "normal" and "lastresort" not in entry.name.lower().replace(" ", "")
    }
    return sorted(entries.values(), key=lambda entry: ("Sans" not in entry.name, entry.name))
