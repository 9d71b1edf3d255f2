"""A measured figure, its target, and how both are printed."""

import statistics
from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    what: str
    value: str
    target: str = ""
    missed: bool = False
    detail: str = ""

    def line(self) -> str:
        verdict = "MISSED" if self.missed else "met" if self.target else ""
        columns = f"{self.what:<44} {self.value:>11}  {self.target:<17} {verdict:<6}"
        return f"  {columns}  {self.detail}".rstrip()


def median_rate(what: str, rates: Sequence[float], at_least: float | None) -> Figure:
    median = statistics.median(rates)
    value = f"{median:.1f} MHz"
    detail = "by seed: " + " ".join(f"{rate:.1f}" for rate in rates)
    if at_least is None:
        return Figure(what, value, detail=detail)
    return Figure(what, value, f"at least {at_least:g}", median < at_least, detail)


def size(what: str, count: int, at_most: int | None = None) -> Figure:
    if at_most is None:
        return Figure(what, str(count))
    return Figure(what, str(count), f"at most {at_most}", count > at_most)
