"""The speed of a check with no board, beside an empty loop and checks at the serial pins.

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
EXAMPLES_BOARD = "ulx3s-85f"
BOARDS = (EXAMPLES_BOARD, "hx8k-breakout", "icebreaker")
LEAST_RATIOS = {"empty loop": 0.5, EXAMPLES_BOARD: 5}


def measure(program: Path) -> Iterator[Figure]:
    with scratch_project(program, {"source": SOURCE}) as project:
        quick = checker_rate(project, 102)
        others = {"empty loop": empty_loop_rate(project, 102)}
    for board in BOARDS:
        with scratch_project(program, {"board": board, "source": SOURCE}) as project:
            others[board] = checker_rate(project, 22)
    for what, rate in {"no board": quick, **others}.items():
        yield Figure(f"{what}, pixel clocks a second", f"{rate:.0f}")
    for what, rate in others.items():
        ratio, least = quick / rate, LEAST_RATIOS.get(what, 0)
        target = f"at least {least:g}" if least else ""
        yield Figure(f"no board over {what}", f"{ratio:.2f}", target, ratio < least)
