"""Fixes the sites of the shift clock's cells beside their pads, ahead of nextpnr.

The arguments are CLOCK NETLIST SITES RESULT. CLOCK is the shift clock's net. NETLIST is
Yosys's JSON, and RESULT is the same with a BEL attribute on those cells. SITES is the log
of `nextpnr --pack-only`, which says where each pin of the constraints lies.

A register that is wired to a pad goes to that pad. Every other one goes midway between its
furthest neighbours, again and again, until each stage has an equal share of the distance.
The slower registers that exchange words with them come too, because nextpnr does not time
the paths between two clocks. For the same reason, the cells that make a clock from both
edges of this one go side by side: any difference in their routes would skew its duty cycle.
"""

from __future__ import annotations

import json
import re
import sys
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import Any

# The cells' names and the die's shape. tfpgen fills this in.
FABRIC: dict[str, Any] = {}

SETTLING_ROUNDS = 500
SITE_OF_PIN = re.compile(r"'([^'$\n]+)[^'\n]*'(?: constrained)? to [Bb]el '([^']+)'")

Point = complex  # x and y, in tiles


class Netlist:
    """The top module. Cells go by name, and nets by number."""

    def __init__(self, module: Any, fast_clock: str) -> None:
        self.cells: dict[str, Any] = module["cells"]
        self.ports: dict[int, str] = {}
        for name, port in module["ports"].items():
            for index, net in enumerate(port["bits"], port.get("offset", 0)):
                self.ports[net] = f"{name}[{index}]" if len(port["bits"]) > 1 else name
        clock = module["netnames"].get(fast_clock)
        self.fast_clock = clock["bits"][0] if clock else None
        self.drivers: dict[int, str] = {}
        self.loads: dict[int, list[str]] = defaultdict(list)
        for name in self.cells:
            self.drivers.update(dict.fromkeys(self.nets(name, "output"), name))
            for net in self.nets(name, "input", "inout"):
                self.loads[net].append(name)

    def nets(self, name: str, *directions: str) -> list[int]:
        cell = self.cells[name]
        return [
            net
            for wanted in directions
            for port, direction in cell.get("port_directions", {}).items()
            for net in cell["connections"].get(port, [])
            if direction == wanted and isinstance(net, int)
        ]

    def is_register(self, name: str) -> bool:
        return bool(self.cells[name]["type"].startswith(FABRIC["register"]))

    def is_lut(self, name: str) -> bool:
        return bool(self.cells[name]["type"] == FABRIC["lut"])

    def is_fast(self, name: str) -> bool:
        return self.fast_clock in self.nets(name, "input")

    def is_fast_register(self, name: str) -> bool:
        return self.is_register(name) and self.is_fast(name)

    def drivers_of(self, name: str) -> list[str]:
        return [self.drivers[n] for n in self.nets(name, "input") if n in self.drivers]

    def loads_of(self, name: str) -> list[str]:
        return [load for net in self.nets(name, "output") for load in self.loads[net]]

    def beyond_luts(self, name: str, step: Callable[[str], list[str]]) -> list[str]:
        """The cells at which the paths from a cell end, going one way."""
        found = step(name)
        for cell in found:
            if self.is_lut(cell):
                found += [other for other in step(cell) if other not in found]
        return [cell for cell in found if not self.is_lut(cell)]

    def port_of(self, name: str) -> str | None:
        """The pin of an I/O cell, which may lie behind a delay or a buffer."""
        found = [name]
        for cell in found:
            # Inputs come last, since a buffer's enable may light an LED too.
            for net in self.nets(cell, "inout", "output", "input"):
                if net in self.ports:
                    return self.ports[net]
                ends = {self.drivers.get(net, cell), *self.loads[net]} - {*found}
                if len(self.loads[net]) == 1:
                    found += [
                        e for e in ends if not (self.is_lut(e) or self.is_register(e))
                    ]
        return None

    def control_set(self, register: str) -> str:
        """What the registers of one tile must have in common."""
        cell = self.cells[register]
        shared = dict(cell["connections"], **{FABRIC["data"]: None, "Q": None})
        return json.dumps([cell["type"], cell["parameters"], shared], sort_keys=True)

    def packed_with(self, register: str) -> list[str] | None:
        """The LUT, if any, that nextpnr packs with a register. None if we cannot tell."""
        net = self.cells[register]["connections"][FABRIC["data"]][0]
        driver = self.drivers.get(net)
        if driver is None or self.is_register(driver) or self.is_fast(driver):
            return []
        return [driver] if self.is_lut(driver) and len(self.loads[net]) == 1 else None


def tile_of(site: str) -> Point:
    x, y = re.findall(r"\d+", site)[:2]
    return Point(int(x), int(y))


def corners() -> list[Point]:
    columns, rows = FABRIC["columns"], FABRIC["rows"]
    return [Point(columns[x], rows[y]) for x in (0, -1) for y in (0, -1)]


def middle_of(points: list[Point]) -> Point:
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return Point(min(xs) + max(xs), min(ys) + max(ys)) / 2


def neighbours_of(netlist: Netlist, pads: dict[str, Point]) -> dict[str, list[str]]:
    """The pads and registers that a path joins, if either end is on the fast clock."""
    neighbours = defaultdict(list)
    for name in netlist.cells:
        if name in pads or netlist.is_fast_register(name):
            for step in (netlist.drivers_of, netlist.loads_of):
                for other in netlist.beyond_luts(name, step):
                    if other in pads or netlist.is_register(other):
                        neighbours[name].append(other)
                        neighbours[other].append(name)
    return neighbours


def settle(netlist: Netlist, pads: dict[str, Point]) -> dict[str, Point]:
    """Where each register should be, in the order in which they may choose a site."""
    neighbours = neighbours_of(netlist, pads)
    places = dict(pads)
    reached = list(pads)
    for name in reached:
        for other in neighbours[name]:
            if other not in places and netlist.is_fast(name):
                # A pad's enable comes from the slow side, and is not timed.
                if name in pads and not netlist.is_fast(other):
                    continue
                places[other] = places[name]
                reached.append(other)
    registers = [name for name in reached if name not in pads]
    registers.sort(key=lambda name: not netlist.is_fast(name))
    free = [name for name in registers if pads.keys().isdisjoint(neighbours[name])]
    for _ in range(SETTLING_ROUNDS):
        for name in free:
            near = [places[other] for other in neighbours[name] if other in places]
            places[name] = middle_of(near)
    return {name: places[name] for name in registers}


def edge_joiners(netlist: Netlist, placed: dict[str, Point]) -> list[str]:
    """Each LUT that makes a clock of unlike fast registers, and all that is behind it."""
    found: list[str] = []
    for lut in filter(netlist.is_lut, netlist.cells):
        sources = [*filter(netlist.is_fast_register, netlist.drivers_of(lut))]
        unlike = len({*map(netlist.control_set, sources)}) > 1
        is_clock = not any(map(netlist.is_register, netlist.loads_of(lut)))
        if unlike and is_clock and placed.keys().isdisjoint(sources):
            found += [*sources, lut]
    for name in found:
        behind = netlist.beyond_luts(name, netlist.drivers_of)
        found += [n for n in behind if netlist.is_fast_register(n) and n not in found]
    # A register that controls another comes last, and so gets its tile's third slot.
    # The first two may have no direct wire to a neighbour's enable.
    controls = [
        nets
        for name in filter(netlist.is_register, found)
        for port, nets in netlist.cells[name]["connections"].items()
        if port not in (FABRIC["data"], "Q")
    ]
    return sorted(found, key=lambda name: netlist.nets(name, "output") in controls)


def free_tiles(netlist: Netlist) -> list[Point]:
    """nextpnr may want a corner for a PLL's LOCK, and a design may have fixed cells."""
    taken = set(corners())
    for cell in netlist.cells.values():
        if re.match(r"X\d+/Y\d+/", site := cell["attributes"].get("BEL", "")):
            taken.add(tile_of(site))
    tiles = [Point(x, y) for x in FABRIC["columns"] for y in FABRIC["rows"]]
    return [tile for tile in tiles if tile not in taken]


def fix_sites(netlist: Netlist, places: dict[str, Point]) -> None:
    tiles = free_tiles(netlist)
    held: dict[Point, list[str]] = defaultdict(list)
    for name, place in places.items():
        registers = [name] if netlist.is_register(name) else []
        luts = netlist.packed_with(name) if registers else [name]
        if luts is None:
            continue
        controls = netlist.control_set(name) if registers else ""
        for tile in sorted(tiles, key=lambda tile: round(abs(tile - place), 6)):
            if len(held[tile]) < len(FABRIC["slots"]) and {*held[tile]} <= {controls}:
                break
        lut_slot, register_slot = FABRIC["slots"][len(held[tile])]
        held[tile].append(controls)
        for cell, slot in [*zip(registers, [register_slot]), *zip(luts, [lut_slot])]:
            site = f"X{tile.real:.0f}/Y{tile.imag:.0f}/{slot}"
            netlist.cells[cell]["attributes"]["BEL"] = site


def main(clock: str, netlist_file: str, sites_file: str, result_file: str) -> None:
    design = json.loads(Path(netlist_file).read_bytes())
    top = next(one for one in design["modules"].values() if "top" in one["attributes"])
    netlist = Netlist(top, clock)
    sites = dict(SITE_OF_PIN.findall(Path(sites_file).read_text(errors="replace")))
    pads = {}
    for name in netlist.cells:
        if netlist.is_fast(name) and not netlist.is_register(name):
            if (port := netlist.port_of(name)) in sites:
                pads[name] = tile_of(sites[port])
    if not pads:
        print(f"warning: no pad on {clock} has a site in {sites_file}", file=sys.stderr)
    places = settle(netlist, pads)
    centre = middle_of(corners())
    fix_sites(netlist, places | dict.fromkeys(edge_joiners(netlist, places), centre))
    Path(result_file).write_text(json.dumps(design))


if __name__ == "__main__":
    main(*sys.argv[1:])
