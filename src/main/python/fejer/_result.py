"""A result folder, as Python values."""

from __future__ import annotations

import html
import json
from typing import Any

from ._folder import Multiplier, ResultFolder
from ._paths import PathName
from ._predict import predict
from ._runner import Outcome

# A notebook gives the report a frame of its own, which keeps the two pages' styles apart.
_FRAME = '<iframe srcdoc="{}" sandbox="allow-scripts" style="width: 100%; height: 40em; border: 0"></iframe>'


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

    def predict(
        self, data: Any, *, unseen: str = "refuse", out: PathName | None = None, **flags: Any
    ) -> Any:
        """Predicts for each row, in order, as ``fejer predict`` does.

        A pandas or Spark DataFrame comes back with the columns of predictions added, which are empty
        where a used value is missing. Anything else gives a dict of lists by column, or is written to
        ``out`` and gives None.

        :param data: a DataFrame, a path, or a dict of the keys that a job's ``data`` takes
        :param unseen: ``refuse`` a level that the fit has not seen, or take it as the ``reference``
        :param flags: the command's other flags, as in ``keep=["id"]``
        :raises BadInputError: if there is no fit to predict with, or the data are at fault
        """
        return predict(self._folder, data, unseen, out, flags)

    def __str__(self) -> str:
        return self._summary

    def __repr__(self) -> str:
        return f"<fejer.Result {self.status}: objective {self.objective}, gap {self.gap}>"

    def _repr_html_(self) -> str:
        return _FRAME.format(html.escape(self.report))
