"""One config in a scratch folder, and tfpgen's commands on it."""

import json
import tempfile
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import tools
from fabric import Netlist

TIMING_NOT_MET = 4

Config = Mapping[str, object]


@dataclass(frozen=True)
class Project:
    program: Path
    folder: Path

    def run(
        self,
        command: str,
        *options: str,
        allowed: Collection[int] = (0, TIMING_NOT_MET),
    ) -> tools.Outcome:
        """Runs with a cache of this project's own, which starts empty."""
        return tools.run(
            [str(self.program), command, "config.json", "-o", "out", *options],
            self.folder,
            allowed=allowed,
            environment={"TFPGEN_CACHE_DIR": str(self.folder / "cache")},
        )

    def build(self, *options: str) -> Any:
        """Returns report.json, whether or not timing was met."""
        self.run("build", "--no-check", *options)
        return json.loads((self.folder / "out/report.json").read_text())

    def synthesize(self, family: str, top: str) -> Netlist:
        self.run("generate")
        files = sorted(self.folder.glob("out/rtl/*.v"))
        sources = [str(file.relative_to(self.folder)) for file in files]
        return Netlist(self.folder, family, sources, top)


@contextmanager
def scratch_project(program: Path, config: Config) -> Iterator[Project]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "config.json").write_text(json.dumps(config))
        yield Project(program, Path(folder))
