# The 90th percentile of y on ten million simulated rows, fitted so that it misses no row by more
# than 6. The limit is two constraints for each row. The rows are made where they are used.
variables: 20
minimize:
  - type: quantile
    level: 0.9
    data: &rows {random: normal, rows: 10000000, seed: 1}
    target: y
    intercept: true
subject-to:
  - {type: max-absolute, data: *rows, target: y, intercept: true, upper: 6}
