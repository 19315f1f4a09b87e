"""The pen-and-paper methods of this chapter, and the parts that several exercises ask."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import combinations, product

from relkit.basics.display import markdown_table
from relkit.basics.names import set_text
from relkit.practice import Draw, MinimalCuts, Slip, StructureFunction
from relkit.systems.building import from_cuts, from_paths, parallel, series

Family = tuple[tuple[int, ...], ...]
Sets = Iterable[Iterable[int]]


def minimal(sets: Sets) -> Family:
    """The sets that hold no other, smallest first."""
    distinct = set(map(frozenset, sets))
    kept = [tuple(sorted(one)) for one in distinct if not any(other < one for other in distinct)]
    return tuple(sorted(kept, key=lambda members: (len(members), members)))


def listed(sets: Sets) -> str:
    return ", ".join(map(set_text, sets))


def in_words(names: Iterable[object], word: str = "and") -> str:
    *others, last = map(str, names)
    return f"{', '.join(others)} {word} {last}" if others else last


def shuffled(draw: Draw, n: int) -> tuple[int, ...]:
    return tuple(draw.sample(range(1, n + 1), n))


def one_of(draw: Draw, families: Sequence[str]) -> Family:
    """A family written as "14 25 234", with its components renumbered."""
    sets = [list(map(int, word)) for word in draw.choice(families).split()]
    labels = shuffled(draw, max(map(max, sets)))
    return minimal([labels[member - 1] for member in members] for members in sets)


def blockers(sets: Family) -> list[Family]:
    """The minimal sets that meet the first set, then the first two, and so on."""
    found: Family = ((),)
    stages = []
    for members in sets:
        found = minimal({*earlier, member} for earlier in found for member in members)
        stages.append(found)
    return stages


def blocker_table(sets: Family, kind: str) -> str:
    rows = [(set_text(members), listed(found)) for members, found in zip(sets, blockers(sets), strict=True)]
    return markdown_table([f"Next {kind}", f"Minimal sets that meet every {kind} so far"], rows)


def product_tex(members: Iterable[int]) -> str:
    return "".join(f"x_{member}" for member in sorted(members))


def path_form(paths: Family) -> str:
    return "1-" + "".join(f"(1-{product_tex(path)})" for path in paths)


def multiplied_out(paths: Family) -> str:
    """The path form with its powers dropped, as a student would type it."""
    terms: Counter[tuple[int, ...]] = Counter()
    for size in range(1, len(paths) + 1):
        for chosen in combinations(paths, size):
            terms[tuple(sorted(set().union(*chosen)))] += (-1) ** (size + 1)
    text = "".join(
        f"{factor:+}*".replace("+1*", "+").replace("-1*", "-") + "*".join(f"x{member}" for member in members)
        for members, factor in terms.items()
        if factor
    )
    return text.removeprefix("+")


def cuts_of(paths: Sets) -> Family:
    """The minimal cuts from the paths. The same method gives the minimal paths from the cuts."""
    return blockers(minimal(paths))[-1]


def function_from_paths(paths: Family) -> StructureFunction:
    return StructureFunction(
        "Write its structure function.",
        from_paths(paths),
        hints=[
            "The system is its minimal paths in parallel, and each path is a series.",
            f"The first path works when ${product_tex(paths[0])} = 1$. The system fails only if every such "
            f"product is 0.",
        ],
        slips=[
            Slip(
                from_cuts(paths),
                "paths and cuts swapped",
                "That treats the sets as cuts. A path needs *all* its members.",
            ),
            Slip(
                series(*set().union(*paths)),
                "everything in series",
                "One path is enough, so don't multiply the paths together.",
            ),
            Slip(
                parallel(*set().union(*paths)),
                "everything in parallel",
                "A path needs *all* its members, so it is a product.",
            ),
        ],
        solution="A path works when all its members do, so it is the product of their states. The "
        r"system fails only if every path does, so the paths are in parallel: $$\varphi = "
        f"{path_form(paths)}.$$ Shared components do no harm here, since every $x_i$ is 0 or 1. The max "
        "of the products is the same function.",
        section="The path form and the cut form",
    )


def cuts_from_paths(
    question: str, paths: Family, follows: Callable[..., object] | None = None
) -> MinimalCuts:
    stages = blockers(paths)
    return MinimalCuts(
        question,
        stages[-1],
        hints=[
            "A cut must take at least one component from every minimal path. One component "
            "may break several.",
            f"Every cut holds one of {in_words(paths[0])}. Take each in turn, and ask what else must fail to "
            f"break the paths that are left. Strike out any set that holds a smaller one.",
        ],
        solution="A cut must break every minimal path. "
        "Take the paths one at a time. Keep each set that already meets the new path, and extend "
        "the others by each of its members. Then strike out any set that holds another.\n\n"
        + blocker_table(paths, "path"),
        slips=[
            Slip(
                list(product(*paths)),
                "not minimal",
                "One member from each path does make a cut. Now strike out each set that holds another.",
            )
        ],
        section="From paths to cuts",
        follows=follows,
    )
