"""What a p-value means when there are many tests, or when it is simulated."""

from relkit.basics.display import number, tex
from relkit.practice import Choice, Probability, Problem, Shortcut, Slip, define


@define(
    "9.9",
    "Testing the whole store",
    vary={"kinds": (20, 25, 30, 50, 60), "level": (0.01, 0.02, 0.05), "as_large": (7, 11, 14, 23, 31)},
    section="The p-value",
    level="further",
)
def many_tests(kinds: int = 40, level: float = 0.05, as_large: int = 17) -> Problem:
    p_value = (as_large + 1) / 1000
    return Problem(
        f"An analyst tests each of {kinds} kinds of spare part for a constant hazard, at the {level:.0%} "
        f"level. "
        "The samples are independent.",
        Probability(
            "Suppose that every hazard really is constant. Find the chance that at least one is rejected.",
            1 - (1 - level) ** kinds,
            hints=[
                "What is the chance that one test raises a false alarm?",
                "Find the chance that none of them does.",
            ],
            slips=[
                Slip(level, "one test for many", "That is the chance for each test on its own."),
                Slip(kinds * level, "overlaps not removed", "That is the expected number of false alarms."),
                Slip(
                    kinds * level * (1 - level) ** (kinds - 1),
                    "exactly one for at least one",
                    "Two or more false alarms count as well.",
                ),
            ],
            solution="The significance level is the chance of rejecting a true hypothesis, so each test "
            f"passes with probability {number(1 - level)}. The tests are independent, and the chance that "
            f"not all pass is $$1-{tex(1 - level)}^{{{kinds}}} = {tex(1 - (1 - level) ** kinds)}.$$ A few "
            "rejections among many tests are to be expected. Confirm them on fresh data.",
        ),
        Probability(
            "For one kind of relay she simulates 999 exponential samples of the same size. In "
            f"{as_large} of them the statistic is at least as large as the one observed. Find the simulated "
            f"p-value.",
            p_value,
            hints=[
                "If the hazard is constant, the real sample is one more sample of the same kind.",
                "Count it both among the large ones and in the total.",
            ],
            shortcuts=[Shortcut(as_large / 999, "the share without the observed sample")],
            solution="If the hazard is constant, the real sample is just one more exponential sample. Count "
            f"it among the large ones and in the total: $({as_large}+1)/(999+1) = {tex(p_value)}$. That "
            "keeps the p-value from ever being 0, which no finite simulation could justify.",
            slips=[
                Slip(
                    as_large / 1000,
                    "the observed sample counted once",
                    "Count it among the large ones, as well as in the total.",
                ),
                Slip(
                    2 * p_value,
                    "two tails for one",
                    "The count already holds every statistic that is as extreme. Do not double it.",
                ),
            ],
            section="The Atkinson test on the belts",
        ),
        Choice(
            "What is that p-value the probability of?",
            "So large a statistic, if the hazard is constant",
            options={
                "So large a statistic, if the hazard is constant": "Every simulated sample had a constant "
                "hazard. The p-value says how unusual the real one would be among them.",
                "A constant hazard, given so large a statistic": "That reverses the condition. Bayes' rule "
                "would need the share of parts that have a constant hazard, and how the others behave.",
                "Being wrong, if she reports that the relay ages": "That too depends on how common ageing "
                "is. If no part ages, every such report is wrong.",
            },
            hints="What was assumed in making the 999 samples?",
            section="What a p-value does not say",
        ),
    )
