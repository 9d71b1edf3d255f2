"""The fastest common mode that meets timing on each kind of board."""

import json
import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import tools
from figures import Figure
from project import Config, scratch_project

# The other ULX3S, ULX4M and Colorlight files differ only in the size of the FPGA.
BOARDS = [
    "icebreaker",
    "hx8k-breakout",
    "ulx3s-85f",
    "colorlight-i5",
    "icepi-zero",
    "icesugar-pro",
    "ulx4m-ls",
    "tang-nano-4k",
    "tang-nano-9k",
    "tang-nano-20k",
    "icebreaker-dvi12",
    "icebreaker-dvi24",
]
# Seeds move a result by a tenth or so, so a mode this far beyond a miss is not tried.
HOPELESS = 1.3


def measure(program: Path) -> Iterator[Figure]:
    for board in BOARDS:
        yield from _descend(program, board)


def _descend(program: Path, board: str) -> Iterator[Figure]:
    command = [str(program), "list", "modes", "--board", board, "--json"]
    modes = [
        mode
        for mode in json.loads(tools.run(command, Path.cwd()).log)
        if mode["common"]
    ]
    ceiling = math.inf
    for mode in sorted(modes, key=lambda mode: -mode["pixel_clock_mhz"]):
        if mode["fit"] == "out of reach" or mode["pixel_clock_mhz"] > ceiling:
            continue
        config: Config = {"board": board, "mode": mode["name"], "overclock": True}
        with scratch_project(program, config) as project:
            report = project.build()
        worst = min(report["clocks"], key=_share)
        detail = f"{worst['name']} reaches {worst['achieved_mhz']:.1f} of {worst['target_mhz']:.1f} MHz"
        verdict = f"seed {report['seed']}" if report["timing_met"] else "too slow"
        yield Figure(f"{board} {mode['name']}", verdict, detail=detail)
        if report["timing_met"]:
            return
        ceiling = mode["pixel_clock_mhz"] * _share(worst) * HOPELESS


def _share(clock: Any) -> float:
    return float(clock["achieved_mhz"] / clock["target_mhz"])
