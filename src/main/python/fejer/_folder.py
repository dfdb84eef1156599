"""Reads the files that a command wrote."""

from __future__ import annotations

import csv
import io
import re
from typing import NamedTuple

from ._paths import Scratch
from ._runner import Runner
from ._staging import Labels

# Result files put an apostrophe before a name that a spreadsheet would run as a formula.
_GUARD = re.compile(r"^'(?='*([\t\r\n]|[^\S\r\n]*[-=+@\uff0b\uff0d\uff1d\uff20]))")


def csv_rows(text: str) -> list[list[str]]:
    """The rows of one of Fejer's CSV files, with its header."""
    return [[_GUARD.sub("", cell) for cell in row] for row in csv.reader(io.StringIO(text, newline=""))]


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
        return csv_rows(self.text(name) or "")[1:]

    def vector(self, name: str) -> dict[str, float]:
        return {variable: float(value or "nan") for variable, value in self.records(name)}

    def multipliers(self, name: str) -> list[Multiplier]:
        return [
            Multiplier(self.labels(source), int(row), side, float(value))
            for source, row, side, value in self.records(name)
        ]
