"""The project's first three steps: what the file says, before any model is fitted."""

from math import prod, sqrt

from relkit.basics.display import markdown_table, tex
from relkit.practice import Choice, Count, Probability, Problem, Quantity, Slip, define
from relkit.problems.ch23.records import CENSORED, CREDIT, DISTANCES, FAILED, FILE_NAME, FILE_TEXT

DROPPED = "the survivors left out"
SAME_FILE = "Use the file of step 23.1."


@define("23.1", "Read the file", section="10: Your own data")
def reading() -> Problem:
    total, failures = sum(DISTANCES), len(FAILED)
    return Problem(
        "The file below gives the distance that each of a set of shock absorbers had run when it failed, or "
        "when it was last seen working. The distances and the two modes of failure are real. "
        f"{CREDIT} The file's layout, the fleet and its costs are made up for this project.\n\n"
        f'In the notebook, `rk.read_lifetimes("{FILE_NAME}")` reads it. Or copy it from here into a '
        f"spreadsheet, and look out for the spaces in the numbers.\n\n```text\n{FILE_TEXT}```",
        Count(
            "How many of the shock absorbers failed?",
            failures,
            marks=1,
            hints=[
                "Look at the status, however it is spelt.",
                "Each failure has a mode too, so count those.",
            ],
            slips=[
                Slip(len(DISTANCES), "censored taken as failed", "Most were still running."),
                Slip(len(CENSORED), "failed and surviving swapped", "Those are the ones still running."),
                Slip(7, "a mode left out", "Both modes are failures."),
            ],
            solution=f"There are {len(DISTANCES)} rows, of which {failures} are failures: seven by mode 1 "
            f"and four by mode 2. The other {len(CENSORED)} lives are censored.",
        ),
        Quantity(
            "How far did all the shock absorbers run, in total?",
            total,
            unit="km",
            tolerance=0.002,
            section="9: Units that have not failed",
            hints=["Those still running count too.", "A spreadsheet may take `6 700` for text, and skip it."],
            slips=[
                Slip(sum(FAILED), DROPPED, "The ones still running have covered distance too."),
                Slip(sum(CENSORED), "the failures left out", "The failed ones ran until they failed."),
                Slip(
                    sum(sorted(DISTANCES)[2::3]),
                    "numbers read as text",
                    "That leaves out every distance that is written with a space.",
                    section="10: Your own data",
                ),
            ],
            solution=f"The failures ran {sum(FAILED):,} km and the survivors {sum(CENSORED):,} km. Together "
            "these are the total time on test.",
        ),
        Quantity(
            "Estimate the mean life, supposing for now that the hazard is constant.",
            total / failures,
            unit="km",
            follows=lambda a, b: b / a,
            section="10: A constant rate",
            hints=["Estimate the rate first.", "It is the number of failures over the total distance."],
            slips=[
                Slip(sum(FAILED) / failures, DROPPED, "That is the average of the failures alone."),
                Slip(total / len(DISTANCES), "censored taken as failed", "Divide by the number of failures."),
            ],
            solution=f"The estimate is $S/r = {total}/{failures}$. That is twice as far as any shock "
            "absorber in the file has run, so it leans heavily on the constant hazard.",
        ),
        Choice(
            f"The fleet's manager averages the failures, and gets {sum(FAILED) / failures:,.0f} km. As an "
            "estimate of the mean life, that is likely to be:",
            "too low",
            options={
                "too low": "The long lives are the ones that have not ended yet.",
                "about right": "The failures so far are not a fair sample of the lives.",
                "too high": "Which lives have had time to end: the short ones, or the long?",
            },
            ordered=True,
            section="10: The likelihood",
            hints="Which lives are missing from that average?",
            solution="Thirteen of the survivors have already gone further than that. Leaving them out keeps "
            "the short lives and drops the long ones. The manager's figure and (c) differ threefold, and the "
            "next steps find where between them the truth lies.",
        ),
    )


@define("23.2", "How many last?", section="10: The Kaplan–Meier estimate")
def lasting() -> Problem:
    early = [km for km in FAILED if km < 15_000]
    at_risk = [sum(each >= km for each in DISTANCES) for km in early]
    r = prod(1 - 1 / n for n in at_risk)
    spread = sum(1 / (n * (n - 1)) for n in at_risk)
    factors = r" \times ".join(rf"\frac{{{n - 1}}}{{{n}}}" for n in at_risk)
    table = markdown_table(["Failure at, km", *early], [["At risk", *at_risk]])
    return Problem(
        f"{SAME_FILE} Before you choose a distribution, see what the records say by themselves. Either mode "
        "ends a life, and a new shock absorber cures both, so count them together.",
        Count(
            "How many shock absorbers were at risk at the failure at 14,300 km?",
            at_risk[-1],
            marks=1,
            hints=[
                "They are those known to have reached that distance.",
                "The one that failed is among them.",
            ],
            slips=[
                Slip(at_risk[-1] - 1, "the failure itself left out", "The one that failed was at risk too."),
                Slip(34, "censored taken as surviving", "Those last seen at a shorter distance have left."),
            ],
            solution="The file is in order of distance, and this is unit 19. Units 19 to 38 got that far.",
        ),
        Probability(
            "Estimate the chance that a new shock absorber lasts 15,000 km.",
            r,
            marks=3,
            follows=lambda a: r / (1 - 1 / at_risk[-1]) * (1 - 1 / a),
            hints=[
                "Count those at risk at each of the five failures.",
                "Multiply the shares that get through.",
            ],
            slips=[
                Slip(33 / 38, "censored taken as surviving", "Fourteen were last seen short of 15,000 km."),
                Slip(
                    19 / 38,
                    "censored taken as failed",
                    "A shock absorber that is still running has not failed.",
                ),
                Slip(6 / 11, DROPPED, "Those still running were at risk too."),
                Slip(
                    19 / 24,
                    "the young survivors left out",
                    "They count among those at risk while we see them.",
                ),
            ],
            solution=f"Five failures come before 15,000 km.\n\n{table}\n\nThe Kaplan–Meier estimate is "
            f"$${factors} = {tex(r)}.$$",
        ),
        Quantity(
            "Find the standard error of that estimate.",
            r * sqrt(spread),
            follows=lambda b: b * sqrt(spread),
            section="10: Greenwood's formula",
            hints=["Use Greenwood's formula.", "Each failure adds $1/(n(n-1))$ under the root."],
            slips=[
                Slip(
                    sqrt(r * (1 - r) / 38), "the binomial error", "That needs all 38 to be followed so far."
                ),
                Slip(sqrt(spread), "the relative error", "Multiply by the estimate itself."),
            ],
            solution=rf"The five terms $1/(n(n-1))$ add up to ${tex(spread)}$, so the error is ${tex(r)}\,"
            rf"\sqrt{{{tex(spread)}}}$. About one in six fails by 15,000 km, give or take 7 in 100.",
        ),
    )


@define("23.3", "Wear, or bad luck?", section="9: The Barlow–Proschan test")
def wear() -> Problem:
    totals = [sum(min(each, km) for each in DISTANCES) for km in FAILED]
    w = sum(totals[:-1]) / totals[-1]
    z = (w - 5) / sqrt(10 / 12)
    later = ", ".join(f"{total}" for total in totals[2:-1])
    return Problem(
        f"{SAME_FILE} An early change can pay only if the hazard rises. To save you some adding, the total "
        f"times on test at failures 3 to 11 are {later} and {totals[-1]} km.",
        Quantity(
            "Find the height of the second point of the scaled TTT plot.",
            totals[1] / totals[-1],
            tolerance=0.005,
            section="9: Units that have not failed",
            hints=[
                "Add up how far each shock absorber had run by 9,120 km. Four had stopped short of it.",
                "Divide by the total at the last failure.",
            ],
            slips=[
                Slip((6700 + 10 * 9120) / sum(FAILED), DROPPED, "The censored ones add their distance too."),
                Slip(
                    (6700 + 37 * 9120) / totals[-1],
                    "censored units kept running",
                    "Three were last seen before 9,120 km, and add only their own distances.",
                ),
            ],
            solution=rf"Four had stopped, and 34 ran the whole way: $$S_2 = 6700 + 6950 + 7820 + 8790 + 34 "
            rf"\times 9120 = {totals[1]}.$$ Divide by {totals[-1]}. More than half of all the running had "
            "been done when only 2 of the 11 failures had come.",
        ),
        Quantity(
            "Find the Barlow–Proschan statistic $W$.",
            w,
            follows=lambda a: w - totals[1] / totals[-1] + a,
            hints=["All 38 reached the first failure.", "Add the heights of the first ten points."],
            slips=[
                Slip(w + 1, "the last point included", "The last height is always 1, and is left out."),
                Slip(w - totals[0] / totals[-1], "a point left out", "The first failure has a point too."),
            ],
            solution=rf"The first total is $38 \times 6700 = {totals[0]}$. The first ten add up to "
            f"{sum(totals[:-1])}, and $W$ is that over {totals[-1]}.",
        ),
        Quantity(
            "By how many standard deviations does $W$ exceed its mean for a constant hazard?",
            z,
            follows=lambda b: (b - 5) / sqrt(10 / 12),
            hints=[
                "Count the failures, and not the units.",
                "The mean is $(r-1)/2$, and the variance $(r-1)/12$.",
            ],
            slips=[
                Slip((w - 5.5) / sqrt(11 / 12), "n for n − 1", "The sum has ten terms."),
                Slip(
                    (w - 5) / (10 / 12), "variance for standard deviation", "Take the square root of 10/12."
                ),
            ],
            solution=rf"With $r = 11$, $z = ({tex(w)} - 5)/\sqrt{{10/12}} = {tex(z, 4)}$.",
        ),
        Choice(
            "What follows?",
            "They wear out, so an early change may pay",
            options={
                "They wear out, so an early change may pay": "Whether it does pay depends on the costs.",
                "They wear out, so an early change is sure to pay": "Not if a failure costs little more than "
                "a planned change.",
                "They fail by chance, so leave them alone": "Chance seldom puts $W$ three deviations out.",
                "The young ones fail most, so leave them alone": "That would put the plot below the "
                "diagonal.",
            },
            section="9: The p-value",
            hints="Is (c) beyond 1.96, and on which side? What else does the decision need?",
            solution="The p-value is about 0.002 by the normal approximation, and the plot arches above the "
            "diagonal. So the hazard rises, and the mean life of step 23.1, which took it as constant, must "
            "go.",
        ),
    )
