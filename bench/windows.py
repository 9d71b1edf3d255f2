"""The setup and hold that a host's pins need, as `tfpgen build` reports them."""

from collections.abc import Iterator
from pathlib import Path

from fabric import SEEDS
from figures import Figure
from project import Config, scratch_project

BOARDS = ["hx8k-breakout", "ulx3s-85f", "tang-nano-9k"]
BUSES: dict[str, Config] = {
    "24 wires, straps": {},
    "24 wires, I2C": {"control": "i2c"},
    "12 wires, I2C": {"control": "i2c", "bus_width": "12"},
}
# An iCE40's input register alone needs more than the 1.9 ns of a 12-wire bus.
OUT_OF_REACH = {("hx8k-breakout", "12 wires, I2C")}
TOO_FEW_PINS = {("tang-nano-9k", "24 wires, I2C")}


def measure(program: Path) -> Iterator[Figure]:
    for board in BOARDS:
        for bus, keys in BUSES.items():
            if (board, bus) in TOO_FEW_PINS:
                continue
            config: Config = {"board": board, "source": "pins", **keys}
            with scratch_project(program, config) as project:
                windows = [
                    project.build("--pnr-seed", str(seed))["host_window"]
                    for seed in SEEDS
                ]
            met = sum(window["met"] for window in windows)
            judged = (board, bus) not in OUT_OF_REACH
            yield Figure(
                f"{board}, {bus}",
                f"{met} of {len(windows)} met",
                "every seed" if judged else "",
                judged and met < len(windows),
                "setup/hold by seed: "
                + " ".join(f"{w['setup_ns']:.2f}/{w['hold_ns']:.2f}" for w in windows),
            )
