"""Systems that are given by their minimal paths or cuts."""

from itertools import combinations

from relkit.basics.names import set_text
from relkit.practice import (
    Choice,
    Count,
    Draw,
    Formula,
    Members,
    MinimalCuts,
    MinimalPaths,
    Problem,
    Slip,
    Structure,
    StructureFunction,
    define,
)
from relkit.problems.ch02.by_hand import (
    Family,
    blocker_table,
    blockers,
    cuts_from_paths,
    function_from_paths,
    listed,
    minimal,
    multiplied_out,
    one_of,
    path_form,
    product_tex,
    shuffled,
)
from relkit.systems.building import from_cuts, from_paths, parallel, series

OVERLAPPING = ["14 25 234", "12 34 135", "12 13 245", "12 234 45", "13 24 125", "12 134 235"]


def other_vote(draw: Draw) -> dict[str, object]:
    k, n = draw.choice([(2, 3), (3, 4), (3, 4), (4, 5)])
    return {"k": k, "names": tuple(sorted(draw.sample(range(1, 8), n)))}


@define("2.4", "A familiar system in disguise", vary=other_vote)
def vote_in_disguise(k: int = 2, names: tuple[int, ...] = (1, 2, 3)) -> Problem:
    n = len(names)
    paths = tuple(combinations(names, k))
    unreduced = "1-" + "*".join("(1-" + "*".join(f"x{member}" for member in path) + ")" for path in paths)
    return Problem(
        f"A system of {n} sensors has the minimal paths {listed(paths)}.",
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
                )
            ],
            solution=f"The list holds every set of {k} sensors. So any {k} are enough, and fewer are not.",
        ),
        function_from_paths(paths),
        MinimalCuts(
            "List its minimal cuts.",
            list(combinations(names, n - k + 1)),
            hints=[
                "How many failures can it survive?",
                f"It fails as soon as fewer than {k} sensors are left, whichever they are.",
            ],
            solution=f"It survives {n - k} of the {n} failing, and no more. So every set of {n - k + 1} is a "
            f"minimal cut." + " This system is its own dual: its cuts are its paths." * (n - k + 1 == k),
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
                )
            ],
            solution=f"In ${path_form(paths)}$, a product of several paths becomes the product over their "
            f"union. Single paths come with a plus sign, pairs with a minus, triples with a plus, and so on. "
            f"Then collect like terms.",
        ),
        figure=from_paths(paths),
    )


@define("2.5", "Three overlapping paths", vary=lambda draw: {"paths": one_of(draw, OVERLAPPING)})
def overlapping(paths: Family = ((1, 4), (2, 5), (2, 3, 4))) -> Problem:
    return Problem(
        f"A system has the minimal paths {listed(paths)}.",
        function_from_paths(paths),
        cuts_from_paths("List its minimal cuts.", paths),
        figure=from_paths(paths),
    )


def two_families(draw: Draw) -> dict[str, object]:
    return {
        "first": one_of(draw, ["13 24", "12 345", "1 23 45"]),
        "second": one_of(draw, ["12 13 14", "123 34", "123 124", "12 134"]),
    }


@define("2.6", "From paths to cuts", vary=two_families)
def paths_to_cuts(first: Family = ((1, 3), (2, 4)), second: Family = ((1, 2), (2, 3))) -> Problem:
    return Problem(
        "Find the minimal cuts of two different systems from their minimal paths. Sketch each one "
        "as a check.",
        cuts_from_paths(f"The minimal paths are {listed(first)}.", first),
        cuts_from_paths(f"The minimal paths are {listed(second)}.", second),
    )


@define("2.10", "An altered plant", vary=lambda draw: {"labels": shuffled(draw, 5)})
def altered_plant(labels: tuple[int, ...] = (1, 2, 3, 4, 5)) -> Problem:
    a, b, c, d, e = labels
    routes = [(a, b), (a, c, b), (a, d), (e, c, d, a)]
    return Problem(
        f"After years of alterations, a plant works if every component of any one of these sets does: "
        f"{listed(routes)}.",
        MinimalPaths(
            "List its minimal paths.",
            [(a, b), (a, d)],
            components=sorted(labels),
            hints=[
                "All four sets are paths. Are they all minimal?",
                "Strike out any set that holds another.",
            ],
            solution=f"{set_text(routes[1])} holds {set_text(routes[0])}, and {set_text(routes[3])} holds "
            f"{set_text(routes[2])}. Whenever a longer one works, the shorter one works already.",
        ),
        Members(
            "Which components, if any, are irrelevant?",
            {c, e},
            among=sorted(labels),
            hints=[
                "A component is relevant if it decides the matter in some state.",
                "The relevant components are those in the minimal paths.",
            ],
            slips=[
                Slip(
                    {b, c, d, e},
                    "redundant taken for irrelevant",
                    f"Component {b} decides the matter when {d} has failed, and the other way round.",
                )
            ],
            solution=f"Components {c} and {e} are in no minimal path, so the structure function does not "
            f"depend on them.",
        ),
        Choice(
            "What kind of system do the five components make?",
            "Monotone, but not coherent",
            options={
                "Monotone and coherent": "Coherence also asks that every component matters in some state.",
                "Monotone, but not coherent": "No repair ever stops it, but it has irrelevant components.",
                "Coherent, but not monotone": "No system is that: being monotone is part of being coherent.",
                "Neither monotone nor coherent": "A repair can only complete a path. It never breaks one.",
            },
            ordered=True,
            hints="Coherence has two conditions. Check both.",
        ),
        figure=parallel(*(series(*route) for route in routes)),
    )


def other_pivot(draw: Draw) -> dict[str, object]:
    paths = one_of(draw, ["12 23 34 45", "12 134 35 245", "12 13 24 345"])
    return {
        "paths": paths,
        "pivot": draw.choice([i for i in range(1, 6) if sum(i in path for path in paths) == 2]),
    }


@define("2.11", "Pivoting", vary=other_pivot)
def pivoting(paths: Family = ((1, 2), (1, 3), (3, 4), (2, 4, 5)), pivot: int = 3) -> Problem:
    shortened = [[member for member in path if member != pivot] for path in paths]
    up, down = minimal(shortened), minimal(path for path in paths if pivot not in path)

    def larger(sets: Family) -> str:
        return path_form(sets) if len(sets) > 1 else product_tex(sets[0])

    return Problem(
        f"A system has the minimal paths {listed(paths)}. Pivot on component {pivot}.",
        MinimalPaths(
            f"List the minimal paths of what is left when {pivot} is sure to work.",
            up,
            components=range(1, 6),
            hints=[
                f"No path has to wait for {pivot} any longer.",
                f"Strike {pivot} out of each path. Then strike out any set that holds another.",
            ],
            slips=[Slip(down, "the two cases swapped", f"That is what is left when {pivot} has failed.")],
            solution=f"Striking out {pivot} leaves {listed(shortened)}. Keep only those that hold no other.",
        ),
        MinimalPaths(
            f"List the minimal paths of what is left when {pivot} has failed.",
            down,
            components=range(1, 6),
            hints=["Which paths can still work?", f"Strike out every path that holds {pivot}."],
            slips=[Slip(up, "the two cases swapped", f"That is what is left when {pivot} works.")],
            solution=f"The paths through {pivot} are broken, and the others are untouched.",
        ),
        StructureFunction(
            "Put the two cases together to write the structure function.",
            from_paths(paths),
            hints=[
                "Write the path form of each case.",
                f"Multiply the first by $x_{pivot}$ and the second by $1-x_{pivot}$, and add.",
            ],
            solution=rf"$\varphi = x_{pivot}\,[{larger(up)}] + (1-x_{pivot})\,[{larger(down)}]$. Only one of "
            rf"the two terms is ever non-zero. It is the same function as the path form.",
        ),
        figure=from_paths(paths),
    )


@define(
    "2.13",
    "Valves that must shut",
    vary=lambda draw: {"routes": one_of(draw, ["1 23 24", "12 13 45", "12 134", "123 14 15"])},
)
def valves_that_shut(routes: Family = ((1, 2), (1, 3, 4), (1, 3, 5))) -> Problem:
    stoppers = blockers(routes)[-1]
    return Problem(
        f"Gas flows through a set of valves if every valve is open along one of these routes: "
        f"{listed(routes)}. In an emergency, all the valves are told to shut. A valve now *works* if it "
        f"shuts, and the system works if the flow stops.",
        MinimalCuts(
            "List the minimal cuts of this shut-off system.",
            routes,
            hints=[
                "A valve that fails stays open. When does the system fail?",
                "It fails if the gas still has a route.",
            ],
            solution="The shut-off fails when every valve on some route stays open. So the routes are its "
            "minimal cuts: it is the dual of the system that lets gas through.",
        ),
        MinimalPaths(
            "List its minimal paths.",
            stoppers,
            hints=[
                "The valves that shut must block every route.",
                "Going from cuts to paths is the same method as going from paths to cuts.",
            ],
            solution="A path must meet every cut.\n\n" + blocker_table(routes, "cut"),
        ),
        Structure(
            "Type the shut-off system.",
            from_cuts(routes),
            hints=[
                "Use either list.",
                "A system is its minimal cuts in series, and each cut is a parallel block.",
            ],
            slips=[
                Slip(
                    from_paths(routes),
                    "series and parallel swapped",
                    "That is the pipework. For stopping the flow, valves in a row back each other up.",
                )
            ],
            solution="In the cut form, each route is a parallel block, since any of its valves can block it. "
            "Every route must be blocked, so these blocks are in series.",
        ),
    )
