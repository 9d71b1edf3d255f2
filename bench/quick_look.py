"""The speed of a check with no board, beside an empty loop and a check at the serial pins.

The design is the Tiny Tapeout example. The rates are measured as in checker.py.
"""

from collections.abc import Iterator
from pathlib import Path

from checker import BENCH, checker_rate, empty_loop_rate
from figures import Figure
from project import Config, scratch_project

SOURCE: Config = {
    "files": [str(BENCH.parent / "examples/tiny-tapeout/*.v")],
    "preset": "tinytapeout",
}


def measure(program: Path) -> Iterator[Figure]:
    with scratch_project(program, {"source": SOURCE}) as project:
        quick = checker_rate(project, 102)
        empty = empty_loop_rate(project, 102)
    with scratch_project(program, {"board": "icebreaker", "source": SOURCE}) as project:
        serial = checker_rate(project, 22)
    for what, rate in (
        ("no board", quick),
        ("empty loop", empty),
        ("serial pins", serial),
    ):
        yield Figure(f"{what}, pixel clocks a second", f"{rate:.0f}")
    for what, ratio, least in (
        ("empty loop", quick / empty, 0.5),
        ("serial pins", quick / serial, 5),
    ):
        target = f"at least {least:g}"
        yield Figure(f"no board over {what}", f"{ratio:.2f}", target, ratio < least)
