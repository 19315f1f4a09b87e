"""Drive the real JupyterLab in a real browser."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import quote

import pytest
from playwright.sync_api import Browser, Page, sync_playwright

PATIENCE_SECONDS = 180
PATIENCE_MS = 1000 * PATIENCE_SECONDS

BROWSER_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
BROWSER_PLACES = (
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    r"%ProgramFiles%\Google\Chrome\Application\chrome.exe",
    r"%ProgramFiles(x86)%\Google\Chrome\Application\chrome.exe",
    r"%LocalAppData%\Google\Chrome\Application\chrome.exe",
    r"%ProgramFiles(x86)%\Microsoft\Edge\Application\msedge.exe",
)
OFFLINE_FLAGS = (
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
)

NOTEBOOK = "window.jupyterapp?.shell.currentWidget"
KERNEL = f"{NOTEBOOK}?.sessionContext?.session?.kernel"


def find_browser() -> str | None:
    chosen = os.environ.get("RELKIT_BROWSER")
    candidates = [chosen] if chosen else [*BROWSER_NAMES, *map(os.path.expandvars, BROWSER_PLACES)]
    return next(filter(None, map(shutil.which, candidates)), None)


@contextmanager
def chromium() -> Iterator[Browser]:
    """A headless browser. Without one the test is skipped, or fails if RELKIT_REQUIRE_BROWSER is set."""
    executable = find_browser()
    if executable is None:
        reason = "no Chromium or Chrome found: install one, or set RELKIT_BROWSER to its full path"
        if os.environ.get("RELKIT_REQUIRE_BROWSER"):
            pytest.fail(reason)
        pytest.skip(reason)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=executable, args=OFFLINE_FLAGS, timeout=PATIENCE_MS
        )
        try:
            yield browser
        finally:
            browser.close()


@dataclass(frozen=True)
class Lab:
    """A running JupyterLab."""

    address: str
    token: str
    log: Path

    def url(self, page: str = "") -> str:
        """The address of a file in the workbook; with none, of whatever the command opens by itself."""
        route = f"lab/tree/{quote(page)}" if page else ""
        return f"{self.address}{route}?token={self.token}"

    def request(self, route: str, method: str = "GET") -> Any:
        """Call the server's REST API."""
        request = urllib.request.Request(
            self.address + route, method=method, headers={"Authorization": f"token {self.token}"}
        )
        without_proxy = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with without_proxy.open(request, timeout=PATIENCE_SECONDS) as response:
            return json.loads(response.read() or "null")


@contextmanager
def jupyter_lab(folder: Path, *command: str, program: Sequence[str] = ("-m", "relkit")) -> Iterator[Lab]:
    """Run `relkit lab FOLDER`, or `relkit COMMAND…` exactly as given, from the folder's parent."""
    folder = folder.resolve()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        home = Path(scratch)
        log = home / "lab.log"
        arguments = [*(command or ("lab", str(folder))), "--no-browser"]
        with log.open("wb") as output:
            process = subprocess.Popen(
                [sys.executable, *program, *arguments, "--port", str(_free_port())],
                cwd=folder.parent,
                env=_isolated_environment(home),
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.STDOUT,
            )
        lab = None
        try:
            lab = _wait_for_lab(process, home, log)
            yield lab
        finally:
            _shut_down(process, lab)


def open_notebook(page: Page, lab: Lab, path: str) -> None:
    """Open a notebook, and wait until its kernel is ready."""
    page.set_default_timeout(PATIENCE_MS)
    # A workspace of its own, or JupyterLab would bring back the tabs of an earlier visit.
    workspace = f"lab/workspaces/{secrets.token_hex(4)}"
    page.goto(f"{lab.address}{workspace}/tree/{quote(path)}?token={lab.token}")
    _wait_until(page, f"{NOTEBOOK}?.context?.path === {json.dumps(path)} && {NOTEBOOK}.context.isReady")
    page.locator("#jupyterlab-splash").wait_for(state="detached")
    wait_until_idle(page)


def wait_until_idle(page: Page) -> None:
    _wait_until(page, f"{KERNEL}?.connectionStatus === 'connected'")
    # A reply proves that earlier requests are done; the status alone may be out of date.
    _finish(page, f"{KERNEL}.requestKernelInfo()")
    _wait_until(page, f"{KERNEL}?.status === 'idle'")


def wait_until_awake(page: Page) -> None:
    """Wait until the open notebook has run the course's cells by itself, or found none to run."""
    _wait_until(page, f"{NOTEBOOK}?.node.hasAttribute('data-relkit-awake')")


def run_all(page: Page) -> None:
    """Run every cell of the open notebook, and fail if one raises or is left out."""
    wait_until_idle(page)
    _finish(page, "window.jupyterapp.commands.execute('notebook:run-all-cells')")
    wait_until_idle(page)
    cells = [cell for cell in page.evaluate(f"{NOTEBOOK}.model.toJSON().cells") if "outputs" in cell]
    for cell in cells:
        source = "".join(cell["source"])
        errors = [f"{out['ename']}: {out['evalue']}" for out in cell["outputs"] if "ename" in out]
        assert not errors, f"{errors[0]}\nin the cell\n{source}"
        assert cell["execution_count"] or not source.strip(), f"this cell did not run:\n{source}"


def restart_kernel(page: Page) -> None:
    _finish(page, f"{NOTEBOOK}.sessionContext.restartKernel()")
    wait_until_idle(page)


def _wait_until(page: Page, condition: str) -> None:
    page.wait_for_function(f"() => Boolean({condition})", polling=100, timeout=PATIENCE_MS)


def _finish(page: Page, promise: str) -> None:
    """Await a promise, with the time limit that `page.evaluate` lacks."""
    page.evaluate(
        f"""async () => {{
            const late = new Promise((_, reject) => setTimeout(reject, {PATIENCE_MS}, Error('timed out')));
            await Promise.race([{promise}, late]);
        }}"""
    )


def _free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def _isolated_environment(home: Path) -> dict[str, str]:
    inherited = {
        name: value
        for name, value in os.environ.items()
        if name != "RELKIT_PROGRESS" and not name.startswith("JUPYTER")
    }
    return inherited | {
        "JUPYTER_CONFIG_DIR": str(home / "config"),
        "JUPYTER_DATA_DIR": str(home / "data"),
        "JUPYTER_RUNTIME_DIR": str(home / "runtime"),
        "IPYTHONDIR": str(home / "ipython"),
    }


def _answering_lab(home: Path, log: Path) -> Lab | None:
    for announcement in home.glob("runtime/jpserver-*.json"):
        with suppress(OSError, ValueError):
            server = json.loads(announcement.read_text(encoding="utf-8"))
            lab = Lab(server["url"], server["token"], log)
            lab.request("api/status")
            return lab
    return None


def _wait_for_lab(process: subprocess.Popen[bytes], home: Path, log: Path) -> Lab:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while process.poll() is None and time.monotonic() < deadline:
        if lab := _answering_lab(home, log):
            return lab
        time.sleep(0.1)
    pytest.fail(f"JupyterLab did not start:\n{log.read_text(encoding='utf-8', errors='replace')}")


def _shut_down(process: subprocess.Popen[bytes], lab: Lab | None) -> None:
    try:
        # Asking lets the server stop its kernels, which a signal on Windows does not.
        with suppress(OSError, subprocess.TimeoutExpired):
            if lab:
                lab.request("api/shutdown", "POST")
                process.wait(30)
    finally:
        process.kill()
        process.wait()
