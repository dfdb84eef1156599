variables: 2
minimize: [{type: logistic, data: {random: normal, rows: 20, seed: 1}, target: label}, {type: quantile, level: 0.7, data: {random: normal, rows: 20, seed: 1}, target: y}]
subject-to: [{type: linear, data: {random: normal, rows: 20, seed: 1}, upper: limit}]
stop: {iterations: 12, step: 0}
