# quantreg's sparse method, for sparse.py: Rscript sparse.R FOLDER WEIGHT TOLERANCE
arguments <- commandArgs(trailingOnly = TRUE)
inside <- function(name) file.path(arguments[1], name)
pattern <- readBin(inside("pattern"), "integer", file.size(inside("pattern")) / 4)
values <- readBin(inside("values"), "double", file.size(inside("values")) / 8)
m <- pattern[1]
n <- pattern[2]
count <- pattern[3]
starts <- pattern[3 + 1:(m + 1)]
columns <- pattern[m + 4 + 1:count] + 1L
y <- values[count + 1:m]
weight <- as.numeric(arguments[2])
tolerance <- as.numeric(arguments[3])

suppressMessages(library(quantreg))
# The l1 term is one more row for each variable.
a <- new("matrix.csr", ra = c(values[1:count], rep(m * weight, n)), ja = c(columns, 1:n),
  ia = c(starts, count + 1:n) + 1L, dimension = c(m + n, n))
room <- min(n * n, 1e8)
control <- sfn.control(nsubmax = room, tmpmax = room, nnzlmax = room, small = tolerance)
seconds <- system.time(fit <- rq.fit.sfn(a, c(y, rep(0, n)), control = control))[["elapsed"]]
x <- as.numeric(fit$coefficients)
writeBin(c(seconds, x), inside("answer"))
