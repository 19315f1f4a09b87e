"""How a part follows from earlier ones, written for whoever marks a paper."""

from relkit.practice.diagnosis.follow_through import DEAD_ENDS, Parts, carried, listed

MOST_EXAMPLES = 3


def how_it_follows(parts: Parts, letter: str) -> str:
    part = parts[letter]
    if part.follows is None:
        return ""
    rule = f"Follows from {listed(part.rests_on)}: work the solution with the student's own answer."
    return " ".join([rule, *_examples(parts, letter)[:MOST_EXAMPLES]])


def _examples(parts: Parts, letter: str) -> list[str]:
    """What the likely slips in the earlier parts lead to."""
    part, lines = parts[letter], []
    for earlier in part.rests_on:
        for slip in parts[earlier].slips:
            try:
                result = carried(parts, letter, {earlier: slip.value})
                if part.mark(result).status in ("wrong", "close"):
                    lines.append(
                        f"With {parts[earlier].show(slip.value)} in ({earlier}), it is {part.show(result)}."
                    )
            except DEAD_ENDS:
                continue
    return lines
