"""On how many seeds a board design meets timing, alone and beside a large source."""

import os
import statistics
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

from figures import Figure
from project import Config, scratch_project

CROWD = Path(__file__).absolute().parent / "crowd.v"
SEEDS = 20
# With the stages of the crowd that fill 70% of an UP5K, or of a 25F.
ICE40: list[tuple[Config, int]] = [
    ({"board": "icebreaker", "mode": "640x480@60"}, 232),
    ({"board": "icebreaker", "mode": "720x480@60"}, 232),
]
ECP5: list[tuple[Config, int]] = [
    ({"board": "ulx3s-25f", "mode": "1280x720@60"}, 1063),
    ({"board": "ulx3s-85f", "mode": "1280x720@60"}, 1063),
]
REPEATER: Config = {
    "part": "tfp201a",
    "board": "ulx3s-85f",
    "mode": "1280x720@60",
    "sink": "repeater",
}


def measure(program: Path) -> Iterator[Figure]:
    for config, _ in ICE40 + ECP5:
        yield from _on_each_seed(program, "test card", config, SEEDS, SEEDS)
    yield from _on_each_seed(program, "repeater", REPEATER, 5, 4)


def measure_crowded(program: Path) -> Iterator[Figure]:
    for config, blocks in ICE40 + ECP5:
        source = {
            "files": [str(CROWD)],
            "top": "crowd",
            "latency": 1,
            "parameters": {"BLOCKS": blocks},
        }
        crowded = {**config, "source": source}
        yield from _on_each_seed(program, "crowded", crowded, SEEDS, SEEDS)


def _build(program: Path, config: Config, seed: int) -> Any:
    with scratch_project(program, config) as project:
        return project.build("--pnr-seed", str(seed))


def _on_each_seed(
    program: Path, label: str, config: Config, seeds: int, least: int
) -> Iterator[Figure]:
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        reports = list(pool.map(partial(_build, program, config), range(1, seeds + 1)))
    met = sum(report["timing_met"] for report in reports)
    resources = reports[0]["resources"]
    cells = resources.get("logic_cells") or resources["luts"]
    yield Figure(
        f"{config['board']} {config['mode']}, {label}",
        f"{met} of {seeds} met",
        f"at least {least}",
        met < least,
        f"fills {cells['used']} of {cells['available']}",
    )
    for name in ("clk_pixel", "clk_shift"):
        rates = [
            clock["achieved_mhz"]
            for report in reports
            for clock in report["clocks"]
            if clock["name"] == name
        ]
        median = f"{statistics.median(rates):.1f} MHz"
        yield Figure(f"  {name}, median", median, detail=f"lowest {min(rates):.1f}")
    longest = max(report["crossing"]["delay_ns"] for report in reports)
    window = f"of {reports[0]['crossing']['window_ns']:.2f}"
    yield Figure("  the crossing, longest", f"{longest:.2f} ns", detail=window)
