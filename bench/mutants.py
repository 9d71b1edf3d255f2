"""The synthesized core with one fault at a time, by Yosys's `mutate`."""

import json
import re
from dataclasses import dataclass
from pathlib import Path

import tools

TOP = "dvi_core"
SELECT_FILE = "mutant.hex"
SELECT = f"""\
  reg [15:0] chosen[0:0];
  initial $readmemh("{SELECT_FILE}", chosen);
  assign mutant = chosen[0];
endmodule
"""
PROOF_SECONDS = 20
MOST_NAMES = 2
SYNCHRONOUS_REGISTER = re.compile(r"\$_(DFF_P|DFFE_P.|SDFF\w*_P\w+)_")


@dataclass(frozen=True)
class Mutant:
    number: int  # what selects it; 0 selects none
    mode: str
    cell: str
    port: str
    description: str

    @property
    def command(self) -> str:
        """Without the select."""
        place = f"-module {TOP} -cell {self.cell} -port {self.port} -portbit 0"
        return f"mutate -mode {self.mode} {place}"


class Gates:
    """The core whose Verilog is in `folder`/out/rtl, as generic gates."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        files = sorted(folder.glob("out/rtl/*.v"))
        self._yosys(
            "synthesize",
            *(f"read_verilog {file.relative_to(folder)}" for file in files),
            f"hierarchy -top {TOP}",
            "setattr -mod -unset keep_hierarchy",
            f"synth -flatten -top {TOP}",
            "write_json gates.json",
        )
        module = json.loads((folder / "gates.json").read_text())["modules"][TOP]
        self._ports = module["ports"]
        self._nets = module["netnames"]
        self._cells = module["cells"]
        self._outputs = {
            bit
            for port in module["ports"].values()
            if port["direction"] == "output"
            for bit in port["bits"]
        }
        self._names: dict[int, list[str]] = {}
        for name, net in module["netnames"].items():
            for index, bit in enumerate(net["bits"], net.get("offset", 0)):
                if not net["hide_name"]:
                    suffix = f"[{index}]" if len(net["bits"]) > 1 else ""
                    self._names.setdefault(bit, []).append(name + suffix)
        self._readers: dict[int, set[str]] = {}
        for name, cell in self._cells.items():
            for port, bits in cell["connections"].items():
                if cell["port_directions"][port] == "input":
                    self._readers.setdefault(bits[0], set()).add(name)

    def choose(self, count: int, seed: int) -> list[Mutant]:
        self._load("choose", f"mutate -list {count} -seed {seed} -o chosen.ys")
        mutants = []
        lines = (self.folder / "chosen.ys").read_text().splitlines()
        for number, line in enumerate(lines, 1):
            words = line.split()
            options = dict(zip(words[1::2], words[2::2]))
            mode, cell, port = options["-mode"], options["-cell"], options["-port"]
            description = f"{mode} on {port} of {self._describe(cell)}"
            mutants.append(Mutant(number, mode, cell, port, description))
        return mutants

    def with_all(self, mutants: list[Mutant]) -> str:
        """Verilog with the core's ports, which reads the number of its fault from SELECT_FILE."""
        self._load(
            "insert",
            *(f"{one.command} -ctrl mutant 16 {one.number}" for one in mutants),
            "delete -port w:mutant",
            "splitnets w:* w:mutant %d",
            "setattr -set keep 1 w:mutant",
            "opt_clean -purge",
            "write_verilog -noattr mutants.v",
        )
        return (self.folder / "mutants.v").read_text().replace("endmodule\n", SELECT)

    def is_equivalent(self, mutant: Mutant) -> bool:
        """Whether no inputs and no order of clock edges, from power-up, ever change an output."""
        if self.is_masked_nearby(mutant):
            return True
        engine = f"pdr -T {PROOF_SECONDS}"
        return self._proves(mutant, "gates.json", "clk2fflogic", engine)

    def is_masked_nearby(self, mutant: Mutant) -> bool:
        """Whether two ranks of registers, on one clock, hide the fault whatever the others hold.

        Each other register becomes ports. That leaves so few states that BDDs can visit them all,
        where PDR would not get through a counter.
        """
        near = self._ends_after(mutant.cell)
        readers = {name for bit in near for name in self._readers.get(bit, ())}
        near = near.union(*map(self._ends_after, readers))
        ports, cells, freed = dict(self._ports), {}, set()
        for name, cell in self._cells.items():
            wires = cell["connections"]
            if "Q" not in wires or wires["Q"][0] in near:
                cells[name] = cell
                continue
            freed.add(wires["Q"][0])
            for pin, bits in wires.items():
                direction = "input" if pin == "Q" else "output"
                ports[f"cut{len(ports)}"] = {"direction": direction, "bits": bits}
        registers = [cell for cell in cells.values() if "Q" in cell["connections"]]
        if (
            mutant.port == "C"
            or not all(SYNCHRONOUS_REGISTER.fullmatch(one["type"]) for one in registers)
            or len({one["connections"]["C"][0] for one in registers}) > 1
        ):
            return False
        starts = {
            f"start{bit}": {"bits": [bit], "attributes": {"init": level}}
            for net in self._nets.values()
            for bit, level in zip(net["bits"], net["attributes"].get("init", "")[::-1])
            if bit not in freed and level in "01"
        }
        module = {"ports": ports, "cells": cells, "netnames": starts}
        file = f"near{mutant.number}.json"
        (self.folder / file).write_text(json.dumps({"modules": {TOP: module}}))
        engine = f"pdr -T 1; reach -F 1000000 -T {PROOF_SECONDS}"
        return self._proves(mutant, file, "dffunmap", engine)

    def _proves(self, mutant: Mutant, netlist: str, clocking: str, engine: str) -> bool:
        miter = f"miter{mutant.number}"
        self._yosys(
            miter,
            f"read_json {netlist}",
            f"copy {TOP} intact",
            # Through an unfolded select, since Yosys stops at a constant that has an initial value.
            f"{mutant.command} -ctrl mutant 1 1",
            f"cd {TOP}; delete -port w:mutant; connect -set mutant 1'b1; cd",
            f"miter -equiv intact {TOP} miter",
            "hierarchy -top miter",
            "flatten",
            clocking,
            "techmap",
            "setundef -zero -init",
            "aigmap",
            "opt_clean -purge",
            f"write_aiger -zinit {miter}.aig",
        )
        steps = f"read {miter}.aig; strash; lcorr; scorr -F 2; dc2; {engine}"
        log = tools.run([tools.find("yosys-abc"), "-c", steps], self.folder).log
        return "Property proved" in log or "The miter is proved unreachable" in log

    def _describe(self, name: str) -> str:
        cell = self._cells[name]
        if "Q" in cell["connections"]:
            return f"register {self._name_of(cell['connections']['Q'][0])}"
        ends = sorted({self._name_of(bit) for bit in self._ends_after(name)})
        more = f" and {len(ends) - MOST_NAMES} more" if len(ends) > MOST_NAMES else ""
        return f"{cell['type'].strip('$_')} before {', '.join(ends[:MOST_NAMES])}{more}"

    def _ends_after(self, name: str) -> set[int]:
        """The registers and outputs that a gate reaches through other gates."""
        ends, seen, waiting = set(), {name}, [name]
        while waiting:
            connections = self._cells[waiting.pop()]["connections"]
            if "Q" in connections:
                ends.add(connections["Q"][0])
                continue
            bit = connections["Y"][0]
            ends |= {bit} & self._outputs
            waiting.extend(self._readers.get(bit, set()) - seen)
            seen.update(waiting)
        return ends

    def _name_of(self, bit: int) -> str:
        """The last two parts of its deepest name."""
        names = self._names.get(bit, ["unnamed"])
        deepest = max(names, key=lambda name: (name.count("."), name))
        return ".".join(deepest.split(".")[-2:])

    def _load(self, script: str, *commands: str) -> None:
        self._yosys(script, "read_json gates.json", *commands)

    def _yosys(self, script: str, *commands: str) -> None:
        (self.folder / f"{script}.ys").write_text("\n".join(commands) + "\n")
        tools.run([tools.find("yosys"), "-q", "-s", f"{script}.ys"], self.folder)
