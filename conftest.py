import os

import pytest

pytest_plugins = ["notebook_plugin"]

# Tests, and the kernels that nbval starts, must not write to anyone's progress.
os.environ["RELKIT_PROGRESS"] = "off"
# A fault in the marking, which a student would get an apology for, fails the test that meets it.
os.environ["RELKIT_FAULTS"] = "raise"
# Two workers on two cores gain nothing from numpy's own threads.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.fixture
def workbook(tmp_path, monkeypatch):
    """An empty workbook that records progress, entered as a notebook's kernel would."""
    folder = tmp_path / "Zoë's workbook"
    (folder / "exercises").mkdir(parents=True)
    (folder / ".relkit-workbook.json").write_text(
        '{"version": 1, "solutions": true, "files": {}}', encoding="utf-8"
    )
    monkeypatch.delenv("RELKIT_PROGRESS")
    monkeypatch.chdir(folder / "exercises")
    return folder


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: runs only with RELKIT_SLOW_TESTS=1, as in .ci/run")


def pytest_collection_modifyitems(config, items):
    if not os.environ.get("RELKIT_SLOW_TESTS"):
        config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker("slow")])
        items[:] = [item for item in items if not item.get_closest_marker("slow")]
