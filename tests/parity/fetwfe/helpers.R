# A `reference` stands for a fault of the original: see docs/differences.md.
original(fetwfe = "1.5.0")

# ---- Data ----

simulated <- function(cohorts, periods, d, units, seed, density = 0.2, eff_size = 2, noise = 1,
                      unit_noise = 2, ...) {
  coefs <- genCoefs(cohorts, periods, d, density, eff_size, seed)
  simulateData(coefs, units, noise, unit_noise, ...)
}

# A panel built without the simulator. `starts` is each unit's first treated time (Inf for never).
panel <- function(starts, times, seed, unit_sd = 1) {
  set.seed(seed)
  n <- length(starts)
  i <- rep(seq_len(n), each = length(times))
  out <- data.frame(time = rep(as.integer(times), n), unit = sprintf("u%03d", i))
  out$treatment <- as.integer(out$time >= starts[i])
  out$age <- rnorm(n, 40, 5)[i]
  out$kind <- factor(rep_len(c("b", "c", "a", "a", "c", "b", "b"), n))[i]
  out$drift <- rnorm(nrow(out))
  effect <- 1 + match(starts, sort(unique(starts)))[i] + (out$kind == "c")
  out$y <- 10 + 0.3 * match(out$time, times) + 0.2 * out$age + out$treatment * effect +
    rnorm(n, 0, unit_sd)[i] + rnorm(nrow(out))
  out
}

seed_example <- function() {
  simulated(5, 30, 12, 120, seed = 123, density = 0.1, noise = 5, unit_noise = 5)
}
small <- function() simulated(3, 6, 2, 60, seed = 11)
bare <- function() simulated(4, 8, 0, 50, seed = 12, density = 0.45, unit_noise = 0.25)
tiny <- function() simulated(2, 4, 2, 16, seed = 5, density = 0.4, guarantee_rank_condition = TRUE)
flat <- function() panel(rep(c(Inf, 3, 4), 12), 1:5, 31, unit_sd = 0)
staggered <- function() {
  starts <- rep(c(Inf, 2003, 2006, 2010), c(22, 14, 25, 19))
  panel(starts, c(2000, 2001, 2003, 2004, 2006, 2010), 21)
}

castle <- function() {
  out <- read.csv(data_file("castle.csv"))
  out$l_homicide <- log(out$homicide)
  out$l_robbery <- log(out$robbery)
  out$treated <- as.integer(out$cdl > 0)
  out$region <- factor(out$region)
  out
}

divorce_covs <- c("murderrate", "lnpersinc", "afdcrolls")

# ---- Calls ----

on_panel <- function(estimator, pdata, ..., sig_eps_sq = 1, sig_eps_c_sq = 1) {
  estimator(pdata, "time", "unit", "treatment", "y", ...,
            sig_eps_sq = sig_eps_sq, sig_eps_c_sq = sig_eps_c_sq)
}

on_divorce <- function(estimator, ...) {
  estimator(read.csv(data_file("divorce.csv")), time_var = "year", unit_var = "st",
            treatment = "changed", response = "suiciderate_elast_jag", ...)
}

on_castle <- function(estimator, response = "l_homicide", ...) {
  estimator(castle(), time_var = "year", unit_var = "state", treatment = "treated",
            response = response, ...)
}
