"""The record of what was copied into a student's folder, which tells an edited file from an untouched one."""

import hashlib
import json
from dataclasses import asdict, dataclass, field
from typing import Any

VERSION = 1


class NewerManifestError(ValueError):
    """The folder belongs to a later release, whose record this one must not rewrite."""


@dataclass(frozen=True)
class Fingerprint:
    exact: str
    """Of every byte: it changes whenever the packaged file does."""
    content: str
    """Of what a person writes, slide breaks and tags included: running a notebook leaves it the same."""

    @classmethod
    def of(cls, name: str, data: bytes) -> "Fingerprint":
        written = _written_cells(data) if name.endswith(".ipynb") else data.replace(b"\r\n", b"\n")
        return cls(hashlib.sha256(data).hexdigest(), hashlib.sha256(written).hexdigest())


@dataclass
class Manifest:
    solutions: bool = True
    files: dict[str, Fingerprint] = field(default_factory=dict)

    @classmethod
    def decode(cls, data: bytes) -> "Manifest":
        """Raises ValueError if the record is damaged, and NewerManifestError if a later release wrote it."""
        try:
            record = json.loads(data)
            if record["version"] > VERSION:
                raise NewerManifestError(
                    "this workbook was made by a newer relkit; upgrade relkit, or choose another folder"
                )
            if not isinstance(record["solutions"], bool):
                raise ValueError("'solutions' must be true or false")
            files = {name: Fingerprint(**entry) for name, entry in record["files"].items()}
        except (KeyError, TypeError, AttributeError) as error:
            raise ValueError("not a workbook manifest") from error
        return cls(record["solutions"], files)

    def encode(self) -> bytes:
        return json.dumps({"version": VERSION, **asdict(self)}, indent=1).encode("utf-8")


def slide_type(cell: dict[str, Any]) -> str:
    """A cell's part in the slides, or "" if it only continues one."""
    kind = cell.get("metadata", {}).get("slideshow", {}).get("slide_type")
    return "" if kind in (None, "-") else kind


def tags(cell: dict[str, Any]) -> list[str]:
    return cell.get("metadata", {}).get("tags", [])


def _written_cells(notebook: bytes) -> bytes:
    try:
        cells = [
            (cell["cell_type"], "".join(cell["source"]), slide_type(cell), sorted(tags(cell)))
            for cell in json.loads(notebook)["cells"]
        ]
    except (ValueError, KeyError, TypeError, AttributeError):
        return notebook
    # Shift-Enter on the last cell adds an empty one.
    while cells and not cells[-1][1].strip():
        cells.pop()
    return json.dumps(cells).encode("utf-8")
