"""Spares that wait, and the switches that bring them in."""

from math import exp

from relkit.basics.display import tex
from relkit.practice import Choice, Formula, Probability, Problem, Quantity, Shortcut, Slip, define
from relkit.systems.building import parallel, series

EARLY, PIPE = 1.5e-6, 0.99935


@define(
    "8.5",
    "Hydraulic controls",
    vary={"hours": [1, 2, 2.5, 3, 4, 5], "filter_rate": [400.0, 500.0, 625.0, 666.7, 800.0, 1000.0]},
    section="Standby",
    level="challenge",
)
def hydraulics(hours: float = 1.5, filter_rate: float = 666.7) -> Problem:
    def lasts(rate: float) -> float:
        return exp(-rate * hours / 1e6)

    filter_, switch, valve = lasts(filter_rate), lasts(0.12), lasts(5.7)
    lost = (1 - filter_) * (1 - switch * valve)
    lost_early = filter_ * EARLY * (1 - valve)
    group = 1 - lost - lost_early
    main, backup, common = lasts(66.67 + 9 + 0.054) * group, lasts(1083), PIPE * lasts(200)
    supply = 1 - (1 - main) * (1 - backup)
    handover = "An early switch only hands over to the valve, which will very probably work."
    return Problem(
        f"An aircraft's hydraulic controls must work through a flight of {hours} h. The figures in brackets "
        "are constant failure rates per million hours.\n\n"
        "- The **main line** is a tank (66.67), a pump (9.0), the filter group and a regulator (0.054), in "
        "series.\n"
        f"- In the **filter group**, if the filter ({filter_rate:g}) fails, a switch (0.12) brings in a "
        f"bypass "
        "valve (5.7). The valve can fail at any time in the flight, in use or not. If the filter lasts, "
        r"there is still a probability of $1.5 \times 10^{-6}$ that the switch acts early, with no cause. "
        "The changeover is then complete, and the flow depends on the valve alone."
        "\n- The **backup**, in parallel with the main line, is a gas regulator (1000) in series with an "
        "accumulator (83).\n"
        f"- Both feed a pipe (reliability {PIPE} for the flight), connectors (100) and a servo (100), in "
        f"series.",
        Probability(
            "Find the reliability of the filter group. Work with its probability of failure, and keep the "
            "nines.",
            group,
            hints=[
                "Split into cases: the filter fails, or it lasts. How can the group be lost in each?",
                "Either the filter fails and so does the switch or the valve; or the filter lasts, the "
                "switch acts early and the valve fails.",
            ],
            slips=[
                Slip(filter_, "a block left out", "That is the filter alone, without its bypass."),
                Slip(1 - lost - filter_ * EARLY, "early switching taken as failure", handover),
                Slip(
                    1 - (1 - filter_) * (1 - valve) - lost_early,
                    "the switch taken as perfect",
                    "The bypass needs the switch as well as the valve.",
                ),
            ],
            shortcuts=[Shortcut(1 - lost, "leaving out the early action")],
            solution="A part with the rate $r$ per million hours fails in the flight with probability "
            rf"$1-\exp(-r \times {hours}/10^6)$. That is ${tex(1 - filter_)}$ for the filter, "
            f"${tex(1 - valve)}$ "
            f"for the valve, and ${tex(1 - switch * valve)}$ for the switch and valve in series. The group "
            f"can be lost in two ways. The filter fails, and so does its bypass: $${tex(1 - filter_)} "
            rf"\times {tex(1 - switch * valve)} = {tex(lost)}.$$ Or the filter lasts, the switch acts early "
            rf"and the valve fails: $${tex(filter_)} \times {tex(EARLY)} \times {tex(1 - valve)} = "
            f"{tex(lost_early)}.$$ These cannot both happen, so add them, and take the sum from 1.",
        ),
        Probability(
            "Find the reliability of the main line.",
            main,
            hints=[
                "Constant rates in series add.",
                "Tank, pump and regulator have 75.724 per million hours.",
            ],
            slips=[
                Slip(main / group * filter_, "a block left out", "Use the filter *group*, with its bypass.")
            ],
            solution="The tank, pump and regulator are in series, so their rates add: $66.67+9.0+0.054 = "
            r"75.724$ per million hours. They all last with probability $$\exp(-75.724 \times 10^{-6} "
            rf"\times {hours}) = 1 - {tex(1 - main / group)}.$$ Multiply by (a), which changes almost "
            "nothing: the bypass has all but removed the filter's risk.",
            follows=lambda a: lasts(66.67 + 9 + 0.054) * a,
            section="Series: the hazards add",
        ),
        Probability(
            "Find the reliability of the whole system.",
            supply * common,
            hints=[
                "Put the main line in parallel with the backup first.",
                "Then multiply by the pipe, the connectors and the servo.",
            ],
            slips=[
                Slip(main * common, "a block left out", "The backup can stand in for the main line."),
                Slip(supply * lasts(200), "a block left out", "The pipe is needed too."),
                Slip(main * backup * common, "series and parallel swapped", "Either supply is enough."),
            ],
            solution="The backup has $1000+83 = 1083$ failures per million hours, and fails with "
            f"probability ${tex(1 - backup)}$. The supply is lost only if the main line fails too: "
            rf"$${tex(1 - main)} \times {tex(1 - backup)} = {tex(1 - supply)}.$$ The pipe, connectors and "
            rf"servo have ${PIPE} \times {tex(lasts(200), 7)} = {tex(common, 7)}$. They are in series with "
            f"the supply, so multiply that by $1 - {tex(1 - supply)}$.",
            follows=lambda b: (1 - (1 - b) * (1 - backup)) * common,
            section="Reliability against time",
        ),
        Formula(
            "Write the filter group's reliability. Let $f$ and $v$ be the reliabilities of the filter and "
            "the valve. Let $s$ be the probability that the switch works *if the filter fails*, and $a$ the "
            "probability that it acts early *if the filter lasts*.",
            "f*(1-a)+(1-f)*s*v+f*a*v",
            variables=["f", "s", "v", "a"],
            hints=[
                "There are three ways to get through the flight, and no two can both happen.",
                "The filter lasts and is left alone; it fails and is bypassed; it lasts but "
                "is bypassed early.",
            ],
            slips=[
                Slip("f*(1-a)+(1-f)*s*v", "early switching taken as failure", handover),
                Slip(
                    "f+(1-f)*s*v", "the early action left out", "After an early switch, the valve must work."
                ),
                Slip(
                    "f*(1-a)+(1-f)*v+f*a*v",
                    "the switch taken as perfect",
                    "A failed filter needs the switch.",
                ),
                Slip(
                    "f*(1-a)+(1-f)*s*v+f*a*s*v",
                    "the switch needed twice",
                    "A switch that has acted early has made the changeover. That case needs no $s$.",
                ),
                Slip(
                    "f*(1-a)+(1-f)*s*v+a*v",
                    "cases that overlap",
                    "The early action is counted only if the filter lasts, so that term needs $f$.",
                ),
                Slip(
                    "f+(1-f)*s*v+f*a*v",
                    "cases that overlap",
                    "The first term should hold only the flights on which the filter is left alone.",
                ),
            ],
            solution="There are three ways through the flight, and no two can both happen. The filter lasts "
            r"and is left alone: $f(1-a)$. It fails, and the switch and the valve work: $(1-f)\,s\,v$. Or "
            r"it lasts, the switch acts early and the valve works: $f\,a\,v$. The last has no $s$, because "
            "the switch has already acted. Add the three. This is not cold standby, since the valve can "
            "fail while it waits.",
        ),
        Choice(
            "Which part is most worth improving?",
            "The pipe",
            options={
                "The pipe": "Nothing backs it up, and it carries more of the risk than any other part.",
                "The gas regulator": "It has a high rate, but matters only when the main line has failed.",
                "The filter": "It has a high rate, but both its bypass and the backup stand behind it.",
                "The tank": "It is the weak point of the main line, but the backup covers for it.",
            },
            hints="Which parts stop the system by failing alone?",
            section="Reliability against time",
            solution=f"The whole risk is ${tex(1 - supply * common, 3)}$. The pipe alone gives "
            f"${tex(1 - PIPE)}$, and the connectors and the servo ${tex(1 - lasts(100), 3)}$ each. The "
            f"other parts have a backup, and all together give only ${tex(1 - supply, 3)}$.",
        ),
        figure=series(
            parallel(
                series("tank", "pump", "filter group", "regulator"), series("gas regulator", "accumulator")
            ),
            "pipe",
            "connectors",
            "servo",
        ),
    )


@define(
    "8.10",
    "The spare generator",
    vary={"mean": [400, 600, 800, 1000], "t": [72, 120, 150, 200], "s": [0.7, 0.75, 0.85, 0.98]},
    section="Exponential units in standby",
    level="core",
)
def spare_generator(mean: int = 500, t: int = 100, s: float = 0.95) -> Problem:
    x = t / mean
    p = exp(-x)
    pair, even = 1 - (1 - p) ** 2, (1 - p) / x
    as_parallel = Slip(pair, "standby taken as parallel", "The spare cannot fail while it waits.")
    perfect = "The spare runs only if the changeover works."
    return Problem(
        f"A field hospital needs power for {t} h. It has two generators, whose lives while running are "
        f"independent and exponential with mean {mean} h. One runs. The other cannot fail while "
        f"it waits, and "
        "is started when the first fails.",
        Probability(
            "Find the reliability if the changeover always works.",
            p * (1 + x),
            hints=[
                "How many failures can the hospital stand?",
                r"Add the chances of none and of exactly one.",
            ],
            slips=[
                as_parallel,
                Slip(exp(-x / 2), "a constant rate assumed", "The sum of two exponential lives is gamma."),
            ],
            solution=r"The power lasts if there is no failure, or exactly one. With $\lambda t = "
            rf"{t}/{mean} = {tex(x)}$, these have the chances $e^{{-\lambda t}}$ and $\lambda "
            rf"t\,e^{{-\lambda t}}$. Add them: $$R = e^{{-\lambda t}}(1+\lambda t) = {tex(p)} \times "
            f"{tex(1 + x)}.$$",
        ),
        Probability(
            f"Find it if the changeover works with probability {s}.",
            p * (1 + s * x),
            hints=["Which of the two cases in (a) needs the changeover?", "Multiply only that term by $s$."],
            slips=[
                Slip(
                    s * p * (1 + x),
                    "the switch put in series",
                    "If the first lasts, no changeover is needed.",
                ),
                Slip(p * (1 + x), "the switch taken as perfect", perfect),
            ],
            solution="Only the case of one failure needs the changeover, so only that term of (a) is "
            rf"multiplied by $s$: $$R = e^{{-\lambda t}}(1+s\lambda t) = {tex(p)} \times (1 + {s} \times "
            f"{tex(x)}).$$ The risk has grown from ${tex(1 - p * (1 + x), 3)}$ to "
            f"${tex(1 - p * (1 + s * x), 3)}$.",
            follows=lambda a: p + s * (a - p),
        ),
        Quantity(
            "Find the mean time until the power is lost, with that changeover.",
            mean * (1 + s),
            unit="h",
            hints=[
                "The first generator always gives its whole life.",
                "The second does with probability $s$.",
            ],
            slips=[
                Slip(2 * mean, "the switch taken as perfect", perfect),
                Slip(2 * mean * s, "the switch put in series", "The first generator needs no changeover."),
            ],
            solution=f"The first generator always gives its whole life, {mean} h on average. The second "
            rf"gives its own only if the changeover works. So the mean is $(1+s)/\lambda = {mean} + {s} "
            rf"\times {mean}$.",
        ),
        Probability(
            "Both could instead run from the start, with no changeover. How reliable must the changeover be "
            "for standby to do just as well over this mission?",
            even,
            hints=[
                r"A parallel pair has $2e^{-\lambda t} - e^{-2\lambda t}$.",
                r"Set that equal to the formula in (b), and divide by $e^{-\lambda t}$.",
            ],
            slips=[
                Slip(0.5, "means compared", "That makes the mean lives equal, but not the reliabilities.")
            ],
            solution=r"Set standby's reliability equal to that of a parallel pair: $$e^{-\lambda "
            r"t}(1+s\lambda t) = 2e^{-\lambda t}-e^{-2\lambda t}.$$ Dividing by $e^{-\lambda t}$ leaves "
            r"$1+s\lambda t = 2-e^{-\lambda t}$, so $$s = \frac{1-e^{-\lambda t}}{\lambda t} = "
            rf"\frac{{{tex(1 - p)}}}{{{tex(x)}}}.$$ With {s}, then, "
            f"{'standby' if s > even else 'running both'} is the better plan.",
        ),
    )
