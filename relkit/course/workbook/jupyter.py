"""Run JupyterLab for one student: on loopback, with a token, offline, and with this Python as its kernel."""

import json
import os
import secrets
import sys
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import quote

from relkit.course.workbook.page import add_to_page

Settings = Mapping[str, Mapping[str, Any]]

SETTINGS: Settings = {
    "@jupyterlab/apputils-extension:notification": {"fetchNews": "false", "checkForUpdates": False},
    "@jupyterlab/docmanager-extension:plugin": {"defaultViewers": {"markdown": "Markdown Preview"}},
    "@jupyterlab/extensionmanager-extension:plugin": {"enabled": False},
}
# An upload button sends its file as one message, and the server's own limit of 10 MB drops it in silence.
LARGEST_UPLOAD = 300_000_000
OPTIONS = {
    "ServerApp.ip": "127.0.0.1",
    # One Ctrl-C stops the server, with no question to answer in five seconds.
    "ServerApp.answer_yes": "True",
    # The default manager asks the package index, and the other two ask jupyter.org and PyPI.
    "LabApp.extension_manager": "readonly",
    "LabApp.news_url": "None",
    "LabApp.check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
}


def launch(
    folder: Path,
    page: str,
    flags: Sequence[str] = (),
    settings: Settings | None = None,
    html: str = "",
    wake: bool = True,
) -> int:
    """Serve `folder` and open `page`, a path inside it, until JupyterLab is stopped.

    `flags` are JupyterLab's own, and win over ours. `settings` are further defaults, by plugin id.
    `html` is added to JupyterLab's own page. With `wake`, the course's notebooks run when they are opened.
    """
    options = OPTIONS | {
        "ServerApp.root_dir": str(folder.resolve()),
        "LabApp.default_url": f"/lab/tree/{quote(page)}",
    }
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        # Containers and WSL often have no other account.
        print("You are root, so the notebooks will run as root.", flush=True)
        options["ServerApp.allow_root"] = "True"
    with _temporary_defaults({**SETTINGS, **(settings or {})}):
        from jupyterlab.labapp import LabApp

        from relkit.course.workbook import waking

        given = {_option_name(flag) for flag in flags}
        ours = [f"--{name}={value}" for name, value in options.items() if name not in given]
        server = LabApp.initialize_server(argv=[*ours, *flags])
        if not any(name.endswith(".token") for name in given):
            _require_token(server.identity_provider)
        if html:
            add_to_page(server, html)
        waking.tell_kernels_the_root(server)
        if wake:
            waking.install(server)
        server.web_app.settings.setdefault("websocket_max_message_size", LARGEST_UPLOAD)
        server.start()
    return 0


def split_off_options(words: Sequence[str]) -> tuple[list[str], list[str]]:
    """JupyterLab's options that take a value, as `--name=value`, and all the other words."""
    options, rest = [], []
    remaining = iter(words)
    for word in remaining:
        if not (word.startswith("--") and "." in _option_name(word)):
            rest.append(word)
        elif "=" in word:
            options.append(word)
        elif (value := next(remaining, None)) is not None:
            options.append(f"{word}={value}")
        else:
            raise ValueError(f"{word} needs a value: write {word}=VALUE")
    return options, rest


def _option_name(flag: str) -> str:
    """The full name of an option: `--port=9000` sets ServerApp.port."""
    from jupyter_server import serverapp
    from jupyterlab.labapp import LabApp

    name = flag.lstrip("-").partition("=")[0]
    aliases: dict[Any, Any] = {**serverapp.aliases, **LabApp.aliases}
    return str(aliases.get(name, name))


def _require_token(identity_provider: Any) -> None:
    """A configuration file written for some other purpose must not leave the workbook open to all."""
    if not identity_provider.auth_enabled:
        identity_provider.token = secrets.token_hex(24)
        identity_provider.token_generated = True


@contextmanager
def _temporary_defaults(settings: Settings) -> Iterator[None]:
    """Put our kernel and settings first on Jupyter's search paths, leaving the user's own files alone."""
    kernel = {
        "argv": [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"],
        "display_name": "Python 3 (ipykernel)",
        "language": "python",
        "metadata": {"debugger": True},
    }
    files = {"kernels/python3/kernel.json": kernel, "labconfig/default_setting_overrides.json": settings}
    before = {name: os.environ.get(name, "") for name in ("JUPYTER_PATH", "JUPYTER_CONFIG_PATH")}
    with tempfile.TemporaryDirectory(prefix="relkit-", ignore_cleanup_errors=True) as defaults:
        for name, content in files.items():
            path = Path(defaults, name)
            path.parent.mkdir(parents=True)
            path.write_text(json.dumps(content), encoding="utf-8")
        for name, value in before.items():
            os.environ[name] = os.pathsep.join(filter(None, [defaults, value]))
        try:
            yield
        finally:
            os.environ.update(before)
