# Runs the engine of the javelin in the library that the first argument names.

library(javelin, lib.loc = commandArgs(trailingOnly = TRUE)[1])

set.seed(1)
trial <- swSim(swDsn(c(2, 2)), "gaussian", n = 5, mu0 = 0, mu1 = 0, sigma = 1)
set.seed(1)
stopifnot(isTRUE(all.equal(trial$response.var, rnorm(4 * 3 * 5))))
