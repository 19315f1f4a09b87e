"""From a description or a diagram to a structure."""

from relkit.basics.names import set_text
from relkit.practice import (
    Draw,
    MinimalCuts,
    MinimalPaths,
    Problem,
    Slip,
    Structure,
    StructureFunction,
    define,
)
from relkit.problems.ch02.by_hand import cuts_of, in_words, listed, minimal, product_tex, shuffled
from relkit.systems.building import from_paths, k_out_of_n, parallel, series

Group = tuple[int, ...]


def two_groups(draw: Draw, first: int, second: int) -> tuple[Group, Group]:
    labels = shuffled(draw, first + second)
    return tuple(sorted(labels[:first])), tuple(sorted(labels[first:]))


def any_tex(group: Group) -> str:
    return "1-" + "".join(f"(1-x_{member})" for member in group)


def needed_and_spare(story: str, needed: Group, spare: Group) -> Problem:
    system = series(*needed, parallel(*spare))
    paths = minimal((*needed, one) for one in spare)
    return Problem(
        story,
        MinimalPaths(
            "List the minimal paths.",
            paths,
            hints=[
                "Trace every route from the left end of the diagram to the right.",
                f"Every route goes through {in_words(needed)}, and then has a choice.",
            ],
            solution="Walk from the left end of the diagram to the right. Every route passes through "
            f"{in_words(needed)}, and then through just one of {in_words(spare)}, so there are {len(spare)} "
            "routes. Each is minimal, since it breaks if any member is left out. A set with a second pump "
            "is a path too, but it has one to spare.",
        ),
        StructureFunction(
            "Write the structure function.",
            system,
            hints=[
                "Write the parallel block first. Then put it in series with the rest.",
                f"The parallel block is ${any_tex(spare)}$, and series is a product.",
            ],
            slips=[
                Slip(
                    series(*needed, *spare),
                    "everything in series",
                    f"Only one of {in_words(spare)} is needed.",
                ),
                Slip(
                    parallel(series(*needed, spare[0]), *spare[1:]),
                    "brackets ignored",
                    f"Every route needs {in_words(needed)}.",
                ),
                Slip(
                    parallel(*needed, series(*spare)),
                    "series and parallel swapped",
                    "What is always needed is a factor of the product. The pumps back each other up.",
                ),
                Slip(parallel(*spare), "a block left out", f"Every route needs {in_words(needed)} as well."),
            ],
            solution="Work from the inside out. The pumps are in parallel, so their block is 0 only if "
            f"every pump is: ${any_tex(spare)}$. Series is a product, so multiply by what is always needed: "
            rf"$$\varphi = {product_tex(needed)}\,[{any_tex(spare)}].$$ To check it, put in all 1s. Adding "
            "the pumps' states would then give more than 1.",
            follows=lambda a: from_paths(a),
            section="From the inside out",
        ),
        MinimalCuts(
            "List the minimal cuts.",
            [*([one] for one in needed), spare],
            hints=[
                "Is there a component whose failure is enough by itself?",
                "The parallel block stops only when all its members have failed.",
            ],
            solution="A cut must block every route. A component that is on all the routes does so alone, "
            f"and is a single point of failure: {listed([one] for one in needed)}. The only other way is to "
            f"lose all of {set_text(spare)}. That cut is longer, but still minimal, since repairing any one "
            "pump restores the flow.",
            follows=lambda a: cuts_of(a),
        ),
        figure=system,
    )


def one_needed(draw: Draw) -> dict[str, object]:
    return dict(zip(("needed", "spare"), two_groups(draw, 1, draw.whole(2, 4)), strict=True))


def several_needed(draw: Draw) -> dict[str, object]:
    return dict(zip(("needed", "spare"), two_groups(draw, draw.whole(2, 3), draw.whole(2, 3)), strict=True))


@define("2.1", "A tank and its pumps", vary=one_needed, section="Minimal paths and cuts", level="further")
def tank_and_pumps(needed: Group = (1,), spare: Group = (2, 3)) -> Problem:
    return needed_and_spare(
        f"A tank ({needed[0]}) feeds pumps {in_words(spare)}. Any one pump is enough.", needed, spare
    )


@define("2.2", "A longer chain", vary=several_needed, section="Minimal paths and cuts", level="further")
def longer_chain(needed: Group = (1, 2), spare: Group = (3, 4)) -> Problem:
    story = (
        f"Fuel passes through filters {in_words(needed)} in turn, and then through any one of the pumps "
        f"{in_words(spare)}. A failed filter blocks the flow."
    )
    return needed_and_spare(story, needed, spare)


def other_wings(draw: Draw) -> dict[str, object]:
    engines = draw.whole(2, 3)
    return dict(zip(("left", "right"), two_groups(draw, engines, engines), strict=True))


@define("2.3", "The aircraft", vary=other_wings, section="Minimal paths and cuts", level="core")
def aircraft(left: Group = (1, 2), right: Group = (3, 4)) -> Problem:
    system = series(parallel(*left), parallel(*right))
    slips = [
        Slip(
            parallel(series(*left), series(*right)),
            "series and parallel swapped",
            "That needs every engine of one wing. This aircraft needs one engine on *each* wing.",
        ),
        Slip(
            k_out_of_n(2, *left, *right),
            "any two taken as enough",
            "Two engines on the same wing will not do.",
        ),
        Slip(
            parallel(*(series(*pair) for pair in zip(left, right, strict=True))),
            "a missing path",
            "Any left engine will do with any right engine.",
        ),
        Slip(
            parallel(*left, *right),
            "everything in parallel",
            "One engine is not enough: each wing needs one.",
        ),
        Slip(series(*left, *right), "everything in series", "Each wing needs only one of its engines."),
    ]
    return Problem(
        f"An aircraft has engines {in_words(left)} on its left wing, and {in_words(right)} on its right. It "
        f"flies as long as each wing has a working engine.",
        Structure(
            "Give the aircraft's block diagram.",
            system,
            hints=[
                "Say it with the words *and* and *or*, then turn those into & and |.",
                f"The left wing is `{' | '.join(map(str, left))}`. Put it in brackets.",
            ],
            slips=slips,
            solution=f"Say it with *and* and *or*: it flies with ({in_words(left, 'or')}) *and* "
            f"({in_words(right, 'or')}). So each wing is a parallel block, and the two blocks are in "
            "series. The wings sit side by side, but the diagram shows what is needed, and not where things "
            "are. Keep the brackets, since `&` binds more tightly than `|`.",
            section="Block diagrams",
        ),
        StructureFunction(
            "Write the structure function.",
            system,
            hints=[
                "Write a function for each wing, and combine the two.",
                "Parallel is max, and series is min or a product.",
            ],
            slips=slips,
            solution="A wing is without power only if all its engines have failed, so the left wing's state "
            rf"is ${any_tex(left)}$. Both wings are needed, and series is a product: $$\varphi = "
            rf"[{any_tex(left)}]\,[{any_tex(right)}].$$ The min of two maxes is the same function.",
            follows=lambda a: a,
            section="From the inside out",
        ),
        MinimalPaths(
            "List the minimal paths.",
            [(one, other) for one in left for other in right],
            hints=[
                "What is the least that keeps the aircraft flying?",
                "Pair each left engine with each right engine.",
            ],
            solution="Look for the least that keeps it flying. One engine from each wing is enough, and "
            f"neither can be spared. Any left engine goes with any right one, which makes ${len(left)} "
            rf"\times {len(right)} = {len(left) * len(right)}$ minimal paths. Two engines on the same wing "
            "are no path.",
            follows=lambda a: a.minimal_paths(),
        ),
        MinimalCuts(
            "List the minimal cuts.",
            [left, right],
            hints=[
                "What is the least that brings it down?",
                "It survives the loss of one engine on each wing.",
            ],
            solution=f"It stops flying only when some wing has lost every engine, so {set_text(left)} and "
            f"{set_text(right)} are cuts. Each is minimal, since repairing any one of its engines is "
            "enough. Any other cut holds one of these two.",
            follows=lambda a: a.minimal_cuts(),
        ),
    )
