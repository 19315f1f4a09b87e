"""Random systems, each with a plain function that says when it works, and answers by enumeration."""

import itertools
import math

import relkit as rk


def random_system(rng, names=range(1, 7), depth=3):
    """A system with repeated components and networks in it, and its own `works(set)`."""
    names = list(names)
    if depth == 0 or (depth < 3 and rng.random() < 0.3):
        name = rng.choice(names)
        return rk.series(name), lambda up: name in up
    if rng.random() < 0.2:
        return random_network(rng, rng.sample(names, rng.randint(1, len(names))))
    parts = [random_system(rng, names, depth - 1) for _ in range(rng.randint(2, 4))]
    k = rng.choice([1, len(parts), rng.randint(1, len(parts))])
    system = rk.k_out_of_n(k, *(part for part, _ in parts))
    return system, lambda up: sum(works(up) for _, works in parts) >= k


def random_network(rng, names):
    directed = rng.random() < 0.5
    while True:
        links = {name: tuple(rng.sample("stabcd"[: rng.randint(3, 6)], 2)) for name in names}

        def works(up, links=links):
            arcs = [ends for name, ends in links.items() if name in up]
            arcs += [] if directed else [ends[::-1] for ends in arcs]
            reached = {"s"}
            for _ in arcs:
                reached |= {end for start, end in arcs if start in reached}
            return "t" in reached

        if works(set(names)):
            return rk.network(links, directed=directed), works


def subsets(names):
    return [frozenset(up) for size in range(len(names) + 1) for up in itertools.combinations(names, size)]


def reliability(works, p):
    return sum(math.prod(p[n] if n in up else 1 - p[n] for n in p) for up in subsets(list(p)) if works(up))


def minimal(names, holds):
    return [s for s in subsets(names) if holds(s) and not any(holds(s - {name}) for name in s)]


def grid(side):
    cells = list(itertools.product(range(side), repeat=2))
    ends = [((r, c), to) for r, c in cells for to in ((r, c + 1), (r + 1, c)) if max(to) < side]
    return rk.network(dict(enumerate(ends, start=1)), source=cells[0], sink=cells[-1])
