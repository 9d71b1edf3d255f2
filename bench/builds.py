"""Timing of whole board designs, as `tfpgen build` judges it."""

from collections.abc import Iterator
from pathlib import Path

from figures import Figure
from project import Config, scratch_project

ON_SOME_SEED: list[Config] = [
    {"board": "hx8k-breakout", "mode": "800x600@60"},
    {"board": "ulx3s-85f", "mode": "1024x768@60"},
    {"board": "ulx3s-85f", "mode": "1920x1080@30"},
    {"board": "ulx4m-ls", "mode": "1920x1080@60", "overclock": True},
    {"board": "tang-nano-9k", "mode": "1280x720@60"},
    {"board": "tang-nano-20k", "mode": "1280x1024@60"},
    {"board": "icebreaker-dvi12", "mode": "1024x768@60"},
    {"board": "icebreaker-dvi24", "mode": "800x600@60"},
]
WITH_AUDIO: list[Config] = [
    {"board": "icebreaker", "mode": "640x480@60", "audio": True},
    {"board": "ulx3s-85f", "mode": "1280x720@60", "audio": True, "link": "auto"},
    {"board": "tang-nano-20k", "mode": "1280x720@60", "audio": True},
]


def measure(program: Path) -> Iterator[Figure]:
    yield from on_some_seed(program, ON_SOME_SEED)


def on_some_seed(program: Path, configs: list[Config]) -> Iterator[Figure]:
    for config in configs:
        with scratch_project(program, config) as project:
            report = project.build()
        value = f"seed {report['seed']}"
        yield Figure(_label(config), value, "timing met", not report["timing_met"])
        for clock in report["clocks"]:
            needed = f"{clock['target_mhz']:.1f} MHz"
            reached = f"reaches {clock['achieved_mhz']:.1f}"
            yield Figure(f"  {clock['name']} needs", needed, detail=reached)


def _label(config: Config) -> str:
    overclock = ", overclocked" if config.get("overclock") else ""
    return f"{config['board']} {config['mode']}{overclock}"
