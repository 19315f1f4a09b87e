"""Minimal path sets and cut sets, held as a shared graph so that they can be counted without listing.

A node stands for a family of sets: those without its component, and those with it. This is a
zero-suppressed decision diagram.
"""

from collections.abc import Mapping

from relkit.basics.names import Name, sort_names
from relkit.systems.solver.decision_diagram import MOST_STEPS, DecisionDiagram, DiagramTooLarge

NO_SETS, ONLY_EMPTY_SET = 0, 1
MOST_LISTED = 200_000
MOST_MEMBERS_LISTED = 3_000_000


class MinimalSets:
    """A system's minimal paths or minimal cuts. The cuts are the paths with working and failed swapped."""

    def __init__(self, diagram: DecisionDiagram, *, cuts: bool) -> None:
        self.kind = "cuts" if cuts else "paths"
        self.names = [layer.component for layer in diagram.layers]
        self.nodes = [(-1, NO_SETS, NO_SETS), (-1, NO_SETS, NO_SETS)]
        self._numbers: dict[tuple[int, int, int], int] = {}
        self._differences: dict[int, int] = {}
        if diagram.pieces:
            core, modules = diagram.pieces
            of_modules = {name: MinimalSets(module, cuts=cuts) for name, module in modules.items()}
            self.root = self._from_pieces(MinimalSets(core, cuts=cuts), of_modules)
            self._drop_unused()
        else:
            self.root = self._from_diagram(diagram, cuts)
        self._numbers.clear()
        self._differences.clear()

    def count(self) -> int:
        return self._totals()[0]

    def listed(self) -> list[frozenset[Name]]:
        count, members = self._totals()
        if count > MOST_LISTED or members > MOST_MEMBERS_LISTED:
            raise ValueError(
                f"This system has {count_text(count)} minimal {self.kind}, too many to list. "
                f"system.count_minimal_{self.kind}() counts them, "
                "and system.reliability(p) doesn't need them."
            )
        names = sort_names(self.names)
        rank = {name: position for position, name in enumerate(names)}
        found: list[list[int]] = []
        chosen: list[int] = []
        stack = [(self.root, 0)]
        while stack:
            family, kept = stack.pop()
            del chosen[kept:]
            while family != ONLY_EMPTY_SET:
                height, absent, family = self.nodes[family]
                if absent != NO_SETS:
                    stack.append((absent, len(chosen)))
                chosen.append(rank[self.names[height]])
            found.append(sorted(chosen))
        found.sort(key=lambda ranks: (len(ranks), ranks))
        return [frozenset(names[position] for position in ranks) for ranks in found]

    def _from_diagram(self, diagram: DecisionDiagram, cuts: bool) -> int:
        families = [ONLY_EMPTY_SET, NO_SETS] if cuts else [NO_SETS, ONLY_EMPTY_SET]
        for height, (_, lows, highs) in enumerate(diagram.layers):
            for low, high in zip(lows, highs, strict=True):
                absent, present = (families[high], families[low]) if cuts else (families[low], families[high])
                # A set needs this component only if it would not do without it.
                families.append(self._node(height, absent, self._difference(present, absent)))
        return families[-1]

    def _from_pieces(self, core: "MinimalSets", modules: Mapping[Name, "MinimalSets"]) -> int:
        """Where a set has a module as a member, put each of the module's own sets in its place."""
        core._drop_unused()
        heights = {name: height for height, name in enumerate(self.names)}
        families = [NO_SETS, ONLY_EMPTY_SET]
        for core_height, absent, present in core.nodes[2:]:
            name = core.names[core_height]
            if name not in modules:
                families.append(self._node(heights[name], families[absent], families[present]))
                continue
            # Each family of the module, joined to the rest of the set; then with the other sets added.
            joined, with_others = [NO_SETS, families[present]], [families[absent], NO_SETS]
            for inner_height, without, within in modules[name].nodes[2:]:
                height = heights[modules[name].names[inner_height]]
                joined.append(self._node(height, joined[without], joined[within]))
                with_others.append(self._node(height, with_others[without], joined[within]))
            families.append(with_others[modules[name].root])
        return families[core.root]

    def _drop_unused(self) -> None:
        used = bytearray(self.root) + b"\1"
        for family in range(self.root, ONLY_EMPTY_SET, -1):
            if used[family]:
                _, absent, present = self.nodes[family]
                used[absent] = used[present] = True
        kept, renumbered = self.nodes[:2], {NO_SETS: NO_SETS, ONLY_EMPTY_SET: ONLY_EMPTY_SET}
        for family in range(2, self.root + 1):
            if used[family]:
                height, absent, present = self.nodes[family]
                renumbered[family] = len(kept)
                kept.append((height, renumbered[absent], renumbered[present]))
        self.nodes, self.root = kept, renumbered[self.root]

    def _totals(self) -> tuple[int, int]:
        """How many sets there are, and how many members they have between them."""
        counts, members = [0, 1], [0, 0]
        for _, absent, present in self.nodes[2:]:
            counts.append(counts[absent] + counts[present])
            members.append(members[absent] + members[present] + counts[present])
        return counts[self.root], members[self.root]

    def _node(self, height: int, absent: int, present: int) -> int:
        if present == NO_SETS:
            return absent
        key = (height, absent, present)
        if key not in self._numbers:
            self._numbers[key] = len(self.nodes)
            self.nodes.append(key)
        return self._numbers[key]

    def _difference(self, family: int, other: int) -> int:
        """The sets of `family` that are not in `other`."""
        known, nodes = self._differences, self.nodes
        results: list[int] = []
        stack = [(family, other, False)]
        while stack:
            family, other, children_done = stack.pop()
            if children_done:
                present = results.pop()
                results[-1] = known[family << 32 | other] = self._node(nodes[family][0], results[-1], present)
                if len(known) > MOST_STEPS:
                    raise DiagramTooLarge
                continue
            height, absent, present = nodes[family]
            # No minimal set contains another, so the empty set is either alone or not there.
            while family > ONLY_EMPTY_SET and nodes[other][0] > height:
                other = nodes[other][1]
            if family == other:
                results.append(NO_SETS)
            elif family <= ONLY_EMPTY_SET or other <= ONLY_EMPTY_SET:
                results.append(family)
            elif (found := known.get(family << 32 | other)) is not None:
                results.append(found)
            else:
                other_absent, other_present = (
                    nodes[other][1:] if nodes[other][0] == height else (other, NO_SETS)
                )
                stack += (
                    (family, other, True),
                    (present, other_present, False),
                    (absent, other_absent, False),
                )
        return results[0]


def count_text(count: int) -> str:
    return f"{count:,}" if count < 10**30 else "over 10^30"
