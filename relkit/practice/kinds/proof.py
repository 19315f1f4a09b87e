"""A part that is answered by putting the lines of a derivation in order."""

import copy
import re
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from itertools import count, pairwise
from string import ascii_uppercase
from typing import Any

from relkit.basics.moves import Move, Moves
from relkit.practice.definitions import Draw
from relkit.practice.markup import self_contained
from relkit.practice.pointing import Buildable
from relkit.practice.reading.notation import check_length
from relkit.practice.verdicts import Verdict, slipped

FEWEST_LINES = 3
SHUFFLES = 6
TOO_SOON, LEFT_OUT = "a line before what it rests on", "a step left out"
JOINING_WORDS = re.compile(r"\b(then|and|lines?|next|finally)\b")


@dataclass
class Proof(Buildable):
    """`answer` lists the lines in one right order, and the value of each slip is a false line.

    Each line rests on the one before, unless `needs` says otherwise. It counts the lines from 1, so with
    `needs={2: [], 3: [1, 2]}` the first two may come in either order. `reasons` may say what a line uses, as
    in `{3: "It multiplies two probabilities."}`, for the student who puts it too soon.
    """

    _: KW_ONLY
    needs: Mapping[int, Sequence[int]] = field(default_factory=dict)
    reasons: Mapping[int, str] = field(default_factory=dict)

    _usual_marks = 4

    @property
    def instruction(self) -> str:
        left_out = " Leave out whatever is false." * bool(self.slips)
        return f"The letters of the lines, in an order in which each follows from those before.{left_out}"

    @property
    def listing(self) -> str:
        """The lines to choose from, as Markdown."""
        return "\n".join(f"- **{label}.** {line}" for label, line in self._lines.items())

    @property
    def answer_text(self) -> str:
        order = self._labels_of(self.answer)
        return f"{', '.join(order)}{self._other_orders()}.\n\n{self._written_out(order)}"

    def show(self, value: Any) -> str:
        return f"Line {self._labels_of([value])[0]}"

    def as_text(self, given: Any, verdict: Verdict) -> str:
        if verdict.status == "unreadable":
            return super().as_text(given, verdict)
        return ", ".join(self._read(given))

    def moves(self, text: str, selection: str) -> Moves:
        order = self._begun(text)
        toggled = {
            label: [each for each in order if each != label] if label in order else [*order, label]
            for label in self._lines
        }
        raised = {
            label: [*order[:place], label, above, *order[place + 2 :]]
            for place, (above, label) in enumerate(pairwise(order))
        }
        return {
            "Add or remove": [
                Move(each, ", ".join(toggled[each]), pressed=each in order) for each in toggled
            ],
            "Move up": [Move(f"↑ {each}", ", ".join(raised[each])) for each in sorted(raised)],
        }

    def drawing(self, text: str, selection: str) -> str:
        return self_contained(self._written_out(self._begun(text)))

    def _prepare(self) -> None:
        lines = [*self.answer, *(slip.value for slip in self.slips)]
        if isinstance(self.answer, str) or not all(isinstance(line, str) and line.strip() for line in lines):
            raise ValueError("A proof's answer is a list of lines, and each slip's value is one false line.")
        if len(self.answer) < FEWEST_LINES or len(lines) > len(ascii_uppercase):
            raise ValueError(
                f"A proof needs at least {FEWEST_LINES} true lines, and at most 26 lines in all."
            )
        if len(set(lines)) < len(lines) or any("\n" in line for line in lines):
            raise ValueError("Each line of a proof must differ from the others, and have no line break.")
        self.answer = list(self.answer)
        for place in (*self.needs, *self.reasons):
            if place not in range(1, len(self.answer) + 1):
                raise ValueError(f"The proof has no line {place!r}. Count its true lines from 1.")
        self._rests_on: dict[str, list[str]] = {}
        for place, line in enumerate(self.answer, start=1):
            earlier = self.needs.get(place, [place - 1] * (place > 1))
            if not isinstance(earlier, Sequence) or not all(each in range(1, place) for each in earlier):
                raise ValueError(f"Line {place} needs {earlier!r}. Give a list of lines that come before it.")
            self._rests_on[line] = [self.answer[each - 1] for each in earlier]
        used = {line for earlier in self._rests_on.values() for line in earlier}
        if idle := [place for place, line in enumerate(self.answer[:-1], start=1) if line not in used]:
            raise ValueError(
                f"Nothing rests on line {idle[0]}. Add it to the needs of the line that uses it."
            )
        self._lines = self._lettered(self.question)

    def _lettered(self, seed: str) -> dict[str, str]:
        """The same on every machine, never a proof read down or up, and with few steps side by side."""
        draw, lines = Draw(seed), [*self.answer, *(slip.value for slip in self.slips)]
        giveaways: dict[tuple[str, ...], int] = {}
        for attempt in count():
            order = tuple(draw.sample(lines, len(lines)))
            true = [line for line in order if line in self._rests_on]
            if self._first_too_soon(true) and self._first_too_soon(true[::-1]):
                giveaways[order] = sum(before in self._rests_on[line] for before, line in pairwise(true))
            if giveaways and attempt >= SHUFFLES:
                break
        return dict(zip(ascii_uppercase, min(giveaways, key=giveaways.__getitem__), strict=False))

    def _first_too_soon(self, lines: Sequence[str]) -> str | None:
        for place, line in enumerate(lines):
            if not set(self._rests_on[line]) <= set(lines[:place]):
                return line
        return None

    def _mark(self, given: Any) -> Verdict:
        order = self._read(given)
        lines = [self._lines[label] for label in order]
        false = {slip.value: slip for slip in self.slips}
        for place, (label, line) in enumerate(zip(order, lines, strict=True)):
            sound = f"Your proof holds as far as {order[place - 1]}. " if place else ""
            if slip := false.get(line):
                return slipped(slip.name, f"{sound}Line {label} doesn't follow. {slip.why}")
            if missing := [each for each in self._rests_on[line] if each not in lines[:place]]:
                name = TOO_SOON if missing[-1] in lines else LEFT_OUT
                return slipped(name, sound + self._why_too_soon(line, missing[-1], lines))
        if more := len(self.answer) - len(lines):
            needed = "one more line" if more == 1 else f"{more} more lines"
            return Verdict("close", f"Every line so far follows, but the proof needs {needed}.")
        return Verdict("right", "Right: every line follows from those before it.")

    def _why_too_soon(self, line: str, missing: str, given: Sequence[str]) -> str:
        label, other = self._labels_of([line, missing])
        lack = f"line {other}, which comes later" if missing in given else "a line that you have left out"
        reason = self.reasons.get(self.answer.index(line) + 1, "")
        return f"Line {label} doesn't follow yet: it rests on {lack}. {reason}".strip()

    def _read(self, given: Any) -> list[str]:
        """Labels, from text such as `C, A, D` or `cad`, or from a list of labels or of whole lines."""
        if not isinstance(given, str | list | tuple) or not given:
            raise ValueError("Give the letters of the lines in order, as text or as a list.")
        labels = {line: label for label, line in self._lines.items()}
        items = [given] if isinstance(given, str) else map(str, given)
        text = " ".join(labels.get(item, item) for item in items)
        check_length(text)
        order = re.findall(r"\w", JOINING_WORDS.sub(" ", text).upper())
        if not order or not set(order) <= set(self._lines):
            raise ValueError(f"Use only the letters A to {max(self._lines)}, with commas between.")
        if twice := [label for label in order if order.count(label) > 1]:
            raise ValueError(f"Line {twice[0]} is there twice. Use each line once at most.")
        return order

    def _begun(self, text: str) -> list[str]:
        try:
            return self._read(text)
        except ValueError:
            return []

    def _labels_of(self, lines: Sequence[str]) -> list[str]:
        labels = {line: label for label, line in self._lines.items()}
        return [labels[line] for line in lines]

    def _written_out(self, order: Sequence[str]) -> str:
        return "\n".join(f"{n}. {self._lines[label]} **({label})**" for n, label in enumerate(order, start=1))

    def _other_orders(self) -> str:
        if all(before in self._rests_on[line] for before, line in pairwise(self.answer)):
            return ""
        rules = [
            f"{self._labels_of([line])[0]} after {' and '.join(self._labels_of(earlier))}"
            for line, earlier in self._rests_on.items()
            if earlier
        ]
        return f", or any order with {', '.join(rules)}"


def relettered(proof: Proof, seed: str) -> Proof:
    """The same proof in another shuffle, so that its letters can't be remembered or copied."""
    twin = copy.copy(proof)
    twin._lines = proof._lettered(seed + proof.question)
    return twin
