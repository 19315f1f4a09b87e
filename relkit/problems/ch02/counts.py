"""Counting minimal paths and cuts without listing them."""

from math import comb, perm

from relkit.practice import (
    Choice,
    Count,
    Problem,
    Slip,
    define,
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
