"""Speed of the whole portable core, and size of the smallest transmitter."""

from collections.abc import Iterator
from pathlib import Path

import builds
from fabric import ECP5, HX8K
from figures import Figure, median_rate, size
from project import Config, scratch_project

TARGET_MHZ = 165
TFP410_TARGET_MHZ = 200
TARGET_LOGIC_CELLS = 360
CORES: dict[str, Config] = {
    "pins and DE generator": {"control": "pins", "de_generator": True},
    "I2C": {"control": "i2c"},
}
DVO_CORE: Config = {"part": "tfp420"}
AUDIO_CORE: Config = {"mode": "1280x720@60", "audio": True}
AUDIO_TARGET_LUTS = 900
# A TFP201's logic is a TFP401's. With HDMI, it need only reach the slower chip's rating.
RECEIVERS: dict[str, tuple[Config, int]] = {
    "TFP401": ({"part": "tfp401"}, TARGET_MHZ),
    "TFP401A": ({"part": "tfp401a"}, TARGET_MHZ),
    "TFP401A with HDMI": ({"part": "tfp401a", "link": "hdmi"}, 112),
}


def measure_speed(program: Path) -> Iterator[Figure]:
    for label, config in CORES.items():
        with scratch_project(program, config) as project:
            for device in (HX8K, ECP5):
                core = project.synthesize(device.family, "dvi_core")
                rates = core.rates_mhz(device, "idck")
                yield median_rate(f"{label}, {device.name}", rates, TFP410_TARGET_MHZ)


def measure_dvo_speed(program: Path) -> Iterator[Figure]:
    with scratch_project(program, DVO_CORE) as project:
        core = project.synthesize(ECP5.family, "dvi_core")
        rates = core.rates_mhz(ECP5, "clkin")
        yield median_rate(f"TFP420 with YCrCb, {ECP5.name}", rates, TARGET_MHZ)


def measure_audio(program: Path) -> Iterator[Figure]:
    yield from measure_audio_core(program)
    yield from builds.on_some_seed(program, builds.WITH_AUDIO)


def measure_audio_core(program: Path) -> Iterator[Figure]:
    with scratch_project(program, AUDIO_CORE) as project:
        for device in (HX8K, ECP5):
            core = project.synthesize(device.family, "dvi_core")
            label = f"720p60 with audio, {device.name}"
            yield median_rate(label, core.rates_mhz(device, "idck"), TARGET_MHZ)
            yield size(f"{label}, LUT4", core.luts(), AUDIO_TARGET_LUTS)


def measure_receiver_speed(program: Path) -> Iterator[Figure]:
    for name, (config, target) in RECEIVERS.items():
        with scratch_project(program, {**config, "control": "pins"}) as project:
            for device in (HX8K, ECP5):
                core = project.synthesize(device.family, "dvi_core")
                rates = core.rates_mhz(device, "rx_clk")
                label = f"{name}, {device.name}"
                yield median_rate(label, rates, target)


def measure_size(program: Path) -> Iterator[Figure]:
    with scratch_project(program, {"board": "hx8k-breakout"}) as project:
        cells = project.synthesize("ice40", "dvi_tx").logic_cells()
        yield size("dvi_tx with straps, iCE40 logic cells", cells, TARGET_LOGIC_CELLS)
