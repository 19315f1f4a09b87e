"""The live site marks answers on a Python that has only the standard library and a few pure packages."""

import subprocess
import sys

MARK_EVERYTHING = """
import sys
missing = ["numpy", "scipy", "sympy", "matplotlib", "ipywidgets", "filelock", "IPython"]
sys.modules.update(dict.fromkeys(missing))
import relkit as rk
marked = 0
for exercise in rk.exercises():
    for version in (exercise, rk.exercise(exercise.number, 3)):
        assert version.statement and version.solution()
        for part in version.parts.values():
            if type(part).__name__ != "Code":
                assert part.mark(part.answer).status == "right", version
                assert part.mark("-9876.5").status != "right", version
                marked += 1
print(marked)
"""


def test_every_exercise_is_written_and_marked_without_the_scientific_packages():
    result = subprocess.run([sys.executable, "-c", MARK_EVERYTHING], capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    assert int(result.stdout) > 1000
