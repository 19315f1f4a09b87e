"""Fault trees drawn with the standard symbols."""

from relkit.basics.display import literal
from relkit.plots.fault_tree_symbols import TreeDrawing, in_circle
from relkit.plots.plot import Bundle, Plot, bundle_of
from relkit.risk.fault_trees import Changes, FaultTree, numbers_of


def fault_tree(tree: FaultTree, changes: Changes = None, *, on: Plot | None = None) -> Plot:
    """The tree in the standard symbols, as it shows when it ends a cell.

    Rectangles are events, and a circle marks a basic event and holds its probability. Repeated events are
    shaded. A gate that is used twice is developed once, and numbered triangles join its uses. `changes`
    gives other probabilities to some basic events.
    """
    if not isinstance(tree, FaultTree):
        raise ValueError(f"Expected a fault tree, but got {tree!r:.60}. Convert a system with rk.fault_tree.")
    q = numbers_of(tree, changes)
    drawing = TreeDrawing.of(tree)
    if drawing is None:
        raise ValueError(f"{tree!r}. That is too large to draw legibly; draw one of its gates instead.")
    plot = on or Plot(drawing.description())
    drawing.draw(plot, {name: in_circle(chance) for name, chance in q.items()})
    return plot


def display_bundle(tree: FaultTree) -> Bundle:
    """The drawing, or a summary if the tree is too large for one."""
    if TreeDrawing.of(tree) is None:
        summary = (
            f"{literal(repr(tree))}. It is too large to draw, but `.probability()` gives the top event's "
            "probability and `.ranked_cuts()` its likeliest causes."
        )
        return {"text/plain": repr(tree), "text/markdown": summary}, {}
    return bundle_of(fault_tree(tree), tree)
