# Doctor visits in the RAND Health Insurance Experiment, as counts. Each plan's coinsurance is a level
# of a category, and a plan that charges more may never predict more visits.
categorical: [lncoins]
minimize:
  - {type: poisson, data: ../data/randhie.csv, target: mdvis, intercept: true}
subject-to:
  - {type: ordered, variables: lncoins, direction: decreasing}
