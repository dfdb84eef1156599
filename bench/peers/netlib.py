"""HiGHS's interior-point method, with presolve, on the MPS files that are its arguments."""

import json
import sys
import time

import highspy

seconds = {}
for file in sys.argv[1:]:
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("solver", "ipm")
    solver.readModel(file)
    start = time.perf_counter()
    solver.run()
    seconds[file] = time.perf_counter() - start
print(json.dumps(seconds))
