"""An exercise's figures, which are drawn beforehand for some seeds, since a browser has no matplotlib."""

import html
from collections.abc import Mapping
from typing import Any

from relkit.course.site.browser.merging import seed_named, version_name
from relkit.practice.records import ExerciseRecord
from relkit.practice.versions import Version
from relkit.systems.structure import System

DRAWN_SEEDS = range(1, 13)
NOT_DRAWN = (
    "<p class='relkit-note'>These numbers were dealt in a notebook, and only it can draw their figure. Your "
    "answers are kept, and can be checked here. <b>New numbers</b> gives a version with its figure.</p>"
)

# Of one exercise, by the name of the version: the file, width, height and description.
Pictures = Mapping[str, Mapping[str, Any]]


def picture_for(version: Version, pictures: Pictures) -> Mapping[str, Any] | None:
    """The version's own, or that of another whose figure is certain to be the same."""
    if own := pictures.get(version_name(version.seed)):
        return own
    twins = (
        name for name in pictures if _same_figure(version, Version(version.definition, seed_named(name)))
    )
    return next((pictures[name] for name in twins), None)


def picture_html(version: Version, pictures: Pictures, root: str) -> str:
    picture = picture_for(version, pictures)
    if picture is None:
        return NOT_DRAWN
    width, alt = picture["width"], html.escape(picture["alt"])
    size = f'width="{width}" height="{picture["height"]}" style="--drawn: {width}px" loading="lazy"'
    return f'<div class="relkit-picture"><img src="{root}{picture["file"]}" {size} alt="{alt}"></div>'


def next_drawn_seed(version: Version, record: ExerciseRecord) -> int:
    """The next with other figures, and if possible with no answers yet. After the last comes the first."""
    now = repr(version.figures)

    def faults(seed: int) -> tuple[bool, bool, bool]:
        same = repr(version.definition.figures(seed)) == now
        return same, bool(record.answers.get(str(seed))), seed <= (version.seed or 0)

    return min(DRAWN_SEEDS, key=faults)


def _same_figure(first: Version, second: Version) -> bool:
    if repr(first.figures) == repr(second.figures):
        return True
    systems = first.problem.figure, second.problem.figure
    return all(isinstance(each, System) for each in systems) and repr(systems[0]) == repr(systems[1])
