"""One-hot tables whose levels' frequencies fall as 1 / rank, as LIBSVM text and as arrays."""

from pathlib import Path

import numpy as np

from .build import HOME


def table(rows: int, variables: int, groups: int, labels: bool) -> Path:
    """The stem of the two files. Targets are labels of -1 and 1, or numbers from -4 to 4."""
    stem = HOME / f"onehot-{rows}-{variables}-{groups}-{'labels' if labels else 'numbers'}"
    if stem.with_suffix(".npz").exists():
        return stem
    random = np.random.default_rng(1)
    levels = variables // groups
    shares = np.cumsum(1 / np.arange(1, levels + 1))
    columns = np.searchsorted(shares, random.random((rows, groups)) * shares[-1]) + levels * np.arange(groups)
    fits = random.normal(size=variables)[columns].sum(axis=1) / np.sqrt(groups)
    fits -= fits.mean()
    if labels:
        targets = np.where(2 * fits + random.logistic(size=rows) > 0, 1.0, -1.0)
        heads = np.where(targets > 0, b"+1", b"-1").view(np.uint8).reshape(rows, 2)
    else:
        tenths = np.clip(np.round(10 * (fits + random.normal(size=rows))), -40, 40).astype(int)
        targets = tenths / 10
        heads = np.char.mod("%+.1f", targets).astype("S4").view(np.uint8).reshape(rows, 4)
    with open(stem.with_suffix(".libsvm"), "wb") as text:
        for start in range(0, rows, 100_000):
            text.write(lines(heads[start : start + 100_000], columns[start : start + 100_000] + 1))
    np.savez(stem.with_suffix(".npz"), columns=columns.astype(np.int32), targets=targets)
    return stem


def lines(heads: np.ndarray, indices: np.ndarray) -> bytes:
    """Writes each entry in a field of fixed width, and then drops the leading zeros."""
    powers = 10 ** np.arange(7, -1, -1)
    fields = np.zeros((*indices.shape, len(powers) + 3), dtype=np.uint8)
    fields[..., 0] = ord(" ")
    fields[..., 1:-2] = np.where(
        indices[..., None] >= powers, indices[..., None] // powers % 10 + ord("0"), 0
    )
    fields[..., -2:] = list(b":1")
    ends = np.full((len(heads), 1), ord("\n"), dtype=np.uint8)
    whole = np.hstack([heads, fields.reshape(len(heads), -1), ends])
    return whole[whole != 0].tobytes()
