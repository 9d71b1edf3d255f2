"""Finds and runs outside programs, by the same rules as tfpgen."""

import os
import shutil
import subprocess
import time
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path


class BenchError(Exception):
    """A measurement that could not be made."""


@dataclass(frozen=True)
class Outcome:
    log: str
    seconds: float
    peak_megabytes: float  # of the largest process that the command ran


def find(name: str) -> str:
    """Looks at the tool's variable, then on PATH, then for a YoWASP build."""
    variable = name.upper().replace("-", "_")
    data = os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share"
    packaged = f"yowasp-{name}"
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
    start = time.monotonic()
    with subprocess.Popen(
        arguments,
        cwd=folder,
        env={**os.environ, **(environment or {})},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ) as process:
        assert process.stdout is not None
        log = process.stdout.read().decode(errors="replace")
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in allowed:
        ending = "\n".join(log.splitlines()[-10:])
        program = Path(arguments[0]).name
        raise BenchError(f"{program} ended with status {process.returncode}:\n{ending}")
    return Outcome(log, time.monotonic() - start, usage.ru_maxrss / 1024)


def version(name: str) -> str:
    # YoWASP announces its first run before the tool speaks.
    return run([find(name), "-V"], Path.cwd()).log.strip().splitlines()[-1]
