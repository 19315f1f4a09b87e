"""Reading counts and probabilities from a Venn diagram."""

from collections.abc import Callable, Sequence
from fractions import Fraction

from relkit import plots
from relkit.practice import Count, Draw, Probability, Problem, Slip, define
from relkit.probability.sample_spaces import SampleSpace
from relkit.problems.ch01.slips import (
    Number,
    assumed_independent,
    not_rescaled,
    overlap_twice,
    reversed_condition,
)

# Each region is named by the circles that it lies in.
REGIONS = ("A", "B", "C", "AB", "AC", "BC", "ABC", "none")
COUNTS = (7, 15, 10, 12, 8, 8, 4, 11)
A, B, C = (frozenset(region for region in REGIONS if letter in region) for letter in "ABC")
ALL, CENTRE = frozenset(REGIONS), A & B & C

Regions = frozenset[str]
Follows = Callable[..., Number] | None


class Survey:
    """So many motors in each region."""

    def __init__(self, counts: Sequence[int]) -> None:
        self.counts = dict(zip(REGIONS, counts, strict=True))

    def size(self, regions: Regions) -> int:
        return sum(self.counts[region] for region in regions)

    def sum_text(self, regions: Regions) -> str:
        return " + ".join(str(count) for region, count in self.counts.items() if region in regions)

    def story(self) -> str:
        a, b, c, ab, ac, bc, abc, none = self.counts.values()
        return (
            f"A workshop inspects {self.size(ALL)} motors for worn bearings (A), damaged insulation (B) and "
            f"corrosion (C). It finds {a} with only A, {b} with only B and {c} with only C; {ab} with only A "
            f"and B, {ac} with only A and C and {bc} with only B and C; {abc} with all three, and {none} "
            f"with none."
        )

    def diagram(self) -> "plots.Plot":
        motors = SampleSpace(self.counts)
        return plots.venn({"A": motors.event(A), "B": motors.event(B), "C": motors.event(C)})


def centre_left_out(value: Number) -> Slip:
    return Slip(
        value, "the centre left out", "The motors with all three faults count too.", section="Not, and, or"
    )


def other_counts(draw: Draw) -> dict[str, object]:
    return {
        "counts": (
            *draw.sample(range(9, 25), 3),
            *draw.sample(range(5, 14), 3),
            draw.whole(2, 4),
            draw.whole(8, 30),
        )
    }


@define("1.14", "Reading a Venn diagram", vary=other_counts, section="Not, and, or", level="further")
def reading_counts(counts: tuple[int, ...] = COUNTS) -> Problem:
    survey = Survey(counts)
    size = survey.size

    def part(
        name: str, regions: Regions, where: str, *slips: Slip, follows: Follows = None, check: str = ""
    ) -> Count:
        how_many = "one region" if len(regions) == 1 else f"{len(regions)} regions"
        count = survey.sum_text(regions) + f" = {size(regions)}" * (len(regions) > 1)
        return Count(
            f"${name}$",
            size(regions),
            marks=1,
            unit="motors",
            hints=[f"Shade everything that lies {where}.", f"You should have shaded {how_many}."],
            slips=[*slips, centre_left_out(size(regions - CENTRE))],
            solution=f"Shade what lies {where}. That is {how_many} of the diagram. No motor is in two "
            f"regions, so we simply count what is shaded: ${count}$."
            + f" By the addition rule, it is also ${check}$."
            * bool(check),
            follows=follows,
        )

    def only(region: str) -> Slip:
        return Slip(
            survey.counts[region],
            "overlaps left out",
            "Motors that have a further fault as well still count.",
        )

    def added(*circles: Regions) -> Slip:
        return Slip(
            sum(map(size, circles)),
            "overlap counted twice",
            "A motor that lies in several circles is still one motor.",
        )

    return Problem(
        survey.story() + " How many motors are in each of these sets?",
        part("A", A, "inside circle A", only("A")),
        part("B", B, "inside circle B", only("B")),
        part("C", C, "inside circle C", only("C")),
        part(
            r"A \cap B",
            A & B,
            "inside both A and B",
            only("AB"),
            Slip(size(A | B), "or in place of and", r"$\cap$ means both."),
        ),
        part(
            r"A \cap C",
            A & C,
            "inside both A and C",
            only("AC"),
            Slip(size(A | C), "or in place of and", r"$\cap$ means both."),
        ),
        part(
            r"A \cap B \cap C",
            A & B & C,
            "inside all three circles",
            Slip(size(A | B | C), "or in place of and", r"$\cap$ means all of them."),
        ),
        part(
            r"A \cup B",
            A | B,
            "inside A or B or both",
            added(A, B),
            Slip(size(A & B), "and in place of or", r"$\cup$ means either, or both."),
            Slip(size((A | B) - C), "overlaps left out", "Motors that have C as well still count."),
            follows=lambda a, b, d: a + b - d,
            check=f"{size(A)} + {size(B)} - {size(A & B)}",
        ),
        part(
            r"B \cup C",
            B | C,
            "inside B or C or both",
            added(B, C),
            Slip(size(B & C), "and in place of or", r"$\cup$ means either, or both."),
            Slip(size((B | C) - A), "overlaps left out", "Motors that have A as well still count."),
            follows=lambda b, c: b + c - size(B & C),
            check=f"{size(B)} + {size(C)} - {size(B & C)}",
        ),
        part(
            r"A \cup B \cup C",
            A | B | C,
            "inside any circle",
            added(A, B, C),
            Slip(size(ALL), "the outside included", "Some motors have no fault."),
            follows=lambda a, b, c, d, e, f: a + b + c - d - e - size(B & C) + f,
            check=f"{size(A)} + {size(B)} + {size(C)} - {size(A & B)} - {size(A & C)} - {size(B & C)} + "
            f"{size(CENTRE)}",
        ),
        part(
            r"B \cap (A \cup C)",
            B & (A | C),
            "inside B and also inside another circle",
            added(A & B, B & C),
            Slip(size(B & A | C), "brackets ignored", "Every motor in this set must lie in B."),
            follows=lambda d, f: d + size(B & C) - f,
            check=f"{size(A & B)} + {size(B & C)} - {size(CENTRE)}",
        ),
        figure=survey.diagram,
    )


@define("1.15", "A motor at random", vary=other_counts, section="Conditional probability", level="further")
def motor_at_random(counts: tuple[int, ...] = COUNTS) -> Problem:
    survey = Survey(counts)
    size, n = survey.size, sum(counts)

    def plain(question: str, regions: Regions, *slips: Slip, follows: Follows = None) -> Probability:
        return Probability(
            question,
            Fraction(size(regions), n),
            marks=1,
            hints=[
                "Every motor is equally likely, so count those that qualify.",
                f"They fill {len(regions)} of the eight regions. Divide by all {n} motors.",
            ],
            slips=[
                *slips,
                Slip(
                    Fraction(size(regions), size(A | B | C)),
                    "the outside left out",
                    "A motor with no fault can be picked too.",
                ),
                centre_left_out(Fraction(size(regions - CENTRE), n)),
            ],
            solution="Every motor is equally likely, so count. Add the regions that fit the description, "
            "and divide by all the motors, those with no fault included: "
            rf"$$\frac{{{survey.sum_text(regions)}}}{{{n}}}.$$",
            follows=follows,
            section="Probability by counting",
        )

    def only(region: str) -> Slip:
        why = "Motors that have a further fault as well still count."
        return Slip(Fraction(survey.counts[region], n), "overlaps left out", why, section="Not, and, or")

    def chance(regions: Regions) -> Fraction:
        return Fraction(size(regions), n)

    def conditional(
        question: str, regions: Regions, given: Regions, known: str, *slips: Slip, follows: Follows = None
    ) -> Probability:
        both = size(regions & given)
        return Probability(
            question,
            Fraction(both, size(given)),
            hints=[
                f"Cover up everything but the motors that {known}.",
                f"That leaves {size(given)} motors. How many of *those* qualify?",
            ],
            slips=[
                not_rescaled(Fraction(both, n)),
                reversed_condition(Fraction(both, size(regions))),
                Slip(
                    Fraction(size(regions), n),
                    "the condition ignored",
                    f"Only the motors that {known} are still possible.",
                ),
                centre_left_out(Fraction(size((regions & given) - CENTRE), size(given))),
                centre_left_out(Fraction(size((regions & given) - CENTRE), size(given - CENTRE))),
                *slips,
            ],
            solution=f"The news rules out all but the motors that {known}, and these are still equally "
            "likely. So they are the new whole. Count those *among them* that qualify: "
            rf"$$\frac{{{survey.sum_text(regions & given)}}}{{{survey.sum_text(given)}}} = "
            rf"\frac{{{both}}}{{{size(given)}}}.$$ Without the news, the chance would be "
            f"${size(regions)}/{n}$.",
            follows=follows,
        )

    return Problem(
        survey.story() + " One of the motors is picked at random. Find the probability that it has:",
        plain("Fault B.", B, only("B")),
        plain("Fault A.", A, only("A")),
        plain(
            "B but not C.",
            B - C,
            assumed_independent(Fraction(size(B) * size(ALL - C), n**2)),
            only("B"),
            follows=lambda a: a - chance(B & C),
        ),
        plain(
            "A and C but not B.",
            (A & C) - B,
            Slip(
                Fraction(size(A & C), n),
                "the other event ignored",
                "Leave out the motors with all three faults.",
            ),
        ),
        conditional("B, given that it has A.", B, A, "have A", follows=lambda b: chance(A & B) / b),
        conditional("C, given that it has B.", C, B, "have B", follows=lambda a: chance(B & C) / a),
        conditional(
            "A or C, given that it has B.",
            A | C,
            B,
            "have B",
            overlap_twice(Fraction(size(A & B) + size(B & C), size(B))),
            follows=lambda a: chance(B & (A | C)) / a,
        ),
        conditional(
            "B and C, given that it does not have A.",
            B & C,
            ALL - A,
            "do not have A",
            Slip(
                Fraction(size(B & C), size(ALL - A)),
                "the condition not applied to the top",
                "The motors with all three faults have A, so they are ruled out.",
            ),
            Slip(
                Fraction(size((B & C) - A), size((B | C) - A)),
                "the outside left out",
                "A motor with no fault does not have A either.",
            ),
            follows=lambda b: chance((B & C) - A) / (1 - b),
        ),
        conditional("No fault B, given that it has both A and C.", ALL - B, A & C, "have both A and C"),
        figure=survey.diagram,
    )
