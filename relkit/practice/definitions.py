"""How an exercise is written: a plain function from its figures to its statement and parts."""

import inspect
import random
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from string import ascii_lowercase
from typing import Any, Literal, TypeVar, get_args

from relkit.basics.exact_numbers import refuse_vast
from relkit.practice.parts import Part

Item = TypeVar("Item")
Figures = dict[str, Any]
Level = Literal["core", "further", "challenge"]


class Problem:
    """A statement in Markdown, and its parts, which are lettered a, b, c, …

    `figure` is a system, a plot, or a function that makes a plot when it is needed.
    """

    def __init__(self, statement: str, *parts: Part, figure: Any = None) -> None:
        if not 1 <= len(parts) <= len(ascii_lowercase) or not all(isinstance(part, Part) for part in parts):
            raise ValueError(
                "A Problem takes its statement and then 1 to 26 parts, such as Probability(...)."
            )
        self.statement = statement
        self.parts = dict(zip(ascii_lowercase, parts, strict=False))
        self.figure = figure
        for letter, part in self.parts.items():
            part._statement = statement
            self._check_follows(letter, part)

    def _check_follows(self, letter: str, part: Part) -> None:
        if part.follows is None:
            return
        earlier = [each for each in self.parts if each < letter]
        if not callable(part.follows) or not part.rests_on or not set(part.rests_on) <= set(earlier):
            raise ValueError(
                f"`follows` of part ({letter}) must be a function whose parameters are letters of earlier "
                f"parts, such as `lambda a: 2 * a`. The earlier parts are: {', '.join(earlier) or 'none'}."
            )


class Draw:
    """Random figures that are the same on every machine, and in every version of Python."""

    def __init__(self, seed: str) -> None:
        # Python guarantees the sequence of `random()` alone, so the rest is built on it.
        self._random = random.Random(seed).random

    def uniform(self) -> float:
        """A number from 0 up to 1."""
        return self._random()

    def whole(self, low: int, high: int) -> int:
        """A whole number from `low` to `high`, both included."""
        refuse_vast(high - low)
        return low + int(self._random() * (high - low + 1))

    def choice(self, options: Sequence[Item]) -> Item:
        """One of the options."""
        return options[self.whole(0, len(options) - 1)]

    def sample(self, options: Sequence[Item], count: int) -> list[Item]:
        """So many different options, in a random order."""
        remaining = list(options)
        return [remaining.pop(self.whole(0, len(remaining) - 1)) for _ in range(count)]


Variation = Mapping[str, Sequence[Any]] | Callable[[Draw], Figures]


@dataclass(frozen=True)
class Definition:
    number: str
    title: str
    write: Callable[..., Problem]
    vary: Variation | None
    section: str = ""
    level: Level = "core"
    # The file of each chapter, by number. The catalogue fills it in, so that feedback can link to them.
    notebooks: Mapping[str, str] = field(default_factory=dict, compare=False, repr=False)

    def figures(self, seed: int | None) -> Figures:
        """The function's own defaults, or for a seed, figures that differ from them."""
        parameters = inspect.signature(self.write).parameters
        defaults = {name: parameter.default for name, parameter in parameters.items()}
        if seed is None or self.vary is None:
            return defaults
        draw = Draw(f"{self.number}:{seed}")
        for _ in range(50):
            if callable(self.vary):
                drawn = defaults | self.vary(draw)
            else:
                drawn = defaults | {name: draw.choice(options) for name, options in self.vary.items()}
            if repr(drawn) != repr(defaults):
                break
        return drawn


def define(
    number: str, title: str, vary: Variation | None = None, *, section: str = "", level: Level = "core"
) -> Callable[[Callable[..., Problem]], Definition]:
    """Make an exercise of a function whose arguments, all with defaults, are its figures.

    `vary` gives new numbers: a dict of the values that each figure may take, or a function that makes a dict
    of figures from a `Draw`. `section` is the heading that feedback links to, such as "7: The hazard";
    the chapter's number may be left out if it is the exercise's. `level` is core, further or challenge.
    """
    if not isinstance(number, str) or not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9._-]{0,30}", number):
        raise ValueError(f"{number!r} can't number an exercise. Use a short string such as 'H.1'.")
    if level not in get_args(Level):
        raise ValueError(f"The level of exercise {number} is {level!r:.40}. Use core, further or challenge.")

    def definition(write: Callable[..., Problem]) -> Definition:
        for name, parameter in inspect.signature(write).parameters.items():
            if parameter.default is parameter.empty:
                raise ValueError(f"The figure {name} of exercise {number} needs a default value.")
        return Definition(number, title, write, vary, section, level)

    return definition
