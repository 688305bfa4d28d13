small_wedge <- function(nsim = 2, ...) {
  cps.sw.normal(
    nsim = nsim, nsubjects = 5, nclusters = 6, mu0 = 1, mu1 = 1.5, steps = 3, sigma_sq = 1,
    sigma_b_sq = 1, quiet = TRUE, poorFitOverride = TRUE, lowPowerOverride = TRUE, ...
  )
}

# The recipe of small_wedge(), with the arguments in `...` changed.
wedge_recipe <- function(...) {
  recipe <- attr(small_wedge(seed = 1), "recipe")
  recipe$arguments[names(list(...))] <- list(...)
  recipe
}

block_files <- function(directory) {
  list.files(directory, "-[0-9]+[.]rds$", full.names = TRUE, recursive = TRUE)
}
