"""Bounds from the minimal paths and cuts."""

from collections.abc import Callable, Sequence
from math import prod

from relkit.basics.display import tex
from relkit.practice import Choice, Formula, Probability, Problem, Shortcut, Slip, define
from relkit.problems.ch04.measures import GOOD
from relkit.systems.building import from_paths, network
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


def _lower(
    p: float,
    sizes: dict[int, int],
    cuts: str,
    slips: list[Slip],
    meaning: str,
    follows: Callable[..., float] | None = None,
) -> Probability:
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
        slips=[
            *slips,
            Slip(
                prod((1 - p**size) ** count for size, count in sizes.items()),
                "p and q swapped",
                "A cut fails when all its members *fail*.",
            ),
            Slip(
                1 - q ** min(sizes),
                "only the largest cut",
                "One cut gives the min–max *upper* bound. Multiply over them all.",
            ),
        ],
        shortcuts=[Shortcut(rare, "the rare-event approximation")],
        solution="The system works if every minimal cut holds, and a cut holds unless all its members "
        f"fail. The minimal cuts are {cuts}. Multiply their chances of holding, as if they were "
        rf"independent: $$R \ge {factors} = {tex(bound)}.$$ {meaning}",
        follows=follows,
    )


def _upper(
    p: float,
    sizes: dict[int, int],
    paths: str,
    slips: list[Slip],
    meaning: str,
    follows: Callable[..., float] | None = None,
) -> Probability:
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
        slips=[
            *slips,
            Slip(
                1 - prod((1 - (1 - p) ** size) ** count for size, count in sizes.items()),
                "p and q swapped",
                "A path works when all its members *work*.",
            ),
            Slip(
                p ** min(sizes),
                "only the best path",
                "One path gives the min–max *lower* bound. Use them all.",
            ),
            Slip(
                1 - (1 - p) ** 2,
                "min–max for Esary–Proschan",
                "That comes from a single cut. This bound uses every minimal path.",
            ),
        ],
        solution="The system fails if every minimal path does, and a path fails unless all its members "
        rf"work. The minimal paths are {paths}. Treat them as independent blocks in parallel: $$R \le "
        f"1-{factors} = {tex(1 - all_fail)}.$$ {meaning}",
        follows=follows,
    )


def _power(base: str, exponent: int) -> str:
    return base if exponent == 1 else f"{base}^{exponent}"


def _formula(
    side: str, answer: str, other: str, solution: str, components: int = 0, slips: Sequence[Slip] = ()
) -> Formula:
    """A bound in the common p, or in p1, p2, … if the number of `components` is given."""
    kind, factor = (
        ("cut", "1 minus the product of its $q$")
        if side == "lower"
        else ("path", "1 minus the product of its $p$")
    )
    rule = (
        r"The lower bound puts the minimal cuts in series, with a factor $1-\prod q_i$ for "
        "each."
        if side == "lower"
        else r"The upper bound puts the minimal paths in parallel. Each fails with $1-\prod p_i$, "
        "and the bound is 1 minus the product of those."
    )
    setting = "when component $i$ has its own $p_i$" if components else "as a formula in $p$"
    return Formula(
        f"Write the Esary–Proschan {side} bound {setting}. You may use $q$ for $1-p$.",
        answer,
        variables=[f"p{i}" for i in range(1, components + 1)] or ["p"],
        hints=[f"There is one factor for each minimal {kind}.", f"A {kind}'s factor is {factor} values."],
        slips=[Slip(other, *WRONG_SIDE), *slips],
        solution=f"{rule} {solution}",
    )


@define(
    "5.1",
    "Two upper bounds",
    vary={"p": GOOD[4:]},
    section="Using every cut: Esary–Proschan",
    level="further",
)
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
        _upper(
            p,
            {2: 4},
            "{1, 3}, {1, 4}, {2, 3} and {2, 4}",
            [
                Slip(exact, *WRONG_SIDE),
                Slip(1 - (1 - p**2) ** 2, "a missing path", "Either of 1 and 2 goes with either of 3 and 4."),
            ],
            "Every engine is in two paths, so the paths fail together more often than this allows.",
        ),
        Probability(
            "Find the min–max upper bound.",
            by_cut,
            hints=["The system is no better than its worst minimal cut.", "The cuts are {1, 2} and {3, 4}."],
            slips=[
                Slip(exact, "all the cuts multiplied", "Min–max uses the one worst cut, not the product."),
                Slip(p**2, WRONG_SIDE[0], "The best path gives the min–max *lower* bound."),
                Slip(
                    1 - q**4,
                    "series–parallel for min–max",
                    "That puts all four in parallel. A minimal cut has only two.",
                ),
                Slip(by_paths, "Esary–Proschan for min–max", "Min–max uses one cut, and not all the paths."),
                Slip(1 - p**2, "p and q swapped", "A cut fails when all its members *fail*."),
            ],
            solution="One failed cut is enough to stop the system, so $R$ is at most the chance that its "
            r"worst cut holds. The minimal cuts are {1, 2} and {3, 4}, and they are alike: $$R \le "
            f"1-{tex(q)}^2 = {tex(by_cut)}.$$ In effect, the bound takes the other two engines to be "
            "perfect.",
            section="One path and one cut",
        ),
        Choice(
            "Which is tighter?",
            "Min–max",
            options={"Esary–Proschan": verdict, "Min–max": verdict},
            hints="Both lie above $R$. Which is nearer to it?",
            follows=lambda a, b: "Min–max" if b < a else "Esary–Proschan",
        ),
        _formula(
            "upper",
            "1-(1-p1*p3)*(1-p1*p4)*(1-p2*p3)*(1-p2*p4)",
            "(1-q1*q2)*(1-q3*q4)",
            "Here a path takes one of engines 1 and 2 with one of 3 and 4, so there are four. Each "
            "$p_i$ appears twice, as if every path had engines of its own.",
            components=4,
            slips=[
                Slip("1-(1-p1*p3)*(1-p2*p4)", "a missing path", "{1, 4} and {2, 3} are paths too."),
                Slip("1-(1-p1*p2)*(1-p3*p4)", "paths and cuts swapped", "{1, 2} and {3, 4} are the cuts."),
            ],
        ),
        figure=TWO_PAIRS,
    )


@define(
    "5.3", "Two separate lines", vary={"p": GOOD}, section="Using every cut: Esary–Proschan", level="further"
)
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
                ),
                Slip(p**4, "parallel taken as series", "One line is enough."),
                Slip(p**2, "a block left out", "That is one line. Either of two will do."),
            ],
            solution="The lines share no machine, so the block rules are exact. Each line works with "
            f"${p}^2 = {tex(p**2)}$, and the quarry stops only if both fail: $$R = 1-{tex(1 - p**2)}^2 = "
            f"{tex(exact)}.$$",
            section="3: Series and parallel",
        ),
        _lower(
            p,
            {2: 4},
            "{1, 2}, {1, 4}, {2, 3} and {3, 4}",
            [
                Slip(exact, *EXACT),
                Slip(lower**0.5, "a missing cut", "There are four ways to stop both lines."),
            ],
            f"Every machine is in two cuts, so the bound falls short of the exact ${tex(exact)}$.",
        ),
        _upper(
            p,
            {2: 2},
            "{1, 3} and {2, 4}",
            [Slip(lower, *WRONG_SIDE)],
            "These paths really are independent, so the bound is the exact value in (a).",
            follows=lambda a: a,
        ),
        _formula(
            "lower",
            "(1-q1*q2)*(1-q1*q4)*(1-q2*q3)*(1-q3*q4)",
            "1-(1-p1*p3)*(1-p2*p4)",
            "To stop the quarry takes one machine from each line, so the cuts are {1, 2}, {1, 4}, "
            "{2, 3} and {3, 4}.",
            components=4,
            slips=[
                Slip("(1-q1*q2)*(1-q3*q4)", "a missing cut", "{1, 4} and {2, 3} are cuts too."),
                Slip("(1-q1*q3)*(1-q2*q4)", "paths and cuts swapped", "{1, 3} and {2, 4} are the paths."),
            ],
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
            solution="The upper bound pretends that the minimal paths are independent. If they share no "
            "component, they really are, and the bound is just the parallel rule. That is why (c) equals "
            "(a). In the same way, the lower bound is exact when the minimal *cuts* share nothing.",
        ),
        figure=from_paths([{1, 3}, {2, 4}]),
    )


def _bridge_bounds(p: float, paths: str, cuts: str) -> list[Probability]:
    q, exact = 1 - p, 2 * p**2 + 2 * p**3 - 5 * p**4 + 2 * p**5
    lower, upper = ((1 - q**2) * (1 - q**3)) ** 2, 1 - ((1 - p**2) * (1 - p**3)) ** 2
    missing_cut = Slip((1 - q**2) ** 2, "a missing cut", "There are also cuts of three links.")
    missing_path = Slip(1 - (1 - p**2) ** 2, "a missing path", "There are also paths of three links.")
    return [
        _lower(
            p,
            {2: 2, 3: 2},
            cuts,
            [Slip(exact, *EXACT), Slip(upper, *WRONG_SIDE), missing_cut],
            f"The exact value is ${tex(exact)}$. The bound is lower, because cuts that share a "
            "link tend to hold together.",
        ),
        _upper(
            p,
            {2: 2, 3: 2},
            paths,
            [Slip(exact, *EXACT), Slip(lower, *WRONG_SIDE), missing_path],
            f"That allows a risk {(1 - exact) / (1 - upper):.1f} times smaller than the true one. "
            "With good components, the bound from the cuts is the closer.",
        ),
    ]


@define(
    "5.4", "Bounding the bridge", vary={"p": GOOD}, section="Using every cut: Esary–Proschan", level="core"
)
def bridge(p: float = 0.9) -> Problem:
    lower, upper = "(1-q^2)^2*(1-q^3)^2", "1-(1-p^2)^2*(1-p^3)^2"
    return Problem(
        "Five cables join two telephone exchanges, as in the diagram. Each carries calls both "
        "ways, and works "
        f"with probability $p = {p}$, independently of the others.",
        *_bridge_bounds(
            p, "{1, 5}, {2, 4}, {1, 3, 4} and {2, 3, 5}", "{1, 2}, {4, 5}, {1, 3, 4} and {2, 3, 5}"
        ),
        _formula(
            "lower",
            lower,
            upper,
            "The bridge has two cuts of two cables, which each hold with $1-q^2$, and two of "
            "three, with $1-q^3$.",
            slips=[
                Slip("(1-q^2)^2", "a missing cut", "There are also cuts of three cables."),
                Slip("(1-q^2)^2*(1-q^3)", "a missing cut", "There are two cuts of three."),
                Slip("(1-p^2)^2*(1-p^3)^2", "p and q swapped", "A cut fails when its members *fail*."),
            ],
        ),
        _formula(
            "upper",
            upper,
            lower,
            "The bridge has two paths of two cables, which each fail with $1-p^2$, and two of "
            "three, with $1-p^3$.",
            slips=[
                Slip("1-(1-p^2)^2", "a missing path", "There are also paths of three cables."),
                Slip("1-(1-p^2)^2*(1-p^3)", "a missing path", "Cable 3 can be crossed either way."),
                Slip("1-(1-q^2)^2*(1-q^3)^2", "p and q swapped", "A path works when its members *work*."),
            ],
        ),
        figure=network({1: ("s", "a"), 2: ("s", "b"), 3: ("a", "b"), 4: ("b", "t"), 5: ("a", "t")}),
    )


@define(
    "5.5",
    "One component in every path",
    vary={"p": GOOD},
    section="Using every cut: Esary–Proschan",
    level="further",
)
def in_every_path(p: float = 0.9) -> Problem:
    exact, upper = p * (1 - (1 - p) ** 2), 1 - (1 - p**2) ** 2
    return Problem(
        "A winch (2) can be driven by either of two motors (1 and 3), so the minimal paths are {1, 2} and "
        f"{{2, 3}}. The three are independent, each with $p = {p}$.",
        Probability(
            "Find the exact reliability.",
            exact,
            hints=["Redraw the system with the winch only once.", "It is in series with a parallel pair."],
            slips=[
                Slip(upper, "a shared component counted twice", "Both paths use the one winch."),
                Slip(p**3, "parallel taken as series", "One motor is enough."),
                Slip(1 - (1 - p) ** 2, "a block left out", "The winch is needed too."),
            ],
            solution="The paths share the winch, so they are not independent blocks. Draw the winch once, "
            rf"in series with the parallel pair of motors: $$R = {p} \times (1-{tex(1 - p)}^2) = "
            f"{tex(exact)}.$$ However good the motors, $R$ cannot pass the winch's {p}.",
            section="3: When a component appears twice",
        ),
        _lower(
            p,
            {1: 1, 2: 1},
            "{2} and {1, 3}",
            [
                Slip(upper, *WRONG_SIDE),
                Slip(1 - (1 - p) ** 2, "a missing cut", "The winch is a cut by itself."),
                Slip((1 - (1 - p) ** 2) ** 2, "paths and cuts swapped", "{1, 2} and {2, 3} are the paths."),
            ],
            "These cuts share nothing, so the bound is the exact value in (a).",
            follows=lambda a: a,
        ),
        _upper(
            p,
            {2: 2},
            "{1, 2} and {2, 3}",
            [Slip(exact, *EXACT)],
            "That is the reliability of two motors with a winch each, and so it is too high.",
        ),
        _formula(
            "upper",
            "1-(1-p1*p2)*(1-p2*p3)",
            "p2*(1-q1*q3)",
            "Here that is $p_1p_2+p_2p_3-p_1p_2^2p_3$. It has $p_2^2$ where the exact formula has "
            "$p_2$, as if each motor had a winch of its own.",
            slips=[
                Slip("p1*p2+p2*p3", "overlaps not removed", "That is the first sum of inclusion–exclusion.")
            ],
            components=3,
        ),
        figure=from_paths([{1, 2}, {2, 3}]),
    )


@define(
    "5.6",
    "Bounding the one-way bridge",
    vary={"p": GOOD},
    section="Using every cut: Esary–Proschan",
    level="challenge",
)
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
            "The cuts are {1, 2}, {5, 6}, {1, 4, 6} and {2, 3, 5}. "
            "With 1 and 6 failed, the only route left is 2, 4, 5, so the third member of that cut is 4 and "
            "not 3. With equal $p$ only the sizes of the cuts matter, and the bound is that of the ordinary "
            "bridge.",
            components=6,
            slips=[
                Slip(
                    "(1-q1*q2)*(1-q5*q6)*(1-q2*q3*q4*q5)*(1-q1*q3*q4*q6)",
                    "a backward link in a cut",
                    "A conveyor that leads back towards the start need not fail. Each of the longer "
                    "cuts holds only one of 3 and 4.",
                ),
                Slip(
                    "(1-q1*q2)*(1-q5*q6)*(1-q1*q3*q6)*(1-q2*q4*q5)",
                    "the arrows reversed",
                    "With 1 and 6 failed, parcels cross by 4, and not by 3.",
                ),
                Slip("(1-q1*q2)*(1-q5*q6)", "a missing cut", "There are also cuts of three conveyors."),
            ],
        ),
        figure=network(links, directed=True),
    )
