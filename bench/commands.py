"""Time and memory of tfpgen's own commands. Unlike the rest, these depend on the machine."""

import statistics
from collections.abc import Iterator
from pathlib import Path

from figures import Figure
from project import Config, scratch_project

CONFIG: Config = {"board": "icebreaker", "mode": "640x480@60"}
GENERATE_RUNS = 21
# Well under the 16 MB more that keeping every 640x480 frame would take.
FLAT_MEGABYTES = 2


def measure(program: Path) -> Iterator[Figure]:
    with scratch_project(program, CONFIG) as project:
        runs = [project.run("generate").seconds for _ in range(GENERATE_RUNS)]
        yield _time("generate", statistics.median(runs), under=0.05)
        yield _time(
            "check 640x480, empty cache", project.run("check").seconds, under=20
        )
        yield _time("check 640x480, again", project.run("check").seconds, under=3)

        # Not one frame: a check with default options also holds the program in memory, to hash it.
        few = project.run("check", "--frames", "2").peak_megabytes
        yield Figure("check --frames 2, peak memory", f"{few:.1f} MB")
        many = project.run("check", "--frames", "20").peak_megabytes
        limit = few + FLAT_MEGABYTES
        what = "check --frames 20, peak memory"
        yield Figure(what, f"{many:.1f} MB", f"at most {limit:.1f}", many > limit)


def _time(what: str, seconds: float, under: float) -> Figure:
    return Figure(what, f"{seconds:.3f} s", f"under {under:g}", seconds >= under)
