"""Finds and runs outside programs, by the same rules as tfpgen."""

import os
import re
import resource
import shutil
import subprocess
import time
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

POLL_SECONDS = 0.005


class BenchError(Exception):
    """A measurement that could not be made."""


@dataclass(frozen=True)
class Outcome:
    log: str
    seconds: float
    cpu_seconds: (
        float  # with its children; right only while no other thread runs a program
    )
    peak_megabytes: float  # resident in the program itself, not its children


def find(name: str) -> str:
    """Looks at the tool's variable, then on PATH, then for a YoWASP build."""
    variable = name.upper().replace("-", "_")
    data = os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share"
    packaged = "yowasp-" + name.removeprefix("yowasp-")
    candidates = [name, packaged, str(Path(data, "tfpgen/venv/bin", packaged))]
    if chosen := os.environ.get(variable):
        candidates = [chosen]
    for candidate in candidates:
        if path := shutil.which(candidate):
            return str(Path(path).absolute())
    raise BenchError(
        f"{candidates[0]} is missing: run `make setup`, or set {variable} to its path"
    )


def run(
    arguments: Sequence[str],
    folder: Path,
    *,
    allowed: Collection[int] = (0,),
    environment: Mapping[str, str] | None = None,
) -> Outcome:
    """Runs in `folder`, the only one that a YoWASP tool can see."""
    start, cpu_start = time.monotonic(), _cpu_seconds_of_children()
    with subprocess.Popen(
        arguments,
        cwd=folder,
        env={**os.environ, **(environment or {})},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ) as process:
        log, peak = _watch(process)
    if process.returncode not in allowed:
        ending = "\n".join(log.splitlines()[-10:])
        program = Path(arguments[0]).name
        raise BenchError(f"{program} ended with status {process.returncode}:\n{ending}")
    cpu_seconds = _cpu_seconds_of_children() - cpu_start
    return Outcome(log, time.monotonic() - start, cpu_seconds, peak)


def _cpu_seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _watch(process: subprocess.Popen[bytes]) -> tuple[str, float]:
    """Returns the output and the peak memory.

    The peak is polled because the one in a child's rusage starts at Python's own size.
    """
    peak = 0.0
    while True:
        try:
            output, _ = process.communicate(timeout=POLL_SECONDS)
            return output.decode(errors="replace"), peak
        except subprocess.TimeoutExpired:
            status = Path(f"/proc/{process.pid}/status").read_text()
            if high_water := re.search(r"VmHWM:\s+(\d+) kB", status):
                peak = int(high_water[1]) / 1024


def version(name: str) -> str:
    # YoWASP announces its first run before the tool speaks.
    return run([find(name), "-V"], Path.cwd()).log.strip().splitlines()[-1]
