"""State diagrams of Markov chains."""

from collections.abc import Collection, Mapping

from relkit.basics.display import number
from relkit.plots.plot import Plot
from relkit.plots.state_layout import StateDrawing
from relkit.upkeep.markov import MarkovChain, State, listed_states, state_text


def state_diagram(
    chain: MarkovChain,
    *,
    failed: Collection[State] = (),
    labels: Mapping[tuple[State, State], str] | None = None,
    on: Plot | None = None,
) -> Plot:
    """A box for each state, and an arrow with its rate for each transition.

    The `failed` states are red with a heavy border. `labels` replaces rates by text: {("up", "down"): "λ"}.
    """
    if not isinstance(chain, MarkovChain):
        raise ValueError(f"Expected an rk.MarkovChain, but got {chain!r:.60}.")
    failed = listed_states(chain, failed)
    if unknown := [key for key in labels or {} if key not in chain.rates]:
        raise ValueError(f"The chain has no transition {unknown[0]!r}. Label pairs that are in chain.rates.")
    texts = {key: str((labels or {}).get(key, number(rate, 4))) for key, rate in chain.rates.items() if rate}
    drawing = StateDrawing({state: state_text(state) for state in chain.states}, texts)
    plot = on or Plot()
    plot.alt = plot.alt or drawing.description(failed)
    drawing.draw(plot, failed)
    return plot
