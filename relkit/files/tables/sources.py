"""From a path, an upload or pasted text to characters, and the limits on a table's size."""

import codecs
import os
import re
from pathlib import Path
from typing import Any, Protocol


class Frame(Protocol):
    """A pandas DataFrame or Series."""

    def isna(self) -> Any: ...


Source = str | os.PathLike[str] | bytes | bytearray | memoryview | Frame

MAX_BYTES = 250_000_000
MAX_ROWS = 5_000_000
MAX_COLUMNS = 2_000
MAX_CELLS = 30_000_000

# The UTF-32 marks come first, because one of them starts with a UTF-16 mark.
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
    codecs.BOM_UTF8: "UTF-8",
}
SAVE_AGAIN = "Open it in a spreadsheet program and save it as xlsx or as CSV UTF-8."


def load(source: Source) -> tuple[str, bytes]:
    """A name for messages, and the content. A string with a line break is the table itself, not a path."""
    if isinstance(source, bytes | bytearray | memoryview):
        name, content = "the file", bytes(source)
    elif isinstance(source, str) and re.search("[\r\n]", source):
        name, content = "the text", source.encode("utf-8", errors="replace")
    elif isinstance(source, str | os.PathLike):
        name, content = Path(source).name, _read(Path(source))
    else:
        raise ValueError(
            f"Give a file's path, its bytes, lines of text or a DataFrame, not a {type(source).__name__}."
        )
    if len(content) > MAX_BYTES:
        raise ValueError(f"The limit is {MAX_BYTES / 1e6:g} MB, and {name} is larger. Keep fewer columns.")
    return name, content


def check_size(rows: int, columns: int = 1, cells: int = 0) -> None:
    if rows > MAX_ROWS or columns > MAX_COLUMNS or max(cells, rows * columns) > MAX_CELLS:
        raise ValueError(
            f"The table is past the limit of {MAX_ROWS:,} rows, {MAX_COLUMNS:,} columns and "
            f"{MAX_CELLS:,} cells. Keep only the rows and columns that you need."
        )


def decode(content: bytes, encoding: str | None = None) -> tuple[str, str]:
    """The text with plain line ends, and the name of its encoding."""
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError(f"This is an old xls workbook, or one with a password. {SAVE_AGAIN}")
    if not isinstance(encoding, str | None):
        raise ValueError(f"encoding is {encoding!r:.60}. Give a name such as 'cp1250'.")
    encoding = encoding or _encoding_of(content)
    try:
        text = content.decode(encoding, errors="replace" if encoding.startswith("Windows") else "strict")
    except LookupError:
        raise ValueError(f"No encoding is called {encoding!r:.60}. Give a name such as 'cp1250'.") from None
    except UnicodeError:
        raise ValueError(f"The file is damaged, or is not {encoding} text. {SAVE_AGAIN}") from None
    text = text.rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    _check_is_text(text)
    return text.replace("\ufeff", "").replace("\u200b", ""), encoding


def _check_is_text(text: str) -> None:
    is_binary = len(re.findall("[\x00-\x08]+", text[:4000])) > 3
    if is_binary or text.startswith(("%PDF", "{\\rtf", "<?xml", "<!DOCTYPE", "<html")):
        raise ValueError(f"The file is neither a plain-text table nor an xlsx workbook. {SAVE_AGAIN}")
    if stray := re.search("[\x00-\x08]", text):
        row = text.count("\n", 0, stray.start()) + 1
        name = "NUL" if stray[0] == "\x00" else "control"
        raise ValueError(f"Row {row} has a stray {name} character, {stray[0]!r}. Remove it in a text editor.")


def _read(path: Path) -> bytes:
    try:
        if str(path).startswith(("~/", "~\\")):
            path = path.expanduser()
        if path.is_file():
            with path.open("rb") as file:
                return file.read(MAX_BYTES + 1)
    except OSError as error:
        raise ValueError(
            f"Can't open {str(path)[:300]}: {error.strerror}. Is it open in another program?"
        ) from None
    raise ValueError(
        f"There is no file {str(path)[:300]!r}. Paths start from the folder {Path.cwd()}. "
        "If this is the data and not a path, end it with a line break."
    )


def _encoding_of(content: bytes) -> str:
    for mark, encoding in BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    start = content[:4000]
    odd_zeros, even_zeros = start[1::2].count(0), start[::2].count(0)
    if abs(odd_zeros - even_zeros) > max(len(start) / 5, 1):
        return "UTF-16-LE" if odd_zeros > even_zeros else "UTF-16-BE"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        # Cyrillic words lie wholly outside ASCII, whereas accented letters come one or two at a time.
        return "Windows-1251" if re.search(rb"[\xc0-\xff]{5}", content) else "Windows-1252"
    return "UTF-8"
