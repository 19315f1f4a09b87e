"""Bounds from the minimal paths and cuts."""

from relkit.basics.display import tex
from relkit.practice import Choice, Formula, Probability, Problem, Shortcut, Slip, define
from relkit.problems.ch04.measures import GOOD
from relkit.systems.building import from_cuts, from_paths, network
from relkit.systems.parsing import parse

WRONG_SIDE = (
    "lower and upper bounds swapped",
    "Esary–Proschan's lower bound uses the cuts, and the upper the paths.",
)
EXACT = (
    "the exact value given for a bound",
    "That is $R$ itself. The bound ignores the sharing of components.",
)
TWO_PAIRS = parse("(1 | 2) & (3 | 4)")


def _lower(p: float, sizes: dict[int, int], cuts: str, slips: list[Slip]) -> Probability:
    """The Esary–Proschan lower bound. `sizes` says how many minimal cuts there are of each size."""
    q, bound = 1 - p, 1.0
    for size, count in sizes.items():
        bound *= (1 - q**size) ** count
    factors = "".join(f"(1-{_power(tex(q), size)})" + _power("", count) for size, count in sizes.items())
    rare = 1 - sum(count * q**size for size, count in sizes.items())
    return Probability(
        "Find the Esary–Proschan lower bound.",
        bound,
        hints=[
            "List the minimal cuts. Treat them as independent blocks in series.",
            f"The minimal cuts are {cuts}. A cut holds unless all its members fail.",
        ],
        slips=slips,
        shortcuts=[Shortcut(rare, "the rare-event approximation")],
        solution=f"The minimal cuts are {cuts}. Multiply their chances of holding: ${factors}$.",
    )


def _upper(p: float, sizes: dict[int, int], paths: str, slips: list[Slip]) -> Probability:
    """The Esary–Proschan upper bound. `sizes` says how many minimal paths there are of each size."""
    all_fail = 1.0
    for size, count in sizes.items():
        all_fail *= (1 - p**size) ** count
    factors = "".join(f"(1-{_power(tex(p), size)})" + _power("", count) for size, count in sizes.items())
    return Probability(
        "Find the Esary–Proschan upper bound.",
        1 - all_fail,
        hints=[
            "Treat the minimal paths as independent blocks in parallel.",
            f"The minimal paths are {paths}. Multiply their chances of failing, and take that from 1.",
        ],
        slips=slips,
        solution=f"The minimal paths are {paths}. Were they independent, all would fail with probability "
        f"${factors} = {tex(all_fail)}$. The bound is 1 minus that.",
    )


def _power(base: str, exponent: int) -> str:
    return base if exponent == 1 else f"{base}^{exponent}"


def _formula(side: str, answer: str, other: str, solution: str, components: int = 0) -> Formula:
    """A bound in the common p, or in p1, p2, … if the number of `components` is given."""
    kind, factor = (
        ("cut", "1 minus the product of its $q$")
        if side == "lower"
        else ("path", "1 minus the product of its $p$")
    )
    setting = "when component $i$ has its own $p_i$" if components else "as a formula in $p$"
    return Formula(
        f"Write the Esary–Proschan {side} bound {setting}. You may use $q$ for $1-p$.",
        answer,
        variables=[f"p{i}" for i in range(1, components + 1)] or ["p"],
        hints=[f"There is one factor for each minimal {kind}.", f"A {kind}'s factor is {factor} values."],
        slips=[Slip(other, *WRONG_SIDE)],
        solution=solution,
    )


@define("5.1", "Two upper bounds", vary={"p": GOOD[4:]})
def two_upper_bounds(p: float = 0.9) -> Problem:
    q = 1 - p
    by_paths, by_cut, exact = 1 - (1 - p**2) ** 4, 1 - q**2, (1 - q**2) ** 2
    verdict = (
        f"The lower of two upper bounds is the tighter, and ${tex(by_cut)} < {tex(by_paths)}$. The four "
        f"paths overlap heavily, so counting them as independent is far too hopeful. The exact value is "
        f"${tex(exact)}$."
    )
    return Problem(
        "An aircraft needs one of engines 1 and 2, and one of engines 3 and 4. They are independent, each "
        "with "
        f"reliability $p = {p}$.",
        _upper(p, {2: 4}, "{1, 3}, {1, 4}, {2, 3} and {2, 4}", [Slip(exact, *WRONG_SIDE)]),
        Probability(
            "Find the min–max upper bound.",
            by_cut,
            hints=["The system is no better than its worst minimal cut.", "The cuts are {1, 2} and {3, 4}."],
            slips=[
                Slip(exact, "all the cuts multiplied", "Min–max uses the one worst cut, not the product."),
                Slip(p**2, WRONG_SIDE[0], "The best path gives the min–max *lower* bound."),
            ],
            solution=f"Both cuts hold with probability $1-{tex(q)}^2$, so that is the minimum.",
        ),
        Choice(
            "Which is tighter?",
            "Min–max",
            options={"Esary–Proschan": verdict, "Min–max": verdict},
            hints="Both lie above $R$. Which is nearer to it?",
        ),
        _formula(
            "upper",
            "1-(1-p1*p3)*(1-p1*p4)*(1-p2*p3)*(1-p2*p4)",
            "(1-q1*q2)*(1-q3*q4)",
            "Each path takes one engine from each wing, and the four are put in parallel.",
            components=4,
        ),
        figure=TWO_PAIRS,
    )


@define("5.2", "Sensors in the same air", vary={"p": GOOD})
def associated_sensors(p: float = 0.9) -> Problem:
    q = 1 - p
    product = "Esary–Proschan used without independence", "That product needs independent sensors."
    return Problem(
        "A gas alarm needs one of sensors 1 and 2, and one of sensors 3 and 4. Dust and damp affect all "
        "four, so "
        f"they are associated, and may not be independent. Each has reliability $p = {p}$.",
        Probability(
            "Find the series lower bound.",
            p**4,
            hints=[
                "What is the worst way to arrange four sensors?",
                "Association only helps a series system.",
            ],
            slips=[Slip((1 - q**2) ** 2, *product)],
            solution=rf"$R \ge P(\text{{all work}}) \ge {p}^4$. The second step uses association.",
        ),
        Probability(
            "Find the parallel upper bound.",
            1 - q**4,
            hints=["What is the best way to arrange them?", "Association only harms a parallel system."],
            slips=[Slip(1 - p**4, "p and q swapped", "A parallel system fails when all its members *fail*.")],
            solution=rf"$Q \ge P(\text{{all fail}}) \ge {tex(q)}^4$, so $R \le 1-{tex(q)}^4$.",
        ),
        Probability(
            "Find the min–max lower bound.",
            p**2,
            hints=["The system is no worse than its best minimal path.", "Each path has two sensors."],
            slips=[
                Slip((1 - q**2) ** 2, *product),
                Slip(1 - q**2, WRONG_SIDE[0], "Here, use the best path."),
            ],
            solution=f"Every minimal path, such as {{1, 3}}, works with probability at least ${p}^2$.",
        ),
        Probability(
            "Find the min–max upper bound.",
            1 - q**2,
            hints=["The system is no better than its worst minimal cut.", "Each cut has two sensors."],
            slips=[
                Slip(1 - (1 - p**2) ** 4, *product),
                Slip(p**2, WRONG_SIDE[0], "Here, use the worst cut."),
            ],
            solution=f"Each minimal cut, such as {{1, 2}}, fails with probability at least ${tex(q)}^2$.",
        ),
        Choice(
            "Which of these give the tightest range that you can guarantee?",
            "From (c) to (d)",
            options={
                "From (a) to (b)": "That is true, but it is the widest of the ranges.",
                "From (a) to (d)": "There is a greater lower bound.",
                "From (c) to (b)": "There is a smaller upper bound.",
                "From (c) to (d)": rf"${tex(p**2)} \le R \le {tex(1 - q**2)}$. The value for independent "
                rf"sensors, "
                f"${tex((1 - q**2) ** 2)}$, is no guarantee: if all four fail as one, $R$ is only {p}.",
            },
            ordered=True,
            hints="Take the greatest lower bound and the least upper bound.",
        ),
        figure=TWO_PAIRS,
    )


@define("5.3", "Two separate lines", vary={"p": GOOD})
def separate_lines(p: float = 0.9) -> Problem:
    exact, lower = 1 - (1 - p**2) ** 2, (1 - (1 - p) ** 2) ** 4
    return Problem(
        "A quarry has two lines, each a crusher and its conveyor, and one line is enough. The minimal paths "
        "are "
        f"{{1, 3}} and {{2, 4}}. The machines are independent, each with $p = {p}$.",
        Probability(
            "Find the exact reliability.",
            exact,
            hints=["Do the lines share a machine?", "Two series blocks are in parallel."],
            slips=[
                Slip(
                    (1 - (1 - p) ** 2) ** 2, "series and parallel swapped", "A crusher has its own conveyor."
                )
            ],
            solution=f"Each line has ${p}^2 = {tex(p**2)}$, so $R = 1-{tex(1 - p**2)}^2$.",
        ),
        _lower(
            p,
            {2: 4},
            "{1, 2}, {1, 4}, {2, 3} and {3, 4}",
            [
                Slip(exact, *EXACT),
                Slip(lower**0.5, "a missing cut", "There are four ways to stop both lines."),
            ],
        ),
        _upper(p, {2: 2}, "{1, 3} and {2, 4}", [Slip(lower, *WRONG_SIDE)]),
        _formula(
            "lower",
            "(1-q1*q2)*(1-q1*q4)*(1-q2*q3)*(1-q3*q4)",
            "1-(1-p1*p3)*(1-p2*p4)",
            "Each cut takes one machine from each line, and the four are put in series.",
            components=4,
        ),
        Choice(
            "Which condition makes the Esary–Proschan upper bound exact, in any system?",
            "The minimal paths share no component",
            options={
                "The minimal paths share no component": "They are then independent, as they are here, and "
                "the upper bound is the parallel rule.",
                "The minimal cuts share no component": "That makes the *lower* bound exact.",
                "All the components are equally reliable": "Paths that share a component are dependent, "
                "whatever the reliabilities.",
            },
            hints="What does each bound pretend?",
        ),
        figure=from_paths([{1, 3}, {2, 4}]),
    )


def _bridge_bounds(p: float, paths: str, cuts: str) -> list[Probability]:
    q, exact = 1 - p, 2 * p**2 + 2 * p**3 - 5 * p**4 + 2 * p**5
    lower, upper = ((1 - q**2) * (1 - q**3)) ** 2, 1 - ((1 - p**2) * (1 - p**3)) ** 2
    missing_cut = Slip((1 - q**2) ** 2, "a missing cut", "There are also cuts of three links.")
    missing_path = Slip(1 - (1 - p**2) ** 2, "a missing path", "There are also paths of three links.")
    return [
        _lower(p, {2: 2, 3: 2}, cuts, [Slip(exact, *EXACT), Slip(upper, *WRONG_SIDE), missing_cut]),
        _upper(p, {2: 2, 3: 2}, paths, [Slip(exact, *EXACT), Slip(lower, *WRONG_SIDE), missing_path]),
    ]


@define("5.4", "Bounding the bridge", vary={"p": GOOD})
def bridge(p: float = 0.9) -> Problem:
    lower, upper = "(1-q^2)^2*(1-q^3)^2", "1-(1-p^2)^2*(1-p^3)^2"
    return Problem(
        "Five cables join two telephone exchanges, as in the diagram. Each carries calls both "
        "ways, and works "
        f"with probability $p = {p}$, independently of the others.",
        *_bridge_bounds(
            p, "{1, 5}, {2, 4}, {1, 3, 4} and {2, 3, 5}", "{1, 2}, {4, 5}, {1, 3, 4} and {2, 3, 5}"
        ),
        _formula("lower", lower, upper, "Two cuts of two and two of three are put in series."),
        _formula("upper", upper, lower, "Two paths of two and two of three are put in parallel."),
        figure=network({1: ("s", "a"), 2: ("s", "b"), 3: ("a", "b"), 4: ("b", "t"), 5: ("a", "t")}),
    )


@define("5.5", "One component in every path", vary={"p": GOOD})
def in_every_path(p: float = 0.9) -> Problem:
    exact, upper = p * (1 - (1 - p) ** 2), 1 - (1 - p**2) ** 2
    return Problem(
        "A winch (2) can be driven by either of two motors (1 and 3), so the minimal paths are {1, 2} and "
        f"{{2, 3}}. The three are independent, each with $p = {p}$.",
        Probability(
            "Find the exact reliability.",
            exact,
            hints=["Redraw the system with the winch only once.", "It is in series with a parallel pair."],
            slips=[Slip(upper, "a shared component counted twice", "Both paths use the one winch.")],
            solution=rf"The winch is in series with the pair of motors: $R = {p} \times (1-{tex(1 - p)}^2)$.",
        ),
        _lower(p, {1: 1, 2: 1}, "{2} and {1, 3}", [Slip(upper, *WRONG_SIDE)]),
        _upper(p, {2: 2}, "{1, 2} and {2, 3}", [Slip(exact, *EXACT)]),
        _formula(
            "upper",
            "1-(1-p1*p2)*(1-p2*p3)",
            "p2*(1-q1*q3)",
            "Multiplied out, it has $p_2^2$ where the exact formula has $p_2$, as if each motor had a winch "
            "of its own. The cuts share nothing, which is why the *lower* bound is exact.",
            components=3,
        ),
        figure=from_paths([{1, 2}, {2, 3}]),
    )


@define("5.6", "Bounding the one-way bridge", vary={"p": GOOD})
def one_way_bridge(p: float = 0.9) -> Problem:
    links = {1: ("s", "a"), 2: ("s", "b"), 3: ("a", "b"), 4: ("b", "a"), 5: ("a", "t"), 6: ("b", "t")}
    return Problem(
        "Six conveyors carry parcels across a depot, each only in the direction of its arrow. They are "
        f"independent, each with $p = {p}$.",
        *_bridge_bounds(
            p, "{1, 5}, {2, 6}, {1, 3, 6} and {2, 4, 5}", "{1, 2}, {5, 6}, {1, 4, 6} and {2, 3, 5}"
        ),
        _formula(
            "lower",
            "(1-q1*q2)*(1-q5*q6)*(1-q1*q4*q6)*(1-q2*q3*q5)",
            "1-(1-p1*p5)*(1-p2*p6)*(1-p1*p3*p6)*(1-p2*p4*p5)",
            "With 1 and 6 failed, the only route left is 2, 4, 5, so the third member of that cut is 4 and "
            "not 3. With equal $p$ only the sizes of the cuts matter, and the bound is that of the ordinary "
            "bridge.",
            components=6,
        ),
        figure=network(links, directed=True),
    )


@define(
    "5.10",
    "Are two sums enough?",
    vary={"q": [step / 500 for step in range(20, 61)], "margin": [-1, 0.5, 1.5]},
)
def two_sums(q: float = 0.08, margin: float = 1.5) -> Problem:
    first, second = 3 * q**2, 2 * q**3 + q**4
    limit = float(f"{first - margin * second:.3g}")
    met, broken, unsettled = (
        "The rule is met, as (a) shows",
        "The rule is broken, as (b) shows",
        "They do not settle the matter",
    )
    verdict = f"$Q$ lies between ${tex(first - second)}$ and ${tex(first)}$, and the limit is " + (
        "above both." if limit > first else "below both." if limit < first - second else "between them."
    )
    return Problem(
        "A tunnel has four lamps in a row, and must close if two neighbouring lamps fail. "
        "Each **fails** with "
        f"probability $q = {q}$, independently of the others. Use inclusion–exclusion over the minimal cuts.",
        Probability(
            "Find the upper bound on $Q$ from the first sum.",
            first,
            hints=["List the minimal cuts.", "Add the probabilities that each of the three fails."],
            slips=[Slip(6 * q**2, "not a cut", "Only *neighbouring* pairs close the tunnel.")],
            solution=rf"The cuts are {{1, 2}}, {{2, 3}} and {{3, 4}}, so $S_1 = 3 \times {q}^2$.",
        ),
        Probability(
            "Find the lower bound on $Q$ from the first two sums.",
            first - second,
            tolerance=0.001,
            hints=[
                "There are three pairs of cuts. Which lamps must fail for both cuts of a pair to fail?",
                "Two of the pairs need three lamps, and one needs all four.",
            ],
            slips=[
                Slip(
                    first - 3 * q**4,
                    "a shared component counted twice",
                    "Overlapping cuts need only 3 lamps.",
                ),
                Slip(first - 2 * q**3, "a pair of cuts left out", "{1, 2} and {3, 4} can fail together too."),
                Slip(second, "the second sum alone", "That is $S_2$. Take it from $S_1$."),
            ],
            solution=f"$S_2 = 2q^3+q^4 = {tex(second)}$, so $S_1-S_2 = {tex(first)}-{tex(second)}$.",
        ),
        Choice(
            f"The rules require $Q$ to be at most {limit}. What do the bounds show?",
            met if limit > first else broken if limit < first - second else unsettled,
            options={
                met: verdict,
                "The rule is met, as (b) shows": "A lower bound on $Q$ can never show that $Q$ is small.",
                "The rule is broken, as (a) shows": "An upper bound on $Q$ can never show that $Q$ is large.",
                broken: verdict,
                unsettled: verdict,
            },
            ordered=True,
            hints="Mark the two bounds and the limit on a line. Where can $Q$ be?",
        ),
        figure=from_cuts([{1, 2}, {2, 3}, {3, 4}]),
    )
