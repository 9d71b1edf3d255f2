"""Speed and size of TMDS encoders: ours, the plain flowchart, and any other."""

import re
import shutil
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from fabric import ECP5, HX8K, UP5K, Netlist
from figures import Figure, median_rate, size
from tools import BenchError

BENCH = Path(__file__).resolve().parent
FAMILIES = {"ice40": "iCE40", "ecp5": "ECP5"}
# 1.6 times the rate of the fastest other open encoder, which is LiteX's.
TARGET_MHZ = {HX8K: 209, UP5K: 72, ECP5: 223}
TARGET_LUTS = 108
PORTS = {
    "clk": ("input", 1),
    "data": ("input", 8),
    "ctrl": ("input", 2),
    "de": ("input", 1),
    "symbol": ("output", 10),
}
IDENTIFIER = re.compile(r"[A-Za-z_][A-Za-z0-9_$]*")


@dataclass(frozen=True)
class Encoder:
    label: str
    file: Path
    top: str | None = None


OURS = Encoder("tfpgen", BENCH.parent / "templates/link/tfpgen_tmds_encoder.v")
BASELINE = Encoder("flowchart", BENCH / "flowchart_encoder.v")


def outside_encoder(text: str) -> Encoder:
    """Reads FILE or FILE:TOP."""
    file, _, top = text.rpartition(":")
    if Path(text).is_file():
        return Encoder(Path(text).stem, Path(text))
    if Path(file).is_file() and IDENTIFIER.fullmatch(top):
        return Encoder(top, Path(file), top)
    raise BenchError(f"--encoder {text!r} is neither a file nor FILE:MODULE")


def measure(encoders: Sequence[Encoder]) -> Iterator[Figure]:
    for encoder in encoders:
        with tempfile.TemporaryDirectory() as folder:
            for family in FAMILIES:
                yield from _measure_on(family, encoder, Path(folder))


def _measure_on(family: str, encoder: Encoder, folder: Path) -> Iterator[Figure]:
    source = "encoder.sv" if encoder.file.suffix == ".sv" else "encoder.v"
    shutil.copyfile(encoder.file, folder / source)
    shutil.copyfile(BENCH / "encoder_harness.v", folder / "harness.v")
    judged = encoder is OURS

    lane = Netlist(folder, family, [source], encoder.top)
    if lane.ports() != PORTS or not IDENTIFIER.fullmatch(lane.top):
        raise BenchError(
            f"{encoder.file}: module {lane.top} must have exactly the inputs clk, "
            "data[7:0], ctrl[1:0] and de and the output symbol[9:0]; "
            "add a wrapper to the file and name it as FILE:MODULE"
        )
    what = f"{encoder.label}, {FAMILIES[family]}"
    yield size(f"{what} LUT4 a lane", lane.luts(), TARGET_LUTS if judged else None)
    if family == "ice40":
        yield size(f"{what} logic cells a lane", lane.logic_cells())

    sources = [source, "harness.v"]
    lanes = Netlist(folder, family, sources, "encoder_harness", [f"ENCODER={lane.top}"])
    for device, target in TARGET_MHZ.items():
        if device.family == family:
            rates = lanes.rates_mhz(device, "clk")
            what = f"{encoder.label}, {device.name}"
            yield median_rate(what, rates, target if judged else None)
