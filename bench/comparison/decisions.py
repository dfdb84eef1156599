"""Jobs with one unknown for each row, beside HiGHS and R's survey."""

import json
import os
from typing import Any

import numpy as np

from . import build
from .processes import Failure, checked, run
from .settings import Settings
from .tables import figure, show

HOME = build.HOME / "decisions"
HEADER = ["Solver", "Ending", "Objective", "Solve, s", "Whole process, s", "Ratio"]
OFFERS = 5


def table(name: str, **columns: np.ndarray) -> str:
    HOME.mkdir(parents=True, exist_ok=True)
    file = (HOME / f"{name}-{len(next(iter(columns.values())))}.csv").resolve()
    if not file.exists():
        cells = np.column_stack(list(columns.values()))
        np.savetxt(file, cells, "%.10g", ",", header=",".join(columns), comments="")
    return str(file)


def fejer(name: str, job: dict[str, Any], command: list[str]) -> tuple[list[object], float]:
    """A line of the table, and the time from the loaded rows to the proof."""
    file, out = HOME / f"{name}.json", HOME / "out"
    file.write_text(json.dumps(job))
    ended = checked([*command, "solve", str(file), "--out", str(out), "--decisions", str(HOME / name)])
    result = json.loads((out / "result.json").read_text())
    seconds = result["seconds"]["solve"]
    ending = f"{result['status']}, {result['passes']} passes"
    times = map(figure, (seconds, ended.seconds, None))
    return ["Fejer", ending, f"{result['objective']:.9g}", *times], seconds


def peer(name: str, command: list[str], settings: Settings, seconds: float) -> list[object]:
    ended = run(command, settings.limit)
    if ended.stopped:
        return [name, "stopped", "", figure(settings.limit, True), "", figure(settings.limit / seconds, True)]
    if ended.code != 0:
        raise Failure(f"{name} ended with code {ended.code}:\n{ended.errors[-3000:]}")
    found = ended.figures()
    times = (found["seconds"], ended.seconds, found["seconds"] / seconds)
    return [name, found["status"], f"{found['objective']:.9g}", *map(figure, times)]


def offers_job(data: object, customers: int) -> dict[str, Any]:
    return {
        "decide": {"data": data, "upper": 1, "group": {"by": "customer", "upper": 1}, "keep": "customer"},
        "maximize": {"type": "total", "column": "profit"},
        "subject-to": [
            {"type": "total", "column": "cost", "upper": 2 * customers},
            {"type": "total", "by": "offer", "upper": round(0.12 * customers)},
        ],
    }


def offers(settings: Settings) -> None:
    """HiGHS needs highspy, in the interpreter that PEER_PYTHON names."""
    customers, random = settings.rows(200_000), np.random.default_rng(0)
    row = random.permutation(OFFERS * customers)
    cost = np.round(random.gamma(2, 2, row.size) + 0.5, 2)
    profit = np.round(cost * random.lognormal(0.5, 0.7, row.size) - 3, 2)
    data = table("offers", customer=row // OFFERS, offer=row % OFFERS, cost=cost, profit=profit)
    if not settings.prepare:
        line, seconds = fejer("offers", offers_job(data, customers), ["./fejer"])
        python = os.environ.get("PEER_PYTHON", build.PYTHON)
        highs = [python, "bench/peers/offers.py", str(HOME / "offers.json")]
        peers = [peer(f"HiGHS, {how}", [*highs, how], settings, seconds) for how in ("ipm", "simplex")]
        show(f"{customers:,} customers x {OFFERS} offers, 6 totals", HEADER, [line, *peers])


def on_a_cluster(settings: Settings, name: str, cost: str, profit: str) -> None:
    """One executor in a process of its own, from the spark-submit on the path. It needs 16 GB."""
    customers = settings.rows(20_000_000)
    query = (
        f"SELECT *, {profit} AS profit FROM (SELECT *, {cost} AS cost FROM"
        f" (SELECT id % {customers} AS customer, id DIV {customers} AS offer"
        f" FROM range(0, {OFFERS * customers}, 1, 32)))"
    )
    if not settings.prepare:
        HOME.mkdir(parents=True, exist_ok=True)
        line, _ = fejer(name, offers_job({"sql": query}, customers), build.on_cluster(1, 16))
        show(f"{name}: {OFFERS * customers:,} rows, with a driver of 2 GB", HEADER, [line])


def offers_large(settings: Settings) -> None:
    on_a_cluster(settings, "offers-large", "0.5 + 8 * rand(1)", "cost * exp(0.5 + 0.7 * randn(2)) - 3")


def offers_tied(settings: Settings) -> None:
    on_a_cluster(settings, "offers-tied", "offer + 1", "offer + floor(6 * rand(2))")


def raking(settings: Settings) -> None:
    """Ten columns of twenty levels, whose margins are those of weights with known factors."""
    rows, random = settings.rows(1_000_000), np.random.default_rng(0)
    shares = random.uniform(0.3, 1, (10, 20))
    levels = {f"f{j}": random.choice(20, rows, p=p / p.sum()) for j, p in enumerate(shares)}
    base = np.round(random.uniform(50, 150, rows), 3)
    weights = base * np.exp(sum(random.normal(0, 0.15, 20)[column] for column in levels.values()))
    job = {
        "decide": {"data": table("raking", **levels, base=base)},
        "minimize": {"type": "entropy", "base": "base"},
        "subject-to": [
            {"type": "total", "by": name, "equals": dict(enumerate(np.bincount(column, weights).tolist()))}
            for name, column in levels.items()
        ],
    }
    margins = HOME / "margins.txt"
    later = [np.bincount(column, weights)[1:] for column in levels.values()]
    np.savetxt(margins, np.concatenate([[weights.sum()], *later]))
    if not settings.prepare:
        line, seconds = fejer("raking", job, ["./fejer"])
        survey = ["Rscript", "bench/peers/raking.R", job["decide"]["data"], str(margins)]
        peers = [peer(f"survey, {how}", [*survey, how], settings, seconds) for how in ("dense", "sparse")]
        show(f"Raking {rows:,} respondents to 200 margins", HEADER, [line, *peers])


def many_totals(settings: Settings) -> None:
    """Each user gets one of ten items, and each item goes to at most nine users."""
    rows, random = settings.rows(1_000_000), np.random.default_rng(0)
    item = random.integers(0, rows // 100, rows)
    value = np.round(random.lognormal(0, 0.5, rows) * random.lognormal(0, 0.3, rows // 100)[item], 4)
    stars = random.integers(1, 6, rows)
    data = table("items", user=np.arange(rows) // 10, item=item, value=value, stars=stars)
    for column in () if settings.prepare else ("value", "stars"):
        job = {
            "decide": {"data": data, "upper": 1, "group": {"by": "user", "upper": 1}},
            "maximize": {"type": "total", "column": column},
            "subject-to": {"type": "total", "by": "item", "upper": 9},
        }
        line, _ = fejer("items", job, ["./fejer"])
        show(f"{rows // 100:,} totals over {rows:,} rows, by {column}", HEADER, [line])
