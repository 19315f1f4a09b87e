"""Systems that reduce block by block."""

from collections.abc import Sequence

from relkit.basics.display import tex
from relkit.practice import Formula, Probability, Problem, Slip, define
from relkit.systems.parsing import parse

GOOD = [percent / 100 for percent in range(65, 98)]
INSIDE_OUT = "Start with the innermost block, and replace it by one component that is just as reliable."
PARALLEL_RULE = (
    "A parallel block fails only if all its members fail, so multiply their failure probabilities."
)


def symbols(count: int) -> Sequence[str]:
    return [f"p{i}" for i in range(1, count + 1)]


@define("3.1", "From diagram to formula", section="Series and parallel", level="further")
def first_formulas() -> Problem:
    added = (
        "Adding counts twice the case where both work, and can exceed 1. Multiply the failure probabilities."
    )
    return Problem(
        "A tank (1) feeds two pumps (2 and 3), either of which is enough. Component $i$ works with "
        "probability $p_i$, independently of the others.",
        Formula(
            "Write the reliability of this system.",
            "p1*(1-(1-p2)*(1-p3))",
            variables=symbols(3),
            hints=[INSIDE_OUT, f"{PARALLEL_RULE} The pair is then in series with the tank."],
            slips=[
                Slip("p1*(p2+p3)", "parallel reliabilities added", added),
                Slip(
                    "1-(1-p1*p2)*(1-p1*p3)",
                    "a shared component counted twice",
                    "Both routes use the one tank, so they are not independent.",
                ),
                Slip("p1*p2*p3", "everything in series", "One pump is enough."),
                Slip(
                    "p1*(1-p2*p3)",
                    "reliabilities multiplied in parallel",
                    "The pair fails when both pumps *fail*, so multiply $1-p_2$ by $1-p_3$.",
                ),
                Slip(
                    "1-(1-p1)*(1-p2*p3)",
                    "series and parallel swapped",
                    "The tank is always needed, and the pumps back each other up.",
                ),
            ],
            solution="Start with the innermost block. The pumps fail together with probability "
            "$(1-p_2)(1-p_3)$, and otherwise the pair works. The tank must work too. It shares nothing with "
            r"the pair, so the two are independent and multiply: $$R = p_1\,[1-(1-p_2)(1-p_3)].$$ However "
            "good the pumps are, $R$ can't exceed $p_1$.",
        ),
        Formula(
            "A filter is fitted after the tank. Now the tank is 1, the filter is 2, and the pumps are 3 and "
            "4. Write the reliability.",
            "p1*p2*(1-(1-p3)*(1-p4))",
            variables=symbols(4),
            hints=["Is the filter needed on every route?", "It is one more factor in the series product."],
            slips=[
                Slip("p1*p2*(p3+p4)", "parallel reliabilities added", added),
                Slip("p1*p2*p3*p4", "everything in series", "One pump is enough."),
                Slip(
                    "1-(1-p1*p2*p3)*(1-p1*p2*p4)",
                    "a shared component counted twice",
                    "Both routes use the one tank and filter, so they are not independent.",
                ),
                Slip(
                    "p1*p2*(1-p3*p4)",
                    "reliabilities multiplied in parallel",
                    "The pair fails when both pumps *fail*.",
                ),
            ],
            solution="Every route passes through the filter, so tank, filter and pump pair are three blocks "
            r"in series: $$R = p_1p_2\,[1-(1-p_3)(1-p_4)].$$ The filter multiplies the reliability by "
            "$p_2$, so on this measure it can only make the system worse. Its case must be that it raises "
            "$p_3$ and $p_4$.",
            follows=lambda a: a(p1="p1*p2", p2="p3", p3="p4"),
        ),
        figure=parse("1 & (2 | 3)"),
    )


@define("3.2", "The aircraft", vary={"p": GOOD}, section="Series and parallel", level="core")
def aircraft(p: float = 0.9) -> Problem:
    wing = 1 - (1 - p) ** 2
    swapped = "That needs both engines of one wing. This aircraft needs one engine on *each* wing."
    return Problem(
        "An aircraft has engines 1 and 2 on its left wing, and 3 and 4 on its right. It flies as long as "
        "each wing has a working engine. The engines fail independently.",
        Formula(
            "Write its reliability in terms of the engines' reliabilities.",
            "(p1+p2-p1*p2)*(p3+p4-p3*p4)",
            variables=symbols(4),
            hints=["Find the reliability of one wing first.", f"{PARALLEL_RULE} Both wings are needed."],
            slips=[
                Slip("1-(1-p1*p2)*(1-p3*p4)", "series and parallel swapped", swapped),
                Slip(
                    "(p1+p2)*(p3+p4)",
                    "parallel reliabilities added",
                    "That counts twice the case where both engines of a wing work.",
                ),
                Slip(
                    "1-(1-p1)*(1-p2)*(1-p3)*(1-p4)",
                    "any engine will do",
                    "Each wing needs an engine of its own.",
                ),
                Slip(
                    "1-(1-p1*p3)*(1-p1*p4)*(1-p2*p3)*(1-p2*p4)",
                    "a shared component counted twice",
                    "The four paths share engines, so they are not independent.",
                ),
                Slip(
                    "(1-p1*p2)*(1-p3*p4)",
                    "reliabilities multiplied in parallel",
                    "A wing loses power when both its engines *fail*.",
                ),
            ],
            solution="A wing loses power only if both its engines fail. So the left wing has power with "
            "probability $1-(1-p_1)(1-p_2) = p_1+p_2-p_1p_2$, and the right wing likewise. Both wings are "
            "needed. They share no engine, so they are independent, and the two probabilities multiply.",
        ),
        Probability(
            f"Find its reliability when every engine has $p = {p}$.",
            wing**2,
            hints=[
                "Put the same value for every engine in your formula.",
                rf"One wing has $1-{tex(1 - p)}^2$.",
            ],
            slips=[
                Slip(1 - (1 - p**2) ** 2, "series and parallel swapped", swapped),
                Slip(wing, "one wing only", "That is the reliability of one wing. Both are needed."),
                Slip(1 - (1 - p) ** 4, "any engine will do", "Two engines on the same wing are not enough."),
                Slip(p**4, "everything in series", "Each wing needs only one of its engines."),
                Slip(
                    1 - (1 - p) ** 4 - 4 * p * (1 - p) ** 3,
                    "any two taken as enough",
                    "Two engines on the same wing will not do.",
                ),
                Slip(
                    1 - (1 - p**2) ** 4,
                    "a shared component counted twice",
                    "The four paths share engines, so they are not independent.",
                ),
            ],
            solution=f"Put $p = {p}$ for every engine in (a). One wing has $1-{tex(1 - p)}^2 = "
            f"{tex(wing)}$, and both are needed: $$R = {tex(wing)}^2 = {tex(wing**2)}.$$ The aircraft is "
            "about twice as likely to fail as one wing is, but is still safer than one with a single engine.",
            follows=lambda a: a(p1=p, p2=p, p3=p, p4=p),
        ),
        figure=parse("(1 | 2) & (3 | 4)"),
    )
