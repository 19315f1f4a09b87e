"""Run relkit beside its peers, check that the values agree, and print the ratios. See docs/speed.md."""

import argparse
import importlib
import os
import sys
from pathlib import Path

# "scale" and "marking" are first because the peers, once imported, make every garbage collection slower.
SUITES = (
    "scale",
    "marking",
    "systems",
    "weibull",
    "fault_trees",
    "start_up",
    "redraws",
    "key_press",
    "opening",
    "live_site",
    "live_explorers",
)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "suites", nargs="*", metavar="SUITE", help=f"any of {', '.join(SUITES)} (default: all)"
    )
    parser.add_argument("--trees", type=Path, help="a folder of Open-PSA files, for fault_trees")
    arguments = parser.parse_args()
    if unknown := set(arguments.suites) - set(SUITES):
        parser.error(f"there is no suite {unknown.pop()}; choose from {', '.join(SUITES)}")
    os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", RELKIT_PROGRESS="off")
    missed = 0
    for name in arguments.suites or SUITES:
        print(f"\n{name}", flush=True)
        try:
            suite = importlib.import_module(name)
            for result in suite.results(arguments.trees) if name == "fault_trees" else suite.results():
                print(f"  {result}", flush=True)
                missed += not result.met
        except ModuleNotFoundError as error:
            print(
                f'  skipped: {error.name} is missing; install the peers with pip install -e ".[test,peers]"'
            )
        except FileNotFoundError as error:
            print(f"  skipped: {error}")
    print(f"\nTargets missed: {missed}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
