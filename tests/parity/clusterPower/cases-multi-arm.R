corrected("cps.ma.binary-example-unbalanced", slow = TRUE, tol = 2e-3, {
  r <- cps.ma.binary(nsim = 12, nsubjects = list(rep(20, times = 15), rep(15, times = 15),
      rep(17, times = 15)), narms = 3,
                     nclusters = 15, probs = c(0.35, 0.43, 0.50), sigma_b_sq = c(0.1, 0.1, 0.1),
                     alpha = 0.05,
                     allSimData = TRUE, seed = 123, cores = "all")
  list(arms(r), sets(r), r$convergence)
})
corrected("cps.ma.binary-example-balanced", slow = TRUE, tol = 2e-3, arms(
  cps.ma.binary(nsim = 100, nsubjects = 50, narms = 3, nclusters = 8, probs = c(0.35, 0.4, 0.5),
                sigma_b_sq = 0.1, alpha = 0.05, quiet = FALSE, method = "glmm", allSimData = FALSE,
                multi_p_method = "none", seed = 123, cores = "all", poorFitOverride = FALSE)))
case("cps.ma.binary-nofit", tol = 1e-10, columns(
  cps.ma.binary(nsim = 4, nsubjects = 8, narms = 3, nclusters = 4, probs = c(0.2, 0.5, 0.9),
                sigma_b_sq = c(0.25, 1, 4), nofit = TRUE, seed = 41)))
case("cps.ma.binary-nofit-list", tol = 1e-10, columns(
  cps.ma.binary(nsim = 3, nsubjects = list(c(5, 9), c(4, 6, 8), c(7, 3, 5, 6), 10), narms = 4,
                probs = 0.4, sigma_b_sq = 0.5, nofit = TRUE, seed = 42)))
case("cps.ma.binary-nofit-size-by-arm", tol = 1e-10, columns(
  cps.ma.binary(nsim = 3, nsubjects = c(4, 6, 8), narms = 3, nclusters = c(5, 3, 4),
                probs = c(0.3, 0.5, 0.6), sigma_b_sq = c(0.5, 0, 1), nofit = TRUE, seed = 43)))
corrected("cps.ma.binary-nofit-tdist", tol = 1e-10, columns(
  cps.ma.binary(nsim = 3, nsubjects = 8, narms = 3, nclusters = 3, probs = c(0.3, 0.5, 0.6),
                sigma_b_sq = c(0.1, 0.5, 2), tdist = TRUE, nofit = TRUE, seed = 44)))
corrected("cps.ma.binary-default-seed", tol = 1e-10, {
  set.seed(45)
  columns(cps.ma.binary(nsim = 2, nsubjects = 6, narms = 3, nclusters = 3, probs = c(0.3, 0.5, 0.6),
      sigma_b_sq = 0.5, nofit = TRUE))
})
case("cps.ma.binary-gee-unadjusted", tol = 1e-3, {
  r <- cps.ma.binary(nsim = 6, nsubjects = c(12, 10, 15), narms = 3, nclusters = c(8, 10, 7),
      probs = c(0.3, 0.45, 0.6), sigma_b_sq = 0.3,
                     method = "gee", multi_p_method = "none", quiet = TRUE, seed = 46)
  c(arms(r, ".")[-2], list(tests = r$overall.power))
})
case("cps.ma.binary-fields", {
  r <- cps.ma.binary(nsim = 2, nsubjects = 10, narms = 3, nclusters = c(5, 6, 7),
      probs = c(0.3, 0.45, 0.6), sigma_b_sq = 0.3,
                     method = "gee", quiet = TRUE, seed = 1)
  c(list(class = class(r), fields = head(names(r), 13), by_arm = dimnames(r$overall.power2),
      beta = names(r$beta)),
    r[c("nsim", "method", "alpha", "cluster.sizes", "n.clusters", "variance.parms", "probs")])
})
corrected("cps.ma.binary-gee-bonferroni", tol = 1e-3, arms(
  cps.ma.binary(nsim = 6, nsubjects = 12, narms = 3, nclusters = 9, probs = c(0.3, 0.5, 0.6),
                sigma_b_sq = 0.3, method = "gee", seed = 47)))
corrected("cps.ma.binary-multi_p_method", slow = TRUE, tol = 3e-3, {
  methods <- c("holm", "hochberg", "hommel", "bonferroni", "BH", "BY", "fdr", "none")
  sapply(methods, simplify = FALSE, function(method) {
    r <- cps.ma.binary(nsim = 3, nsubjects = 25, narms = 5, nclusters = 5, sigma_b_sq = 0.4,
                       probs = c(0.3, 0.45, 0.5, 0.5, 0.55), multi_p_method = method, seed = 48)
    arms(r, "pval")[2:3]
  })
})
corrected("cps.ma.binary-unequal-variances", tol = 2e-3, arms(which = "^trt",
  cps.ma.binary(nsim = 8, nsubjects = list(c(20, 35, 12, 40), c(25, 25, 30, 18, 22),
      c(15, 45, 28, 33)), narms = 3, probs = c(0.15, 0.3, 0.45),
                sigma_b_sq = c(0.3, 0.6, 1), alpha = 0.1, optmethod = "bobyqa", seed = 49)))
corrected("cps.ma.binary-one-simulation", tol = 2e-3, arms(
  cps.ma.binary(nsim = 1, nsubjects = 20, narms = 3, nclusters = 6, probs = c(0.3, 0.5, 0.7),
                sigma_b_sq = 0.6, seed = 50)))
corrected("cps.ma.binary-cores-change-nothing", slow = TRUE, tol = 2e-3, {
  lapply(list(NA, 1, 2, "all"), function(cores) {
    arms(cps.ma.binary(nsim = 4, nsubjects = 20, narms = 3, nclusters = 6, probs = c(0.3, 0.5, 0.7),
                       sigma_b_sq = 0.6, cores = cores, seed = 51))
  })
})
corrected("cps.ma.binary-overall.power.summary", tol = 1e-8, {
  r <- cps.ma.binary(nsim = 5, nsubjects = 20, narms = 3, nclusters = 6, probs = c(0.3, 0.5, 0.7),
      sigma_b_sq = 0.6, return.all.models = TRUE, seed = 52)
  columns(r$overall.power.summary, c("Power", "Lower.95.CI", "Upper.95.CI"))
})
corrected("cps.ma.binary-stop-rules", slow = TRUE, {
  go <- function(...) {
    ending(cps.ma.binary(nsubjects = 20, narms = 3, nclusters = 4, seed = 53, ...))
  }
  c(go(nsim = 20, probs = c(0.2, 0.5, 0.8), sigma_b_sq = 0), go(nsim = 52, probs = c(0.2, 0.5, 0.8),
      sigma_b_sq = 0), go(nsim = 60, probs = 0.5, sigma_b_sq = 2))
})
corrected("cps.ma.normal-example-list", slow = TRUE, tol = 2e-3, arms(
  cps.ma.normal(nsim = 100, narms = 3,
                nsubjects = list(c(20, 20, 20, 25), c(15, 20, 20, 21), c(17, 20, 21)),
                means = c(22, 21, 21.5), sigma_sq = c(1, 1, 0.9), sigma_b_sq = c(0.1, 0.15, 0.1),
                alpha = 0.05, quiet = FALSE, method = "glmm", seed = 123, cores = "all",
                lowPowerOverride = FALSE, poorFitOverride = FALSE, optmethod = "nlm")))
corrected("cps.ma.normal-example-unequal", slow = TRUE, tol = 1e-3, arms(
  cps.ma.normal(nsim = 100, narms = 3, nclusters = c(10, 11, 10), nsubjects = 25,
                means = c(1, 0.25, 1.75), sigma_sq = c(1.2, 1, 1.9), sigma_b_sq = c(0.5, 1, 0.75),
                quiet = FALSE, ICC = NULL, method = "glmm", allSimData = FALSE, seed = 123,
                poorFitOverride = TRUE, cores = NULL, optmethod = "nlminb")))
corrected("cps.ma.normal-example-simple", slow = TRUE, tol = 5e-4, arms(
  cps.ma.normal(nsim = 100, narms = 3, nclusters = 5, nsubjects = 10, means = c(22.0, 22.5, 22.9),
                sigma_sq = 0.2, sigma_b_sq = 0.2, alpha = 0.05, quiet = FALSE, ICC = NULL,
                method = "glmm", allSimData = FALSE, seed = 123, poorFitOverride = TRUE,
                cores = "all", optmethod = "NLOPT_LN_NELDERMEAD")))

# Version 0.7.0 answers nofit with a list of data frames, though it documents one wide frame.
outcomes <- function(x) if (is.data.frame(x)) unname(as.list(x[-(1:2)])) else lapply(x, `[[`, "y")
case("cps.ma.normal-data", tol = 1e-10, outcomes(
  cps.ma.normal(nsim = 3, narms = 3, nclusters = 3, nsubjects = 4, means = c(1, 2, 3),
                sigma_sq = c(1, 4, 9), sigma_b_sq = c(4, 0.25, 1), nofit = TRUE, seed = 61)))
case("cps.ma.normal-data-list", tol = 1e-10, outcomes(
  cps.ma.normal(nsim = 2, narms = 4, nsubjects = list(c(2, 5), c(3, 4, 6), c(4, 4), c(1, 2, 3)),
                means = 1:4, sigma_sq = 2, sigma_b_sq = 0.5, nofit = TRUE, seed = 62)))
case("cps.ma.normal-data-ICC-and-within", tol = 1e-10, outcomes(
  cps.ma.normal(nsim = 2, narms = 3, nclusters = c(2, 3, 4), nsubjects = c(5, 4, 3), means = 1:3,
                sigma_sq = 2, ICC = c(0.1, 0.2, 0.4), nofit = TRUE, seed = 63)))
case("cps.ma.normal-data-ICC-and-between", tol = 1e-10, outcomes(
  cps.ma.normal(nsim = 2, narms = 3, nclusters = 3, nsubjects = 3, means = 1:3, sigma_b_sq = 0.5,
                ICC = 0.2, nofit = TRUE, seed = 64)))
case("cps.ma.normal-data-tdist-unit-scale", tol = 1e-10, outcomes(
  cps.ma.normal(nsim = 3, narms = 3, nclusters = c(2, 3, 3), nsubjects = 3, means = 1:3,
                sigma_sq = 2, sigma_b_sq = 1, tdist = TRUE, nofit = TRUE, seed = 65)))
corrected("cps.ma.normal-nofit-tdist", tol = 1e-10, columns(
  cps.ma.normal(nsim = 2, narms = 3, nclusters = 3, nsubjects = 3, means = 1:3, sigma_sq = 1,
                sigma_b_sq = c(0.1, 4, 0.5), tdist = TRUE, nofit = TRUE, seed = 66)))
corrected("cps.ma.normal-allSimData", tol = 1e-10, sets(
  cps.ma.normal(nsim = 2, narms = 3, nclusters = 4, nsubjects = 3, means = 1:3, sigma_sq = 1,
                sigma_b_sq = 2, allSimData = TRUE, seed = 67)))
corrected("cps.ma.normal-equal-variances-unequal-sizes", tol = 1e-3, arms(which = "^trt",
  cps.ma.normal(nsim = 10, narms = 4, nsubjects = list(c(4, 12, 7, 20), c(9, 9, 3),
      c(15, 6, 8, 10, 5), c(6, 18, 11)), means = c(0, 0.5, 1, 1.5),
                sigma_sq = 1, sigma_b_sq = 0.4, multi_p_method = "holm", seed = 68)))
corrected("cps.ma.normal-unequal-between", tol = 2e-3, arms(
  cps.ma.normal(nsim = 8, narms = 3, nclusters = c(7, 8, 9), nsubjects = 10, means = c(0, 0.7, 1.2),
                sigma_sq = 1, sigma_b_sq = c(0.5, 1, 2), seed = 69)))
corrected("cps.ma.normal-unequal-within", tol = 1e-3, arms(which = "^trt",
  cps.ma.normal(nsim = 8, narms = 3, nclusters = 6, nsubjects = c(8, 10, 12),
      means = c(0, 0.7, 1.2), sigma_sq = c(0.5, 1, 3), sigma_b_sq = 0.4,
                multi_p_method = "BH", alpha = 0.1, seed = 70)))
corrected("cps.ma.normal-gee", tol = 1e-3, arms(which = "^trt",
  cps.ma.normal(nsim = 6, narms = 3, nsubjects = list(c(4, 12, 7, 9, 6), c(9, 9, 3, 8, 10),
      c(15, 6, 8, 10, 5)), means = c(0, 0.5, 1),
                sigma_sq = 1, sigma_b_sq = 0.3, method = "gee", seed = 71)))
corrected("cps.ma.normal-singular-fits-left-out", slow = TRUE, tol = 1e-3, {
  r <- cps.ma.normal(nsim = 20, narms = 3, nclusters = 4, nsubjects = 6, means = c(0, 0.5, 1),
      sigma_sq = 1, ICC = 0.1, seed = 72)
  list(arms(r), r$convergence)
})
corrected("cps.ma.normal-stop-rules", slow = TRUE, {
  go <- function(...) {
    ending(cps.ma.normal(narms = 3, nclusters = 4, nsubjects = 4, sigma_sq = 1, seed = 73, ...))
  }
  c(go(nsim = 52, means = c(0, 2, 4), sigma_b_sq = 0.001), go(nsim = 60, means = c(0, 0, 0),
      sigma_b_sq = 3))
})
case("cps.ma.count-nofit", tol = 1e-10, columns(
  cps.ma.count(nsim = 3, nsubjects = list(c(3, 5), c(4, 2, 6), c(5, 5)), narms = 3,
               counts = c(2, 12, 40), sigma_b_sq = c(0.1, 0.5, 0.3), family = "neg.binom",
               negBinomSize = 2.5, nofit = TRUE, seed = 104)))
corrected("cps.ma.count-glmm", slow = TRUE, tol = 2e-3, arms(
  cps.ma.count(nsim = 8, nsubjects = 10, narms = 4, nclusters = 5, counts = c(3, 4, 5, 6),
               sigma_b_sq = 0.15, seed = 105)))
corrected("cps.ma.count-gee", tol = 1e-3, arms(
  cps.ma.count(nsim = 5, nsubjects = c(6, 8, 10), narms = 3, nclusters = 8, counts = c(3, 4, 5),
               sigma_b_sq = 0.1, method = "gee", multi_p_method = "holm", seed = 106)))

ma_binary <- but("cps.ma.binary", list(nsim = 2, nsubjects = 10, narms = 3, nclusters = 4,
    probs = c(0.3, 0.4, 0.5), sigma_b_sq = 0.5))
ma_normal <- but("cps.ma.normal", list(nsim = 2, nsubjects = 5, narms = 3, nclusters = 4,
    means = 1:3, sigma_sq = 1, sigma_b_sq = 0.5))
refuses("cps.ma.binary-two-arms", ma_binary(narms = 2, probs = c(0.3, 0.4)), "narms")
refuses("cps.ma.binary-probability-of-one", ma_binary(probs = c(0.3, 0.4, 1)), "prob")
refuses("cps.ma.binary-unknown-multi_p_method", ma_binary(multi_p_method = "sidak"),
        "multi_p_method")
refuses("cps.ma.normal-too-few-means", ma_normal(means = 1:2), "means")
refuses("cps.ma.normal-ICC-disagrees", ma_normal(ICC = 0.9), "ICC")
refuses("cps.ma.normal-method", ma_normal(method = "anova"), "method")
