"""Audits of the diagnosis of wrong answers. Run one for a chapter that you have changed.

random     the share of random numbers of a plausible size that get a named slip
tolerance  single mistakes whose result falls inside a part's tolerance
follows    parts that seem to rest on an earlier one, and don't declare it
"""

import argparse
import math
import random
import re
from collections import Counter
from collections.abc import Iterator

import relkit as rk
from relkit.practice import Choice, Count, Formula, Probability, Quantity
from relkit.practice.diagnosis.calculations import value_or_none
from relkit.practice.diagnosis.changes import OMISSIONS
from relkit.practice.diagnosis.number_slips import outcomes
from relkit.practice.diagnosis.recording import calculations
from relkit.practice.exercise import Exercise, version_of
from relkit.practice.kinds.quantity import LAST_DIGITS
from relkit.practice.parts import Part
from relkit.practice.reading.expression import pieces
from relkit.practice.reading.formula_tree import Node

# These say something true of any number that they are given to, and charge the student with no method.
NO_DIAGNOSIS = ("", "too few digits", "not a probability", LAST_DIGITS)


def plausible(part: Quantity | Count, chance: random.Random) -> str:
    """Within a factor of three of the answer, or of its distance from 1, to two, three or four digits."""
    answer, factor, digits = float(part.answer), 3 ** chance.uniform(-1, 1), chance.choice([2, 3, 3, 4])
    if isinstance(part, Count):
        return str(round(answer * factor))
    if isinstance(part, Probability) and answer > 0.75:
        return f"{1 - float(f'{(1 - answer) * factor:.{digits}g}'):.15g}"
    return f"{answer * factor:.{digits}g}"


def random_share(exercises: list[Exercise], each: int) -> tuple[float, Counter[str]]:
    """The share of wrong random numbers that are diagnosed, and how often each slip was named."""
    chance, named, tried = random.Random(0), Counter[str](), 0
    for exercise in exercises:
        for part in exercise.parts.values():
            for _ in range(each if isinstance(part, Quantity | Count) else 0):
                assert isinstance(part, Quantity | Count)
                verdict = part.mark(plausible(part, chance))
                tried += verdict.status != "right"
                if verdict.slip not in NO_DIAGNOSIS:
                    authors = any(slip.name == verdict.slip for slip in part.slips)
                    named["(an author's slip)" if authors else verdict.slip] += 1
    return named.total() / tried, named


def inside_tolerance(exercise: Exercise) -> Iterator[tuple[str, float, bool, str]]:
    """Letter, relative gap, whether it still passes when typed to the digits asked for, and the mistake."""
    trees = _trees(exercise)
    for letter, part in exercise.parts.items():
        if not isinstance(part, Quantity) or not part.margin:
            continue
        for outcome in outcomes(exercise.parts, letter, trees.get(letter, []), exercise.figures):
            gap = abs(outcome.value - part.answer)
            allowed = any(math.isclose(outcome.value, each.value) for each in part.shortcuts)
            if (
                part.margin / 10 < gap <= part.margin
                and outcome.name in OMISSIONS
                and not (outcome.slight or allowed)
            ):
                near_one = isinstance(part, Probability) and 0.9 <= outcome.value < 1
                digits = part.digits + (int(-math.log10(1 - outcome.value)) if near_one else 0)
                passes = part.mark(f"{outcome.value:.{digits - 1}e}").status == "right"
                yield letter, gap / part.margin * part.tolerance, passes, outcome.sentence()


def undeclared(exercise: Exercise) -> Iterator[tuple[str, str]]:
    """A part's letter, and why it seems to rest on an earlier one."""
    trees, parts = _trees(exercise), exercise.parts
    for letter, part in parts.items():
        earlier = {each: parts[each] for each in parts if each < letter}
        steps = [value_or_none(piece, {}) for tree in trees.get(letter, []) for piece in pieces(tree)]
        text = " ".join([part.question, *part.hints, part.solution])
        clues = [f"uses the value of ({each})" for each in earlier if _is_among(earlier[each], steps)]
        clues += [f"mentions ({each})" for each in earlier if re.search(rf"(?<![\w\\}}])\({each}\)", text)]
        if not clues and isinstance(part, Choice):
            quoted = [each for each in earlier if _is_quoted(earlier[each], part)]
            clues = [f"a choice that may rest on ({', '.join(quoted)})"] * bool(quoted)
        if not clues and not isinstance(part, Choice):
            models = [each for each in earlier if not isinstance(earlier[each], Quantity | Count | Choice)]
            kind = "formula" if models and isinstance(earlier[models[-1]], Formula) else "model or sets"
            clues = [f"comes after the {kind} of ({each})" for each in models[-1:]]
        if clues and part.follows is None:
            yield letter, "; ".join(clues)


def _is_among(part: Part, steps: list[float | None]) -> bool:
    if not isinstance(part, Quantity | Count):
        return False
    forms = [part.answer, part.answer / 100, *[1 - part.answer] * isinstance(part, Probability)]
    return any(step and math.isclose(step, form) for step in steps for form in forms)


def _is_quoted(earlier: Part, choice: Choice) -> bool:
    text = " ".join([choice.solution, *choice.hints, *choice.options.values()])
    return isinstance(earlier, Quantity | Count) and (
        f"{float(earlier.answer):.6g}".strip("0.")[:2] in text.replace(".", "")
    )


def _trees(exercise: Exercise) -> dict[str, list[Node]]:
    return calculations(version_of(exercise).definition.write, exercise.figures)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("audit", choices=["random", "tolerance", "follows"])
    parser.add_argument("chapter", nargs="?", type=int, help="default: all")
    parser.add_argument("--seeds", type=int, default=10, help="for tolerance (default: 10)")
    arguments = parser.parse_args()
    listed = rk.exercises(arguments.chapter)
    if arguments.audit == "random":
        share, named = random_share([rk.exercise(each.number, 11) for each in listed], each=40)
        print(f"{share:.1%} of wrong random numbers get a diagnosis", *named.most_common(8), sep="\n  ")
    for exercise in listed if arguments.audit == "follows" else ():
        for letter, why in undeclared(exercise):
            print(f"{exercise.number} ({letter}) {why}")
    for exercise in listed if arguments.audit == "tolerance" else ():
        passing: dict[str, dict[int | None, tuple[float, str]]] = {}
        for seed in (None, *range(1, arguments.seeds)):
            for letter, gap, passes, sentence in inside_tolerance(rk.exercise(exercise.number, seed)):
                if passes and gap > passing.setdefault(letter, {}).get(seed, (0, ""))[0]:
                    passing[letter][seed] = gap, sentence
        for letter, by_seed in sorted(passing.items()):
            seed = max(by_seed, key=lambda seed: by_seed[seed])
            gap, sentence = by_seed[seed]
            print(
                f"{exercise.number} ({letter}) on {len(by_seed)} seeds; {gap:.2%} on seed {seed}: {sentence}"
            )


if __name__ == "__main__":
    main()
