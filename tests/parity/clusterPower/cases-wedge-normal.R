case("cps.sw.normal-released-example", slow = TRUE, tol = 2e-4, wedge(released(
  cps.sw.normal(nsim = 100, nsubjects = 14, nclusters = 9, mu0 = 1, mu1 = 2.1, steps = 3,
                sigma_sq = 1,
                sigma_b_sq = 1, alpha = 0.05, method = "glmm", seed = 123))))
case("cps.sw.normal-released-data", tol = 1e-10, wedge_sets(released(
  cps.sw.normal(nsim = 2, nsubjects = c(3, 5, 4, 6, 2, 4, 3, 5), nclusters = 8, mu1 = 1,
                steps = c(2, 5, 8),
                sigma_sq = c(1, 2), sigma_b_sq = c(1, 0.5), allSimData = TRUE,
                poorFitOverride = TRUE, seed = 2))))
case("cps.sw.normal-fields", {
  r <- cps.sw.normal(nsim = 2, nsubjects = 10, nclusters = 9, mu1 = 2, steps = c(2, 3, 4),
                     sigma_sq = c(1, 2),
                     sigma_b_sq = 3, alpha = 0.1, quiet = TRUE, seed = 1)
  c(list(class = class(r), fields = head(names(r), 14), power = head(names(r$power), 7),
         row = rownames(r$power),
         estimates = head(names(r$model.estimates), 6), means = names(r$means),
         kept = length(r$sim.data)),
    r[c("nsim", "method", "alpha", "cluster.sizes", "variance.parms", "inputs",
        "crossover.matrix")])
})
corrected("cps.sw.normal-example", slow = TRUE, tol = 2e-4, wedge(
  cps.sw.normal(nsim = 100, nsubjects = 14, nclusters = 9, mu0 = 1, mu1 = 2.1, steps = 3,
                sigma_sq = 1,
                sigma_b_sq = 1, alpha = 0.05, method = "glmm", seed = 123)))
corrected("cps.sw.normal-data", tol = 1e-10, wedge_sets(
  cps.sw.normal(nsim = 3, nsubjects = 4, nclusters = 6, mu0 = 1, mu1 = 2, steps = 3, sigma_sq = 4,
                sigma_b_sq = 9, allSimData = TRUE, seed = 11)))
corrected("cps.sw.normal-data-variance-rises", tol = 1e-10, wedge_sets(
  cps.sw.normal(nsim = 2, nsubjects = c(3, 5, 4, 6, 2, 4), nclusters = 6, mu1 = 1,
                steps = c(1, 3, 2),
                sigma_sq = c(1, 2), sigma_b_sq = c(2, 3), allSimData = TRUE, poorFitOverride = TRUE,
                seed = 12)))
corrected("cps.sw.normal-data-variance-falls", tol = 1e-10, wedge_sets(
  cps.sw.normal(nsim = 2, nsubjects = 3, nclusters = 6, mu1 = 1, steps = 2, sigma_sq = 0.5,
                sigma_b_sq = c(4, 1), allSimData = TRUE, poorFitOverride = TRUE, seed = 13)))
corrected("cps.sw.normal-data-sets-are-frames", {
  r <- cps.sw.normal(nsim = 2, nsubjects = 3, nclusters = 6, mu1 = 1, steps = 2, sigma_sq = 1,
                     sigma_b_sq = 4,
                     allSimData = TRUE, seed = 13)
  list(sapply(r$sim.data, is.data.frame), names(r$sim.data[[1]]))
})
corrected("cps.sw.normal-no-seed-continues-the-stream", tol = 1e-10, {
  set.seed(14)
  r <- cps.sw.normal(nsim = 2, nsubjects = 3, nclusters = 4, mu1 = 1, steps = 2, sigma_sq = 1,
                     sigma_b_sq = 4,
                     allSimData = TRUE, poorFitOverride = TRUE)
  list(wedge_sets(r), runif(2))
})
corrected("cps.sw.normal-unequal-sizes", tol = 1e-3, all_fits(
  cps.sw.normal(nsim = 10, nsubjects = c(4, 20, 9, 12, 6, 15, 8, 11), nclusters = 8, mu1 = 0.6,
                steps = 4,
                sigma_sq = c(1, 1.5), sigma_b_sq = 0.5, alpha = 0.1, seed = 15)))
corrected("cps.sw.normal-steps-cumulative", tol = 2e-4, wedge(
  cps.sw.normal(nsim = 6, nsubjects = 6, nclusters = 10, mu1 = 0.5, steps = c(2, 4, 8, 10),
                sigma_sq = 1, sigma_b_sq = 0.4, seed = 16)))
corrected("cps.sw.normal-steps-with-a-pause", tol = 2e-4, wedge(
  cps.sw.normal(nsim = 6, nsubjects = 6, nclusters = 7, mu1 = 0.5, steps = c(3, 0, 4), sigma_sq = 1,
                sigma_b_sq = 0.6, seed = 17)))
corrected("cps.sw.normal-one-cluster-a-step", tol = 2e-4, wedge(
  cps.sw.normal(nsim = 5, nsubjects = 4, nclusters = 10, mu1 = 0.5, steps = 10, sigma_sq = 1,
                sigma_b_sq = 0.5, seed = 18)))
corrected("cps.sw.normal-gee", tol = 1e-3, all_fits(
  cps.sw.normal(nsim = 6, nsubjects = 5, nclusters = 12, mu1 = 0.5, steps = 3, sigma_sq = 1,
                sigma_b_sq = 0.3, method = "gee", seed = 19)))
corrected("cps.sw.normal-size-under-the-null", slow = TRUE, tol = 0.006, power_of(
  cps.sw.normal(nsim = 400, nsubjects = 14, nclusters = 9, mu0 = 1, mu1 = 1, steps = 3,
                sigma_sq = 1, sigma_b_sq = 1,
                lowPowerOverride = TRUE, seed = 7))$Power)
corrected("cps.sw.normal-a-few-singular-fits-go-on", slow = TRUE, tol = 2e-4, fits(
  cps.sw.normal(nsim = 30, nsubjects = 5, nclusters = 8, mu1 = 1, steps = 2, sigma_sq = 1,
                sigma_b_sq = 0.08, seed = 20)))
corrected("cps.sw.normal-stop-rules", slow = TRUE, {
  go <- function(...) {
    ending(cps.sw.normal(nsubjects = 4, nclusters = 6, steps = 2, sigma_sq = 1, seed = 21, ...))
  }
  c(go(nsim = 20, mu1 = 2, sigma_b_sq = 0),
    go(nsim = 20, mu1 = 2, sigma_b_sq = 0, poorFitOverride = TRUE),
    go(nsim = 59, mu1 = 0, sigma_b_sq = 2), go(nsim = 60, mu1 = 0, sigma_b_sq = 2),
    go(nsim = 60, mu1 = 0, sigma_b_sq = 2, lowPowerOverride = TRUE),
    go(nsim = 5, mu1 = 2, sigma_b_sq = 2, timelimitOverride = FALSE))
})

sw_normal <- but("cps.sw.normal", list(nsim = 2, nsubjects = 5, nclusters = 10, mu1 = 1, steps = 2,
                                       sigma_sq = 1, sigma_b_sq = 1))
refuses("cps.sw.normal-no-nsim", sw_normal(nsim = NULL), "nsim")
refuses("cps.sw.normal-steps-do-not-divide", sw_normal(steps = 3), "steps")
refuses("cps.sw.normal-steps-do-not-add-up", sw_normal(steps = c(2, 4, 4, 2)), "steps")
refuses("cps.sw.normal-all-cross-at-once", sw_normal(steps = 1), "steps")
refuses("cps.sw.normal-negative-variance", sw_normal(sigma_b_sq = -1), "sigma_b_sq")
