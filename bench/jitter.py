"""The jitter that a receiver's bit recovery takes, in simulation.

Jitter is uniform and independent for each data edge. It rises in steps until a check
fails with any seed; each seed gives the lanes other phases.
"""

import json
import re
from collections.abc import Iterator
from pathlib import Path

from figures import Figure
from project import Config, Project, scratch_project

RATES_MHZ = (25.175, 65.0)
SEEDS = range(1, 6)
STEPS_IN_A_BIT = 10
MISMATCH = 1


def measure(program: Path) -> Iterator[Figure]:
    for megahertz in RATES_MHZ:
        config: Config = {
            "part": "tfp201",
            "board": "ulx3s-85f",
            "mode": f'Modeline "small" {megahertz} 64 72 88 104 24 26 28 31',
            "edid": False,
        }
        with scratch_project(program, config) as project:
            yield from _sweep(project, megahertz)


def _sweep(project: Project, megahertz: float) -> Iterator[Figure]:
    bit_ps = 1e5 / megahertz
    tolerated = 0
    searches: list[int] = []
    for step in range(1, STEPS_IN_A_BIT + 1):
        jitter_ps = round(bit_ps * step / STEPS_IN_A_BIT)
        search = _longest_search(project, jitter_ps)
        if search is None:
            break
        tolerated = jitter_ps
        searches.append(search)
    yield Figure(
        f"jitter at {megahertz:g} MHz, peak to peak",
        f"{tolerated} ps",
        detail=f"{tolerated / bit_ps:.1f} of a bit, with each of {len(SEEDS)} seeds",
    )
    if searches:
        yield Figure(
            f"longest eye search at {megahertz:g} MHz",
            f"{max(searches)} px",
            detail="by jitter: " + " ".join(map(str, searches)),
        )


def _longest_search(project: Project, jitter_ps: int) -> int | None:
    """In pixels, over all seeds. None if a check fails."""
    longest = 0
    for seed in SEEDS:
        options = ("--jitter", str(jitter_ps), "--seed", str(seed))
        project.run("check", *options, allowed=(0, MISMATCH))
        check = json.loads((project.folder / "out/report.json").read_text())["check"]
        if not check["passed"]:
            return None
        found = re.findall(r"within (\d+) pixels", check["runs"][0]["summary"])
        longest = max(longest, int(found[0]))
    return longest
