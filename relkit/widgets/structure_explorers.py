"""Explorers of a system's logic: fail its components one by one, or build a system of your own."""

from collections.abc import Callable

import sympy

from relkit.basics.names import Name, set_text, subscripts
from relkit.plots.block_diagrams import diagram
from relkit.plots.frames import SUPERSCRIPTS
from relkit.plots.plot import Plot, size_of
from relkit.plots.rendering import USUAL_SIZE
from relkit.systems.analysis.witnesses import deciding_set
from relkit.systems.blocks import block_size
from relkit.systems.parsing import parse
from relkit.systems.structure import System, block_of
from relkit.widgets.building import BuildingExplorer
from relkit.widgets.controls import switch, text_box
from relkit.widgets.kit import Explorer, Readouts

SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
# Within these limits, whatever is typed is solved between one keystroke and the next.
LONGEST_TEXT, MOST_BOXES, MOST_COMPONENTS = 600, 40, 16
MOST_SETS, MOST_SYMBOLS, MOST_TERMS = 12, 8, 16


def switchboard(system: System) -> Explorer:
    """Untick components to fail them. The diagram shows a minimal path that survives, or a minimal cut.

    The tick box of component 1 is `sliders["1 works"]`, and so on.
    """
    width, height = size_of(diagram(system, failed=()))

    def draw(plot: Plot, **ticks: bool) -> Readouts:
        failed = {name for name in system.components if not ticks[f"{name} works"]}
        diagram(system, failed=failed, on=plot)
        deciding = deciding_set(system, failed)
        if deciding <= failed:
            return {"System": "has failed, φ = 0", "Minimal cut that has failed": set_text(deciding)}
        return {"System": "works, φ = 1", "Minimal path that still works": set_text(deciding)}

    return Explorer(
        draw,
        alt=f"{diagram(system).alt} Unticked components are crossed out, and a path or a cut is highlighted.",
        size=(USUAL_SIZE[0], round(height * min(1.2, USUAL_SIZE[0] / width))),
        readout_lines=1 + (len(str(system.components)) > 40),
        **{f"{name} works": switch(True) for name in system.components},
    )


def system_builder(text: str = "(1 | 2) & 3") -> Explorer:
    """Build a system, and see its diagram, minimal paths and cuts, and reliability.

    Type it as `parse` reads it, or pick a block and add one in series or in parallel.
    """

    def draw(plot: Plot, text: str) -> Readouts:
        system = _small_system(text)
        diagram(system, on=plot)
        irrelevant = system.irrelevant_components()
        return {
            "Minimal paths": _sets_text(system.count_minimal_paths(), system.minimal_paths),
            "Minimal cuts": _sets_text(system.count_minimal_cuts(), system.minimal_cuts),
            "Irrelevant components": ", ".join(map(str, irrelevant)) or "none",
            "Reliability": _formula(system),
        }

    alt = "The block diagram of the typed system, with its minimal paths, minimal cuts and reliability."
    return BuildingExplorer(
        draw, alt=alt, size=(720, 260), readout_lines=4, text=text_box(text, label="system")
    )


def _small_system(text: str) -> System:
    if len(text) <= LONGEST_TEXT:
        system = parse(text)
        if block_size(block_of(system)) <= MOST_BOXES and len(system.components) <= MOST_COMPONENTS:
            return system
    raise ValueError(
        f"There is room here for {MOST_COMPONENTS} components, {MOST_BOXES} boxes and {LONGEST_TEXT} "
        "characters. For a larger system, use rk.parse in a cell."
    )


def _sets_text(count: int, listed: Callable[[], list[frozenset[Name]]]) -> str:
    return ", ".join(map(set_text, listed())) if count <= MOST_SETS else f"{count:,}, too many to show"


def _formula(system: System) -> str:
    """In each component's own p while that is short, and otherwise in one p for all."""
    if len(system.components) <= MOST_SYMBOLS:
        suffixes = subscripts(system.components)
        letters = {
            name: f"p{suffix.translate(SUBSCRIPTS)}" if suffix.isdigit() else f"p({suffix[1:]})"
            for name, suffix in suffixes.items()
        }
        unknowns = {name: sympy.Symbol(letter) for name, letter in letters.items()}
        terms = sympy.Poly(system.reliability(unknowns), *unknowns.values()).terms()
        if len(terms) <= MOST_TERMS:
            return "R = " + _sum_text(terms, list(letters.values()))
    p = sympy.Symbol("p")
    terms = sympy.Poly(system.reliability(p), p).terms()
    return f"R = {_sum_text(terms, ['p'])}, if every component has the same p"


def _sum_text(terms: list[tuple[tuple[int, ...], int]], letters: list[str]) -> str:
    """A polynomial from each term's powers and coefficient, lowest degree first."""
    text = ""
    for powers, coefficient in sorted(terms, key=lambda term: sum(term[0])):
        factors = [str(abs(coefficient))] if abs(coefficient) != 1 else []
        factors += [
            letter + (str(power).translate(SUPERSCRIPTS) if power > 1 else "")
            for letter, power in zip(letters, powers, strict=True)
            if power
        ]
        text += f" {'−' if coefficient < 0 else '+'} {''.join(factors)}"
    return text.removeprefix(" + ")
