"""Fits to tables that are stored as Parquet."""

import json
import os
from dataclasses import replace
from pathlib import Path
from typing import Any

from . import build, jobs
from .processes import Failure, run
from .settings import Settings
from .sparse import GAP, Fit, last_run, solved
from .tables import figure, show

# MLlib seldom comes as near as GAP on real tables.
MLLIB_GAP = 1e-4


def policies(rows: int, ordered: bool = False) -> dict[str, Any]:
    """A Poisson fit with 4,260 levels in four categories."""
    data = jobs.cached(f"policies-{rows}.parquet", lambda out: build.worker("StoredTables", out, rows))
    loss = {"type": "poisson", "data": str(data.resolve()), "target": "claims", "exposure": "years"}
    return {
        "categorical": ["region", "vehicle", "job", "band"],
        "minimize": [{**loss, "intercept": True}, {"type": "squared-norm", "weight": 1 / rows}],
        "subject-to": [{"type": "ordered", "variables": "band", "direction": "increasing"}] * ordered,
        "engine": "spark",
    }


def against_glum(settings: Settings) -> None:
    """It needs glum and pyarrow, in the interpreter that PEER_PYTHON names."""
    count, rows = settings.rows(1_000_000), []
    for ordered in False, True:
        job = policies(count, ordered)
        if not settings.prepare:
            ours = solved(job, ["./fejer"], settings.repeats)
            given = [job["minimize"][0]["data"], 1 / count, ours["objective"] * (1 + GAP), ordered]
            command = [os.environ.get("PEER_PYTHON", build.PYTHON), "bench/peers/claims.py", *map(str, given)]
            seconds, above = last_run("glum", run(command, settings.limit), settings.limit)
            rows.append([ordered, *cells(ours), figure(seconds, above > 0)])
    show(f"Poisson, {count:,} policies", ["Ordered", *HEADER, "glum, s"], rows)


HEADER = ["Ending", "Passes", "Load, s", "Solve, s"]


def cells(result: dict[str, Any]) -> list[object]:
    ending, seconds = f"{result['status']} by {result['method']}", result["seconds"]
    return [ending, result["passes"], figure(seconds["load"]), figure(seconds["solve"])]


def beyond_memory(settings: Settings) -> None:
    rows = []
    for count in map(settings.rows, [10_000_000, 100_000_000]):
        job = policies(count)
        size = sum(file.stat().st_size for file in Path(job["minimize"][0]["data"]).iterdir())
        if not settings.prepare:
            ours = solved(job, build.on_cluster(2, 1), settings.repeats)
            rows.append([f"{count:,}", figure(size / 1e9), ours["partitions"], *cells(ours)])
    show("Policies on two executors of 1 GB", ["Rows", "Parquet, GB", "Partitions", *HEADER], rows)


def against_mllib(settings: Settings) -> None:
    """It needs a JSON job with a loss on a LIBSVM file, an intercept, and at most one penalty."""
    if not settings.data:
        raise Failure("give a job with --data")
    path = Path(settings.data)
    job = json.loads(path.read_text())
    loss, penalty = [*job["minimize"], {"type": "squared-norm", "weight": 0}][:2]
    text, variables = path.parent / loss["data"], job["variables"]
    fit = Fit(text, variables, loss["type"], penalty["type"], penalty["weight"], intercept=True)
    name = f"{text.stem}-{text.stat().st_size}.parquet"
    fit = replace(fit, file=jobs.cached(name, lambda out: build.worker("StoredTables", out, text, variables)))
    if not settings.prepare:
        ours = solved(fit.job("spark"), ["./fejer"], settings.repeats)
        seconds, above = fit.peer("mllib", ours["objective"] * (1 + MLLIB_GAP), settings.limit)
        ratio = figure(seconds / (ours["seconds"]["load"] + ours["seconds"]["solve"]), above > 0)
        row = [*cells(ours), figure(seconds, above > 0), f"{above:.0e}" * (above > 0), ratio]
        show(f"{path}, from Parquet to a model", [*HEADER, "MLlib, s", "Still above by", "/ Fejer"], [row])
