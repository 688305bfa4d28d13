case("cps.sw.count-released-example", slow = TRUE, tol = 3e-3, point_fits(released(
  cps.sw.count(nsim = 100, nsubjects = 15, nclusters = 12, c0 = 4, c1 = 5, steps = 3,
               sigma_b_sq = 1, alpha = 0.05,
               family = "poisson", analysis = "poisson", method = "glmm", seed = 123))))
case("cps.sw.count-released-data", tol = 1e-10, wedge_sets(released(
  cps.sw.count(nsim = 2, nsubjects = c(3, 5, 4, 6, 2, 4), nclusters = 6, c0 = 3, c1 = 12,
               steps = c(1, 3, 2),
               sigma_b_sq = c(1.7, 0.5), allSimData = TRUE, seed = 3))))
case("cps.sw.count-released-data-neg.binom", tol = 1e-10, wedge_sets(released(
  cps.sw.count(nsim = 2, nsubjects = 4, nclusters = 6, c0 = 3, c1 = 6, steps = 2, sigma_b_sq = 1,
               family = "neg.binom", negBinomSize = 2.5, allSimData = TRUE, seed = 4))))
case("cps.sw.count-fields", {
  r <- cps.sw.count(nsim = 2, nsubjects = 5, nclusters = 6, c0 = 4, c1 = 5, steps = 3,
                    sigma_b_sq = 1, family = "neg.binom", seed = 1)
  c(list(class = class(r), fields = head(names(r), 14), means = names(r$means),
         families = as.vector(r$dist.parms)),
    r[c("nsim", "method", "alpha", "cluster.sizes", "variance.parms", "inputs",
        "crossover.matrix")])
})
corrected("cps.sw.count-example", slow = TRUE, tol = 2e-3, wedge(
  cps.sw.count(nsim = 100, nsubjects = 15, nclusters = 12, c0 = 4, c1 = 5, steps = 3,
               sigma_b_sq = 1, alpha = 0.05,
               family = "poisson", analysis = "poisson", method = "glmm", seed = 123)))
corrected("cps.sw.count-data", tol = 1e-10, wedge_sets(
  cps.sw.count(nsim = 3, nsubjects = c(3, 5, 4, 6, 2, 4), nclusters = 6, c0 = 6, c1 = 30,
               steps = c(1, 3, 2),
               sigma_b_sq = c(0.3, 0.7), allSimData = TRUE, seed = 22)))
corrected("cps.sw.count-data-neg.binom", tol = 1e-10, wedge_sets(
  cps.sw.count(nsim = 3, nsubjects = 4, nclusters = 6, c0 = 3, c1 = 9, steps = 2, sigma_b_sq = 0.5,
               family = "neg.binom", negBinomSize = 0.7, allSimData = TRUE, poorFitOverride = TRUE,
               seed = 23)))
corrected("cps.sw.count-variance-below-one", slow = TRUE, tol = 2e-3, all_fits(
  cps.sw.count(nsim = 10, nsubjects = 8, nclusters = 8, c0 = 4, c1 = 5, steps = 4,
               sigma_b_sq = 0.2, seed = 24)))
corrected("cps.sw.count-rate-below-one", slow = TRUE, tol = 2e-3, wedge(
  cps.sw.count(nsim = 8, nsubjects = 30, nclusters = 10, c0 = 0.5, c1 = 0.35, steps = c(2, 4, 8,
                                                                                        10),
               sigma_b_sq = 0.3, alpha = 0.01, seed = 25)))
corrected("cps.sw.count-opt", slow = TRUE, tol = 2e-3, fits(
  cps.sw.count(nsim = 4, nsubjects = 6, nclusters = 6, c0 = 4, c1 = 6, steps = 3, sigma_b_sq = 0.4,
               opt = "nlminb", quiet = TRUE, seed = 26)))
corrected("cps.sw.count-neg.binom-analysed-as-poisson", slow = TRUE, tol = 2e-3, fits(
  cps.sw.count(nsim = 6, nsubjects = 8, nclusters = 9, c0 = 4, c1 = 6, steps = 3, sigma_b_sq = 0.4,
               family = "neg.binom", negBinomSize = 3, seed = 27)))
corrected("cps.sw.count-neg.binom", slow = TRUE, tol = 2.5e-2, fits(
  cps.sw.count(nsim = 2, nsubjects = 8, nclusters = 8, c0 = 4, c1 = 7, steps = 2, sigma_b_sq = 0.5,
               family = "neg.binom", analysis = "neg.binom", negBinomSize = 3, seed = 28)))
corrected("cps.sw.count-gee", tol = 1e-3, fits(
  cps.sw.count(nsim = 6, nsubjects = 5, nclusters = 12, c0 = 4, c1 = 5, steps = 3,
               sigma_b_sq = 0.1, method = "gee", seed = 29)))
corrected("cps.sw.count-size-under-the-null", slow = TRUE, tol = 0.011, power_of(
  cps.sw.count(nsim = 200, nsubjects = 15, nclusters = 12, c0 = 4, c1 = 4, steps = 3,
               sigma_b_sq = 1, lowPowerOverride = TRUE, seed = 7))$Power)
corrected("cps.sw.count-stop-rules", slow = TRUE, {
  go <- function(...) {
    ending(cps.sw.count(nsubjects = 5, nclusters = 4, c0 = 4, steps = 2, seed = 30, ...))
  }
  c(go(nsim = 12, c1 = 8, sigma_b_sq = 0), go(nsim = 200, c1 = 4, sigma_b_sq = 1))
})
case("cps.sw.binary-released", tol = 3e-3, {
  r <- released(cps.sw.binary(nsim = 2, nsubjects = 12, nclusters = 9, p0 = 0.3, p1 = 0.5,
                              steps = 3, sigma_b_sq = 1, allSimData = TRUE, seed = 98))
  list(point_fits(r), wedge_sets(r))
})
corrected("cps.sw.binary-glmm", slow = TRUE, tol = 2e-3, wedge(
  cps.sw.binary(nsim = 10, nsubjects = 50, nclusters = 12, p0 = 0.1, p1 = 0.2, steps = 3,
                sigma_b_sq = 1, seed = 123)))
corrected("cps.sw.binary-gee-default-seed", tol = 1e-3, {
  set.seed(99)
  fits(cps.sw.binary(nsim = 4, nsubjects = 6, nclusters = 12, p0 = 0.3, p1 = 0.5, steps = c(3, 5,
                                                                                            4),
                     sigma_b_sq = 0.4, method = "gee"))
})
sw_count <- but("cps.sw.count", list(nsim = 2, nsubjects = 5, nclusters = 6, c0 = 4, c1 = 5,
                                     steps = 3, sigma_b_sq = 1))
refuses("cps.sw.count-one-bad-size", sw_count(nsubjects = c(5, 5, 0, 5, 5, 5)), "nsubjects")
refuses("cps.sw.count-negative-count", sw_count(c0 = -1), "c0")
refuses("cps.sw.count-family", sw_count(family = "gamma"), "family")
refuses("cps.sw.count-negBinomSize", sw_count(family = "neg.binom", negBinomSize = 0),
        "negBinomSize")
