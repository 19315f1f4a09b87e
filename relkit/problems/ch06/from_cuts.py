"""The top event's exact probability, programmed from its minimal cuts."""

from collections.abc import Iterable, Mapping, Sequence
from math import prod
from typing import Any

from relkit.basics.display import tex
from relkit.practice import Code, Draw, Probability, Problem, Quantity, Shortcut, Slip, define
from relkit.problems.ch06.service_water import RARE

Cuts = Sequence[Iterable[Any]]
Chances = Mapping[Any, float]
CUTS_INDEPENDENT = "the cuts taken as independent", "Cuts that share an event tend to occur together."


def top_event(cuts: Cuts, q: Chances) -> float:
    """The exact probability that all the events of at least one cut occur."""
    from itertools import product
    from math import prod

    total = 0.0
    for state in product([True, False], repeat=len(q)):
        occurs = dict(zip(q, state, strict=True))
        if any(all(occurs[event] for event in cut) for cut in cuts):
            total += prod(q[event] if occurs[event] else 1 - q[event] for event in q)
    return total


def chances_of(cuts: Cuts, q: Chances) -> list[float]:
    return [prod(q[event] for event in sorted(cut)) for cut in cuts]


def as_if_independent(cuts: Cuts, q: Chances) -> float:
    return 1 - prod(1 - chance for chance in chances_of(cuts, q))


def _cuts_and_chances(draw: Draw, size: int) -> tuple[list[set[str]], dict[str, float]]:
    names = "ABCDEF"[: min(size + 1, 6)]
    drawn = {frozenset(draw.sample(names, min(draw.whole(2, 3), len(names)))) for _ in range(size)}
    cuts = sorted(sorted(cut) for cut in drawn if not any(other < cut for other in drawn))
    return [set(cut) for cut in cuts], {
        name: draw.whole(1, 6) / 10 for name in names if any(name in cut for cut in cuts)
    }


def _exact_top_event() -> Code:
    return Code(
        "Write a function for the exact probability of any top event. `cuts` is a list of "
        "sets of names, and `q` is a dict of the independent basic events' probabilities. "
        "There are at most six events.",
        top_event,
        inputs=_cuts_and_chances,
        edge_cases=[
            ([{"A"}], {"A": 0.1}),
            ([{"A"}, {"B"}], {"A": 1.0, "B": 0.5}),
            ([{"A", "B"}, {"A", "C"}], {"A": 0.1, "B": 0.2, "C": 0.5}),
            ([{"A", "B"}, {"A", "C"}, {"B", "C"}], {"A": 0.1, "B": 0.2, "C": 0.5}),
        ],
        slips=[
            Slip(
                lambda cuts, q: sum(chances_of(cuts, q)), RARE, "That counts a state once for each cut in it."
            ),
            Slip(as_if_independent, *CUTS_INDEPENDENT),
            Slip(
                lambda cuts, q: 1 - top_event(cuts, q),
                "the complement",
                "Return the chance that the top event *occurs*.",
            ),
            Slip(
                lambda cuts, q: top_event(cuts, {event: 1 - q[event] for event in q}),
                "p and q swapped",
                "`q` holds the chances that the events occur.",
            ),
            Slip(lambda cuts, q: prod(q.values()), "AND and OR swapped", "Any one cut is enough."),
        ],
        hints=[
            "The cuts overlap, but the states of the basic events don't. "
            "`itertools.product([True, False], repeat=len(q))` lists them.",
            "A state's probability has a factor $q_i$ or $1-q_i$ for every event. Add it once "
            "if *any* cut has *all* its events.",
        ],
        solution="Go through the states of the basic events. They exclude each other, so their "
        "probabilities add, and each is counted once however many cuts it holds. Repeated "
        "events need no special care. Pivoting or inclusion–exclusion would do as well. The "
        "work doubles with every event, which is why large trees need a decision diagram.",
    )


@define(
    "6.11",
    "A ring of beacons",
    vary={"q": [n / 100 for n in range(10, 41)]},
    section="Ranking the cuts",
    level="further",
)
def beacons(q: float = 0.25) -> Problem:
    p = 1 - q
    exact, total = 1 - p**5 - 5 * q * p**4 - 5 * q**2 * p**3, 5 * q**2
    return Problem(
        "Five beacons, A to E, stand in a ring round a reef. A ship can pass unwarned if "
        "two neighbours are dark, so the minimal cuts are {A, B}, {B, C}, {C, D}, {D, E} and "
        f"{{E, A}}. By the end of winter each is dark with probability $q = {q}$, "
        "independently of the others.",
        _exact_top_event(),
        Probability(
            "Find the exact probability of a gap in the ring, with your function or by hand.",
            exact,
            hints=[
                "`dict.fromkeys('ABCDE', q)` gives every beacon the same probability.",
                "By hand, count the states with *no* gap. They have at most two dark beacons.",
            ],
            slips=[
                Slip(1 - (1 - q**2) ** 5, *CUTS_INDEPENDENT),
                Slip(
                    exact - q**2 * p**3 - q**3 * p**2,
                    "a cut left out",
                    "The ring closes: E and A are neighbours.",
                ),
                Slip(1 - p**5 - 5 * q * p**4, "not a cut", "Only *neighbouring* pairs leave a gap."),
            ],
            shortcuts=[Shortcut(total, RARE)],
            solution="Your function adds up 21 of the 32 states. By hand, count the other 11. There is "
            "no gap with no beacon dark, with any one dark, or with one of the five pairs that are "
            f"not neighbours. With $p = {tex(p)}$, $$Q = 1-p^5-5qp^4-5q^2p^3 = {tex(exact)}.$$",
        ),
        Quantity(
            "By what percentage of the exact value is the rare-event sum too high?",
            100 * (total / exact - 1),
            unit="%",
            follows=lambda b: 100 * (total / b - 1),
            section="How rare must the events be?",
            hints=["Add the five cuts' probabilities.", "Divide the excess by (b). Keep five digits of (b)."],
            slips=[
                Slip(
                    100 * (1 - exact / total),
                    "the wrong base",
                    "Divide the excess by the exact value, and not by the sum.",
                ),
                Slip(
                    100 * (total - exact),
                    "an absolute error for a relative one",
                    "Divide that by the exact value.",
                ),
                Slip(100 * total / exact, "the ratio for the excess", "Take away 100%."),
            ],
            solution=f"The sum is $5q^2 = {tex(total)}$, and "
            rf"$$\frac{{{tex(total)}-{tex(exact)}}}{{{tex(exact)}}} = "
            f"{tex(total / exact - 1, 4)},$$ or {total / exact - 1:.1%}. Once two neighbours are "
            f"dark, one more beacon on either side makes a second cut. With $q = {q}$ that is "
            "common, and the sum counts such states again.",
        ),
    )
