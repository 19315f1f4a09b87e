"""A proof that a system is its minimal cuts in series."""

from relkit.basics.names import set_text
from relkit.practice import MinimalPaths, Problem, Proof, Slip, StructureFunction, define
from relkit.problems.ch02.by_hand import Family, blocker_table, cuts_of, listed, one_of
from relkit.systems.building import from_cuts, from_paths, parallel, series


def _cut_form_proof() -> Proof:
    return Proof(
        "Show that the minimal cuts $K_j$ of a monotone system fix its structure function: "
        r"$\varphi(x) = \prod_j \big(1 - \prod_{i \in K_j} (1-x_i)\big)$.",
        [
            "The system is monotone, so it is down whenever all of a minimal cut have failed, "
            "whatever the others do.",
            "Whenever the system is down, the components that have failed form a cut.",
            "Drop members from that cut while it stays one. This ends at a minimal cut, all of "
            "whose members have failed.",
            "So the system works exactly when every minimal cut has a working member.",
            r"The factor $1 - \prod_{i \in K_j} (1-x_i)$ is 1 if $K_j$ has a working member, and 0 "
            "if not.",
            "So the product of these factors is 1 if every minimal cut has a working member, and 0 if not.",
            r"The product therefore agrees with $\varphi$ in every state.",
        ],
        needs={2: [], 4: [1, 3], 5: [], 7: [4, 6]},
        reasons={
            3: "It starts from a cut that is known to have failed.",
            4: "“Exactly when” needs both directions: from a failed cut to a failed system, and back.",
            7: "It compares the states in which the system works with those in which the product is 1.",
        },
        slips=[
            Slip(
                "Whenever the system is down, the components that have failed form a minimal cut.",
                "every cut taken as minimal",
                "More may have failed than it takes to stop the system.",
                section="Minimal paths and cuts",
            ),
            Slip(
                "The system is down only when every one of its minimal cuts has failed.",
                "cuts taken as parallel",
                "One failed cut is enough. That is why the cuts are in series.",
            ),
            Slip(
                "Minimal cuts never share a component, so their factors may be multiplied.",
                "cuts taken as separate",
                "They often share one, as the theatre's do. A product of 0s and 1s means *and* whether "
                "they do or not.",
            ),
        ],
        hints=[
            "Say in words when the system works, and then when the product is 1.",
            "The first has two directions. A failed minimal cut stops the system; and a stopped "
            "system has a failed minimal cut.",
        ],
        solution="Two functions are equal if they agree in every state, so we describe in words the "
        "states in which each is 1. Monotonicity is needed once: a cut is defined with all the other "
        "components working, and we must know that further failures can't bring the system back.",
    )


@define(
    "2.14",
    "Known only by its failures",
    vary=lambda draw: {"cuts": one_of(draw, ["12 13 245", "1 23 245", "12 23 145", "12 134 35"])},
    section="The path form and the cut form",
    level="core",
)
def known_by_its_cuts(cuts: Family = ((1, 3), (2, 3), (1, 4, 5))) -> Problem:
    brackets = ["[1-" + "".join(f"(1-x_{member})" for member in cut) + "]" for cut in cuts]
    return Problem(
        "The drawings of an old sprinkler system are lost. All that survives is a safety "
        f"study, which says that it is monotone, and that its minimal cuts are {listed(cuts)}. Is that "
        "enough to rebuild its logic?",
        _cut_form_proof(),
        StructureFunction(
            "Write the sprinkler system's structure function.",
            from_cuts(cuts),
            hints=[
                "Each minimal cut is a parallel block, and the blocks are in series.",
                f"The cut {set_text(cuts[0])} gives the factor ${brackets[0]}$.",
            ],
            slips=[
                Slip(
                    from_paths(cuts),
                    "paths and cuts swapped",
                    "That is the path form, and these sets are cuts.",
                ),
                Slip(
                    series(*range(1, 6)),
                    "everything in series",
                    "One working member keeps a cut from failing.",
                ),
                Slip(
                    parallel(*range(1, 6)),
                    "cuts taken as parallel",
                    "One failed cut stops the system, so multiply the cuts' factors.",
                ),
            ],
            solution="Each minimal cut gives a factor that is 0 only when all its members have failed. One "
            rf"failed cut stops the system, so multiply the factors: $$\varphi = {''.join(brackets)}.$$ A "
            "component that is in two cuts appears twice, and that does no harm.",
        ),
        MinimalPaths(
            "List its minimal paths: the least that must be in order for it to work.",
            cuts_of(cuts),
            follows=lambda b: b.minimal_paths(),
            section="From paths to cuts",
            hints=[
                "A path must make every factor of (b) equal to 1.",
                "So it takes a member from every minimal cut. One component may serve for several.",
            ],
            solution="By (a), a set keeps the system working exactly when it meets every minimal cut. Take "
            "the cuts one at a time, extend each set that misses the new one, and strike out any set that "
            "holds another."
            "\n\n"
            f"{blocker_table(cuts, 'cut')}"
            "\n\n"
            "So the study was enough: it gives the whole logic, though not the pipework.",
        ),
    )
