# The median number of doctor visits, and a band around it that holds four people in five. The three
# quantiles are fitted together, so that they are in order for everyone in the table.
minimize:
  - type: quantile
    levels: [0.1, 0.5, 0.9]
    non-crossing: true
    data: ../data/randhie.csv
    target: mdvis
    intercept: true
