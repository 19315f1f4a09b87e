"""Record a release's code cells, so that they still run by themselves once the course has moved on.

python -m relkit.course.authoring.release NAME [CHECKOUT]
"""

import argparse
import json
from pathlib import Path

from relkit.basics.storage import write_atomically
from relkit.course.workbook import editions, packaged


def record(root: Path, name: str) -> None:
    notebooks = [path for section in packaged.SECTIONS for path in sorted(root.glob(f"{section}/*.ipynb"))]
    if not notebooks:
        raise ValueError(f"{root} has no notebooks; name a checkout of the course")
    lines = ",\n".join(
        f"{json.dumps(path.relative_to(root).as_posix())}: {json.dumps(editions.course_cells(path))}"
        for path in notebooks
    )
    text = f'{{"version": {editions.VERSION}, "notebooks": {{\n{lines}\n}}}}\n'
    write_atomically(editions.RELEASED / f"{name}.json", text.encode("utf-8"))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name", help="the release's version or commit")
    parser.add_argument("checkout", nargs="?", type=Path, default=packaged.root())
    arguments = parser.parse_args()
    record(arguments.checkout, arguments.name)
