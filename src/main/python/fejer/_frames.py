"""Hands pandas and Spark DataFrames to Fejer, without importing either library."""

from __future__ import annotations

import csv
import sys
from pathlib import Path
from typing import Any

from ._errors import BadInputError

# The layout of the files that write_csv makes, so that Fejer guesses nothing.
CSV_LAYOUT = {
    "format": "csv",
    "encoding": "UTF-8",
    "delimiter": "comma",
    "decimal": "point",
    "quotes": "doubled",
    "skip": 0,
    "header": True,
    "row-names": False,
}


def is_pandas(value: object) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, pandas.DataFrame)


def is_spark(value: object) -> bool:
    """Whether this is a Spark DataFrame, classic or of Spark Connect."""
    return any(
        kind.__name__ == "DataFrame" and kind.__module__.startswith("pyspark.sql.")
        for kind in type(value).__mro__
    )


def write_csv(frame: Any, file: Path, label: str) -> None:
    """Writes a pandas DataFrame with every digit, without its index, and with its text in quotes."""
    with open(file, "w", encoding="utf-8", newline="") as stream:
        writer = csv.writer(stream, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
        writer.writerow(_names(frame, label))
        for row in zip(*_columns(frame)):
            # Fejer passes over a line of empty cells, which would hide the row and shift the others.
            writer.writerow(row if any(cell not in (None, "") for cell in row) else ["NA"] * len(row))


def to_spark(frame: Any, session: Any, label: str) -> Any:
    """A pandas DataFrame's rows in a session, since its executors cannot read the driver's files."""
    types = sys.modules["pyspark.sql.types"]
    fields, columns = [], []
    for name, cells in zip(_names(frame, label), _columns(frame)):
        kind, convert = _spark_type(types, [cell for cell in cells if cell is not None])
        fields.append(types.StructField(name, kind))
        columns.append([None if cell is None else convert(cell) for cell in cells])
    return session.createDataFrame(list(zip(*columns)), types.StructType(fields), verifySchema=False)


def _spark_type(types: Any, cells: list[Any]) -> tuple[Any, Any]:
    """The type of a column with these cells, and the function that converts a cell to it."""
    kinds = set(map(type, cells))
    if kinds == {bool}:
        return types.BooleanType(), bool
    if kinds == {int}:
        return types.LongType(), int
    if all(hasattr(kind, "__float__") and not hasattr(kind, "__len__") for kind in kinds):
        return types.DoubleType(), float
    if all(issubclass(kind, (list, tuple, sys.modules["numpy"].ndarray)) for kind in kinds):
        return types.ArrayType(types.DoubleType()), lambda cell: [float(entry) for entry in cell]
    return types.StringType(), str


def _names(frame: Any, label: str) -> list[str]:
    if frame.columns.empty:
        raise BadInputError(f"{label}: the DataFrame has no columns")
    return [str(name) for name in frame.columns]


def _columns(frame: Any) -> list[list[Any]]:
    """Each column as Python's own values, with None for every kind of missing one."""
    columns = (frame.iloc[:, position] for position in range(frame.shape[1]))
    return [
        [None if missing else cell for cell, missing in zip(column.astype(object), column.isna())]
        for column in columns
    ]
