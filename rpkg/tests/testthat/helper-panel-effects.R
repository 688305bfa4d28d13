# Three uneven cohorts over five periods, with effects that grow with time.
growing_panel <- function() {
  withr::local_seed(3)
  start <- rep(c(Inf, 2, 3, 5), c(20, 12, 18, 10))
  panel <- expand.grid(time = 1:5, id = seq_along(start))
  panel$unit <- sprintf("u%02d", panel$id)
  panel$start <- start[panel$id]
  panel$treatment <- as.integer(panel$time >= panel$start)
  panel$x <- rnorm(60)[panel$id]
  effect <- pmax(0, panel$time - panel$start + 1) * (1 + (panel$start == 3)) / 2
  panel$y <- panel$x + effect + rnorm(60, sd = 0.3)[panel$id] + rnorm(300)
  panel
}

fit_growing <- function(estimator, ..., covs = "x") {
  estimator(
    growing_panel(), "time", "unit", "treatment", "y", covs,
    sig_eps_sq = 1, sig_eps_c_sq = 0.1, ...
  )
}

# A fit whose eight cells are given this covariance.
with_covariance <- function(covariance) {
  fit <- fit_growing(etwfe)
  fit$cells$covariance <- covariance
  fit
}
