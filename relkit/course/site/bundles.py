"""The files that put Python in the browser: Pyodide, the checker, and each chapter's exercises."""

import gzip
import hashlib
import io
import json
import re
import tempfile
import zipfile
from collections.abc import Mapping
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path, PurePosixPath
from typing import Any

from relkit.course.site import tools
from relkit.course.workbook.packaged import PACKAGE
from relkit.problems.chapters import CHAPTERS

HERE = Path(__file__).parent
PURE_PACKAGES = ("latex2mathml", "lazy_loader", "markdown_it", "mdit_py_plugins", "mdurl")
DATA = (".pyi", ".txt")
NOT_FOR_MARKING = re.compile(
    r"relkit/(__main__|notebooks/|files/|widgets/|course/(?!__init__|site/(__|browser)))"
)
EXERCISES = re.compile(r"relkit/problems/ch(\d+)/")
# The largest parts of the standard library that marking has no use for. Any that it imports are kept.
UNUSED = re.compile(
    r"(_pyrepl|argparse|asyncio|concurrent|dbm|doctest|email|ftplib|http|imaplib|mailbox|multiprocessing|optparse"
    r"|pdb|pickletools|pydoc|smtplib|sqlite3|ssl|tarfile|unittest|wsgiref|xml/dom|xml/sax|xmlrpc"
    r"|_pydatetime|_pyio|bdb|configparser|ctypes|encodings/(cp(?!437)|mac_|iso))"
)
NOTICE = f"""\
This folder holds Pyodide {tools.PYODIDE} (Mozilla Public License 2.0; https://github.com/pyodide/pyodide),
with CPython's standard library (Python Software Foundation License), and these packages: latex2mathml,
markdown-it-py, mdit-py-plugins and mdurl (MIT License), and lazy-loader (BSD 3-Clause License).
"""

Files = dict[str, bytes]


class Bundles:
    """`files` are by their path in the site. `python` and `chapters` say which of them is which."""

    def __init__(self, pyodide: Files, pictures: Mapping[int, Any]) -> None:
        self.files: Files = {"live/NOTICE.txt": NOTICE.encode()}
        sources = _sources()
        compiled = _compiled(pyodide, sources)
        ours, standard = _under("course/", compiled), _under("standard/", compiled)
        for name, source in _unzipped(pyodide["python_stdlib.zip"]).items():
            if f"{name}c" not in standard and not UNUSED.match(name):
                standard[name] = source
        checker = {name: data for name, data in ours.items() if not EXERCISES.match(name)}
        checker |= {name: data for name, data in sources.items() if not name.endswith(".py")}
        self.python = {
            "loader": self.add("pyodide.js", pyodide["pyodide.mjs"]),
            "glue": self._pack("pyodide-glue", pyodide["pyodide.asm.mjs"]),
            "interpreter": self._pack("python", pyodide["pyodide.asm.wasm"]),
            "standard": self._pack("standard", _zipped(standard)),
            "checker": self._pack("checker", _zipped(checker)),
        }
        self.lock = {"info": json.loads(pyodide["pyodide-lock.json"])["info"], "packages": {}}
        self.chapters = {}
        for number in (chapter.number for chapter in CHAPTERS):
            files = _exercises(number, sources, ours)
            listing = json.dumps(pictures.get(number, {})).encode()
            files[f"relkit/course/site/browser/pictures-{number}.json"] = listing
            self.chapters[str(number)] = self._pack(f"exercises-{number}", _zipped(files))

    def add(self, name: str, data: bytes) -> str:
        """Its path changes with its content, so that a browser may keep it for good."""
        file = PurePosixPath(name)
        path = f"live/{file.stem}-{hashlib.sha256(data).hexdigest()[:12]}{file.suffix}"
        self.files[path] = data
        return path

    def _pack(self, name: str, data: bytes) -> str:
        """Many servers would not compress these, and old ones don't know ".wasm" or ".mjs" by name."""
        return self.add(f"{name}.bin", gzip.compress(data, mtime=0))


def _sources() -> Files:
    specs = [find_spec(name) for name in PURE_PACKAGES]
    folders = [PACKAGE, *(Path(spec.origin).parent for spec in specs if spec and spec.origin)]
    paths = {
        path.relative_to(folder.parent).as_posix(): path
        for folder in folders
        for path in sorted(folder.rglob("*"))
        if path.suffix in (".py", *DATA)
    }
    sources = {name: path.read_bytes() for name, path in paths.items() if not NOT_FOR_MARKING.match(name)}
    # Their licences go with them, and one of them looks up its own version.
    for package in PURE_PACKAGES:
        for file in metadata.files(package.replace("markdown_it", "markdown-it-py")) or ():
            if file.parts[0].endswith(".dist-info") and file.name.startswith(("METADATA", "LICEN")):
                sources[file.as_posix()] = file.read_binary()
    return sources


def _compiled(pyodide: Files, sources: Files) -> Files:
    scripts = {
        path.name: path.read_bytes() for path in (HERE / "precompile.py", HERE / "scripts/precompile.mjs")
    }
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for file, data in (pyodide | scripts | {"sources.zip": _zipped(sources)}).items():
            (folder / file).write_bytes(data)
        tools.run_node(folder / "precompile.mjs", folder)
        return _unzipped((folder / "compiled.zip").read_bytes())


def _exercises(chapter: int, sources: Files, compiled: Files) -> Files:
    """With the chapters that it borrows from. A function's source is its solution, so that goes too."""
    files: Files = {}
    needed = [f"{chapter:02}"]
    for number in needed:
        folder = f"relkit/problems/ch{number}/"
        for name, data in _under(folder, compiled).items():
            files[f"{folder}__pycache__/{name.removesuffix('.pyc')}.{tools.BYTECODE}.pyc"] = data
        for name, source in _under(folder, sources).items():
            files[folder + name] = source
            needed += sorted(set(re.findall(r"relkit\.problems\.ch(\d+)", source.decode())) - set(needed))
    return files


def _under(folder: str, files: Files) -> Files:
    return {name.removeprefix(folder): data for name, data in files.items() if name.startswith(folder)}


def _zipped(files: Files) -> bytes:
    """With no dates, so that a site built again keeps the files that browsers have already."""
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as writer:
        for name in sorted(files):
            writer.writestr(zipfile.ZipInfo(name), files[name])
    return archive.getvalue()


def _unzipped(archive: bytes) -> Files:
    with zipfile.ZipFile(io.BytesIO(archive)) as reader:
        return {name: reader.read(name) for name in reader.namelist() if not name.endswith("/")}
