case("cps.did.count-released-example", slow = TRUE, tol = 3e-3, point_fits(released(
  cps.did.count(nsim = 100, nsubjects = 9, nclusters = 7, c1t0 = 5, c1t1 = 5, c2t0 = 5, c2t1 = 8,
                sigma_b_sq0 = c(1, 0.5),
                sigma_b_sq1 = c(0.5, 0.8), family = "poisson", analysis = "poisson",
                method = "glmm", seed = 123))))
case("cps.did.count-released-nofit", tol = 1e-10, columns(released(
  cps.did.count(nsim = 3, nsubjects = c(4, 3), nclusters = c(3, 4), c1t0 = 5, c2t1 = 14,
                sigma_b_sq0 = 0.4,
                family = "neg.binom", negBinomSize = 3, nofit = TRUE, seed = 5))))
case("cps.did.count-released-gee", tol = 1e-3, all_fits(released(
  cps.did.count(nsim = 5, nsubjects = 6, nclusters = 8, c1t0 = 5, c2t1 = 8, sigma_b_sq0 = 0.2,
                method = "gee", seed = 6))))
case("cps.did.count-fields", {
  r <- cps.did.count(nsim = 2, nsubjects = c(5, 7), nclusters = c(4, 5), c1t0 = 4, c2t0 = 3,
                     c1t1 = 5, c2t1 = 7,
                     sigma_b_sq0 = c(0.5, 0.6), sigma_b_sq1 = 0.25, seed = 1)
  c(list(class = class(r), fields = head(names(r), 13), row = rownames(r$power),
         cells = r$differences[1:2], families = as.vector(r$dist.parms)),
    r[c("nsim", "method", "alpha", "cluster.sizes", "n.clusters", "variance.parms", "inputs")])
})
corrected("cps.did.count-example", slow = TRUE, tol = 2e-3, did(
  cps.did.count(nsim = 100, nsubjects = 9, nclusters = 7, c1t0 = 5, c1t1 = 5, c2t0 = 5, c2t1 = 8,
                sigma_b_sq0 = c(1, 0.5),
                sigma_b_sq1 = c(0.5, 0.8), family = "poisson", analysis = "poisson",
                method = "glmm", seed = 123)))
corrected("cps.did.count-nofit", tol = 1e-10, columns(
  cps.did.count(nsim = 3, nsubjects = 4, nclusters = 3, c1t0 = 5, c2t1 = 20, sigma_b_sq0 = 0.4,
                nofit = TRUE, seed = 31)))
corrected("cps.did.count-nofit-neg.binom", tol = 1e-10, columns(
  cps.did.count(nsim = 3, nsubjects = c(2, 5, 3, 4, 6, 2, 3), nclusters = c(3, 4), c1t0 = 2,
                c2t0 = 3, c1t1 = 4, c2t1 = 9,
                sigma_b_sq0 = c(0.2, 0.5), sigma_b_sq1 = c(0, 0.3), family = "neg.binom",
                negBinomSize = 4, nofit = TRUE, seed = 32)))
corrected("cps.did.count-nofit-c.diff", tol = 1e-10, columns(
  cps.did.count(nsim = 2, nsubjects = c(3, 4, 5), nclusters = 3, c1t0 = 5, c2t0 = 6, c1t1 = 7,
                c.diff = -3, sigma_b_sq0 = 0.3, nofit = TRUE, seed = 33)))
corrected("cps.did.count-nofit-c.diff-agrees", tol = 1e-10, columns(
  cps.did.count(nsim = 1, nsubjects = 3, nclusters = 3, c1t0 = 4, c2t1 = 6, c.diff = -2,
                sigma_b_sq0 = 0.3, nofit = TRUE, seed = 34)))
corrected("cps.did.count-allSimData", tol = 1e-10, did_sets(
  cps.did.count(nsim = 2, nsubjects = c(5, 3), nclusters = c(3, 4), c1t0 = 5, c2t1 = 8,
                sigma_b_sq0 = 1, sigma_b_sq1 = 0.1, allSimData = TRUE, seed = 35)))
corrected("cps.did.count-unequal-sizes", slow = TRUE, tol = 2e-3, all_fits(
  cps.did.count(nsim = 10, nsubjects = c(4, 12, 7, 9, 15, 6, 8, 10, 5), nclusters = c(4, 5),
                c1t0 = 3, c1t1 = 3.5, c2t1 = 5,
                sigma_b_sq0 = 0.4, alpha = 0.1, seed = 36)))
corrected("cps.did.count-neg.binom", slow = TRUE, tol = 2.5e-2, fits(
  cps.did.count(nsim = 2, nsubjects = 8, nclusters = 6, c1t0 = 4, c2t1 = 8, sigma_b_sq0 = 0.5,
                family = "neg.binom", analysis = "neg.binom", negBinomSize = 3, seed = 37)))
corrected("cps.did.count-gee", tol = 1e-3, did(
  cps.did.count(nsim = 6, nsubjects = c(6, 4), nclusters = c(8, 10), c1t0 = 5, c2t1 = 7,
                sigma_b_sq0 = 0.2, sigma_b_sq1 = 0.05, method = "gee", seed = 38)))
corrected("cps.did.count-size-under-the-null", slow = TRUE, tol = 0.011, power_of(
  cps.did.count(nsim = 200, nsubjects = 9, nclusters = 7, c1t0 = 5, c2t1 = 5, sigma_b_sq0 = c(1,
                                                                                              0.5),
                lowPowerOverride = TRUE, seed = 7))$Power)
corrected("cps.did.count-stop-rules", slow = TRUE, {
  go <- function(...) {
    ending(cps.did.count(nsubjects = 5, nclusters = 3, c1t0 = 4, seed = 39, ...))
  }
  c(go(nsim = 12, c2t1 = 8, sigma_b_sq0 = 0), go(nsim = 12, c2t1 = 8, sigma_b_sq0 = 0,
                                                 poorFitOverride = TRUE), go(nsim = 100, c2t1 = 4,
                                                                             sigma_b_sq0 = 1))
})
case("cps.did.normal-released", tol = 2e-4, {
  r <- released(cps.did.normal(nsim = 3, nsubjects = c(7, 5), nclusters = c(4, 5), delta_mu2 = 1,
                               sigma_sq = 1, sigma_b_sq0 = 2, allSimData = TRUE, seed = 100))
  list(fits(r), did_sets(r))
})
corrected("cps.did.normal-glmm", slow = TRUE, tol = 2e-4, did(
  cps.did.normal(nsim = 10, nsubjects = 30, nclusters = 6, delta_mu = 0.1, delta_mu2 = 0.48,
                 sigma_sq = 1, sigma_b_sq0 = 0.3, seed = 123)))
corrected("cps.did.normal-nofit", tol = 1e-10, columns(
  cps.did.normal(nsim = 2, nsubjects = c(3, 4), nclusters = c(3, 2), delta_mu2 = 2, sigma_sq = 1:4,
                 sigma_b_sq0 = c(1, 2), sigma_b_sq1 = 0.5, nofit = TRUE, seed = 101)))
case("cps.did.binary-released-nofit", tol = 1e-10, columns(released(
  cps.did.binary(nsim = 3, nsubjects = 6, nclusters = 3, p1t0 = 0.3, p2t0 = 0.3, p1t1 = 0.4,
                 p2t1 = 0.6, sigma_b_sq0 = 1, nofit = TRUE, seed = 102))))
corrected("cps.did.binary-glmm", slow = TRUE, tol = 2e-3, did(
  cps.did.binary(nsim = 10, nsubjects = 20, nclusters = 10, p1t0 = 0.1, p2t0 = 0.1, p1t1 = 0.2,
                 p2t1 = 0.45, sigma_b_sq0 = 1, sigma_b_sq1 = 1, seed = 123)))
corrected("cps.did.binary-nofit-unequal-arms", tol = 1e-10, columns(
  cps.did.binary(nsim = 3, nsubjects = c(6, 4), nclusters = c(3, 5), p1t0 = 0.3, p2t1 = 0.6,
                 sigma_b_sq0 = 1, sigma_b_sq1 = c(0.5, 2), nofit = TRUE, seed = 103)))
did_count <- but("cps.did.count", list(nsim = 2, nsubjects = 5, nclusters = 4, c1t0 = 4, c2t1 = 6,
                                       sigma_b_sq0 = 0.5))
refuses("cps.did.count-baseline-left-at-zero", did_count(c1t0 = NULL), "c1t0")
refuses("cps.did.count-c.diff-disagrees", did_count(c.diff = 7), "c\\.diff")
refuses("cps.did.count-alpha", did_count(alpha = 1.5), "alpha")
