"""Tests the checker: runs `tfpgen check` on the synthesized full core with one fault at a time.

Exits 1 if it catches too few, and 2 if the measurement cannot be made.
"""

import argparse
import os
import shutil
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import tools
from mutants import SELECT_FILE, TOP, Gates, Mutant
from project import Config, Project, scratch_project

# A larger mode would only add to the picture: the stress test is the same in all.
MODE = 'Modeline "small" 25.175 64 68 80 92 24 26 28 31 -hsync -vsync'
GRID_MODE = 'Modeline "small" 25.175 64 74 92 106 24 26 28 31 -hsync -vsync'
# The lines of 640x480, which carry one or two samples each.
AUDIO_MODE = 'Modeline "short" 25.175 640 656 752 800 8 9 11 12 -hsync -vsync'
CORES_WITH_EVERY_OPTION: dict[str, Config] = {
    "tfp410": {"control": "pins", "hdcp_stub": True, "mode": MODE},
    "tfp420": {"part": "tfp420", "mode": MODE},
    "tfp201a": {"part": "tfp201a", "control": "pins", "mode": GRID_MODE},
    "audio": {"audio": {"input": "i2s"}, "rgb_range": "limited", "mode": AUDIO_MODE},
    "audio-ports": {"audio": True, "rgb_range": "limited", "mode": AUDIO_MODE},
}
TARGET_PERCENT = 98
MISMATCH = 1
# A proof that passed everything would raise the score, so some known faults are put to it.
CROSS_CHECK_EVERY = 30


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--core", "--part", choices=CORES_WITH_EVERY_OPTION, default="tfp410"
    )
    parser.add_argument("--count", type=int, default=300, help="how many mutants")
    parser.add_argument("--seed", type=int, default=1, help="of their choice")
    parser.add_argument(
        "-j", "--jobs", type=int, default=os.cpu_count(), help="checks at a time"
    )
    parser.add_argument(
        "--tfpgen",
        type=Path,
        default=Path(__file__).parent.parent / "build/tfpgen",
        metavar="PATH",
        help="the program to test; build/tfpgen by default",
    )
    arguments = parser.parse_args()
    if not 1 <= arguments.count <= 10000 or arguments.jobs < 1:
        parser.error("--count must be 1 to 10000, and --jobs 1 or more")
    return arguments


def is_caught(project: Project, number: int) -> bool:
    """Every mutant has the same Verilog, so the checker compiles it once."""
    folder = project.folder / f"mutant{number}"
    folder.mkdir()
    (folder / "rtl").symlink_to(project.folder / "mutated")
    (folder / SELECT_FILE).write_text(f"{number:x}\n")
    log = tools.run(
        [str(project.program), "check", "config.json", "-q", "--rtl", folder.name],
        project.folder,
        allowed=(0, MISMATCH),
        environment={"TFPGEN_CACHE_DIR": str(project.folder / "cache")},
    ).log
    shutil.rmtree(folder)
    return "error[mismatch]" in log


def judge(project: Project, gates: Gates, mutant: Mutant) -> str:
    if not is_caught(project, mutant.number):
        return "equivalent" if gates.is_equivalent(mutant) else "missed"
    if mutant.number % CROSS_CHECK_EVERY == 0 and gates.is_masked_nearby(mutant):
        raise tools.BenchError(f"mutant {mutant.number} is caught, yet proved harmless")
    return "caught"


def measure(project: Project, arguments: argparse.Namespace) -> Counter[str]:
    project.run("generate")
    gates = Gates(project.folder)
    mutants = gates.choose(arguments.count, arguments.seed)
    (project.folder / "mutated").mkdir()
    (project.folder / f"mutated/{TOP}.v").write_text(gates.with_all(mutants))
    if is_caught(project, 0):
        raise tools.BenchError("the check fails with no fault selected")

    verdicts: Counter[str] = Counter()
    pool = ThreadPoolExecutor(arguments.jobs)
    try:
        results = pool.map(lambda mutant: judge(project, gates, mutant), mutants)
        for mutant, verdict in zip(mutants, results):
            verdicts[verdict] += 1
            if verdict != "caught":
                print(f"{mutant.number:4} {verdict}: {mutant.description}", flush=True)
    finally:
        pool.shutdown(cancel_futures=True)
    return verdicts


def main() -> int:
    arguments = parse_arguments()
    try:
        print(tools.version("yosys"), flush=True)
        config = CORES_WITH_EVERY_OPTION[arguments.core]
        with scratch_project(arguments.tfpgen.absolute(), config) as project:
            verdicts = measure(project, arguments)
    except (tools.BenchError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    caught, changed = verdicts["caught"], verdicts["caught"] + verdicts["missed"]
    print(f"{verdicts.total()} mutants, {verdicts['equivalent']} proved equivalent")
    percent = 100 * caught / max(changed, 1)
    print(f"Caught {caught} of {changed}: {percent:.1f}% (at least {TARGET_PERCENT}%)")
    return 0 if percent >= TARGET_PERCENT else 1


if __name__ == "__main__":
    sys.exit(main())
