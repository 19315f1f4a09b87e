"""A part that is answered with a Python function, which is tried against the author's own."""

import dis
import inspect
import random
import re
import textwrap
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, get_args

from relkit.practice.definitions import Draw
from relkit.practice.parts import Part
from relkit.practice.trying.calls import Outcome, OutOfTime, as_code, call
from relkit.practice.trying.results import Closeness, form_of, plain, shown
from relkit.practice.verdicts import Status, Verdict, slipped

SIZES = range(1, 7)
Arguments = tuple[Any, ...]


@dataclass
class Code(Part):
    """`answer` is a model function, and each slip's value is a function with a likely mistake.

    The student is shown the model's name, arguments and docstring, and its source as the solution.
    `inputs(draw, size)` makes the arguments of one call, as a tuple, for a size from 1 to 6, and `edge_cases`
    lists more. With `arrays`, each list among them is passed as a numpy array.

    A number is right within `tolerance` of its size, or within `margin`. For a simulation give a margin of
    five standard errors, and the function that it estimates as `exact`. With `plot`, the first curve that the
    model draws with matplotlib must be among the student's.
    """

    _: KW_ONLY
    inputs: Callable[[Draw, int], Any]
    edge_cases: Sequence[Any] = ()
    arrays: bool = False
    tolerance: float = 1e-6
    margin: float = 0.0
    exact: Callable[..., Any] | None = None
    plot: bool = False

    _usual_marks = 4

    @property
    def instruction(self) -> str:
        within = [f"{100 * self.tolerance:g}%"] * (self.tolerance >= 1e-4)
        within += [f"{self.margin:g}"] * (self.margin >= 1e-4)
        return (
            f"A Python function that {'draws with matplotlib' if self.plot else 'returns its result'}."
            + " Sequences come as numpy arrays." * self.arrays
            + f" It must be right to within {' or '.join(within)}." * bool(within)
        )

    @property
    def starter(self) -> str:
        """The function's outline, for the student to fill in."""
        about = inspect.getdoc(self.answer)
        body = f'"""{about}"""\n...' if about else "..."
        return f"def {self._heading}:\n{textwrap.indent(body, '    ')}"

    @property
    def listing(self) -> str:
        """The outline as Markdown."""
        return f"```python\n{self.starter}\n```"

    @property
    def answer_text(self) -> str:
        try:
            source = textwrap.dedent(inspect.getsource(self.answer)).strip()
        except OSError:
            return f"The source of {as_code(self._heading)} is not at hand."
        # Annotations name things that the student's notebook has not imported.
        body = re.split(r"\)(?: -> [^\n]+?)?:(?: *#[^\n]*)?(?=\s)", source, maxsplit=1)[1]
        return f"```python\ndef {self._heading}:{body}\n```"

    def as_text(self, given: Any, verdict: Verdict) -> str:
        """The verdict is kept, and the function is not."""
        return f"{verdict.status}: {verdict.message}"

    def recall(self, kept: str) -> Verdict | None:
        """The verdict that `as_text` kept."""
        name, _, message = kept.partition(": ")
        return next((Verdict(status, message) for status in get_args(Status) if status == name), None)

    @property
    def _heading(self) -> str:
        parameters = inspect.signature(self.answer).parameters.values()
        bare = [parameter.replace(annotation=parameter.empty) for parameter in parameters]
        return f"{self.answer.__name__}{inspect.Signature(bare)}"

    def _prepare(self) -> None:
        if not inspect.isfunction(self.answer) or not self.answer.__name__.isidentifier():
            raise ValueError("The answer to a Code part is a model function, written with def.")
        if not all(map(callable, [self.inputs, *(slip.value for slip in self.slips)])):
            raise ValueError("In a Code part, inputs and the value of each slip must be functions.")
        self._closeness = Closeness(self.tolerance, self.margin)

    def _mark(self, given: Any) -> Verdict:
        if isinstance(given, str):
            raise ValueError("Text is never run. Define the function in a cell, and pass its name unquoted.")
        if not callable(given):
            raise ValueError(f"Pass the function itself, with no brackets after it: {self.answer.__name__}.")
        if _is_outline(given):
            return Verdict("blank", "Not attempted: put your own lines in place of the three dots.")
        cases = self._cases()
        self._check_signature(given, cases)
        for arguments in cases:
            expected, outcome = self._expected(arguments), self._try(given, arguments)
            if not self._matches(outcome, expected):
                return self._diagnose(given, cases, self._complaint(arguments, outcome, expected), outcome)
        return Verdict("right", "Right, on every input that I tried.")

    def _cases(self) -> list[Arguments]:
        """Smallest first. Half are the same each time, so that a fault once found is found again."""
        draws = Draw(self.answer.__name__), Draw(str(random.SystemRandom().random()))
        sizes = SIZES[::2] if self.plot else SIZES
        made = [*self.edge_cases, *(self.inputs(draw, size) for draw in draws for size in sizes)]
        distinct = {repr(case): case if isinstance(case, tuple) else (case,) for case in made}
        return sorted(distinct.values(), key=_size)

    def _check_signature(self, function: Callable[..., Any], cases: list[Arguments]) -> None:
        try:
            signature = inspect.signature(function)
        except ValueError:  # Some built-in functions don't say.
            return
        try:
            for arguments in cases:
                signature.bind(*arguments)
        except TypeError:
            raise ValueError(
                f"Your function takes {signature}, but it will be called as {self._heading}."
            ) from None

    def _try(self, function: Callable[..., Any], arguments: Arguments) -> Outcome:
        if self.arrays:
            import numpy as np

            arguments = tuple(np.array(each) if isinstance(each, list) else each for each in arguments)
        if self.plot:
            from relkit.practice.trying.curves import drawn_by

            function = drawn_by(function)
        return call(function, arguments)

    def _expected(self, arguments: Arguments) -> Any:
        outcome = self._try(self.exact or self.answer, arguments)
        if outcome.trouble or outcome.result is None or (self.plot and not outcome.result):
            fault = outcome.trouble or "gives nothing."
            raise RuntimeError(f"The exercise is at fault: for {arguments!r:.200} its own function {fault}")
        return self._result(outcome)

    def _result(self, outcome: Outcome) -> Any:
        return plain(outcome.result[0] if self.plot and outcome.result else outcome.result)

    def _matches(self, outcome: Outcome, expected: Any) -> bool:
        if outcome.trouble:
            return False
        candidates = outcome.result if self.plot else [outcome.result]
        return any(self._closeness.agree(plain(candidate), expected) for candidate in candidates)

    def _complaint(self, arguments: Arguments, outcome: Outcome, expected: Any) -> str:
        names = inspect.signature(self.answer).parameters
        values = ", ".join(f"{name}={shown(each, 15)}" for name, each in zip(names, arguments, strict=False))
        opening = f"With {as_code(values)} your function" if values else "Your function"
        if outcome.trouble:
            return f"{opening} {outcome.trouble}"
        wanted = as_code(shown(expected))
        if self.plot:
            curves = plain(outcome.result)
            nearest = min(curves, key=lambda curve: abs(len(curve) - len(expected)), default=None)
            drawn = "no curve" if nearest is None else f"the points {as_code(shown(nearest))}"
            return f"{opening} draws {drawn}, but the points should be {wanted}."
        if outcome.result is None:
            printed = f"prints {as_code(outcome.printed)} but " if outcome.printed else ""
            return f"{opening} {printed}returns nothing. It needs a `return` that gives {wanted}."
        result = plain(outcome.result)
        complaint = f"{opening} gives {as_code(shown(result))}, but it should give {wanted}."
        if form_of(result) != form_of(expected) and form_of(expected) != "a set":
            return f"{complaint} That is {form_of(expected)}, and yours is {form_of(result)}."
        return complaint

    def _diagnose(self, given: Any, cases: list[Arguments], complaint: str, first: Outcome) -> Verdict:
        """A slip is named only if it does as the student's function does on every input."""
        suspects = [] if first.error is OutOfTime else list(self.slips)
        for arguments in cases:
            if not suspects:
                break
            outcome = self._try(given, arguments)
            suspects = [slip for slip in suspects if self._alike(outcome, self._try(slip.value, arguments))]
        if suspects:
            return slipped(suspects[0].name, f"{suspects[0].why} {complaint}")
        return Verdict("wrong", f"Not yet. {complaint}")

    def _alike(self, outcome: Outcome, slip: Outcome) -> bool:
        if outcome.trouble or slip.trouble:
            return outcome.error is slip.error
        return self._matches(outcome, self._result(slip))


def _is_outline(function: Any) -> bool:
    """Whether it is still the starter, which does nothing but return None."""
    if not inspect.isfunction(function):
        return False
    steps = [step for step in dis.get_instructions(function) if step.opname not in ("RESUME", "NOP")]
    return all(step.opname.startswith(("LOAD_CONST", "RETURN")) and step.argval is None for step in steps)


def _size(arguments: Arguments) -> tuple[int, float]:
    """How many values there are, and then how large."""
    count, total = 0, 0.0
    for each in arguments:
        if isinstance(each, list | tuple | set | frozenset | dict):
            inner = _size(tuple(each.values() if isinstance(each, dict) else each))
        else:
            inner = 1, abs(each) if isinstance(each, int | float) else len(repr(each))
        count, total = count + inner[0], total + inner[1]
    return count, total
