# Large draws are compared through their margins.
digest <- function(sim) {
  list(assignments = sim$assignments, indep_counts = sim$indep_counts, p = sim$p,
       y = as.vector(sim$y),
       first_rows = head(sim$pdata, 3), last_rows = tail(sim$pdata, 3),
       column_norms = unname(colSums(sim$X^2)))
}

whole <- function(sim) {
  sim$X <- unname(sim$X)
  sim$covs <- as.character(sim$covs)
  c(list(class = class(sim)), unclass(sim)[c(
    "pdata", "X", "y", "covs", "time_var", "unit_var", "treatment", "response", "coefs",
    "first_inds", "N_UNTREATED", "assignments", "indep_counts", "p", "N", "T", "R", "d",
    "sig_eps_sq", "sig_eps_c_sq"
  )])
}

# ---- genCoefs, genCoefsCore, getTes ----

coefs_fields <- function(coefs) {
  c(list(class = class(coefs)), unclass(coefs)[c("beta", "theta", "R", "T", "d", "seed")])
}
case("genCoefs-help-example",
     coefs_fields(genCoefs(R = 5, T = 30, d = 12, density = 0.1, eff_size = 2, seed = 123)), 1e-10)
case("genCoefs-no-covariates", coefs_fields(genCoefs(3, 7, 0, 0.5, 1.5, seed = 2)), 1e-10)
case("genCoefs-every-cohort-dense-negative", coefs_fields(genCoefs(4, 5, 1, 0.9, -0.3, seed = 3)),
     1e-10)
case("genCoefs-redraws-empty-support", list(genCoefs(2, 3, 0, 0.005, 1, seed = 4)$theta, runif(1)),
     1e-10)
case("genCoefs-ambient-stream", {
  set.seed(77)
  list(genCoefs(3, 5, 2, 0.3, 1)$beta, runif(1))
}, 1e-10)
case("genCoefsCore-seeded",
     genCoefsCore(R = 3, T = 6, d = 3, density = 0.25, eff_size = 0.7,
                  seed = 789)[c("beta", "theta")], 1e-10)
case("genCoefsCore-ambient-stream", genCoefsCore(2, 4, 1, 0.5, 2)[c("beta", "theta")], 1e-10)
case("getTes-help-example",
     unclass(getTes(genCoefs(5, 30, 12, 0.1, 2, seed = 123)))[c("att_true", "actual_cohort_tes")],
     1e-10)
case("getTes-no-covariates",
     unclass(getTes(genCoefs(4, 5, 0, 0.6, 1, seed = 8)))[c("att_true", "actual_cohort_tes")],
     1e-10)

# ---- simulateData, simulateDataCore ----

case("simulateData-help-example", digest(seed_example()), 1e-10, slow = TRUE)
case("simulateData-every-field", whole(simulated(2, 4, 2, 12, seed = 31)), 1e-10)
case("simulateData-no-covariates", whole(simulated(3, 5, 0, 10, seed = 32)), 1e-10)
case("simulateData-uniform", whole(simulated(2, 3, 3, 14, seed = 33, distribution = "uniform")),
     1e-10)
case("simulateData-rank-condition",
     digest(simulated(3, 5, 4, 22, seed = 34, guarantee_rank_condition = TRUE)), 1e-10)
case("simulateData-redraws-empty-cohort", digest(simulated(5, 6, 0, 6, seed = 35)), 1e-10)
case("simulateData-many-units", digest(simulated(3, 4, 1, 400, seed = 36)), 1e-10)
case("simulateData-reuses-seed-of-coefs", {
  coefs <- genCoefs(2, 4, 1, 0.3, 1, seed = 37)
  set.seed(99)
  list(as.vector(simulateData(coefs, 9, 1, 1)$y), runif(1))
}, 1e-10)
case("simulateData-ambient-stream", {
  coefs <- genCoefs(2, 4, 1, 0.3, 1)
  list(digest(simulateData(coefs, 9, 2, 0.5)), digest(simulateData(coefs, 9, 2, 0.5)), runif(1))
}, 1e-10)
case("simulateData-no-unit-noise", as.vector(simulated(2, 4, 1, 9, seed = 38, unit_noise = 0)$y),
     1e-10, reference = {
  sim <- simulated(2, 4, 1, 9, seed = 38)
  set.seed(38)
  counts <- function() while (any(rmultinom(1, 9, rep(1 / 3, 3)) == 0)) NULL
  counts()
  rnorm(9)
  counts()
  y <- drop(sim$X %*% sim$coefs) + rnorm(36)
  y - mean(y)
})
case("simulateDataCore-interactions",
     whole(simulateDataCore(10, 4, 2, 1, 1, 0.5, sin(1:21), seed = 41, gen_ints = TRUE)), 1e-10)
case("simulateDataCore-default-drops-interactions-from-X",
     whole(simulateDataCore(10, 4, 2, 1, 1, 0.5, sin(1:21), seed = 41)), 1e-10)
case("simulateDataCore-uniform-rank-condition", digest(simulateDataCore(
  N = 11, T = 3, R = 2, d = 2, sig_eps_sq = 3, sig_eps_c_sq = 4, beta = cos(1:23), gen_ints = TRUE,
  distribution = "uniform", guarantee_rank_condition = TRUE)), 1e-10)
case("simulateDataCore-short-beta",
     digest(simulateDataCore(10, 4, 2, 1, 1, 0.5, sin(1:11), seed = 42)), 1e-10,
     reference = digest(simulateDataCore(10, 4, 2, 1, 1, 0.5,
                                         c(sin(1:6), rep(0, 5), sin(7:11), rep(0, 5)), seed = 42)))

# ---- Bad input ----

refuses("genCoefs-too-many-cohorts", genCoefs(5, 5, 1, 0.2, 1), "\\bR\\b|cohort")
refuses("genCoefs-density", genCoefs(2, 5, 1, 1.5, 1), "density")
refuses("simulateData-not-coefs", simulateData(list(beta = 1), 30, 1, 1), "coefs_obj")
refuses("simulateData-negative-variance", simulated(2, 4, 1, 30, seed = 1, noise = -1),
        "sig_eps_sq")
refuses("simulateData-distribution", simulated(2, 4, 1, 30, seed = 1, distribution = "cauchy"),
        "distribution")
refuses("simulateData-rank-condition-impossible",
        simulated(3, 5, 4, 15, seed = 1, guarantee_rank_condition = TRUE), "\\bN\\b|units")
refuses("simulateDataCore-beta-length", simulateDataCore(10, 4, 2, 1, 1, 1, 1:5, gen_ints = TRUE),
        "beta")
