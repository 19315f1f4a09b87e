"""Markov chains of one machine with more states than up and down."""

import relkit as rk
from relkit import plots
from relkit.basics.display import number, tex
from relkit.practice import Choice, Probability, Problem, Quantity, Slip, define
from relkit.problems.ch11.chains import FIRST_STEP, UNREPAIRED


@define(
    "11.6",
    "Caught in time",
    vary={
        "wear": [0.002, 0.004, 0.005],
        "breaks": [0.01, 0.025],
        "service": [0.03, 0.05, 0.1],
        "mend": [0.02, 0.04],
    },
    section="Chains of your own",
    level="further",
)
def warning_state(
    wear: float = 0.001, breaks: float = 0.02, service: float = 0.06, mend: float = 0.0125
) -> Problem:
    noisy = wear / (breaks + service)
    broken = noisy * breaks / mend
    rates = {
        ("sound", "noisy"): wear,
        ("noisy", "broken"): breaks,
        ("noisy", "sound"): service,
        ("broken", "sound"): mend,
    }
    unlucky = breaks / (breaks + service)
    return Problem(
        f"A mill's gearbox turns noisy at rate {wear} per hour. A noisy gearbox still works. It is put "
        f"right, without stopping the mill, at rate {service}, but breaks at rate {breaks}. A broken one is "
        f"made sound at rate {mend}.",
        Probability(
            "The gearbox has just turned noisy. How likely is it to break before it is put right?",
            unlucky,
            hints=[
                "Two arrows leave the noisy state, and they race.",
                "Each wins in proportion to its rate.",
            ],
            slips=[
                Slip(
                    breaks,
                    "a rate taken as a probability",
                    "A rate is per hour. Compare it with the total rate of leaving.",
                ),
                Slip(breaks / service, "odds for a probability", "Divide by the *total* rate of leaving."),
            ],
            solution="Two arrows leave the noisy state, and they race. Each wins with probability equal "
            rf"to its share of the total rate of leaving: $$\frac{{{breaks}}}{{{breaks}+{service}}} = "
            f"{tex(unlucky)}.$$ The times have no memory, so the chance is the same however long the "
            "gearbox has already been noisy.",
            section="The time to the first failure",
        ),
        Probability(
            "Find the steady-state availability.",
            (1 + noisy) / (1 + noisy + broken),
            hints=[
                "For each state, the flow in equals the flow out. Give the sound state weight 1.",
                rf"The noisy state has ${wear}\,P_\text{{sound}} = ({breaks}+{service})\,P_\text{{noisy}}$. "
                rf"Do the same for the broken state.",
            ],
            slips=[
                Slip(1 / (1 + noisy + broken), "a working state left out", "A noisy gearbox still works."),
                Slip(
                    (1 + wear / service) / (1 + wear / service + wear / service * breaks / mend),
                    "flows balanced in pairs",
                    "That works only for states in a row. Here there is a loop, so balance *all* the flow "
                    "into a state against all the flow out.",
                ),
            ],
            solution="The arrows form a loop, so balance all the flow into each state against all the "
            f"flow out. Give sound the weight 1. Noisy is entered at {wear} and left at "
            f"${breaks}+{service}$, so its weight is ${wear}/{tex(breaks + service)} = {tex(noisy)}$. "
            rf"Broken has ${tex(noisy)} \times {breaks}/{mend} = {tex(broken)}$. A noisy gearbox works, "
            rf"so $$A = \frac{{1 + {tex(noisy)}}}{{1 + {tex(noisy)} + {tex(broken)}}} = "
            f"{tex((1 + noisy) / (1 + noisy + broken))}.$$",
        ),
        Quantity(
            "Find the mean time until a sound gearbox first breaks.",
            (1 / wear + 1 / (breaks + service)) / unlucky,
            unit="h",
            hints=[
                FIRST_STEP,
                "Or count rounds of sound, then noisy. How long is a round, and how many does it take on "
                "average?",
            ],
            slips=[
                Slip(1 / wear + 1 / breaks, UNREPAIRED, "Most noisy spells end with the gearbox put right."),
                Slip(
                    1 / wear + 1 / (breaks + service),
                    "one round only",
                    "Most rounds end with the gearbox put right, and then another begins.",
                ),
                Slip(1 / wear / unlucky, "a working state left out", "The time spent noisy counts too."),
            ],
            solution=f"Count rounds of sound, then noisy. A round lasts $1/{wear} + "
            f"1/{tex(breaks + service)} = {tex(1 / wear + 1 / (breaks + service))}$ h on average. By (a), "
            f"it ends in a break with probability {number(unlucky)}, and otherwise we start again. So the "
            f"mean time $m$ obeys $$m = {tex(1 / wear + 1 / (breaks + service))} + "
            rf"{tex(1 - unlucky)}\,m,$$ and $m = {tex((1 / wear + 1 / (breaks + service)) / unlucky)}$ h. "
            f"Without the servicing it would be {number(1 / wear + 1 / breaks)} h.",
            section="The time to the first failure",
            follows=lambda a: (1 / wear + 1 / (breaks + service)) / a,
        ),
        figure=lambda: plots.state_diagram(rk.MarkovChain(rates), failed=["broken"]),
    )


@define(
    "11.9",
    "No way back",
    vary={"trip": [2, 4, 8, 10], "days": [5, 10, 20], "wreck": [0.02, 0.04, 0.08, 0.1]},
    section="The time to the first failure",
    level="challenge",
)
def no_way_back(trip: int = 6, days: int = 15, wreck: float = 0.05) -> Problem:
    reset = 365 / days
    return Problem(
        f"A tidal turbine trips {trip} times per year of running, and then waits {days} days on average for "
        f"a boat to restart it. While it runs, and only then, debris wrecks it for good at rate {wreck} per "
        f"year. All times "
        "are exponential, a year has 365 days, and the turbine is running now.",
        Choice(
            "What is its steady-state availability?",
            "Zero",
            options={
                "Zero": "No arrow leaves the wrecked state, and the chain gets there sooner or later. The "
                "steady state exists, but says nothing about the turbine's working life.",
                "MTTF/(MTTF + MTTR), from the trips": "That is about right for the share of its *life* spent "
                "running. The steady state looks beyond that life.",
                "There is no unique steady state": "That needs two separate traps, so that the long run "
                "depends on which is entered. Here there is one.",
            },
            hints=["Draw the three states. Where will the turbine be in a thousand years?"],
            solution="The states are running, waiting and wrecked. No arrow leaves the last, so it is "
            "absorbing. Every spell of running carries some risk of it, so sooner or later the turbine is "
            "wrecked for certain. In the long run all the probability is there, and the availability is "
            "zero. For such a chain, the useful question is how long it takes.",
            section="Reliability with repair",
        ),
        Quantity(
            "Find the mean time until it is wrecked, in years.",
            (1 + trip / reset) / wreck,
            unit="years",
            hints=[
                "How much *running* time does it get, on average, before it is wrecked?",
                f"Each year of running brings {trip} trips, and each of those adds {days}/365 of a year.",
            ],
            slips=[
                Slip(
                    1 / wreck,
                    "time down left out",
                    "That is its running time. It is safe while it waits for the boat.",
                ),
                Slip((1 + trip * days) / wreck, "mixed units", "Put the wait in years."),
                Slip(
                    1 / (trip + wreck),
                    UNREPAIRED,
                    "That is the time to the first stop of either kind. A trip is not the end.",
                ),
            ],
            solution=f"Debris strikes only while it runs, so it gets $1/{wreck} = {tex(1 / wreck)}$ years "
            "of running on average, however they are broken up. In that time it trips "
            f"{number(trip / wreck)} times, and each trip adds a wait of {days} days: $${tex(1 / wreck)} "
            rf"+ {tex(trip / wreck)} \times \frac{{{days}}}{{365}} = {tex((1 + trip / reset) / wreck)}.$$ "
            "The waits lengthen its life on the calendar, but give no more electricity.",
        ),
    )
