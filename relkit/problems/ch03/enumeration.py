"""Reliability by adding up the states that work."""

from itertools import combinations
from math import prod

from relkit.basics.display import markdown_table, tex
from relkit.practice import Code, Draw, Probability, Problem, Slip, define
from relkit.problems.ch02.by_hand import listed, minimal
from relkit.problems.ch03.shared_components import paths_as_independent

Paths = list[set[int]]
Chances = dict[int, float]
ROUTES = [{2, 6}, {1, 3, 6}, {1, 4, 7}, {2, 5, 7}, {1, 3, 5, 7}, {1, 4, 5, 6}, {2, 3, 4, 7}]
WORKING_STATES = {
    size: sum(any(route <= set(up) for route in ROUTES) for up in combinations(range(1, 8), size))
    for size in range(2, 8)
}


def reliability(paths: Paths, p: Chances) -> float:
    """A system's reliability, from its minimal paths and a dict of its components' reliabilities."""
    from itertools import combinations
    from math import prod

    total = 0.0
    for size in range(len(p) + 1):
        for working in map(set, combinations(p, size)):
            if any(path <= working for path in paths):
                total += prod(p[i] if i in working else 1 - p[i] for i in p)
    return total


def _path_chances(paths: Paths, p: Chances) -> list[float]:
    return [prod(p[i] for i in path) for path in paths]


def _working_states(paths: Paths, p: Chances) -> Paths:
    states = (set(up) for size in range(len(p) + 1) for up in combinations(p, size))
    return [up for up in states if any(path <= up for path in paths)]


def _some_system(draw: Draw, size: int) -> tuple[Paths, Chances]:
    paths = minimal(
        draw.sample(range(1, size + 2), draw.whole(2, 2 + size // 4)) for _ in range(1 + size // 2)
    )
    return [set(path) for path in paths], {i: draw.whole(6, 9) / 10 for i in sorted(set().union(*paths))}


def _enumeration() -> Code:
    return Code(
        "Write a function that finds the exact reliability of any small system of independent "
        "components, by going through all its states. It is given a list of minimal paths such as `[{1, "
        "2}, {3}]`, and reliabilities such as `{1: 0.9, 2: 0.8, 3: 0.7}`.",
        reliability,
        inputs=_some_system,
        edge_cases=[
            ([{1}], {1: 0.9}),
            ([{1}, {2}], {1: 0.0, 2: 1.0}),
            ([{1}, {2}], {1: 0.9, 2: 0.8}),
            ([{1, 2}, {1, 3}], {1: 0.9, 2: 0.8, 3: 0.7}),
        ],
        slips=[
            Slip(
                lambda paths, p: 1 - prod(1 - chance for chance in _path_chances(paths, p)),
                "a shared component counted twice",
                "Paths that share a component are not independent.",
                section="When a component appears twice",
            ),
            Slip(
                lambda paths, p: sum(_path_chances(paths, p)),
                "overlaps not removed",
                "Several paths can work at once. Add over states, which exclude each other.",
            ),
            Slip(
                lambda paths, p: sum(_path_chances(_working_states(paths, p), p)),
                "the failed components left out",
                "A state's probability has a factor `1 - p[i]` for each component that has failed.",
            ),
            Slip(
                lambda paths, p: prod(p.values()), "every path taken as needed", "One working path is enough."
            ),
            Slip(
                lambda paths, p: 1 - reliability(paths, p), "the complement", "Add up the states that *work*."
            ),
        ],
        hints=[
            "A state is a set of working components. If it holds some path, multiply out its "
            "probability, and add that to a total.",
            "`itertools.combinations(p, size)` gives every handful of components of a size. For "
            "sets, `path <= working` asks whether every member of the path works.",
        ],
        solution="This is the definition of $R$, written out. Within a state the components are "
        "independent, so their chances multiply. Different states exclude each other, so their chances "
        "add. A shared component needs no special care, since each state settles it once. The price is "
        "$2^n$ states: each new component doubles the work.",
    )


@define(
    "3.15",
    "Every state of the grid",
    vary={"p": [0.8, 0.82, 0.84, 0.85, 0.86, 0.88, 0.92, 0.94], "generator": [0.75, 0.9, 0.95, 0.98]},
    section="What we assume",
    level="further",
)
def hospital_grid(p: float = 0.9, generator: float = 0.95) -> Problem:
    terms = {size: count * p**size * (1 - p) ** (7 - size) for size, count in WORKING_STATES.items()}
    grid = sum(terms.values())
    table = markdown_table(
        ["Cables working, $j$", "States that work", "Times $p^jq^{7-j}$"],
        [(str(size), str(WORKING_STATES[size]), term) for size, term in terms.items()],
    )
    return Problem(
        "The seven cables that feed the hospital of chapter 2 have the minimal paths "
        f"{listed(ROUTES)}. Each lasts through a storm with probability {p}, independently of the "
        "others. Inclusion–exclusion would take 127 terms, so let the computer do the work.",
        _enumeration(),
        Probability(
            "Find the probability that the cables still bring power after the storm.",
            grid,
            hints=[
                "Call your function with the seven paths.",
                f"`dict.fromkeys(range(1, 8), {p})` gives every cable the same reliability.",
            ],
            slips=[
                paths_as_independent(1 - prod(1 - p ** len(route) for route in ROUTES)),
                Slip(
                    sum(p ** len(route) * (1 - p) ** (7 - len(route)) for route in ROUTES),
                    "only the minimal states",
                    "A state with cables to spare works too.",
                ),
                Slip(
                    sum(WORKING_STATES.values()) / 2**7,
                    "outcomes not equally likely",
                    "Weight each state by its probability.",
                ),
            ],
            solution=f"The function goes through all $2^7 = 128$ states, and {sum(WORKING_STATES.values())} "
            "of them work. The cables are alike, so we can group those by how many cables work."
            "\n\n"
            f"{table}"
            "\n\n"
            f"The total is ${tex(grid)}$. The grid fails with probability ${tex(1 - grid, 3)}$, not far "
            f"from $2q^2 = {tex(2 * (1 - p) ** 2, 3)}$. Most of the risk is in its two cuts of two cables, "
            "{1, 2} and {6, 7}.",
        ),
        Probability(
            "The hospital's generator is independent of the cables, and has reliability "
            f"{generator}. Find the probability that the hospital has **no** power.",
            (1 - grid) * (1 - generator),
            follows=lambda b: (1 - b) * (1 - generator),
            section="Series and parallel",
            hints=["Treat the whole grid as one component.", "In parallel, multiply unreliabilities."],
            slips=[
                Slip(1 - grid * generator, "series and parallel swapped", "Either supply is enough."),
                Slip(2 - grid - generator, "parallel unreliabilities added", "Both must fail, so multiply."),
                Slip(
                    grid * generator,
                    "reliabilities multiplied in parallel",
                    "That is the chance that both work.",
                ),
            ],
            solution="The grid shares nothing with the generator, so it can be replaced by one component "
            rf"with the reliability from (b). The two are in parallel: $$Q = {tex(1 - grid, 4)} \times "
            f"{tex(1 - generator)} = {tex((1 - grid) * (1 - generator), 4)}.$$ So only the tangled part of "
            "a system needs enumerating, and the block rules do the rest.",
        ),
    )
