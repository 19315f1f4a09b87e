"""From a story to a fault tree with a vote, shared supplies and an event that does not matter."""

from itertools import combinations

from relkit.basics.display import tex
from relkit.practice import MinimalCuts, Probability, Problem, Quantity, Shortcut, Slip, Tree, define
from relkit.problems.ch06.from_cuts import chances_of, top_event

SUPPLY = "the shared supply left out"


@define(
    "6.14",
    "Draining the polder",
    vary={"pump": [0.02, 0.025, 0.03, 0.04, 0.05, 0.06], "supply": [0.002, 0.003, 0.004, 0.006, 0.008]},
    section="From the top down",
    level="challenge",
)
def polder(pump: float = 0.04, supply: float = 0.005) -> Problem:
    q = dict.fromkeys("ABCD", pump) | dict.fromkeys("XY", supply)
    cuts = [set(cut) for cut in (*combinations("ABCD", 3), "XC", "XD", "YA", "YB", "XY")]
    pumps, mixed, both = 4 * pump**3, 4 * supply * pump, supply**2
    total = pumps + mixed + both
    lost = "((A or X), (B or X), (C or Y), (D or Y))"
    return Problem(
        "A polder stays dry in a storm as long as at least two of its four pumps run. "
        "Supply X powers pumps A and B, and supply Y powers C and D. The pumps run all through "
        "the storm. A gauge records the water level, and its readings go into the next day's "
        "report."
        "\n\n"
        f"Each pump breaks with probability {pump}, each supply fails with {supply}, and the "
        "gauge sticks with 0.1, all independently.",
        Tree(
            "Build the fault tree for the top event: the polder floods in a storm. Take the storm as given.",
            "Polder floods = 3 of (A stops, B stops, C stops, D stops); "
            "A stops = A or X; B stops = B or X; C stops = C or Y; D stops = D or Y",
            events={name: f"pump {name} breaks" for name in "ABCD"}
            | {"X": "supply X fails", "Y": "supply Y fails", "G": "the gauge sticks"},
            slips=[
                Slip(
                    f"2 of {lost}",
                    "working and failing counts swapped",
                    "Two running pumps are enough, so three must stop.",
                    section="A tree is a block diagram",
                ),
                Slip("3 of (A, B, C, D)", SUPPLY, "A sound pump is of no use without power."),
                Slip(
                    "3 of (A, B, C, D) or (X and Y)",
                    "the supplies kept out of the vote",
                    "One lost supply stops two pumps, and then one broken pump is enough.",
                ),
                Slip(
                    "3 of (A, B, C, D) or X or Y",
                    "the supply taken to feed everything",
                    "One supply still runs two pumps.",
                ),
                Slip(
                    "3 of (A, B, C, D, X, Y)",
                    "the supply given a vote",
                    "The vote counts stopped pumps, and a supply stops two.",
                ),
                Slip(
                    "(X or A or B) and (Y or C or D)",
                    "the vote taken as two lines",
                    "Any two pumps will do, even on different supplies.",
                ),
                Slip(
                    f"3 of {lost} or G",
                    "an event that does not matter",
                    "The pumps run whatever the gauge says.",
                ),
            ],
            hints=[
                "How many pumps must stop? A voting gate counts failures.",
                "Each input of the vote is a gate of its own: a pump stops if it breaks or loses its supply.",
            ],
            solution="Two pumps of four are enough, so the flood takes $4-2+1 = 3$ stopped pumps. A "
            "pump stops if it breaks *or* its supply fails, so each input of the vote is an OR "
            "gate, and each supply is a repeated event. The gauge is the likeliest thing to fail, "
            "but it is no cause of the top event, and stays out of the tree.",
        ),
        MinimalCuts(
            "List the tree's minimal cuts.",
            cuts,
            components=[*q, "G"],
            follows=lambda a: a.minimal_cuts(),
            section="Minimal cuts",
            hints=[
                "Take the cases with no supply lost, with one, and with both.",
                "With X lost, which one further event stops a third pump?",
            ],
            solution="With both supplies working, any three pumps must break, which makes four cuts. X "
            "stops two pumps, so either C or D completes a cut, and likewise Y with A or B. Last, "
            "X and Y together stop all four. {X, A} is no cut, since A has already stopped. That "
            "makes nine.",
        ),
        Probability(
            "Find the rare-event approximation for the top event.",
            total,
            drift=0.002,
            follows=lambda b: sum(chances_of(b, q | {"G": 0.1})),
            section="Ranking the cuts",
            hints=["Multiply within each cut, and add.", "The nine cuts are of only three kinds."],
            slips=[
                Slip(pumps, SUPPLY, "Five of the cuts hold a supply."),
                Slip(pumps + mixed, "a cut left out", "The two supplies can fail together."),
                Slip(
                    pumps + both,
                    "the supplies kept out of the vote",
                    "A supply and a pump on the other side are a cut.",
                ),
                Slip(
                    total - 3 * pump**3, "no binomial coefficients", "Any three of the four pumps are a cut."
                ),
                Slip(
                    total + mixed, "not a cut", "A supply makes a cut only with a pump on the *other* side."
                ),
            ],
            shortcuts=[Shortcut(top_event(cuts, q), "the exact value in place of the sum")],
            solution="Four cuts have three pumps, four have a supply and a pump, and one has both "
            rf"supplies: $$4 \times {pump}^3 + 4 \times {supply} \times {pump} + {supply}^2 = "
            f"{tex(total)}.$$ The exact value is a little lower, at ${tex(top_event(cuts, q), 3)}$.",
        ),
        Quantity(
            "What percentage of that sum would perfect supplies remove?",
            100 * (mixed + both) / total,
            unit="%",
            follows=lambda b, c: 100 * sum(chances_of([cut for cut in b if cut & {"X", "Y"}], q)) / c,
            section="Ranking the cuts",
            hints=["Which cuts could no longer occur?", "Add those that hold X or Y, and divide by (c)."],
            slips=[
                Slip(100 * pumps / total, "the share that is left", "That is what remains."),
                Slip(100 * both / total, "a cut left out", "The cuts of a supply and a pump go too."),
                Slip(100 * mixed / total, "a cut left out", "{X, Y} goes too."),
                Slip(100 * 5 / 9, "cuts counted and not weighed", "The nine cuts are not equally likely."),
            ],
            solution=f"Every cut that holds X or Y would go, and those come to ${tex(mixed + both)}$. "
            f"That is {(mixed + both) / total:.1%} of ${tex(total)}$. A pump is "
            f"{pump / supply:.1f} times as likely to fail as a supply, but a supply takes two "
            "pumps with it, and so its cuts are shorter.",
        ),
    )
