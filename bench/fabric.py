"""Synthesis and unconstrained place and route of a module, for its size and clock rate."""

import json
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import tools

SEEDS = range(1, 6)
# Out of reach for most designs, so that the placer never stops trying.
REQUESTED_MHZ = 300


@dataclass(frozen=True)
class Device:
    name: str
    family: str
    options: str


HX8K = Device("HX8K", "ice40", "--hx8k --package ct256")
UP5K = Device("UP5K", "ice40", "--up5k --package sg48")
ECP5 = Device("ECP5 -6", "ecp5", "--25k --package CABGA381 --speed 6")


class Netlist:
    """A design synthesized with the family's default options."""

    def __init__(
        self,
        folder: Path,
        family: str,
        sources: Sequence[str],
        top: str | None,
        defines: Sequence[str] = (),
    ) -> None:
        """`sources` are relative to `folder`. Without `top`, Yosys chooses one."""
        self._folder = folder
        self._file = f"{top or 'auto'}.{family}.json".replace("$", "_")
        choice = f"-top {top}" if top else ""
        script = f"synth_{family} {choice} -json {self._file}"
        flags = [f"-D{define}" for define in defines]
        tools.run([tools.find("yosys"), "-q", *flags, "-p", script, *sources], folder)
        netlist = self._read(self._file)
        self.top: str = _top_of(netlist)
        self._module = netlist["modules"][self.top]
        self._modules = netlist["modules"]
        _drop_scope_cells(netlist)
        (folder / self._file).write_text(json.dumps(netlist))

    def ports(self) -> dict[str, tuple[str, int]]:
        """Each port's direction and width."""
        ports = self._module["ports"].items()
        return {name: (port["direction"], len(port["bits"])) for name, port in ports}

    def luts(self) -> int:
        """An ECP5 carry cell takes the place of two LUTs."""
        cells = self._cells_in(self.top)
        return cells["SB_LUT4"] + cells["LUT4"] + 2 * cells["CCU2C"]

    def logic_cells(self) -> int:
        """iCE40 cells after packing, where a flip-flop with no LUT still takes one."""
        log = self._nextpnr(HX8K, "--pack-only")
        used = re.search(r"ICESTORM_LC:\s+(\d+)/", log)
        if not used:
            raise tools.BenchError("nextpnr-ice40 did not print its utilisation")
        return int(used[1])

    def rates_mhz(self, device: Device, clock: str) -> list[float]:
        """The highest rate of the clock on port `clock`, for each seed."""
        return [self._rate_mhz(device, clock, seed) for seed in SEEDS]

    def _rate_mhz(self, device: Device, clock: str, seed: int) -> float:
        options = f"--freq {REQUESTED_MHZ} --seed {seed} --timing-allow-fail"
        self._nextpnr(device, f"{options} --report timing.json")
        for net, rate in self._read("timing.json")["fmax"].items():
            if clock in net.split("$"):
                return float(rate["achieved"])
        raise tools.BenchError(f"nextpnr found no path on {clock} in {self.top}")

    def _nextpnr(self, device: Device, options: str) -> str:
        program = tools.find(f"nextpnr-{device.family}")
        arguments = [*device.options.split(), *options.split(), "--json", self._file]
        return tools.run([program, *arguments], self._folder).log

    def _cells_in(self, module: str) -> Counter[str]:
        cells: Counter[str] = Counter()
        for cell in self._modules[module]["cells"].values():
            inner = self._modules.get(cell["type"], {}).get("attributes", {})
            if "keep_hierarchy" in inner:
                cells += self._cells_in(cell["type"])
            else:
                cells[cell["type"]] += 1
        return cells

    def _read(self, name: str) -> Any:
        return json.loads((self._folder / name).read_text())


def _top_of(netlist: Any) -> str:
    for name, module in netlist["modules"].items():
        if "top" in module["attributes"]:
            return str(name)
    raise tools.BenchError("the sources hold no module")


def _drop_scope_cells(netlist: Any) -> None:
    """Recent Yosys leaves these notes in a netlist, and older nextpnr stops at them."""
    for module in netlist["modules"].values():
        cells = module["cells"].items()
        module["cells"] = {k: cell for k, cell in cells if cell["type"] != "$scopeinfo"}
