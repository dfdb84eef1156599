"""Sparse and wide fits, each against peers that are run to the same objective."""

import json
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import geometric_mean
from typing import Any, Optional

from . import onehot
from .build import HOME, PYTHON, java_peer, worker
from .processes import Ended, Failure, checked, run
from .settings import Settings
from .tables import figure, show

GAP = 1e-6


@dataclass(frozen=True)
class Fit:
    """The mean of a loss, plus a weight times a penalty."""

    file: Path
    variables: int
    loss: str
    penalty: str
    weight: float
    margin: Optional[float] = None
    intercept: bool = False

    def job(self, engine: str) -> dict[str, Any]:
        rows = {"data": str(self.file.resolve()), "intercept": self.intercept}
        rows |= {"features": "features"} if self.file.suffix == ".parquet" else {}
        terms = [{"type": self.loss, "target": "label", **rows}]
        terms += [{"type": self.penalty, "weight": self.weight}] if self.weight else []
        job = {"variables": self.variables, "minimize": terms, "engine": engine}
        if self.margin:
            job["subject-to"] = [{"type": "linear", "lower": -self.margin, "upper": self.margin, **rows}]
        return job

    def peer(self, solver: str, target: float, limit: float) -> tuple[float, float]:
        """The time of its last run, and the share by which that ended above the target."""
        given = [self.file, self.variables, self.loss, self.penalty, self.weight, target, self.intercept]
        if solver == "mllib":
            ended = run(worker("SparseMllib", *given), limit, OPENBLAS_NUM_THREADS="1")
        else:
            ended = run([PYTHON, "bench/peers/sparse.py", *map(str, given), solver], limit)
        return last_run(solver, ended, limit)


def last_run(solver: str, ended: Ended, limit: float) -> tuple[float, float]:
    runs = [json.loads(line[4:]) for line in ended.output.splitlines() if line.startswith("run ")]
    if ended.code != 0 and not ended.stopped:
        raise Failure(f"{solver} failed:\n{ended.errors[-2000:]}")
    return (runs[-1]["seconds"], runs[-1]["above"]) if runs else (limit, float("inf"))


def solved(job: dict[str, Any], command: list[str], repeats: int) -> dict[str, Any]:
    """The result of the median of some fresh solves, with the time of its whole process."""
    (HOME / "job.json").write_text(json.dumps(job))
    runs, flags = [], ["--engine", job["engine"], "--out", str(HOME / "out")]
    for _ in range(repeats):
        ended = checked([*command, "solve", str(HOME / "job.json"), *flags])
        runs.append({**json.loads((HOME / "out/result.json").read_text()), "whole": ended.seconds})
    return sorted(runs, key=lambda result: result["seconds"]["solve"])[repeats // 2]


def race(title: str, fit: Fit, peers: list[str], settings: Settings, engine: str = "spark") -> None:
    if settings.prepare:
        return
    ours = solved(fit.job(engine), ["./fejer"], settings.repeats)
    note = f"{ours['status']} by {ours['method']} in {ours['passes']} passes; {ours['whole']:.1f} s in all"
    rows: list[list[object]] = [["Fejer", figure(ours["seconds"]["solve"]), "", note]]
    for solver in peers:
        seconds, above = fit.peer(solver, ours["objective"] * (1 + GAP), settings.limit)
        short = above > 0
        rows.append(
            [
                solver,
                figure(seconds, short),
                figure(seconds / ours["seconds"]["solve"], short),
                f"{above:.0e} above" * short,
            ]
        )
    show(title, ["Solver", "Seconds", "/ Fejer", "Note"], rows)


def both_ways(title: str, fit: Fit, peers: list[str], settings: Settings) -> None:
    race(title, fit, peers, settings)
    race(f"{title}, with an intercept", replace(fit, intercept=True), peers, settings)


def generated(
    rows: int, variables: int, groups: int, loss: str, penalty: str, weight: float, **more: float
) -> Fit:
    stem = onehot.table(rows, variables, groups, loss in ("logistic", "hinge"))
    return Fit(stem.with_suffix(".libsvm"), variables, loss, penalty, weight, **more)


def logistic(settings: Settings) -> None:
    m = settings.rows(1_000_000)
    fit = generated(m, 1900, 10, "logistic", "squared-norm", 0.5 / m)
    both_ways(f"Logistic, {m:,} x 1,900", fit, ["liblinear"], settings)


def median(settings: Settings) -> None:
    fit = generated(settings.rows(70_000), 4000, 2, "absolute", "l1", 5e-5)
    if settings.data:
        fit = Fit(Path(settings.data), settings.variables, "absolute", "l1", 5e-5)
    race(f"Median with l1, {fit.file.name}", fit, ["highs-ipm", "quantreg"], settings, "local")


def wide_logistic(settings: Settings) -> None:
    m = settings.rows(2_000_000)
    fit = generated(m, m // 2, 15, "logistic", "squared-norm", 0.5 / m)
    both_ways(f"Logistic, {m:,} x {m // 2:,}", fit, ["liblinear"], settings)


def wide_l1(settings: Settings) -> None:
    m = settings.rows(2_000_000)
    fit = generated(m, m // 2, 15, "logistic", "l1", 4 / m)
    both_ways(f"l1 logistic, {m:,} x {m // 2:,}", fit, ["liblinear"], settings)


def wide_hinge(settings: Settings) -> None:
    m = settings.rows(500_000)
    shape = (m, 2 * m // 5, 15, "hinge", "squared-norm", 5 / m)
    both_ways(f"Hinge, {m:,} x {shape[1]:,}", generated(*shape), ["liblinear"], settings)
    both_ways("The same with every fit from -3 to 3", generated(*shape, margin=3), [], settings)


def netlib(settings: Settings) -> None:
    """It needs a folder of MPS files. Only those that HiGHS decides both ways are compared."""
    files = sorted(map(str, Path(settings.data or ".").glob("*.mps*")))
    if not files:
        raise Failure("give a folder of MPS files with --data")
    ours = checked(worker("WarmFiles", settings.limit, *files)).figures()
    runs = {"Fejer": ours}
    for presolve in ("on", "off"):
        runs[f"HiGHS, presolve {presolve}"] = checked([*java_peer("Netlib"), presolve, *files]).figures()
    common = [file for file in files if all(file in times for times in runs.values())]
    rows = [[name, figure(shifted_mean([times[file] for file in common]))] for name, times in runs.items()]
    show(f"{len(common)} linear programs", ["Solver", "Geometric mean of the seconds plus 0.01"], rows)


def shifted_mean(seconds: list[float]) -> float:
    return geometric_mean(s + 0.01 for s in seconds)
