"""From a description or a diagram to a structure."""

from math import comb, perm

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
            "Type the system, or build it by pointing. It will be drawn for you as a block diagram.",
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


@define(
    "2.9",
    "The signal box",
    vary=lambda draw: {"labels": shuffled(draw, 6)},
    section="Minimal paths and cuts",
    level="core",
)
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
                Slip(
                    parallel(series(cable, modem, mains), series(radio, parallel(mains, battery))),
                    "a block left out",
                    "The signal needs its lamp, whichever link is used.",
                ),
                Slip(
                    parallel(series(lamp, cable, modem, mains), series(radio, parallel(mains, battery))),
                    "brackets ignored",
                    "The lamp is needed with the radio link too. Put the two links in brackets.",
                ),
                Slip(
                    series(lamp, parallel(series(cable, modem, mains), series(radio, mains), battery)),
                    "brackets ignored",
                    "The battery is no use without the radio.",
                ),
                Slip(
                    series(lamp, mains, parallel(series(cable, modem), radio)),
                    "a missing path",
                    "On its battery, the radio does without the mains.",
                ),
            ],
            solution=f"Write each link by itself. The wired link needs all its parts: `{cable} & {modem} & "
            f"{mains}`. The radio needs either supply: `{radio} & ({mains} | {battery})`. One link is "
            f"enough, so they are in parallel, and the lamp is in series with the pair. The mains ({mains}) "
            "is written twice under one name, because its failure strikes both links.",
            section="Nested blocks",
        ),
        MinimalCuts(
            "List the minimal cuts.",
            [[lamp], [cable, radio], [modem, radio], [mains, radio], [mains, battery]],
            hints=[
                "Apart from the lamp, a cut must stop both links.",
                f"The radio link stops with {{{radio}}} or with {set_text([mains, battery])}. For each, what "
                f"more does it take to stop the wired link?",
            ],
            solution=f"The lamp ({lamp}) is a cut alone. Any other cut must stop both links, and the radio "
            f"link can be stopped in two ways. If the radio ({radio}) fails, it takes one of "
            f"{in_words(sorted([cable, modem, mains]), 'or')} as well, which gives three cuts. If both "
            f"supplies {set_text([mains, battery])} fail, the wired link has stopped already, so nothing "
            "more is needed.",
            slips=[
                Slip(
                    [
                        [lamp],
                        [cable, radio],
                        [modem, radio],
                        [mains, radio],
                        [mains, battery],
                        [cable, mains, battery],
                        [modem, mains, battery],
                    ],
                    "a shared component taken as two",
                    "Losing the mains has stopped the wired link already.",
                )
            ],
            follows=lambda a: a.minimal_cuts(),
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
                ),
                Slip({lamp, radio}, "a cut not shortened", "Without the mains, what does the radio run on?"),
                Slip({lamp, battery}, "a cut not shortened", "Without the mains, only one link is left."),
                Slip(
                    {lamp}, "the cuts not shortened", "That was so before. Strike the mains out of each cut."
                ),
                Slip(
                    {lamp, radio, battery, mains},
                    "the missing component counted",
                    "The mains is off already, and the signal still works.",
                ),
                Slip(
                    {lamp, radio, battery, cable, modem},
                    "an irrelevant component counted",
                    "The wired link is dead already, so its parts no longer matter.",
                ),
            ],
            solution=f"A component that is switched off counts as failed, so strike {mains} out of every "
            f"minimal cut. Then {set_text([mains, radio])} and {set_text([mains, battery])} each shrink to "
            "one member, and the lamp is a cut as before. The signal is now a plain series of lamp, radio "
            "and battery, with nothing to spare.",
            follows=lambda b: {name for cut in b if len(cut - {mains}) == 1 for name in cut - {mains}},
        ),
    )


@define(
    "2.12",
    "Too many to list",
    vary={"stages": [5, 6, 7, 8, 12], "width": [2, 3, 4], "n": [6, 8, 9, 10], "k": [3, 4]},
    section="Minimal paths and cuts",
    level="further",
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
                Slip(
                    stages**width, "base and power swapped", f"There is a factor of {width} for each station."
                ),
                Slip(
                    (2**width - 1) ** stages,
                    "not minimal",
                    "That counts every path. A minimal one has just one pump at each station.",
                ),
            ],
            solution="A minimal path takes exactly one pump from each station: with none the flow stops, "
            "and a second would be spare. Every choice at one station goes with every choice at the others, "
            f"so the counts multiply, to ${width}^{{{stages}}}$. Yet there are only {stages} minimal cuts, "
            "one for each station.",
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
                Slip(
                    sum(comb(n, j) for j in range(n - k + 1, n + 1)),
                    "not minimal",
                    "That counts every cut. Count only those with no member to spare.",
                ),
                Slip(
                    perm(n, n - k + 1),
                    "order counted",
                    "A cut is a set, so the order of its failures does not matter.",
                ),
            ],
            solution=f"It needs {k} of the {n}, so it survives {n - k} failures and no more. Any ${n} - {k} "
            f"+ 1 = {n - k + 1}$ failures stop it, whichever they are, and none of them can be spared. So "
            rf"the minimal cuts are all the sets of that size, and there are $\binom{{{n}}}{{{n - k + 1}}}$.",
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
            section="The path form and the cut form",
            solution="The path form and the cut form each give the whole structure function, so either list "
            f"is complete. The pipeline has {width**stages:,} minimal paths but only {stages} minimal cuts. "
            "A long series of redundant stages is best described by its cuts.",
        ),
    )
