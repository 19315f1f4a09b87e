"""From a description or a diagram to a structure."""

from math import comb

from relkit.basics.names import set_text
from relkit.practice import (
    Choice,
    Count,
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
from relkit.problems.ch02.by_hand import in_words, listed, minimal, product_tex, shuffled
from relkit.systems.building import k_out_of_n, parallel, series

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
            solution=f"Every route needs {in_words(needed)}, and just one of {in_words(spare)}. A second of "
            f"those would be spare, so the set would not be minimal.",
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
            ],
            solution=rf"The parallel block is 0 only if all its members are. Multiply it by what is in "
            rf"series with it: $\varphi = {product_tex(needed)}\,[{any_tex(spare)}]$. The path form is the "
            rf"same function.",
        ),
        MinimalCuts(
            "List the minimal cuts.",
            [*([one] for one in needed), spare],
            hints=[
                "Is there a component whose failure is enough by itself?",
                "The parallel block stops only when all its members have failed.",
            ],
            solution=f"A component in series with everything else is a cut by itself: "
            f"{listed([one] for one in needed)}. The only other way to stop the system is to lose all of "
            f"{set_text(spare)}.",
        ),
        figure=system,
    )


def one_needed(draw: Draw) -> dict[str, object]:
    return dict(zip(("needed", "spare"), two_groups(draw, 1, draw.whole(2, 4)), strict=True))


def several_needed(draw: Draw) -> dict[str, object]:
    return dict(zip(("needed", "spare"), two_groups(draw, draw.whole(2, 3), draw.whole(2, 3)), strict=True))


@define("2.1", "A tank and its pumps", vary=one_needed)
def tank_and_pumps(needed: Group = (1,), spare: Group = (2, 3)) -> Problem:
    return needed_and_spare(
        f"A tank ({needed[0]}) feeds pumps {in_words(spare)}. Any one pump is enough.", needed, spare
    )


@define("2.2", "A longer chain", vary=several_needed)
def longer_chain(needed: Group = (1, 2), spare: Group = (3, 4)) -> Problem:
    story = (
        f"Fuel passes through filters {in_words(needed)} in turn, and then through any one of the pumps "
        f"{in_words(spare)}. A failed filter blocks the flow."
    )
    return needed_and_spare(story, needed, spare)


def other_wings(draw: Draw) -> dict[str, object]:
    engines = draw.whole(2, 3)
    return dict(zip(("left", "right"), two_groups(draw, engines, engines), strict=True))


@define("2.3", "The aircraft", vary=other_wings)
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
    ]
    return Problem(
        f"An aircraft has engines {in_words(left)} on its left wing, and {in_words(right)} on its right. It "
        f"flies as long as each wing has a working engine.",
        Structure(
            "Type the system. It will be drawn for you as a block diagram.",
            system,
            hints=[
                "Say it with the words *and* and *or*, then turn those into & and |.",
                f"The left wing is `{' | '.join(map(str, left))}`. Put it in brackets.",
            ],
            slips=slips,
            solution="Each wing is a parallel block. Both wings are needed, so the blocks are in series, "
            "although the wings sit side by side.",
        ),
        StructureFunction(
            "Write the structure function.",
            system,
            hints=[
                "Write a function for each wing, and combine the two.",
                "Parallel is max, and series is min or a product.",
            ],
            slips=slips,
            solution=rf"Multiply the two wings: $\varphi = [{any_tex(left)}]\,[{any_tex(right)}]$. The min "
            rf"of two maxes is the same function.",
        ),
        MinimalPaths(
            "List the minimal paths.",
            [(one, other) for one in left for other in right],
            hints=[
                "What is the least that keeps the aircraft flying?",
                "Pair each left engine with each right engine.",
            ],
            solution=rf"One engine from each wing is enough, and neither can be spared. That makes "
            rf"${len(left)} \times {len(right)}$ paths.",
        ),
        MinimalCuts(
            "List the minimal cuts.",
            [left, right],
            hints=[
                "What is the least that brings it down?",
                "It survives the loss of one engine on each wing.",
            ],
            solution="It stops flying only when some wing has lost every engine. So each wing is a minimal "
            "cut.",
        ),
    )


@define("2.9", "The signal box", vary=lambda draw: {"labels": shuffled(draw, 6)})
def signal_box(labels: Group = (1, 2, 3, 4, 5, 6)) -> Problem:
    lamp, cable, modem, radio, mains, battery = labels
    system = series(lamp, parallel(series(cable, modem, mains), series(radio, parallel(mains, battery))))
    return Problem(
        f"A railway signal needs its lamp ({lamp}), and a command that comes by either of two links. The "
        f"wired link needs a cable ({cable}), a modem ({modem}) and the mains ({mains}). The other link "
        f"needs a radio ({radio}), which runs on the same mains or on a battery ({battery}).",
        Structure(
            "Type the system.",
            system,
            hints=[
                "Write each link by itself first. A component may appear twice.",
                f"The radio link is `{radio} & ({mains} | {battery})`.",
            ],
            slips=[
                Slip(
                    series(lamp, parallel(series(cable, modem, mains), series(radio, battery))),
                    "a missing path",
                    "The radio can run on the mains too.",
                ),
                Slip(
                    series(lamp, parallel(series(cable, modem), series(radio, parallel(mains, battery)))),
                    "a shared component left out",
                    "The wired link needs the mains.",
                ),
            ],
            solution=f"The lamp is in series with the two links in parallel. The mains ({mains}) serves both "
            f"links, so it is written twice.",
        ),
        MinimalCuts(
            "List the minimal cuts.",
            [[lamp], [cable, radio], [modem, radio], [mains, radio], [mains, battery]],
            hints=[
                "Apart from the lamp, a cut must stop both links.",
                f"The radio link stops with {{{radio}}} or with {set_text([mains, battery])}. For each, what "
                f"more does it take to stop the wired link?",
            ],
            solution=f"The lamp is a cut alone. Losing the radio takes one of "
            f"{in_words(sorted([cable, modem, mains]))} to complete a cut. Losing "
            f"{set_text([mains, battery])} stops the radio link and has already stopped the wired one.",
        ),
        Members(
            f"The mains ({mains}) is switched off for repairs. Which components are now single points of "
            f"failure?",
            {lamp, radio, battery},
            among=sorted(labels),
            hints=[
                f"Strike {mains} out of every minimal cut.",
                "Look for the cuts that have one member left.",
            ],
            slips=[
                Slip(
                    {radio, battery},
                    "an old cut forgotten",
                    "What was a single point of failure before is one still.",
                )
            ],
            solution=f"The cuts {listed([[mains, radio], [mains, battery]])} each shrink to one component, "
            f"and the lamp is a cut as before.",
        ),
    )


@define(
    "2.12",
    "Too many to list",
    vary={"stages": [5, 6, 7, 8, 12], "width": [2, 3, 4], "n": [6, 8, 9, 10], "k": [3, 4]},
)
def too_many(stages: int = 10, width: int = 3, n: int = 7, k: int = 5) -> Problem:
    swapped = "paths and cuts swapped"
    return Problem(
        f"A pipeline has {stages} pumping stations in series, and each station needs any one of its {width} "
        f"pumps. Its control room needs any {k} of its {n} computers. Treat these as two separate systems.",
        Count(
            "How many minimal paths has the pipeline?",
            width**stages,
            unit="paths",
            hints=[
                "Describe one minimal path in words.",
                "It takes one pump from each station, and the choices are free.",
            ],
            slips=[
                Slip(stages, swapped, "That is the number of minimal cuts."),
                Slip(
                    stages * width,
                    "choices added",
                    "Each choice at one station goes with every choice at the others.",
                ),
            ],
            solution=f"There are {width} choices at each of {stages} stations: ${width}^{{{stages}}}$. Yet "
            f"there are only {stages} minimal cuts, one for each station.",
        ),
        Count(
            "How many minimal cuts has the control room?",
            comb(n, n - k + 1),
            unit="cuts",
            hints=[
                "How many computers must fail to stop it?",
                f"It survives {n - k} failures, and no more. Count the sets that are one larger.",
            ],
            slips=[
                Slip(
                    comb(n, k),
                    "one failure too few",
                    f"That counts the sets of {n - k} failures, or of {k} survivors. With those it still "
                    f"works.",
                ),
                Slip(
                    n - k + 1,
                    "size given for number",
                    "That is how large each cut is. How many such sets are there?",
                ),
            ],
            solution=rf"Any ${n} - {k} + 1 = {n - k + 1}$ failures stop it, so there are "
            rf"$\binom{{{n}}}{{{n - k + 1}}}$ minimal cuts.",
        ),
        Choice(
            "Which is the shorter complete description of the pipeline?",
            "Its list of minimal cuts",
            options={
                "Its list of minimal cuts": "Either list fixes the structure function, and there is just one "
                "cut for each station.",
                "Its list of minimal paths": "That is complete, but compare its length with "
                "the other list's.",
                "Neither list is complete alone": "The path form and the cut form each give the whole "
                "structure function.",
            },
            hints="What do you need in order to write the cut form?",
        ),
    )
