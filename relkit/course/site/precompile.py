"""Run inside Pyodide while the site is built: find the modules that a browser can load, and compile them.

Compiling is most of the time that Python takes to start in a browser.
"""

import importlib
import importlib.util
import json
import marshal
import sys
import zipfile
from pathlib import Path

COURSE = Path("/course")
# A hash-based header that is never checked, so that bytecode is believed whatever its files' dates.
HEADER = importlib.util.MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)


def bytecode(source: bytes, path: str, optimize: int = 0) -> bytes:
    return HEADER + marshal.dumps(compile(source, path, "exec", dont_inherit=True, optimize=optimize))


def rehearse() -> None:
    """Open every exercise, which shows that it can be opened, and imports whatever that needs."""
    from relkit.course.site.browser.desk import Desk
    from relkit.problems.catalogue import exercises

    desk = Desk("", True, pictures=lambda _: {})
    for exercise in exercises():
        desk.html(exercise.number)
        request = {"exercise": exercise.number, "version": "original", "part": "a", "action": "solution"}
        if exercise.number.endswith(".1"):
            desk.serve(json.dumps(request))
            exercise.parts["a"].mark("1/7")


def can_be_imported(path: Path) -> bool:
    name = ".".join(path.relative_to(COURSE).with_suffix("").parts).removesuffix(".__init__")
    try:
        importlib.import_module(name)
    except ModuleNotFoundError:
        return False
    return True


def loaded_files() -> set[str]:
    return {getattr(module, "__file__", "") for module in list(sys.modules.values())}


def main() -> None:
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(COURSE))
    rehearse()
    started = loaded_files()
    # Some of the library is imported only when an answer calls for it, so all that can be loaded is kept.
    library = [path for path in sorted(COURSE.glob("relkit/**/*.py")) if can_be_imported(path)]
    loaded = loaded_files()
    others = [path for path in sorted(COURSE.rglob("*.py")) if str(path) in loaded and path not in library]
    (standard,) = Path("/lib").glob("python*.zip")
    with zipfile.ZipFile("/compiled.zip", "w") as out, zipfile.ZipFile(standard) as modules:
        for path in library + others:
            out.writestr(f"{path.relative_to('/')}c", bytecode(path.read_bytes(), str(path)))
        for name in modules.namelist():
            if f"{standard}/{name}" in started:
                # Pyodide's own modules read their docstrings, and the rest are lighter without.
                optimize = 0 if "pyodide" in name else 2
                out.writestr(
                    f"standard/{name}c", bytecode(modules.read(name), f"{standard}/{name}", optimize)
                )


if __name__ == "__main__":
    main()
