"""One wearing part: its next mission, its downtime and its cost."""

from math import exp, gamma

from relkit.basics.display import tex
from relkit.practice import Choice, Probability, Problem, Quantity, Slip, define
from relkit.problems.ch14.cycles import MEAN_LIFE, SCALE_FOR_MEAN
from relkit.problems.ch22.cheapest_age import WEIBULL_MEAN, cheapest_age


@define(
    "22.4",
    "The dredger's chain",
    vary={
        "scale": [3000, 3500, 5000],
        "age": [1500, 1800, 2400],
        "failure": [15_000, 18_000, 24_000, 30_000],
    },
    section="14: Age replacement",
)
def chain(scale: int = 4000, age: int = 2000, failure: int = 20_000) -> Problem:
    before, after = (age / scale) ** 3, ((age + 600) / scale) ** 3
    mean = scale * gamma(4 / 3)
    return Problem(
        "A dredger works round the clock. Its bucket chain has a Weibull life with shape 3 and scale "
        f"{scale:,} hours. A broken chain stops the work for 120 hours, and costs €{failure:,} in all. "
        r"Changing a sound one takes no time to speak of, and costs €1,500. You may need $\Gamma(4/3) = "
        "0.89298$.",
        Probability(
            f"The chain has done {age:,} hours. Find the chance that it breaks during a job of 600 more.",
            1 - exp(before - after),
            section="14: A mission from a given age",
            hints=["It is known to have survived so far.", "Divide the reliabilities at the two ages."],
            slips=[
                Slip(1 - exp(-after), "the condition ignored", "That includes the hours already survived."),
                Slip(1 - exp(-((600 / scale) ** 3)), "used taken as new", "This chain has worn."),
                Slip(
                    exp(-before) - exp(-after),
                    "joint for conditional",
                    "Divide by the chance of getting so far.",
                ),
            ],
            solution=f"The cumulative hazard $(t/{scale})^3$ grows from ${tex(before)}$ to ${tex(after)}$ "
            f"during the job. The chance of a break is $1 - e^{{-{tex(after - before)}}}$.",
        ),
        Probability(
            "At present each chain is run until it breaks. For what share of the time does that stop the "
            "work?",
            120 / (mean + 120),
            section="11: Up, down, and up again",
            hints=["In the long run only the two means matter.", "A cycle is one life and one stoppage."],
            slips=[
                Slip(120 / (scale + 120), SCALE_FOR_MEAN, MEAN_LIFE, section=WEIBULL_MEAN),
                Slip(120 / mean, "MTTR over MTTF", "A cycle is the running time plus the repair."),
            ],
            solution=rf"The mean life is ${scale} \times 0.89298 = {tex(mean)}$ hours, so the share is "
            f"$120/({tex(mean)} + 120)$. This needs no constant hazard.",
        ),
        Quantity(
            "What do chains cost at present, for each hour of work?",
            failure / mean,
            unit="euros per h",
            hints=["Every chain ends in a break.", "Divide a chain's cost by the hours that it works."],
            slips=[
                Slip(failure / scale, SCALE_FOR_MEAN, MEAN_LIFE, section=WEIBULL_MEAN),
                Slip(
                    (failure + 1500) / mean,
                    "the planned cost paid too",
                    "The cost of a break is the whole cost.",
                ),
                Slip(failure / (mean + 120), "calendar time for working time", "Leave out the stoppage."),
            ],
            solution=f"Each chain costs €{failure:,} and works for {tex(mean)} hours on average. Divide the "
            "one by the other.",
        ),
        cheapest_age(
            "At what age should a chain be changed, to make that cost least?", 3, scale, 1500, failure, "h"
        ),
        Choice(
            "Wrecks on the sea bed turn out to break chains too, at a small constant rate and at the same "
            "cost. What does changing chains early do about those breaks?",
            "Nothing: they come just as often",
            options={
                "Nothing: they come just as often": "A new chain is as likely to meet a wreck as an old one.",
                "It makes them rarer, since each chain runs for less time": "Each chain meets fewer, but "
                "there are more chains.",
                "It makes them commoner, since more chains are used": "Only one chain is at work at a time.",
            },
            section="14: Two ways to fail",
            hints="Does a new chain have a lower hazard from this cause?",
            solution="Replacement sets the age back to zero, so it removes only the part of the hazard that "
            "grows with age. Breaks by wrecks call for a survey of the sea bed, or for spares.",
        ),
    )
