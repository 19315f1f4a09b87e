import os

import pytest

# Tests, and the kernels that nbval starts, must not write to anyone's progress.
os.environ["RELKIT_PROGRESS"] = "off"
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
