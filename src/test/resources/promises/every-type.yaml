variables: 2
domain: {type: box, lower: -1, upper: 2}
minimize:
  - {type: linear, coefficients: [1, 2], constant: 3}
  - {type: squared-norm, center: 1}
  - {type: quadratic, Q: [[2, 1], [1, 0.5]]}
  - {type: l1, weight: 0.1}
  - {type: squared, data: &rows {random: normal, rows: 20, seed: 1}, target: y}
  - {type: absolute, data: *rows, target: y, row-weight: limit}
  - {type: quantile, level: 0.7, data: *rows, target: y}
  - {type: huber, delta: 2, data: *rows, target: y}
  - {type: hinge, data: *rows, target: label}
  - {type: logistic, data: *rows, target: label}
  - {type: max-absolute, data: *rows, target: y}
  - {type: custom, class: io.fejer.example.ManhattanBall, data: *rows, parameters: {radius: 2}}
subject-to:
  - {type: linear, data: *rows, lower: -3, upper: limit}
  - {type: ball, data: *rows, radius: 9}
  - {type: robust-linear, data: *rows, radius: 0.1, upper: 5}
  - {type: ellipsoid, center: 0, Q: [[2, 1], [1, 3]]}
  - {type: custom, class: io.fejer.example.ManhattanBall, data: *rows, columns: [limit]}
