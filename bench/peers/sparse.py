"""A peer on a sparse fit: `sparse.py FILE VARIABLES LOSS PENALTY WEIGHT TARGET INTERCEPT SOLVER`.

No peer can be told to stop at an objective. So its tolerance is tightened until it reaches TARGET,
and only that last run is timed. Each run prints a line of JSON.
"""

import json
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np
import scipy.sparse as sparse
from scipy.optimize import linprog
from sklearn.datasets import load_svmlight_file

FILE, VARIABLES, LOSS, PENALTY = Path(sys.argv[1]), int(sys.argv[2]), sys.argv[3], sys.argv[4]
WEIGHT, TARGET, INTERCEPT, SOLVER = float(sys.argv[5]), float(sys.argv[6]), sys.argv[7] == "True", sys.argv[8]
# LIBLINEAR penalizes the intercept. A longer column for it makes that count less, but slows it.
BIAS = 10
IDLE: list[float] = []

if FILE.with_suffix(".npz").exists():
    arrays = np.load(FILE.with_suffix(".npz"))
    columns, y = arrays["columns"], arrays["targets"]
    starts = np.arange(len(y) + 1) * columns.shape[1]
    a = sparse.csr_matrix((np.ones(columns.size), columns.ravel(), starts), (len(y), VARIABLES))
else:
    a, y = load_svmlight_file(str(FILE), n_features=VARIABLES)
m = len(y)
# The peers weigh the sum of the losses by C, against half the squared norm or the l1 norm.
C = 1 / (m * WEIGHT * (1 if PENALTY == "l1" else 2))


def objective(answer: np.ndarray) -> float:
    """The intercept, if there is one, comes last."""
    x = answer[:VARIABLES]
    t = a @ x + answer[VARIABLES:].sum()
    losses = {
        "logistic": lambda: np.logaddexp(0, -y * t),
        "hinge": lambda: np.maximum(0, 1 - y * t),
        "absolute": lambda: abs(t - y),
    }
    return losses[LOSS]().mean() + WEIGHT * (abs(x).sum() if PENALTY == "l1" else x @ x)


def timed(work):
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def liblinear(tolerance: float):
    """Its time is taken less that of a run which only reads the file and writes a model."""
    kind = 3 if LOSS == "hinge" else 6 if PENALTY == "l1" else 0
    with tempfile.NamedTemporaryFile("r") as model:

        def train(eps: float) -> float:
            command = ["liblinear-train", "-q", "-s", kind, "-c", C, "-e", eps]
            command += ["-B", BIAS if INTERCEPT else -1, FILE, model.name]
            return timed(lambda: subprocess.run(list(map(str, command)), check=True))[1]

        if not IDLE:
            IDLE.append(train(1e9))
        seconds = train(tolerance) - IDLE[0]
        head, weights = model.read().split("w\n")
    x = np.array(weights.split(), dtype=float) * (1 if "label 1" in head else -1)
    x, intercept = (x[:-1], BIAS * x[-1]) if INTERCEPT else (x, 0)
    return np.append(np.pad(x, (0, VARIABLES - len(x))), intercept), seconds


def highs(tolerance: float):
    """The dual: the largest y.s with abs(s) <= 1 / m and abs(A's) <= WEIGHT."""
    rows = sparse.hstack([a.T, sparse.identity(VARIABLES)])
    bounds = [(-1, 1)] * m + [(-m * WEIGHT, m * WEIGHT)] * VARIABLES
    cost = np.append(-y, np.zeros(VARIABLES))
    return timed(
        lambda: -linprog(
            cost, A_eq=rows, b_eq=np.zeros(VARIABLES), bounds=bounds, method=SOLVER
        ).eqlin.marginals
    )


def quantreg(tolerance: float):
    with tempfile.TemporaryDirectory() as folder:
        np.concatenate([[m, VARIABLES, a.nnz], a.indptr, a.indices]).astype("<i4").tofile(folder + "/pattern")
        np.concatenate([a.data, y]).tofile(folder + "/values")
        command = ["Rscript", Path(__file__).with_suffix(".R"), folder, WEIGHT, tolerance]
        subprocess.run(list(map(str, command)), check=True)
        found = np.fromfile(folder + "/answer")
    return found[1:], found[0]


PEERS = {"liblinear": liblinear, "highs": highs, "quantreg": quantreg}
warnings.simplefilter("ignore")
print("solving", flush=True)
for digits in range(2, 9):
    x, seconds = PEERS[SOLVER.split("-")[0]](10.0**-digits)
    above = objective(x) / TARGET - 1
    print("run", json.dumps({"seconds": seconds, "above": above}), flush=True)
    if above <= 0:
        break
