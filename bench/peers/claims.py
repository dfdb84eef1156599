"""glum on the policies: `claims.py FOLDER WEIGHT TARGET ORDERED`, with the output of sparse.py.

glum takes general constraints only by a far slower solver. So ordered bands are coded by their rises,
which have a lower bound of 0.
"""

import json
import sys
import time

import glum
import numpy as np
import pandas as pd
import scipy.sparse as sparse

WEIGHT, TARGET, ORDERED = float(sys.argv[2]), float(sys.argv[3]), sys.argv[4] == "True"

table = pd.read_parquet(sys.argv[1]).astype(dict.fromkeys(["region", "vehicle", "job", "band"], "category"))
y, offset = table.pop("claims").to_numpy(), np.log(table.pop("years").to_numpy())
bands = len(table["band"].cat.categories) - 1
width = sum(len(table[name].cat.categories) - 1 for name in table.select_dtypes("category")) + 2
penalty, more = sparse.identity(width, format="csr"), {}
if ORDERED:
    codes = table.pop("band").cat.codes.to_numpy()
    table = table.assign(**{f"rise{b}": 1.0 * (codes > b) for b in range(bands)})
    sums = np.tril(np.ones((bands, bands)))
    penalty = sparse.block_diag([sparse.identity(width - bands), sums.T @ sums], format="csr")
    lowest = np.append(np.full(width - bands, -np.inf), np.zeros(bands))
    # Its own check of a large sparse P2 fails.
    more = {"P2": penalty, "lower_bounds": lowest, "check_input": False}

print("solving", flush=True)
for digits in range(3, 9):
    start = time.perf_counter()
    model = glum.GeneralizedLinearRegressor(
        family="poisson", alpha=2 * WEIGHT, l1_ratio=0, drop_first=True, gradient_tol=10.0**-digits, **more
    ).fit(table, y, offset=offset)
    seconds = time.perf_counter() - start
    mean = model.predict(table, offset=offset)
    deviance = np.mean(y * np.log(np.where(y > 0, y, 1) / mean) - y + mean)
    above = (deviance + WEIGHT * model.coef_ @ penalty @ model.coef_) / TARGET - 1
    print("run", json.dumps({"seconds": seconds, "above": above}), flush=True)
    if above <= 0:
        break
