variables: 2
minimize: [{type: absolute, data: {random: normal, rows: 20, seed: 1}, target: y}]
subject-to: [{type: linear, data: {random: normal, rows: 20, seed: 1}, upper: limit}]
method: {name: fdsm, algorithm: 3, delay: {rule: random, bound: 2}}
stop: {iterations: 12, step: 0}
