"""A system known by its cuts, with and without independence."""

from itertools import combinations

from relkit.basics.display import tex
from relkit.practice import Choice, Formula, MinimalPaths, Probability, Problem, Slip, define


def _summed_over_states(paths: list[frozenset[int]]) -> str:
    return " + ".join(
        f"p^{size}*(1-p)^{5 - size}"
        for size in range(6)
        for working in combinations(range(1, 6), size)
        if any(path <= set(working) for path in paths)
    )


@define(
    "20.4",
    "After the earthquake",
    vary={"p": [n / 100 for n in range(62, 96)]},
    section="5: One path and one cut",
)
def pipes(p: float = 0.8) -> Problem:
    q = 1 - p
    r = p * (1 - q**3) + q * p**2
    over_cuts = (1 - q**2) ** 2 * (1 - q**3)
    needs_independence = "independence assumed", "That value needs independent pipes."
    return Problem(
        "Five pipes, numbered 1 to 5, carry water to a hospital. The drawings are lost, but a survey shows "
        "that the water stops if pipes 1 and 2 both break, or 2 and 3, or all of 3, 4 and 5. Otherwise it "
        "flows. Each pipe survives an earthquake with probability $p$.",
        MinimalPaths(
            "List the smallest sets of pipes that keep the water flowing by themselves.",
            [{1, 3}, {2, 3}, {2, 4}, {2, 5}],
            section="2: From paths to cuts",
            hints=[
                "Such a set must hold a pipe from each of the survey's three sets.",
                "Take the sets with pipe 2 first, and then those without it.",
            ],
            slips=[
                Slip([{2, 3}, {2, 4}, {2, 5}], "a path left out", "The water can flow without pipe 2."),
            ],
            solution="The survey gives the minimal cuts, and a path must meet every cut. Pipe 2 meets the "
            "first two, and any of 3, 4 and 5 meets the third. Without pipe 2 it takes both 1 and 3, and "
            "3 meets the third cut as well.",
        ),
        Formula(
            "Suppose that the pipes break independently. Write the chance that the water flows, in terms "
            "of $p$.",
            "p*(1-(1-p)^3) + (1-p)*p^2",
            variables=["p"],
            follows=lambda a: _summed_over_states(a),
            marks=4,
            section="3: Pivoting",
            hints=[
                "The sets overlap, so neither the series nor the parallel rule applies to them.",
                "Pivot on pipe 2. What else is needed if it survives, and what if it breaks?",
            ],
            slips=[
                Slip(
                    "1-(1-p^2)^4", "overlapping paths taken as independent", "The paths share pipes 2 and 3."
                ),
                Slip(
                    "(1-(1-p)^2)^2*(1-(1-p)^3)",
                    "overlapping cuts taken as independent",
                    "The cuts share pipes 2 and 3, so that is only a lower bound.",
                ),
                Slip("p*(1-(1-p)^3)", "a case left out", "The water can flow without pipe 2."),
            ],
            solution="Pivot on pipe 2, which is in most of the paths. If it survives, any of 3, 4 and 5 will "
            r"do. If it breaks, both 1 and 3 are needed. So $$R = p\,[1-(1-p)^3] + (1-p)\,p^2.$$ At "
            f"$p = {p}$ that is ${tex(r)}$.",
        ),
        Probability(
            f"In truth the pipes share the same ground, and their states are associated. With $p = {p}$, "
            "what is the best lower bound that the chapters give for the chance that the water flows?",
            p**2,
            follows=lambda a: p ** min(map(len, a)),
            hints=[
                "Which bounds hold without independence?",
                "The system works at least as often as any one of its paths.",
            ],
            slips=[
                Slip(over_cuts, *needs_independence, section="5: What each bound assumes"),
                Slip(r, *needs_independence, section="5: What each bound assumes"),
                Slip(
                    p**5, "a weaker bound", "That holds, but the water needs far fewer than all five pipes."
                ),
            ],
            solution="The water flows whenever one chosen path survives. Associated pipes survive together "
            f"at least as often as independent ones, so a path of two gives $R \\ge {p}^2$. The product over "
            f"the cuts, ${tex(over_cuts, 4)}$, would need the pipes to be independent.",
        ),
        Probability(
            "And the best upper bound?",
            1 - q**2,
            hints=["The system fails at least as often as any one of its cuts.", "Take the likeliest cut."],
            slips=[
                Slip(1 - (1 - p**2) ** 4, *needs_independence, section="5: What each bound assumes"),
                Slip(1 - q**3, "a weaker bound", "That holds, but a cut of two pipes gives a lower ceiling."),
                Slip(
                    1 - q**5, "a weaker bound", "That holds, but far fewer than five breaks stop the water."
                ),
            ],
            solution="The water stops whenever pipes 1 and 2 both break, which under association has chance "
            f"at least ${tex(q)}^2$. So $R \\le 1 - {tex(q)}^2$.",
        ),
        Choice(
            "Suppose that the ground either breaks every pipe or none. The chance that the water flows is "
            "then:",
            "p",
            options={
                "p": "The five pipes act as one.",
                "the same as with independent pipes": "The redundancy is of no use if all break together.",
                "the lower bound": "That would need the pipes of a path to be independent.",
                "the upper bound": "That would need the pipes of a cut to be independent.",
            },
            section="5: When failures come together",
            hints="How many states can the system be in?",
            solution=f"All five survive with chance {p}, and otherwise all break. That lies between the "
            f"bounds, as it must, and well below the ${tex(r, 3)}$ that independence promised.",
        ),
    )
