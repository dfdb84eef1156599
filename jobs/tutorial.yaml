# The job of docs/tutorial.md: how often will a member of a health plan see a doctor in a year?
categorical:
  plan: {levels: [free, pay25, pay50, pay95]}
  health: {levels: [excellent, good, fair, poor]}
  limited: {levels: ["no", "yes"]}
minimize:
  - {type: poisson, data: ../data/visits.csv, target: visits, intercept: true}
subject-to:
  - {type: ordered, variables: plan, direction: decreasing}
  - {type: ordered, variables: health, direction: increasing}
  - {type: linear, data: ../data/visits.csv, intercept: true, lower: 0.5, upper: 2.5}
partitions: 4
