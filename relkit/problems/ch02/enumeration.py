"""Minimal cuts by trying every set of failures."""

from itertools import combinations, product
from typing import Any

from relkit.practice import Code, Draw, Members, MinimalCuts, Problem, Slip, define
from relkit.problems.ch02.by_hand import Family, blocker_table, cuts_of, in_words, listed, minimal, one_of

Paths = list[set[int]]
TANGLES = ["12 134 156 247 457", "12 134 156 27 357", "12 135 146 237 347"]


def minimal_cuts(paths: Paths) -> Any:
    """All the minimal cuts of a system, from the list of its minimal paths. Each path and cut is a set."""
    from itertools import combinations

    components = set().union(*paths)
    cuts = set()
    for size in range(1, len(components) + 1):
        for failed in map(frozenset, combinations(components, size)):
            if all(failed & path for path in paths):
                cuts.add(failed)
    return {cut for cut in cuts if not any(other < cut for other in cuts)}


def _every_cut(paths: Paths) -> set[frozenset[int]]:
    components = set().union(*paths)
    sets = (
        frozenset(failed) for size in range(len(components)) for failed in combinations(components, size + 1)
    )
    return {failed for failed in sets if all(failed & path for path in paths)}


def _smallest_cuts(paths: Paths) -> set[frozenset[int]]:
    cuts = cuts_of(paths)
    return {frozenset(cut) for cut in cuts if len(cut) == len(cuts[0])}


def _some_paths(draw: Draw, size: int) -> tuple[Paths]:
    paths = minimal(
        draw.sample(range(1, size + 2), draw.whole(2, 2 + size // 4)) for _ in range(1 + size // 2)
    )
    return ([set(path) for path in paths],)


def _enumeration() -> Code:
    return Code(
        "Write a function that finds the minimal cuts of any small system, by trying every set "
        "of failed components. It is given a list such as `[{1, 2}, {3}]`. Return the cuts as a list "
        "of sets, in any order.",
        minimal_cuts,
        inputs=_some_paths,
        edge_cases=[([{1}],), ([{1}, {2}],), ([{1, 2}],), ([{1, 2}, {1, 3}],)],
        slips=[
            Slip(_every_cut, "not minimal", "Those are all the cuts. Keep only those that hold no other."),
            Slip(
                _smallest_cuts, "only the smallest sets", "A longer cut is minimal too, if it holds no other."
            ),
            Slip(
                lambda paths: set(map(frozenset, product(*paths))),
                "one from each path, not reduced",
                "One member from each path makes a cut, but it may hold a smaller one.",
            ),
            Slip(
                lambda paths: {frozenset([name]) for path in paths for name in path},
                "one broken path taken as enough",
                "A cut must break *every* path.",
            ),
        ],
        hints=[
            "There are three steps: list every set of components, keep those that meet every path, "
            "and drop any that holds another.",
            "`set().union(*paths)` gives the components, and `itertools.combinations(components, "
            "size)` gives every handful of a size. For sets, `a & b` is their overlap, and `a < b` asks "
            "whether `b` holds `a` and more.",
        ],
        solution="This is the definition, written out. A set of failures stops the system if it "
        "overlaps every minimal path, and it is minimal if no other cut lies inside it. A `frozenset` "
        "is a set that can itself be put in a set. With $n$ components there are $2^n$ sets to try, so "
        "this is for small systems only.",
    )


@define(
    "2.15",
    "Let the computer find the cuts",
    vary=lambda draw: {"paths": one_of(draw, TANGLES)},
    section="From paths to cuts",
    level="further",
)
def control_links(paths: Family = ((1, 2), (1, 3, 4), (1, 5, 6), (2, 4, 7), (4, 5, 7))) -> Problem:
    cuts = cuts_of(paths)
    pairs = [cut for cut in cuts if len(cut) == 2]
    exposed = {name for cut in pairs for name in cut}
    return Problem(
        f"Seven relays link a control room to a dam. The minimal paths are {listed(paths)}. "
        "The relays are to be serviced one at a time, and the link must never hang on a single relay.",
        _enumeration(),
        MinimalCuts(
            "List the minimal cuts of this link. Your function can do the work.",
            cuts,
            hints=[
                "Call your function with the five paths, as a list of sets.",
                f"There are {len(cuts)} minimal cuts, and they are not all of one size.",
            ],
            slips=[
                Slip(pairs, "only the smallest sets", "A longer cut is minimal too, if it holds no other.")
            ],
            solution="The function tries all $2^7 - 1 = 127$ sets of failures. By hand, take the paths one "
            "at a time, and keep the minimal sets that meet them all."
            "\n\n"
            f"{blocker_table(paths, 'path')}",
        ),
        Members(
            "Which relays, when taken out for servicing, leave a single point of failure?",
            exposed,
            among=range(1, 8),
            follows=lambda b: {name for cut in b if len(cut) == 2 for name in cut},
            section="Minimal paths and cuts",
            hints=[
                "A relay that is out counts as failed. Strike it from every cut.",
                "Which cuts can shrink to one member?",
            ],
            slips=[
                Slip(
                    set(),
                    "the cuts not shortened",
                    "There is none while all are in service. Now take one out.",
                ),
                Slip(
                    paths[0],
                    "paths and cuts swapped",
                    "That is the shortest path. Look at the shortest cuts.",
                ),
                Slip(
                    set(range(1, 8)),
                    "every cut taken as a pair",
                    "A cut of three still has two members left.",
                ),
            ],
            solution="Taking a relay out shortens each cut that holds it by one. So only a cut of two can "
            f"leave a single point of failure: here, {listed(pairs)}. Relays {in_words(sorted(exposed))} "
            "need a stand-in while they are serviced. With any other relay out, it still takes two failures "
            "to break the link.",
        ),
    )
