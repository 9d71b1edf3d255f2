"""The checker's speed at the serial pins, beside an empty loop and Icarus.

Each rate is the extra pixel clocks of a long run over a short one, by the extra processor time,
so that starting up, compiling and waiting for a core count for nothing.
"""

import statistics
from collections.abc import Callable, Iterator
from pathlib import Path

import tools
from figures import Figure
from project import Config, Project, scratch_project

BENCH = Path(__file__).absolute().parent
CONFIG: Config = {"board": "hx8k-breakout", "mode": "640x480@60"}
FRAME_CLOCKS = 800 * 525
CLOCKS_TO_START = 1000


def measure(program: Path) -> Iterator[Figure]:
    with scratch_project(program, CONFIG) as project:
        checker = checker_rate(project, 22)
        empty = empty_loop_rate(project, 22)
        icarus = _icarus_rate(project)
    for what, rate in (("checker", checker), ("empty loop", empty), ("Icarus", icarus)):
        yield Figure(f"{what}, pixel clocks a second", f"{rate:.0f}")
    for what, ratio, least in (
        ("empty loop", checker / empty, 0.5),
        ("Icarus", checker / icarus, 100),
    ):
        target = f"at least {least:g}"
        yield Figure(f"checker over {what}", f"{ratio:.2f}", target, ratio < least)


def compare(program: Path, other: Path) -> Iterator[Figure]:
    """The two take turns, since a shared machine's speed drifts."""
    with (
        scratch_project(program, CONFIG) as ours,
        scratch_project(other, CONFIG) as theirs,
    ):
        ratios = [checker_rate(ours, 10) / checker_rate(theirs, 10) for _ in range(5)]
    each = " ".join(f"{ratio:.2f}" for ratio in ratios)
    median = f"{statistics.median(ratios):.2f}"
    yield Figure("checker over the other program's", median, detail=f"by run: {each}")


def checker_rate(project: Project, most_frames: int) -> float:
    project.run("check")
    return FRAME_CLOCKS * _rate(
        lambda frames: project.run("check", "--frames", str(frames)), 2, most_frames
    )


def empty_loop_rate(project: Project, most_frames: int) -> float:
    return FRAME_CLOCKS * _rate(
        lambda frames: _empty_loop(project, frames), 2, most_frames
    )


def _rate(run: Callable[[int], tools.Outcome], few: int, many: int) -> float:
    return (many - few) / (run(many).cpu_seconds - run(few).cpu_seconds)


def _empty_loop(project: Project, frames: int) -> tools.Outcome:
    return tools.run(
        [str(project.program.parent / "empty_loop"), "config.json", "out", str(frames)],
        project.folder,
        environment={"TFPGEN_CACHE_DIR": str(project.folder / "cache")},
    )


def _icarus_rate(project: Project) -> float:
    out = project.folder / "out"
    cells = BENCH.parent / "templates/families/ice40/cells"
    loop = BENCH / "icarus_loop.v"
    tools.run([tools.find("iverilog"), str(loop), "-f", "dvi.f", "-y", str(cells)], out)
    # One whole frame, so that all three see the same blanking, bars and ramps.
    return _rate(
        lambda clocks: tools.run(
            [tools.find("vvp"), "a.out", f"+clocks={clocks}"], out
        ),
        CLOCKS_TO_START,
        CLOCKS_TO_START + FRAME_CLOCKS,
    )
