"""What the checks of a build cost, beyond its simulation of the RTL and its bare tools."""

import json
import operator
import shutil
import statistics
from collections.abc import Iterator
from pathlib import Path

import tools
from figures import Figure
from project import Project, scratch_project

EXAMPLE = Path(__file__).resolve().parent.parent / "examples/bouncing"
RUNS = 7
MOST_EXTRA = 0.25


def measure(program: Path) -> Iterator[Figure]:
    config = json.loads((EXAMPLE / "bouncing.json").read_text())
    with scratch_project(program, config) as project:
        shutil.copy(EXAMPLE / "bouncing.v", project.folder)
        for cache, cleared in (("empty", ["out", "cache"]), ("full", ["out"])):
            bare, whole = [], []
            for _ in range(RUNS):
                _clear(project, cleared)
                checked = project.run("check").seconds
                bare.append(
                    checked + tools.run(["make"], project.folder / "out").seconds
                )
                _clear(project, cleared)
                whole.append(project.run("build", allowed=[0]).seconds)
            before, after = statistics.median(bare), statistics.median(whole)
            # Each pair runs back to back, so that the machine's drift cancels.
            extra = statistics.median(map(operator.truediv, whole, bare)) - 1
            yield Figure(
                f"build of bouncing, {cache} cache",
                f"{extra:+.0%}",
                f"at most {MOST_EXTRA:+.0%}",
                extra > MOST_EXTRA,
                f"{after:.1f} s; check and make take {before:.1f} s",
            )


def _clear(project: Project, folders: list[str]) -> None:
    for name in folders:
        shutil.rmtree(project.folder / name, ignore_errors=True)
