import random

import numpy as np
from scipy.sparse.csgraph import shortest_path

from relkit.basics.walks import reached


def test_steps_are_the_shortest_and_come_nearest_first():
    draw = random.Random(1)
    for _ in range(100):
        arrows = np.array([[draw.random() < 0.15 for _ in range(9)] for _ in range(9)])
        steps = reached(0, lambda place, arrows=arrows: np.flatnonzero(arrows[place]).tolist())
        shortest = shortest_path(arrows, unweighted=True)[0]
        assert steps == {place: length for place, length in enumerate(shortest) if length < np.inf}
        assert list(steps.values()) == sorted(steps.values())
