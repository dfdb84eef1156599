# The portfolio with the highest expected return whose mean loss in the worst 5% of months is at most
# 4%. Each row of the table is one simulated month.
domain: {type: simplex}
maximize:
  - {type: linear, coefficients: {cash: 0.002, bonds: 0.004, stocks: 0.007, growth: 0.009, gold: 0.005}}
subject-to:
  - {type: cvar, level: 0.95, data: ../data/returns.csv, upper: 0.04}
