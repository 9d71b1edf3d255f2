"""Measures tfpgen and prints each figure beside its target.

Exits 1 if a target is missed, and 2 if a measurement cannot be made.
"""

import argparse
import shutil
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

import builds
import checker
import closure
import commands
import cores
import encoders
import jitter
import modes
import newer_yosys
import quick_look
import tools
import verdicts
import windows
from figures import Figure

# The sections that run tfpgen, which they are given.
PROGRAM_SECTIONS: dict[str, Callable[[Path], Iterator[Figure]]] = {
    "core": cores.measure_speed,
    "dvo": cores.measure_dvo_speed,
    "audio": cores.measure_audio,
    "receiver": cores.measure_receiver_speed,
    "size": cores.measure_size,
    "newer-yosys": newer_yosys.measure,
    "boards": builds.measure,
    "closure": closure.measure,
    "crowded": closure.measure_crowded,
    "windows": windows.measure,
    "commands": commands.measure,
    "verdicts": verdicts.measure,
    "checker": checker.measure,
    "quick-look": quick_look.measure,
    "jitter": jitter.measure,
    "modes": modes.measure,
}
SECTIONS = ["encoder", "baseline", *PROGRAM_SECTIONS]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "sections",
        nargs="*",
        metavar="SECTION",
        help=f"any of {', '.join(SECTIONS)}; by default all, "
        "or none with --encoder or --against",
    )
    parser.add_argument(
        "--encoder",
        action="append",
        default=[],
        metavar="FILE[:TOP]",
        help="measure this self-contained .v or .sv encoder, whose ports are "
        "clk, data[7:0], ctrl[1:0], de and symbol[9:0]; may be repeated",
    )
    parser.add_argument(
        "--tfpgen",
        type=Path,
        default=encoders.BENCH.parent / "build/tfpgen",
        metavar="PATH",
        help="the program to measure; build/tfpgen by default",
    )
    parser.add_argument(
        "--against",
        type=Path,
        metavar="PATH",
        help="compare the checker's speed with that of this other tfpgen",
    )
    arguments = parser.parse_args()
    for section in arguments.sections:
        if section not in SECTIONS:
            parser.error(f"{section!r} is not one of {', '.join(SECTIONS)}")
    return arguments


def plan(arguments: argparse.Namespace) -> dict[str, Iterator[Figure]]:
    """Checks every argument before the first slow step."""
    outside = [encoders.outside_encoder(text) for text in arguments.encoder]
    program = arguments.tfpgen.absolute()
    built_in = {"encoder": encoders.OURS, "baseline": encoders.BASELINE}
    sections = {}
    for name in arguments.sections or (
        [] if outside or arguments.against else SECTIONS
    ):
        if name in built_in:
            sections[name] = encoders.measure([built_in[name]])
        elif shutil.which(program):
            sections[name] = PROGRAM_SECTIONS[name](program)
        else:
            raise tools.BenchError(
                f"{program} is not a program: run `make`, or give --tfpgen"
            )
    if outside:
        sections["outside encoders"] = encoders.measure(outside)
    if arguments.against:
        sections["against"] = checker.compare(program, arguments.against.absolute())
    return sections


def report(sections: dict[str, Iterator[Figure]]) -> int:
    """Prints each figure as it comes, and returns how many missed their targets."""
    for name in ("yosys", "nextpnr-ice40", "nextpnr-ecp5"):
        print(tools.version(name))
    misses = 0
    for title, figures in sections.items():
        print(f"\n{title}", flush=True)
        for figure in figures:
            print(figure.line(), flush=True)
            misses += figure.missed
    return misses


def main() -> int:
    try:
        misses = report(plan(parse_arguments()))
    except (tools.BenchError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    print(f"\nTargets missed: {misses}")
    return 1 if misses else 0


if __name__ == "__main__":
    sys.exit(main())
