"""Three defences that share their parts."""

from relkit.basics.display import tex
from relkit.practice import Choice, MinimalCuts, Probability, Problem, Quantity, Slip, Tree, define

EVENTS = {
    "G": "the gauge sticks",
    "V": "the valve jams",
    "S": "the float switch sticks",
    "K": "the contactor welds",
    "W": "the watchman misses the alarm",
}


@define(
    "20.3",
    "Filling the tank",
    vary={
        "gauge": [0.04, 0.06, 0.08],
        "valve": [0.01, 0.015, 0.03],
        "switch": [0.08, 0.12, 0.15],
        "contactor": [0.005, 0.02],
        "watchman": [0.18, 0.25, 0.3],
    },
    section="6: Repeated events",
)
def overflow(
    gauge: float = 0.05,
    valve: float = 0.02,
    switch: float = 0.1,
    contactor: float = 0.01,
    watchman: float = 0.2,
) -> Problem:
    q = dict(zip(EVENTS, [gauge, valve, switch, contactor, watchman], strict=True))
    stuck = 1 - (1 - contactor) * (1 - switch)
    sound = valve * (1 - (1 - contactor) * (1 - switch * watchman))
    top = gauge * stuck + (1 - gauge) * sound
    inlet, alarm = 1 - (1 - gauge) * (1 - valve), 1 - (1 - gauge) * (1 - watchman)
    cuts = gauge * switch + gauge * contactor + valve * contactor + valve * switch * watchman
    return Problem(
        "When a fuel tank is full, its gauge shuts the inlet valve. The gauge also sounds an alarm, at which "
        "a watchman presses the pump's stop button. A separate float switch stops the pump too. The button "
        "and the switch both act through one contactor. Shutting the valve or stopping the pump prevents an "
        f"overflow.\n\nWhen the tank is next full, the gauge sticks with probability {gauge}, the valve jams "
        f"open with {valve}, the switch sticks with {switch} and the contactor welds shut with {contactor}. "
        f"The watchman misses an alarm with {watchman}. These are independent.",
        Tree(
            "Build a fault tree for an overflow, given that the tank is full.",
            "Overflow = Inlet open and Pump runs; Inlet open = G or V; Pump runs = K or No order; "
            "No order = S and No button; No button = G or W",
            events=EVENTS,
            section="6: From the top down",
            hints=[
                "An overflow needs the inlet to stay open and the pump to run on. Take each in turn.",
                "The pump runs on if the contactor welds, or if nothing tells it to open. The button may go "
                "unpressed for two reasons.",
            ],
            slips=[
                Slip(
                    "(G or V) and (K or (S and W))",
                    "a shared component left out",
                    "If the gauge sticks, there is no alarm for the watchman to hear.",
                ),
                Slip(
                    "(G or V) and (S or K) and (G or W)",
                    "a shared component left out",
                    "The button acts through the contactor too.",
                ),
                Slip(
                    "G or V or K or (S and W)",
                    "the defences put in series",
                    "Either the valve or the pump is enough to stop the flow, so both must fail.",
                ),
            ],
            solution="Both ways to stop the flow must fail, so the top is an AND gate. The inlet stays open "
            "if G or V. The pump runs on if K, or if neither order reaches it: the switch sticks, and the "
            "button is not pressed, because of G or W. The gauge appears twice.",
        ),
        MinimalCuts(
            "List the smallest combinations of these events that cause an overflow.",
            [{"G", "S"}, {"G", "K"}, {"V", "K"}, {"V", "S", "W"}],
            follows=lambda a: a.minimal_cuts(),
            section="6: Minimal cuts",
            hints=[
                "Suppose first that the gauge sticks. What defence is left?",
                "If the gauge works, the valve must jam. What else must go wrong then?",
            ],
            solution="A stuck gauge leaves only the switch and the contactor, and losing either completes a "
            "minimal cut. With a sound gauge the valve must jam, together with the contactor or with both "
            "the switch and the watchman. So three defences can fall to two failures.",
        ),
        Probability(
            "Find the chance of an overflow. Make no approximation.",
            top,
            follows=lambda a: a.unreliability({name: q[name] for name in a.components}),
            marks=4,
            tolerance=0.003,
            hints=[
                "One event is in the tree twice, so you can't just work up through the gates.",
                "Find the chance with the gauge stuck, and with it sound. Then weight the two.",
            ],
            slips=[
                Slip(
                    inlet * (1 - (1 - contactor) * (1 - switch * alarm)),
                    "a repeated event taken as two",
                    "The two inputs of the top gate share the gauge, so they can't be multiplied.",
                ),
                Slip(
                    cuts,
                    "the sum over the cuts",
                    "That is an upper bound, since the cuts overlap. The exact value is asked for.",
                ),
                Slip(gauge * stuck, "a case left out", "The tank can overflow with a sound gauge too."),
            ],
            solution="Pivot on the repeated event. If the gauge sticks, S or K is enough: "
            rf"$1 - {tex(1 - switch)} \times {tex(1 - contactor)} = {tex(stuck)}$. If not, it takes V, with "
            rf"K or both S and W: ${valve}\,[1 - {tex(1 - contactor)}\,(1 - {switch} \times {watchman})] = "
            rf"{tex(sound)}$. So $$Q = {gauge} \times {tex(stuck)} + {tex(1 - gauge)} \times {tex(sound)} = "
            f"{tex(top)}.$$ As a check, the sum over the cuts is a little more, ${tex(cuts, 4)}$.",
        ),
        Quantity(
            "The gauge is taken away for repair, and filling goes on. By what factor does that multiply the "
            "chance of an overflow?",
            stuck / top,
            follows=lambda c: stuck / c,
            section="4: What if it were gone? What if it were perfect?",
            hints=["A missing gauge is a failed gauge.", "Divide the chance with G certain by (c)."],
            slips=[
                Slip(
                    top / sound,
                    "reduction for achievement",
                    "That is what a perfect gauge would divide it by.",
                ),
                Slip(1 / gauge, "every cut taken to hold it", "Two of the cuts don't hold the gauge."),
                Slip(stuck, "the new chance for the factor", "Divide that by the usual chance."),
            ],
            solution="This is the gauge's risk achievement worth. With G certain the chance is "
            f"${tex(stuck)}$, so the factor is ${tex(stuck)}/{tex(top)}$. One filling without the gauge is "
            f"as risky as {stuck / top:.0f} with it.",
        ),
        Choice(
            "With the gauge back, there is money to halve the probability of one event. Which is best?",
            "the gauge sticking",
            options={
                "the gauge sticking": "It is in the likeliest cut, and in one more.",
                "the watchman missing the alarm": "It is the likeliest event, but only in a cut of three.",
                "the valve jamming": "Its cuts make up much less of the total.",
                "the contactor welding": "It is in two cuts, but not in the likeliest.",
            },
            section="6: Ranking the cuts",
            hints="Find the chance of each set in (b).",
            solution=f"The cut {{G, S}} has chance ${tex(gauge * switch)}$, which is "
            f"{gauge * switch / cuts:.0%} of the sum over the cuts. Of the four events offered, only G is "
            "in it. An event matters by the cuts that it is in, and not by its own probability.",
        ),
    )
