"""What the exercises on test plans share: the two formulas, the table and the usual slips."""

from collections.abc import Iterable
from math import exp, factorial

from relkit.basics.roots import chi_square
from relkit.practice import Slip


def passing(allowed: int, expected: float) -> float:
    """The chance of at most `allowed` failures, when their count is Poisson with this mean."""
    return exp(-expected) * sum(expected**j / factorial(j) for j in range(allowed + 1))


def poisson_sum(allowed: int, expected: float) -> str:
    """`passing` in TeX, with its terms worked out."""
    terms = " + ".join(f"{expected**j / factorial(j):.5g}" for j in range(allowed + 1))
    return rf"e^{{-{expected:.5g}}}\,({terms})"


def chi_square_table(shares: Iterable[float], degrees: range) -> str:
    rows = [["Degrees of freedom", *map(str, degrees)], ["---"] * (len(degrees) + 1)]
    rows += [
        [rf"$\chi^2_{{{share:g}}}$", *(f"{chi_square(share, n):.3f}" for n in degrees)] for share in shares
    ]
    return "\n\n" + "\n".join(f"| {' | '.join(row)} |" for row in rows)


def too_few_degrees(value: float) -> Slip:
    return Slip(
        value,
        "2r degrees of freedom for 2r + 2",
        "The test is stopped by time, so count the next failure too: add 2 to the degrees of freedom.",
        section="Allowing failures",
    )


def half_left_out(value: float) -> Slip:
    return Slip(
        value,
        "the 2 of chi-square left out",
        "It is *twice* the time, divided by the MTTF, that is chi-square.",
    )


def confidence_for_risk(value: float) -> Slip:
    return Slip(
        value,
        "confidence for risk",
        "A design at the limit must pass with the small chance $1-C$, and not with $C$.",
    )


def rounded_down(value: int) -> Slip:
    return Slip(value, "rounded down", "That falls just short of what is needed. Round up.")


def prior_left_out(value: float) -> Slip:
    return Slip(value, "the prior left out", "That uses the test alone. Add the prior's share to it.")


def data_left_out(value: float) -> Slip:
    return Slip(value, "the prior for the posterior", "That uses the prior alone. Update it with the test.")
