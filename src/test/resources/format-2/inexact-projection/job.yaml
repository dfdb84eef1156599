variables: 2
domain: {type: box, lower: -5, upper: 5}
minimize: [{type: absolute, data: {random: normal, rows: 20, seed: 1}, target: y}]
subject-to: [{type: linear, data: {random: normal, rows: 20, seed: 1}, upper: limit}]
method: {name: inexact-projection}
stop: {iterations: 12, step: 0}
