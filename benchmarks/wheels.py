"""Does the install resolve with wheels only, so that nobody needs a compiler? It asks pip's usual index.

python benchmarks/wheels.py [--python 3.11 3.13] [--platform windows-arm ...] [--extra test]
"""

import argparse
import json
import runpy
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path
from typing import NamedTuple

PROJECT = Path(__file__).parents[1] / "pyproject.toml"


class Platform(NamedTuple):
    system: str
    machine: str
    tags: list[str]
    oldest_python: str = "3.11"


MANYLINUX = [*(f"manylinux_2_{glibc}_x86_64" for glibc in range(31, 4, -1)), "manylinux2014_x86_64"]
PLATFORMS = {
    "windows-x64": Platform("Windows", "AMD64", ["win_amd64"]),
    # PyYAML, which Jupyter needs, has no wheel for Python 3.11 here.
    "windows-arm": Platform("Windows", "ARM64", ["win_arm64"], oldest_python="3.12"),
    "macos-intel": Platform("Darwin", "x86_64", ["macosx_13_0_x86_64"]),
    "macos-arm": Platform("Darwin", "arm64", ["macosx_13_0_arm64"]),
    "linux": Platform("Linux", "x86_64", MANYLINUX),
}


def markers(platform: Platform, python: str) -> dict[str, str]:
    on_windows = platform.system == "Windows"
    return {
        "os_name": "nt" if on_windows else "posix",
        "sys_platform": "win32" if on_windows else platform.system.lower(),
        "platform_system": platform.system,
        "platform_machine": platform.machine,
        "python_version": python,
        "python_full_version": f"{python}.5",
        "implementation_version": f"{python}.5",
    }


def run_pip_as(target: dict[str, str], words: list[str]) -> None:
    """pip's --platform chooses the wheels, but it would still judge `os_name == "nt"` by this machine."""
    from pip._vendor.packaging import markers as pip_markers

    environment = {**pip_markers.default_environment(), **target}
    pip_markers.default_environment = lambda: dict(environment)
    sys.argv = ["pip", *words]
    runpy.run_module("pip", run_name="__main__")


def resolve(platform: Platform, python: str, requirements: list[str]) -> dict[str, str]:
    """The version of each package that pip would install. Raises a ValueError with pip's reason."""
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report.json")
        words = ["install", "--quiet", "--dry-run", "--ignore-installed", "--only-binary=:all:"]
        words += [f"--target={folder}", f"--report={report}", f"--python-version={python}.5"]
        words += [f"--platform={tag}" for tag in platform.tags]
        job = json.dumps([markers(platform, python), [*words, *requirements]])
        done = subprocess.run([sys.executable, __file__, "--pip", job], capture_output=True)
        if done.returncode:
            raise ValueError(done.stderr.decode(errors="replace").strip()[-600:])
        chosen = [item["metadata"] for item in json.loads(report.read_bytes())["install"]]
    versions = {package["name"].lower(): package["version"] for package in chosen}
    for name, system in {"pywinpty": "Windows", "appnope": "Darwin"}.items():
        if (name in versions) != (platform.system == system):
            raise ValueError(f"pip did not judge the markers for the target: {name} is for {system} alone")
    return versions


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--python", nargs="+", help="default: the oldest that each platform can use")
    parser.add_argument("--platform", nargs="+", choices=PLATFORMS, default=list(PLATFORMS))
    parser.add_argument("--extra", help="such as test")
    arguments = parser.parse_args()
    project = tomllib.loads(PROJECT.read_text(encoding="utf-8"))
    requirements = [*project["project"]["dependencies"], *project["build-system"]["requires"]]
    requirements += project["project"]["optional-dependencies"][arguments.extra] if arguments.extra else []
    failed = False
    for name in arguments.platform:
        for python in arguments.python or [PLATFORMS[name].oldest_python]:
            try:
                versions = resolve(PLATFORMS[name], python, requirements)
                shown = ", ".join(f"{package} {versions[package]}" for package in ("nbconvert", "scipy"))
                outcome = f"{len(versions)} wheels ({shown})"
            except ValueError as error:
                failed, outcome = True, f"FAILS\n{error}"
            print(f"{name}, Python {python}: {outcome}", flush=True)
    return int(failed)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--pip"]:
        run_pip_as(*json.loads(sys.argv[2]))
    else:
        sys.exit(main())
