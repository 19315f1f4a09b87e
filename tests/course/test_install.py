import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from hatchling.builders.sdist import SdistBuilder
from hatchling.builders.wheel import WheelBuilder
from small_course import contents

from relkit.basics.storage import WORKBOOK_MARKER
from relkit.course.workbook import packaged

CHECKOUT = Path(__file__).parents[2]
COPY_COURSE = "from relkit.course import cli; print(cli.__file__); cli.main(['lab', '--copy-only'])"


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    place = tmp_path_factory.mktemp("wheel")
    (wheel,) = WheelBuilder(str(CHECKOUT)).build(directory=str(place), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(place / "site-packages")
    return place / "site-packages"


def test_the_wheel_holds_one_package_with_all_its_files(installed):
    assert [path.name for path in installed.iterdir() if path.suffix != ".dist-info"] == ["relkit"]
    sources = {name for name in contents(CHECKOUT / "relkit") if "__pycache__" not in name}
    assert sources <= set(contents(installed / "relkit"))


def test_the_notebooks_are_found_from_the_wheel(installed, tmp_path):
    environment = os.environ | {"PYTHONPATH": str(installed), "PYTHONUTF8": "1"}
    printed = subprocess.check_output([sys.executable, "-c", COPY_COURSE], cwd=tmp_path, env=environment)
    assert Path(printed.decode("utf-8").splitlines()[0]).is_relative_to(installed)
    copied = contents(tmp_path / "my-workbook")
    del copied[WORKBOOK_MARKER]
    assert copied == {name: path.read_bytes() for name, path in packaged.files().items()}


def test_the_source_distribution_holds_the_notebooks():
    files = SdistBuilder(str(CHECKOUT)).recurse_included_files()
    assert set(packaged.files()) <= {Path(file.relative_path).as_posix() for file in files}
