"""One exercise with one set of figures."""

import base64
from collections import Counter
from typing import TYPE_CHECKING, Any

from relkit.basics.display import Text, literal
from relkit.basics.seeds import as_seed
from relkit.practice.definitions import Definition
from relkit.practice.parts import Part, is_blank
from relkit.practice.progress import current_progress
from relkit.practice.texts import hints_text, lettered, question_text, solution_text
from relkit.practice.verdicts import Feedback, Verdict
from relkit.practice.versions import OPEN_FORMS, Version

if TYPE_CHECKING:
    from relkit.plots.plot import Plot


class Exercise:
    """At the end of a cell it shows its statement, with answer boxes. Get one from `rk.exercise`."""

    def __init__(self, definition: Definition, seed: int | None = None) -> None:
        self.number, self.title = definition.number, definition.title
        self.level = definition.level
        self._version = Version(definition, None if seed is None else as_seed(seed))
        self.seed = self._version.seed
        self._hints_given: Counter[str] = Counter()
        self._given: dict[str, Any] = {}

    @property
    def parts(self) -> dict[str, Part]:
        """Each part by its letter."""
        return self._version.problem.parts

    @property
    def figures(self) -> dict[str, Any]:
        """The numbers in this version, by name."""
        return self._version.figures

    @property
    def statement(self) -> Text:
        """The situation and the questions."""
        questions = [question_text(letter, part) for letter, part in self.parts.items()]
        return Text("\n\n".join([self._version.problem.statement, *questions]))

    @property
    def answers(self) -> dict[str, Any]:
        """The right answer for each part letter."""
        return {letter: part.answer for letter, part in self.parts.items()}

    @property
    def diagram(self) -> "Plot | None":
        """The picture that goes with the statement, if there is one."""
        return self._version.diagram

    def check(self, **answers: Any) -> Feedback:
        """Mark answers, given by part letter as numbers, text, formulas, sets or systems.

        A part that rests on an earlier one is followed through from your latest answer to that one.
        """
        progress = current_progress()
        saved = progress.load()[self.number].saved(self.seed)
        attempted = {letter: given for letter, given in answers.items() if not is_blank(given)}
        self._given |= attempted
        # What is saved is the later, since it may have been typed in the form.
        latest = self._given | {letter: answer.text for letter, answer in saved.items() if answer.text}
        latest |= attempted
        feedback = Feedback(
            {letter: self._version.mark(letter, answers.get(letter), latest) for letter in self.parts}
        )
        for letter, given in answers.items():
            if letter not in self.parts:
                message = f"There is no such part. The parts are {', '.join(self.parts)}."
                feedback[literal(letter)] = Verdict("unreadable", message)
            elif feedback[letter].status != "blank":
                text = self.parts[letter].as_text(given, feedback[letter])
                progress.record_answer(self.number, self.seed, letter, text, feedback[letter])
                for form in list(OPEN_FORMS):
                    form.checked_elsewhere(self._version, letter, text)
        if progress.notice:
            print(progress.notice)
        return feedback

    def hint(self, part: str = "a") -> Text:
        """The hints for a part: one more each time you ask."""
        hints = self._part(part).hints
        self._hints_given[part] = count = min(self._hints_given[part] + 1, len(hints))
        return Text(hints_text(self._part(part), count))

    def solution(self, part: str | None = None) -> Text:
        """The worked solution of one part, or of them all."""
        letters = self.parts if part is None else [part]
        return Text("\n\n".join(lettered(letter, solution_text(self._part(letter))) for letter in letters))

    def __repr__(self) -> str:
        return f"Exercise {self.number}: {self.title}" + ("" if self.seed is None else f" (seed {self.seed})")

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """The answer boxes, and the statement alone for wherever there is no kernel."""
        from relkit.practice.panel import Panel
        from relkit.widgets.kit import view_of

        bundle = {
            "text/plain": repr(self),
            "text/markdown": str(self.statement),
            **view_of(Panel(self._version).box),
        }
        if self.diagram is None:
            return bundle, {}
        png, details = self._version.picture
        return bundle | {"image/png": base64.b64encode(png).decode()}, {"image/png": details}

    def _part(self, letter: str) -> Part:
        if letter not in self.parts:
            raise ValueError(f"Exercise {self.number} has no part {letter!r}. Use {', '.join(self.parts)}.")
        return self.parts[letter]


def version_of(exercise: Exercise) -> Version:
    """What the panel, the papers and the site need of an exercise."""
    return exercise._version
