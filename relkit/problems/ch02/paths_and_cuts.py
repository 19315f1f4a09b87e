"""Systems that are given by their minimal paths or cuts."""

from itertools import combinations
from math import comb

from relkit.practice import (
    Count,
    Draw,
    Formula,
    MinimalCuts,
    Problem,
    Slip,
    define,
)
from relkit.problems.ch02.by_hand import (
    Family,
    cuts_from_paths,
    function_from_paths,
    in_words,
    listed,
    minimal,
    multiplied_out,
    one_of,
    product_tex,
)
from relkit.systems.building import from_paths

OVERLAPPING = ["14 25 234", "12 34 135", "12 13 245", "12 234 45", "13 24 125", "12 134 235"]


def other_vote(draw: Draw) -> dict[str, object]:
    k, n = draw.choice([(2, 3), (3, 4), (3, 4), (4, 5)])
    return {"k": k, "names": tuple(sorted(draw.sample(range(1, 8), n)))}


@define(
    "2.4", "A familiar system in disguise", vary=other_vote, section="Minimal paths and cuts", level="further"
)
def vote_in_disguise(k: int = 2, names: tuple[int, ...] = (1, 2, 3)) -> Problem:
    n = len(names)
    paths = tuple(combinations(names, k))
    unreduced = "1-" + "*".join("(1-" + "*".join(f"x{member}" for member in path) + ")" for path in paths)
    added, everything = (
        "+".join("*".join(f"x{member}" for member in path) for path in paths),
        "*".join(f"x{name}" for name in names),
    )
    added_tex, all_tex = " + ".join(map(product_tex, paths)), product_tex(names)
    overlaps = "".join(f"{(-1) ** (size + 1) * comb(n, size):+}" for size in range(2, n + 1))
    return Problem(
        f"A plant's sensors have tag numbers. One alarm system uses just {n} of them, those "
        f"tagged {in_words(names)}. Its minimal paths are {listed(paths)}.",
        Count(
            f"It is a $k$-out-of-{n} system. What is $k$?",
            k,
            hints=[
                "How many sensors does each minimal path hold?",
                "Check that every set of that size is in the list.",
            ],
            slips=[
                Slip(
                    len(paths),
                    "number given for size",
                    "That is how many paths there are. How many sensors must work?",
                ),
                Slip(
                    n - k + 1,
                    "failures counted for survivors",
                    "That many *failures* stop it. Here $k$ counts the sensors that must work.",
                ),
            ],
            solution=f"Every minimal path has {k} members, so fewer will not do. There are "
            rf"$\binom{{{n}}}{{{k}}} = {len(paths)}$ ways to choose {k} of the sensors, and the list holds "
            f"them all. So *any* {k} are enough.",
        ),
        function_from_paths(paths),
        MinimalCuts(
            "List its minimal cuts.",
            list(combinations(names, n - k + 1)),
            hints=[
                "How many failures can it survive?",
                f"It fails as soon as fewer than {k} sensors are left, whichever they are.",
            ],
            solution=f"It needs {k} of the {n}, so it survives the loss of any one sensor. A second failure "
            "leaves too few, whichever it is. So the minimal cuts are all the sets of $n-k+1 = "
            f"{n - k + 1}$." + " This system is its own dual: its cuts are its paths." * (n - k + 1 == k),
            slips=[
                Slip(
                    [[name] for name in names],
                    "one failure too few",
                    f"With one failure, {k} sensors are left, and it still works.",
                ),
                Slip([names], "everything in parallel", "It fails before every sensor has."),
            ],
            follows=lambda a: list(combinations(names, n - a + 1)),
        ),
        Formula(
            "Multiply the structure function out, and use $x_i^2 = x_i$ to remove every power.",
            multiplied_out(paths),
            variables=[f"x{name}" for name in names],
            hints=[
                "Multiply two brackets at a time, and drop the powers as you go.",
                f"For example, ${product_tex(paths[0])} \\cdot {product_tex(paths[1])} = "
                f"{product_tex({*paths[0], *paths[1]})}$. At the end, check that all 1s give 1.",
            ],
            slips=[
                Slip(
                    unreduced,
                    "powers not dropped",
                    "That has the right values at 0 and 1, but it still hides powers. Multiply it out.",
                ),
                Slip(
                    added, "overlaps not removed", f"With all 1s that gives {n}, and φ is never more than 1."
                ),
                Slip(
                    f"{added}-{everything}",
                    "the overlap removed only once",
                    f"The state in which all work is counted {n} times, and should count once.",
                ),
                Slip(f"{added}-{n}*{everything}", "exactly k", "That gives 0 when every sensor works."),
                Slip(
                    f"{added}-{comb(n, 2)}*{everything}",
                    "stopped at the pairs",
                    "The products of three or more paths are still to come.",
                ),
            ],
            solution="Multiplying out (b) gives each path with a plus sign, each product of two paths with "
            "a minus, each product of three with a plus, and so on. Here any two paths hold every sensor "
            rf"between them: ${product_tex(paths[0])} \cdot {product_tex(paths[1])} = {all_tex}$, once the "
            "powers are dropped. So all the longer products are this same term. Counting the pairs, triples "
            rf"and so on gives it the coefficient ${overlaps} = -{k}$: $$\varphi = {added_tex} - "
            rf"{k}\,{all_tex}.$$ With all 1s this is ${n} - {k} = 1$, as it should be.",
            follows=lambda b: multiplied_out(minimal(b.minimal_paths())),
            section="Dropping the powers",
        ),
        figure=from_paths(paths),
    )


@define(
    "2.5",
    "Three overlapping paths",
    vary=lambda draw: {"paths": one_of(draw, OVERLAPPING)},
    section="From paths to cuts",
    level="core",
)
def overlapping(paths: Family = ((1, 4), (2, 5), (2, 3, 4))) -> Problem:
    return Problem(
        f"A system has the minimal paths {listed(paths)}.",
        function_from_paths(paths),
        cuts_from_paths("List its minimal cuts.", paths, follows=lambda a: a.minimal_cuts()),
        figure=from_paths(paths),
    )


def two_families(draw: Draw) -> dict[str, object]:
    return {
        "first": one_of(draw, ["13 24", "12 345", "1 23 45"]),
        "second": one_of(draw, ["12 13 14", "123 34", "123 124", "12 134"]),
    }


@define("2.6", "From paths to cuts", vary=two_families, section="From paths to cuts", level="further")
def paths_to_cuts(first: Family = ((1, 3), (2, 4)), second: Family = ((1, 2), (2, 3))) -> Problem:
    return Problem(
        "Find the minimal cuts of two different systems from their minimal paths. Sketch each one "
        "as a check.",
        cuts_from_paths(f"The minimal paths are {listed(first)}.", first),
        cuts_from_paths(f"The minimal paths are {listed(second)}.", second),
    )
