"""What becomes of a system when parts are added, one is fixed, or its job is reversed."""

from relkit.basics.names import set_text
from relkit.practice import (
    Choice,
    Draw,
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
    cuts_of,
    listed,
    minimal,
    one_of,
    path_form,
    product_tex,
    shuffled,
)
from relkit.systems.building import from_cuts, from_paths, parallel, series
from relkit.systems.structure import System


@define(
    "2.10",
    "An altered plant",
    vary=lambda draw: {"labels": shuffled(draw, 5)},
    section="Coherent systems",
    level="further",
)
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
            solution="A path is minimal if it holds no other. Compare the sets in pairs: "
            f"{set_text(routes[1])} holds {set_text(routes[0])}, and {set_text(routes[3])} holds "
            f"{set_text(routes[2])}. Whenever a longer one works, the shorter one works already, so strike "
            "the longer ones out. Neither of the two that are left holds the other.",
            slips=[Slip(routes, "not minimal", "Those are all paths, but some hold a shorter one.")],
            section="Minimal paths and cuts",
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
                ),
                Slip(
                    set(),
                    "listed taken for relevant",
                    "Being in a path is not enough. A component matters only if it is in a *minimal* one.",
                ),
                Slip(
                    {e},
                    "listed taken for relevant",
                    "Being in several paths is not enough. Is each of the others in a *minimal* path?",
                ),
                Slip({c}, "listed taken for relevant", "Is each of the others in a *minimal* path?"),
                Slip({a, b, d}, "relevant for irrelevant", "Those are the components that do matter."),
            ],
            solution="The minimal paths fix the structure function, so a component that is in none of them "
            f"never makes a difference. That is so of {c} and {e}. Components {b} and {d} are only "
            f"redundant: each decides the matter when {a} works and the other has failed.",
            follows=lambda a: set(labels).difference(*a),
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
            follows=lambda b: "Monotone, but not coherent" if b else "Monotone and coherent",
            solution="Coherence has two conditions. The plant is monotone, since a repair can complete a "
            f"path but never break one. But it has irrelevant components, so it is not coherent. Leave {c} "
            f"and {e} out of the model, and the other three make a coherent system.",
        ),
        figure=parallel(*(series(*route) for route in routes)),
    )


def other_pivot(draw: Draw) -> dict[str, object]:
    paths = one_of(draw, ["12 23 34 45", "12 134 35 245", "12 13 24 345"])
    return {
        "paths": paths,
        "pivot": draw.choice([i for i in range(1, 6) if sum(i in path for path in paths) == 2]),
    }


@define("2.11", "Pivoting", vary=other_pivot, section="Pivoting", level="further")
def pivoting(paths: Family = ((1, 2), (1, 3), (3, 4), (2, 4, 5)), pivot: int = 3) -> Problem:
    shortened = [[member for member in path if member != pivot] for path in paths]
    up, down = minimal(shortened), minimal(path for path in paths if pivot not in path)

    def joined(working: list[frozenset[int]], failed: list[frozenset[int]]) -> System:
        system = parallel(series(pivot, from_paths(working)), from_paths(failed))
        if from_paths([*working, *failed]) != from_paths(working):
            raise ValueError("No monotone system does better without the pivot than with it.")
        return system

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
            slips=[
                Slip(down, "the two cases swapped", f"That is what is left when {pivot} has failed."),
                Slip(
                    [members for members, path in zip(shortened, paths, strict=True) if pivot in path],
                    "the other paths dropped",
                    f"A path that does not use {pivot} is as good as it was.",
                ),
                Slip(
                    paths,
                    "the pivot left in",
                    f"Component {pivot} is sure to work, so it is no longer part of the question.",
                ),
            ],
            solution="A component that is sure to work is plain wire, and no path has to wait for it. "
            f"Striking {pivot} out of each path leaves {listed(shortened)}. A shortened path may now lie "
            "inside another, so compare them, and keep only those that hold no other.",
        ),
        MinimalPaths(
            f"List the minimal paths of what is left when {pivot} has failed.",
            down,
            components=range(1, 6),
            hints=["Which paths can still work?", f"Strike out every path that holds {pivot}."],
            slips=[Slip(up, "the two cases swapped", f"That is what is left when {pivot} works.")],
            solution=f"A failed component is a gap, so every path through {pivot} is broken: strike out "
            f"{listed(path for path in paths if pivot in path)}. The other paths are untouched. None of "
            "them held another before, so they are still minimal.",
        ),
        StructureFunction(
            "Put the two cases together to write the structure function.",
            from_paths(paths),
            hints=[
                "Write the path form of each case.",
                f"Multiply the first by $x_{pivot}$ and the second by $1-x_{pivot}$, and add.",
            ],
            solution=f"Write the path form of each case. The factor $x_{pivot}$ switches (a) on when "
            rf"{pivot} works, and $1-x_{pivot}$ switches (b) on when it has failed: $$\begin{{aligned}} "
            rf"\varphi = {{}} & x_{pivot}\,[{larger(up)}] \\ & + (1-x_{pivot})\,[{larger(down)}]. "
            r"\end{aligned}$$ We may add, because one of the two terms is always 0. It is the same function "
            "as the path form of the whole system.",
            slips=[
                Slip(
                    from_paths(up),
                    "the cases not weighted",
                    f"That is the case where {pivot} works. Multiply each case by the factor that switches "
                    "it on.",
                ),
                Slip(
                    series(pivot, from_paths(up)),
                    "one case of many",
                    f"The system can also work with {pivot} failed.",
                ),
            ],
            follows=lambda a, b: joined(a, b),
        ),
        figure=from_paths(paths),
    )


@define(
    "2.13",
    "Valves that must shut",
    vary=lambda draw: {"routes": one_of(draw, ["1 23 24", "12 13 45", "12 134", "123 14 15"])},
    section="Duality",
    level="challenge",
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
            solution="Begin with what failure now means. A valve that fails stays open, and the shut-off "
            "fails when the gas still has a route: that is, when every valve on some route has failed. So "
            "the routes are its minimal cuts. It is the dual of the system that lets gas through, for which "
            "they were the minimal paths.",
        ),
        MinimalPaths(
            "List its minimal paths.",
            stoppers,
            hints=[
                "The valves that shut must block every route.",
                "Going from cuts to paths is the same method as going from paths to cuts.",
            ],
            solution="The valves that shut must block every route, so a path is a set that meets every "
            "minimal cut. Take the cuts one at a time. Extend each set that misses the new cut, and strike "
            "out any set that holds another."
            "\n\n" + blocker_table(routes, "cut"),
            follows=lambda a: cuts_of(a),
        ),
        Structure(
            "Give the block diagram of the shut-off system.",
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
            solution="Use the cut form. Any valve on a route can block it, so each route becomes a parallel "
            "block. Every route must be blocked, so these blocks are in series. That is the pipework with "
            "series and parallel exchanged: valves in a row hinder the flow, but back each other up in "
            "stopping it.",
            follows=lambda a: from_cuts(a),
        ),
    )
