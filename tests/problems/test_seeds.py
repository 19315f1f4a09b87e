"""A seed gives the same figures everywhere and always, or saved answers would lose their questions."""

import json
import zlib
from pathlib import Path

import relkit as rk

RELEASED = json.loads(Path(__file__).with_name("seeds.json").read_text(encoding="utf-8"))


def fingerprint(number):
    figures = [rk.exercise(number, seed).figures for seed in (None, 0, 1, 2, 3, 7, 1234567)]
    return f"{zlib.crc32(repr(figures).encode()):08x}"


def test_released_exercises_keep_their_figures_and_parts():
    for exercise in rk.exercises():
        line = [fingerprint(exercise.number), "".join(exercise.parts)]
        assert exercise.number in RELEASED, f'add "{exercise.number}": {json.dumps(line)} to seeds.json'
        figures, letters = RELEASED[exercise.number]
        assert line[0] == figures and line[1].startswith(letters), exercise
    assert len(RELEASED) == len(rk.exercises())
