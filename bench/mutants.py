"""The synthesized core with one fault at a time, by Yosys's `mutate`."""

import json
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


@dataclass(frozen=True)
class Mutant:
    number: int  # what selects it; 0 selects none
    command: str  # without the select
    description: str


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
            command = f"mutate -mode {mode} -module {TOP} -cell {cell} -port {port} -portbit 0"
            description = f"{mode} on {port} of {self._describe(cell)}"
            mutants.append(Mutant(number, command, description))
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
        miter = f"miter{mutant.number}"
        self._load(
            miter,
            f"copy {TOP} intact",
            # Through an unfolded select, since Yosys stops at a constant that has an initial value.
            f"{mutant.command} -ctrl mutant 1 1",
            f"cd {TOP}; delete -port w:mutant; connect -set mutant 1'b1; cd",
            f"miter -equiv intact {TOP} miter",
            "hierarchy -top miter",
            "flatten",
            "clk2fflogic",
            "techmap",
            "setundef -zero -init",
            "aigmap",
            "opt_clean -purge",
            f"write_aiger -zinit {miter}.aig",
        )
        steps = (
            f"read {miter}.aig; strash; lcorr; scorr -F 2; dc2; pdr -T {PROOF_SECONDS}"
        )
        log = tools.run([tools.find("yosys-abc"), "-c", steps], self.folder).log
        return "Property proved" in log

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
