"""Exercises' figures, drawn beforehand for the seeds that the live site deals."""

import hashlib
import io
from collections.abc import Sequence
from typing import Any

from PIL import Image

from relkit.basics.long_work import with_progress
from relkit.course.site.browser.merging import version_name
from relkit.course.site.browser.pictures import DRAWN_SEEDS, picture_for
from relkit.practice.exercise import Exercise, version_of
from relkit.practice.versions import Version


def draw_figures(exercises: Sequence[Exercise]) -> tuple[dict[str, Any], dict[str, bytes]]:
    """The pictures of each exercise by its number, and their files by their path in the site."""
    definitions = [version_of(exercise).definition for exercise in exercises]
    versions = [
        Version(definition, seed)
        for definition in definitions
        for seed in (None, *(DRAWN_SEEDS if definition.vary else ()))
    ]
    pictures: dict[str, Any] = {}
    files: dict[str, bytes] = {}
    for version in with_progress(versions, "Drawing the exercises' figures"):
        if version.problem.figure is None:
            continue
        drawn = pictures.setdefault(version.number, {})
        picture = picture_for(version, drawn)
        if picture is None:
            png, details = version.picture
            name = f"figures/{hashlib.sha256(png).hexdigest()[:16]}.png"
            across, down = Image.open(io.BytesIO(png)).size
            files[name] = png
            picture = details | {"file": name, "height": round(details["width"] * down / across)}
        drawn[version_name(version.seed)] = picture
    return pictures, files
