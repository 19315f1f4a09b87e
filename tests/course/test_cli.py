import io
import sys
from contextlib import suppress

import pytest

from relkit.course.cli import COMMANDS, main


@pytest.fixture(params=["cp1252", "cp437", "ascii"])
def printed(request, monkeypatch):
    """Runs a command with its output in a narrow encoding, and returns that output."""

    def run(*words):
        stream = io.TextIOWrapper(io.BytesIO(), encoding=request.param, write_through=True)
        with monkeypatch.context() as patch, suppress(SystemExit):
            patch.setattr(sys, "stdout", stream)
            patch.setattr(sys, "stderr", stream)
            main([str(word) for word in words])
        return stream.buffer.getvalue().decode(request.param)

    return run


def test_a_folder_name_that_the_output_cannot_hold_stops_nothing(printed, tmp_path):
    folder = tmp_path / "Łódź"
    assert "Your workbook is in" in printed("lab", folder, "--copy-only")
    assert r"\u0141" in printed("reset", folder / "chapters" / "00_start_here.ipynb")
    assert "Wrote 1 variant" in printed("exam", "1.1", "--format", "moodle", "--out", folder / "试卷")
    assert "is in use" in printed("exam", "1.1", "--out", folder)


def test_every_command_can_print_its_help_and_its_complaints(printed):
    for command in COMMANDS:
        assert f"usage: relkit {command}" in printed(command, "--help")
    assert r"\u0141" in printed("Łódź")
