"""A description in which one component has two jobs."""

from relkit.basics.names import set_text
from relkit.practice import (
    Members,
    MinimalCuts,
    Problem,
    Slip,
    Structure,
    define,
)
from relkit.problems.ch02.by_hand import in_words, shuffled
from relkit.systems.building import parallel, series


@define(
    "2.9",
    "The signal box",
    vary=lambda draw: {"labels": shuffled(draw, 6)},
    section="Minimal paths and cuts",
    level="core",
)
def signal_box(labels: tuple[int, ...] = (1, 2, 3, 4, 5, 6)) -> Problem:
    lamp, cable, modem, radio, mains, battery = labels
    system = series(lamp, parallel(series(cable, modem, mains), series(radio, parallel(mains, battery))))
    return Problem(
        f"A railway signal needs its lamp ({lamp}), and a command that comes by either of two links. The "
        f"wired link needs a cable ({cable}), a modem ({modem}) and the mains ({mains}). The other link "
        f"needs a radio ({radio}), which runs on the same mains or on a battery ({battery}).",
        Structure(
            "Give the system's block diagram.",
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
