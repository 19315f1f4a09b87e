"""Fetching Pyodide: a build that can't have it says so, and writes nothing."""

import sys

import pytest
from small_course import contents, install

from relkit.course.cli import main
from relkit.course.site import tools


@pytest.fixture(autouse=True)
def empty_cache(tmp_path, monkeypatch):
    install(tmp_path, monkeypatch)
    (tmp_path / "cache").mkdir()
    monkeypatch.setattr(tools, "cache", lambda: tmp_path / "cache")
    monkeypatch.setattr(tools, "find_spec", lambda _: None)


def refusal(tmp_path, capsys):
    before = set(tmp_path.rglob("*")), contents(tmp_path)
    assert main(["site", "--live", "--out", "new/site"]) == 2
    assert (set(tmp_path.rglob("*")), contents(tmp_path)) == before
    return capsys.readouterr().err


def test_with_no_index_it_names_node(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.delenv("PIP_FIND_LINKS", raising=False)
    assert "needs Node.js" in refusal(tmp_path, capsys)


def test_when_npm_fails_it_names_pyodide_and_passes_on_why(tmp_path, monkeypatch, capsys):
    npm = tmp_path / "node/lib/node_modules/npm/bin/npm-cli.js"
    npm.parent.mkdir(parents=True)
    npm.write_text("raise SystemExit('no route to the registry')", encoding="utf-8")
    monkeypatch.setattr(tools, "_node_folder", lambda: tmp_path / "node")
    monkeypatch.setattr(tools, "_node", lambda: sys.executable)
    said = refusal(tmp_path, capsys)
    assert f"needs Pyodide {tools.PYODIDE}" in said and "no route to the registry" in said


def test_a_package_with_another_digest_is_used_neither_from_the_cache_nor_fresh(
    tmp_path, monkeypatch, capsys
):
    (tmp_path / f"cache/pyodide-{tools.PYODIDE}.tgz").write_bytes(b"altered in the cache")
    monkeypatch.setattr(tools, "_fetch_pyodide", lambda: b"altered on the way")
    assert "not the one that its makers published" in refusal(tmp_path, capsys)
