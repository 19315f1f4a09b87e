"""A part that is answered by picking an option."""

import re
import zlib
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any

from relkit.practice.kinds.typed import text_of
from relkit.practice.parts import Part, Slip
from relkit.practice.verdicts import Verdict


@dataclass
class Choice(Part):
    """`options` maps each option, in plain text, to why it is right or wrong; `answer` is the right one.

    The options are shuffled, always in the same way, unless `ordered`.
    """

    _: KW_ONLY
    options: Mapping[str, str]
    ordered: bool = False

    _usual_marks = 1

    @property
    def instruction(self) -> str:
        return "Pick one."

    def _prepare(self) -> None:
        if self.answer not in self.options or len(self.options) < 2:
            raise ValueError(f"The answer {self.answer!r:.60} must be one of two or more options.")
        if not self.ordered:
            order = sorted(self.options, key=lambda option: zlib.crc32(option.encode("utf-8")))
            self.options = {option: self.options[option] for option in order}
        self.solution = self.solution or self.options[self.answer]
        self.slips = [Slip(option, option, why) for option, why in self.options.items()]

    def _mark(self, given: Any) -> Verdict:
        option = self._find(given)
        if option == self.answer:
            return Verdict("right", f"Right. {self.options[option]}")
        return Verdict("wrong", f"No. {self.options[option]}", option)

    def _find(self, given: Any) -> str:
        """An option by its text, or by a piece that only it has. Whole words come first."""
        if isinstance(given, str) and given in self.options:
            return given
        typed = _words(("yes" if given else "no") if isinstance(given, bool) else text_of(given))
        bare = re.sub(
            r"^ (?:(?:the )?answer(?: is)?|i think|i (?:choose|pick)|it is|it s|option|the|an?) ", " ", typed
        )
        for wanted in (typed, bare, typed.rstrip(), typed.strip()):
            for matches in (str.__eq__, str.startswith, str.__contains__):
                found = [option for option in self.options if matches(_words(option), wanted)]
                if len(found) == 1 and wanted.strip():
                    return found[0]
        raise ValueError("Give the first words of one option: " + " / ".join(self.options))


def _words(text: str) -> str:
    """The words in lower case without punctuation, with a space on either side of each."""
    return " " + " ".join(re.sub(r"[,;:!?'’]|\.(?![0-9])", " ", text.casefold()).split()) + " "
