"""A result folder, as Python values."""

from __future__ import annotations

import csv
import html
import io
import json
import re
from typing import Any, NamedTuple

from ._paths import Scratch
from ._runner import Outcome, Runner
from ._staging import Labels

# Result files put an apostrophe before a name that a spreadsheet would run as a formula.
_GUARD = re.compile(r"^'(?='*([\t\r\n]|[^\S\r\n]*[-=+@\uff0b\uff0d\uff1d\uff20]))")

# A notebook gives the report a frame of its own, which keeps the two pages' styles apart.
_FRAME = '<iframe srcdoc="{}" sandbox="allow-scripts" style="width: 100%; height: 40em; border: 0"></iframe>'


class Multiplier(NamedTuple):
    """A constraint and its weight. The row is counted from 1 in its source."""

    source: str
    row: int
    side: str
    value: float


class ResultFolder(NamedTuple):
    """Where a run wrote its files. It holds the scratch folder, which may be that place."""

    path: str
    runner: Runner
    labels: Labels
    scratch: Scratch

    def text(self, name: str) -> str | None:
        return self.runner.read(self.path, name)

    def records(self, name: str) -> list[list[str]]:
        """The rows below a CSV file's header; none if there is no such file."""
        rows = list(csv.reader(io.StringIO(self.text(name) or "", newline="")))[1:]
        return [[_GUARD.sub("", cell) for cell in row] for row in rows]

    def vector(self, name: str) -> dict[str, float]:
        return {variable: float(value or "nan") for variable, value in self.records(name)}

    def multipliers(self, name: str) -> list[Multiplier]:
        return [
            Multiplier(self.labels(source), int(row), side, float(value))
            for source, row, side, value in self.records(name)
        ]


class Result:
    """How a run ended, and where. A number that is not known is None."""

    def __init__(self, folder: ResultFolder, outcome: Outcome) -> None:
        # A run that ends without a summary has written nothing, and any files are an earlier run's.
        text = folder.text("result.json") if outcome.output else None
        if text is None:
            raise RuntimeError(f"Fejer wrote no result: {outcome.messages.strip()}")
        #: All of result.json.
        self.details: dict[str, Any] = json.loads(text)
        #: ``optimal``, ``converged``, ``infeasible``, ``unbounded`` or ``stopped``.
        self.status: str = self.details["status"]
        #: Why the run ended, in words that may change between versions.
        self.reason: str = folder.labels(self.details["reason"])
        self.objective: float | None = self.details["objective"]
        #: No feasible point has a better objective than this.
        self.bound: float | None = self.details["bound"]
        #: The distance from the objective to the bound, relative to the objective.
        self.gap: float | None = self.details["gap"]
        #: The worst violation of a constraint, on that constraint's own scale.
        self.max_violation: float | None = self.details["maxViolation"]
        self.warnings: list[str] = [folder.labels(warning) for warning in self.details["warnings"]]
        #: The point, by variable and in the variables' order.
        self.values: dict[str, float] = folder.vector("solution.csv")
        #: The binding constraints, each with the rate at which loosening it improves the objective.
        self.multipliers: list[Multiplier] = folder.multipliers("multipliers.csv")
        #: Under ``infeasible``, constraints that contradict each other when added with these weights.
        self.conflict: list[Multiplier] = folder.multipliers("conflict.csv")
        #: Under ``unbounded``, a direction in which the objective improves for ever.
        self.ray: dict[str, float] = folder.vector("ray.csv")
        #: The page report.html.
        self.report: str = folder.labels(folder.text("report.html") or "")
        self._summary = folder.labels(outcome.output).rstrip()
        self._folder = folder

    def __str__(self) -> str:
        return self._summary

    def __repr__(self) -> str:
        return f"<fejer.Result {self.status}: objective {self.objective}, gap {self.gap}>"

    def _repr_html_(self) -> str:
        return _FRAME.format(html.escape(self.report))
