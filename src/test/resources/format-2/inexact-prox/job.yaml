variables: 2
minimize: [{type: squared, data: {random: normal, rows: 20, seed: 1}, target: y}, {type: l1, weight: 0.1}]
method: {name: inexact-prox}
stop: {iterations: 12, step: 0}
