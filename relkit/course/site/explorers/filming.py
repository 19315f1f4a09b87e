"""Drawing all of an explorer's frames, or finding them where an earlier build kept them."""

import contextlib
import gzip
import hashlib
import json
import time
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from platformdirs import user_cache_path

import relkit
from relkit.basics.long_work import with_progress
from relkit.course.site.explorers.reel import Reel
from relkit.course.site.explorers.stops import Plan
from relkit.widgets.recording import Recorder

KEPT_DAYS = 30
# No picture depends on these folders of the package.
BESIDE_THE_POINT = {"course", "notebooks", "practice", "problems", "study"}


class Film(NamedTuple):
    """The compressed frames, and the room that the page must keep so that none of them makes it jump."""

    frames: bytes
    phone_height: int
    longest_readouts: dict[str, str]


def cache_folder() -> Path:
    return user_cache_path("relkit-workbook", appauthor=False) / "frames"


def film_of(recorder: Recorder, plan: Plan, code: str, doing: str) -> Film:
    """`code` is all that was run to make the explorer."""
    stops = [plan.stops[index] for index in plan.sliders()]
    sources = repr((_library_digest(), code, stops, plan.at_once, plan.frame_count()))
    kept = cache_folder() / hashlib.sha256(sources.encode()).hexdigest()
    with contextlib.suppress(OSError, ValueError):
        check, _, content = kept.read_bytes().partition(b"\n")
        if check == _digest(content):
            kept.touch()
            room, _, frames = content.partition(b"\n")
            return Film(frames, *json.loads(room))
    reel = Reel(recorder.size)
    for setting in with_progress(list(plan.settings()), doing):
        reel.add(setting, recorder.at(plan.values(setting)))
    film = Film(gzip.compress(reel.text().encode(), 6, mtime=0), reel.phone_height, reel.longest_readouts)
    # A cache that can't be written only makes the next build slower.
    with contextlib.suppress(OSError):
        _keep(kept, json.dumps(film[1:]).encode() + b"\n" + film.frames)
    return film


def _keep(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(_digest(content) + b"\n" + content)
    for other in path.parent.iterdir():
        if other.stat().st_mtime < time.time() - KEPT_DAYS * 24 * 3600:
            other.unlink()


def _digest(content: bytes) -> bytes:
    return hashlib.sha256(content).hexdigest().encode()


@cache
def _library_digest() -> bytes:
    package, here = Path(relkit.__file__).parent, Path(__file__).parent
    folders = [each for each in package.iterdir() if each.is_dir() and each.name not in BESIDE_THE_POINT]
    paths = [path for folder in folders for path in folder.rglob("*") if "__pycache__" not in path.parts]
    paths += [here / name for name in ("filming.py", "looks.py", "reel.py")]
    versions = [metadata.version(name).encode() for name in ("matplotlib", "numpy", "scipy")]
    return _digest(b"".join([*versions, *(path.read_bytes() for path in sorted(paths) if path.is_file())]))
