"""Three channels that vote, and what to do when one is out of service."""

from relkit.basics.display import markdown_table, tex
from relkit.practice import (
    Choice,
    MinimalCuts,
    Probability,
    Problem,
    Quantity,
    Refinement,
    Shortcut,
    Slip,
    define,
)
from relkit.problems.ch12.hand_rule import (
    COMBINE,
    RULE,
    Record,
    by_hand,
    either,
    mean_survival,
    one_unit,
    two_of_three,
    vote_slips,
)
from relkit.systems.parsing import parse

CHANNELS = {"faults": [3, 5, 7, 8], "years": [4, 6, 7], "tests": [52, 104, 156]}
VOTE = "2 of (D, E, F)"
MIXED_UP = "tripped and untripped swapped"


def _story(channels: Record) -> str:
    return (
        "Three channels D, E and F vote 2-out-of-3 to open a reactor's dump valves. Between them they have "
        f"had {channels.faults} hidden faults in {channels.years} years, and each is tested "
        f"{channels.schedule}. A year has 52 weeks."
    )


def _tested_together(exposure: float) -> float:
    return 1 - 3 * mean_survival(2 * exposure) + 2 * mean_survival(3 * exposure)


@define(
    "12.18", "A channel out of service", vary=CHANNELS, section="A channel out of service", level="further"
)
def out_of_service(faults: int = 4, years: int = 5, tests: int = 156) -> Problem:
    channels = Record(faults, 3, years, tests)
    q, together = channels.q, "the true time average for channels tested together"
    pair_together = 1 - 2 * mean_survival(2 * q) + mean_survival(4 * q)
    return Problem(
        f"{_story(channels)} The valves themselves never fail. {RULE} {COMBINE}",
        one_unit("Find the unavailability of one channel.", channels),
        by_hand(
            "Find that of the system.",
            two_of_three,
            channels,
            hints=["How many channels must be down to stop a dump?", "Use $3q^2(1-q)+q^3$."],
            slips=vote_slips(q),
            shortcuts=[
                Shortcut(3 * q**2, "the leading term", accepted=True),
                Refinement(_tested_together(2 * q), together),
            ],
            solution="The vote needs two channels, so it fails when exactly two are down, which can happen "
            f"in three ways, or when all three are: $$Q = 3q^2(1-q)+q^3 = 3q^2-2q^3.$$ With $q = {tex(q)}$ "
            "from (a), the first term is nearly all of it. The vote is about "
            f"{round(q / two_of_three(q), -1):.0f} times better than one channel.",
            follows=lambda a: two_of_three(a),
            section="Channels that vote",
        ),
        by_hand(
            "F is taken out for repair with its valves left open, as though it had voted to dump. Find the "
            "system's unavailability meanwhile.",
            lambda q: q**2,
            channels,
            hints=["One vote is already cast. How many more are needed?", "Either D or E will do."],
            slips=[
                Slip(either(q, q), MIXED_UP, "F's vote counts already, so D and E are not both needed."),
                Slip(
                    two_of_three(q),
                    "the vote left as it was",
                    "F can no longer fail to vote, so only the pair D and E can defeat it.",
                ),
            ],
            shortcuts=[Refinement(pair_together, together)],
            solution="F's vote is already cast, so one more is enough, from D or from E. The system has "
            f"become 1-out-of-2, and is down only if both are: $$Q = q^2 = ({tex(q)})^2.$$ That is about a "
            "third of (b): the reactor is safer during the repair than before it.",
            follows=lambda a: a**2,
        ),
        by_hand(
            "Find it if F's valves are left shut instead.",
            lambda q: either(q, q),
            channels,
            hints=["F can no longer vote. Who must?", "D and E are now in series."],
            slips=[Slip(q**2, MIXED_UP, "Two votes are still needed, and only D and E can give them.")],
            shortcuts=[Shortcut(2 * q, "the rare-event approximation", accepted=True)],
            solution="F can no longer vote, so the two votes must come from D and E. The system has become "
            rf"2-out-of-2, and is down if either is: $$Q = 1-(1-{tex(q)})^2 \approx 2q.$$ That is twice as "
            "bad as a single channel with no vote at all.",
            follows=lambda a: either(a, a),
        ),
        Choice(
            "Which is the safer way to leave F's valves, and at what price?",
            "Open, but one false signal then dumps the reactor",
            options={
                "Open, but one false signal then dumps the reactor": "Leaving them shut makes $Q$ about "
                f"{round(either(q, q) / q**2, -1):.0f} times as large. The price of opening them is lost "
                "production, if D or E trips by mistake.",
                "Open, and it costs nothing in false dumps": "With F's vote cast, one more is enough, "
                "whether or not it is a true one.",
                "Shut, but one false signal then dumps the reactor": "Compare (c) and (d). With the valves "
                "shut, a dump needs both D and E.",
                "Shut, and it costs nothing in false dumps": "False dumps are rarer, but compare "
                "(c) and (d).",
            },
            hints="Count the votes still needed in each case, for a true demand and for a false one.",
            solution="Compare (c) with (d): shut valves make $Q$ about "
            f"{round(either(q, q) / q**2, -1):.0f} times as large, so open is far safer. But a vote that is "
            "already cast counts towards a false dump too. One false signal from D or E now stops the "
            "reactor, where it used to take two.",
        ),
        figure=parse(VOTE),
    )


def _with_d_open(channel: float, valve: float) -> list[tuple[str, float, float]]:
    """Each state of E and F, its probability, and the chance that no line then opens."""
    return [
        ("both work", (1 - channel) ** 2, valve**2 * either(valve, valve)),
        ("one is down", 2 * channel * (1 - channel), valve),
        ("both are down", channel**2, 1.0),
    ]


@define(
    "12.19",
    "The valves can stick too",
    vary=CHANNELS | {"valve_faults": [5, 9, 11]},
    section="A channel out of service",
    level="challenge",
)
def sticking_valves(faults: int = 4, years: int = 5, tests: int = 156, valve_faults: int = 7) -> Problem:
    channels, valves = Record(faults, 3, years, tests), Record(valve_faults, 6, years, 104)
    c, v = channels.q, valves.q
    states, one_valve = _with_d_open(c, v), either(c, v)
    table = markdown_table(
        ["E and F", "Probability", "No line opens", "Product"],
        [(name, *(f"${tex(x)}$" for x in (chance, down, chance * down))) for name, chance, down in states],
    )
    return Problem(
        f"{_story(channels)}\n\nThe vote is made by three lines of two valves: D1 and E1, E2 and F2, F3 and "
        "D3. One open line is enough. A valve opens if the channel of its letter works and its own mechanics "
        f"do; one that is already open cannot fail. The six valves have had {valve_faults} mechanical faults "
        f"in {years} years, and are tested twice a week. {RULE} {COMBINE}",
        one_unit("Find the unavailability of one valve's mechanics.", valves),
        by_hand(
            "Channel D has failed, and its valves are shut. Find the system's unavailability.",
            lambda c, v: 1 - (1 - c) ** 2 * (1 - v) ** 2,
            channels,
            valves,
            hints=["Which lines can still open?", "Only line 2 can. It needs E, F, E2 and F2."],
            slips=[
                Slip(either(c, c), "the mechanics left out", "Valves E2 and F2 can stick as well."),
                Slip(either(v, v), "the channels left out", "Channels E and F can be down as well."),
            ],
            shortcuts=[Shortcut(2 * c + 2 * v, "the rare-event approximation", accepted=True)],
            solution="D's valves block lines 1 and 3, so everything rests on line 2. It needs the channels "
            "E and F and the valves E2 and F2: four components in series. For a channel, "
            f"{channels.working}. With the valve's figure from (a), $$Q = 1-(1-{tex(c)})^2(1-{tex(v)})^2.$$",
            follows=lambda a: 1 - (1 - c) ** 2 * (1 - a) ** 2,
        ),
        by_hand(
            "The operators now open D1 and D3 by hand. Find the system's unavailability.",
            lambda c, v: sum(chance * down for _, chance, down in _with_d_open(c, v)),
            channels,
            valves,
            hints=[
                "E and F each serve two lines, so the lines are not independent. Pivot on both channels.",
                "If both work, all three lines must stick. If only E works, everything rests on E1. If "
                "neither works, nothing opens.",
            ],
            slips=[
                Slip(
                    one_valve**2 * either(one_valve, one_valve),
                    "a shared component counted twice",
                    "The lines share channels E and F, so their unavailabilities cannot be multiplied.",
                ),
                Slip(one_valve**2, "line 2 left out", "If E1 and F3 both stick, line 2 can still open."),
                Slip(c**2, "the mechanics left out", "One channel down and one valve stuck will also do it."),
            ],
            shortcuts=[Shortcut(c**2 + 2 * c * v, "the sum over the cuts of two", accepted=True)],
            solution="Line 1 now needs E and E1, line 3 needs F and F3, and line 2 is as before. The lines "
            "share channels, so pivot on E and F. If both work, E1 and F3 must stick, and so must E2 or F2. "
            "If only one works, just its own line is left, and one stuck valve blocks it. Weight each case "
            "by its probability, and add the last column."
            "\n\n"
            f"{table}",
            follows=lambda a: sum(chance * down for _, chance, down in _with_d_open(c, a)),
            section="3: Pivoting",
        ),
        MinimalCuts(
            "List the failure modes with D1 and D3 open: the minimal cuts among E, F, E1, E2, F2 and F3.",
            [{"E", "F"}, {"E", "F3"}, {"F", "E1"}, {"E1", "E2", "F3"}, {"E1", "F2", "F3"}],
            hints=[
                "A cut must block all three lines. Go by the number of failed channels: two, one, none.",
                "E down blocks lines 1 and 2. With no channel down, each line needs a stuck valve "
                "of its own.",
            ],
            solution="A cut must block all three lines. A failed channel blocks two, and a stuck valve one. "
            "With $c$ for a channel's unavailability and $v$ for a valve's:\n\n"
            + markdown_table(
                ["Failure mode", "Cuts", "Sum", "Value"],
                [
                    ("both channels", "{E, F}", "$c^2$", f"${tex(c**2, 3)}$"),
                    ("a channel and a valve", "{E, F3}, {F, E1}", "$2cv$", f"${tex(2 * c * v, 3)}$"),
                    ("three valves", "{E1, E2, F3}, {E1, F2, F3}", "$2v^3$", f"${tex(2 * v**3, 3)}$"),
                ],
            )
            + "\n\nNo single fault defeats the system now. With D's valves shut, any one of four did.",
            section="2: Minimal paths and cuts",
        ),
        figure=parse("D & D1 & E & E1 | E & E2 & F & F2 | F & F3 & D & D3"),
    )


@define("12.20", "All tested at once", vary=CHANNELS, section="Other votes", level="further")
def all_at_once(faults: int = 4, years: int = 5, tests: int = 156) -> Problem:
    channels = Record(faults, 3, years, tests)
    exposure = 2 * channels.q
    average, combined = _tested_together(exposure), two_of_three(channels.q)
    return Problem(
        f"{_story(channels)} All three are tested at the same moment, tests take no time, and the valves "
        "never fail.",
        Probability(
            "Find the true time average of the system's unavailability. The leading term is enough.",
            average,
            hints=[
                "Find the system's unavailability at a time $t$ after the tests, and only then average.",
                r"Each channel has $q \approx \lambda t$, so the system has about $3\lambda^2t^2$. Average "
                "that from 0 to $T$.",
            ],
            slips=[
                Slip(
                    combined,
                    "the product of averages",
                    "The channels are at their worst together. The average of a product is not the product "
                    "of the averages: for this vote it is 4/3 of it.",
                ),
                Slip(two_of_three(exposure), "the peak for the average", "That is just before the tests."),
                Slip(1.5 * exposure**2, "half the peak", "A parabola averages a third of its peak."),
                Slip(exposure**2 / 3, "no binomial coefficients", "There are three pairs that can fail."),
                *channels.misreadings(lambda q: (2 * q) ** 2),
            ],
            shortcuts=[Shortcut(exposure**2, "the leading term", accepted=True)],
            solution="The channels are at their worst together, so combine them first and average "
            r"afterwards. A time $t$ after the tests each is down with chance about $\lambda t$, and one of "
            rf"the three pairs with chance about $3\lambda^2t^2$. Here {channels.rate_working}, so $\lambda "
            rf"T = {tex(exposure)}$, and $$Q \approx \frac1T \int_0^T 3\lambda^2t^2\,dt = (\lambda T)^2 = "
            rf"{tex(exposure**2)}.$$ Averaging the exact $1-3e^{{-2\lambda t}}+2e^{{-3\lambda t}}$ gives "
            "slightly less.",
        ),
        Quantity(
            r"A report combined the channels' averages $\lambda T/2$ instead. By what factor must its result "
            "be multiplied?",
            average / combined,
            hints=[r"The report has about $3(\lambda T/2)^2$.", "Divide the answer to (a) by that."],
            slips=[
                Slip(combined / average, "the ratio upside down", "The true value is the larger one."),
                Slip(
                    2,
                    "the ratio for three in parallel",
                    "That is for cuts of three. The cuts of this vote have two channels.",
                ),
            ],
            shortcuts=[Shortcut(4 / 3, "the ratio of the leading terms", accepted=True)],
            solution=rf"The report has ${tex(combined)}$, or about $3(\lambda T/2)^2 = \frac34(\lambda "
            "T)^2$. Dividing (a) by that gives close to 4/3, whatever the rate and the interval. The report "
            "errs on the unsafe side, since it misses that the channels are all at their worst just before "
            "a test.",
            follows=lambda a: a / combined,
            section="The average of a product",
        ),
        figure=parse(VOTE),
    )
