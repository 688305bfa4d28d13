corrected("cps.irgtt.count-example", slow = TRUE, tol = 2e-3, {
  set.seed(123)
  fits(cps.irgtt.count(nsim = 100, nsubjects = c(200, 10), nclusters = 10, c1 = 5, c2 = 7,
      sigma_b_sq2 = 0.1,
                       family = "poisson", analysis = "poisson", alpha = 0.05, quiet = FALSE,
                       allSimData = FALSE))
})
case("cps.irgtt.count-nofit", tol = 1e-10, columns(
  cps.irgtt.count(nsim = 3, nsubjects = c(20, 4), nclusters = 5, c1 = 5, c2 = 15, sigma_b_sq2 = 0.3,
                  nofit = TRUE, seed = 81)))
case("cps.irgtt.count-nofit-every-size", tol = 1e-10, columns(
  cps.irgtt.count(nsim = 3, nsubjects = c(12, 3, 5, 4, 6), nclusters = 4, c1 = 0.8, c2 = 2,
                  sigma_b_sq2 = 0.5, family = "neg.binom", nofit = TRUE, seed = 82)))
case("cps.irgtt.count-nofit-both-variances", tol = 1e-10, columns(
  cps.irgtt.count(nsim = 2, nsubjects = 6, nclusters = 4, c1 = 3, c2 = 5, sigma_b_sq = 0.2,
                  sigma_b_sq2 = 0.4, nofit = TRUE, seed = 83)))
case("cps.irgtt.count-nofit-no-variance", tol = 1e-10, columns(
  cps.irgtt.count(nsim = 2, nsubjects = c(10, 3), nclusters = 4, c1 = 3, c2 = 5, nofit = TRUE,
                  seed = 84)))
corrected("cps.irgtt.count-nofit-negBinomSize", tol = 1e-10, columns(
  cps.irgtt.count(nsim = 3, nsubjects = c(15, 4), nclusters = 4, c1 = 5, c2 = 8, sigma_b_sq2 = 0.2,
                  family = "neg.binom", negBinomSize = 6, nofit = TRUE, seed = 85)))
corrected("cps.irgtt.count-unequal-sizes", tol = 2e-3, {
  r <- cps.irgtt.count(nsim = 6, nsubjects = c(60, 5, 12, 8, 10, 6, 15, 9), nclusters = 7, c1 = 3,
      c2 = 5, sigma_b_sq2 = 0.3,
                       alpha = 0.1, allSimData = TRUE, optmethod = "bobyqa", seed = 86)
  list(all_fits(r), sets(r), r$convergence)
})
corrected("cps.irgtt.count-neg.binom-analysed-as-poisson", tol = 2e-3, fits(
  cps.irgtt.count(nsim = 6, nsubjects = c(80, 10), nclusters = 8, c1 = 4, c2 = 7, sigma_b_sq2 = 0.3,
                  family = "neg.binom", negBinomSize = 4, seed = 87)))
corrected("cps.irgtt.count-neg.binom", slow = TRUE, tol = 2.5e-2, fits(
  cps.irgtt.count(nsim = 2, nsubjects = c(80, 10), nclusters = 8, c1 = 4, c2 = 8, sigma_b_sq2 = 0.4,
                  family = "neg.binom", analysis = "neg.binom", negBinomSize = 4, seed = 88)))
corrected("cps.irgtt.count-stop-rules", slow = TRUE, ending(
  cps.irgtt.count(nsim = 100, nsubjects = c(20, 5), nclusters = 4, c1 = 4, c2 = 4,
                  sigma_b_sq2 = 0.5, seed = 89)))
case("cps.normal-example", slow = TRUE, tol = 5e-4, all_fits(
  cps.normal(nsim = 100, nsubjects = 25, nclusters = 10, mu = 1, mu2 = 4.75, ICC = 0.3,
             sigma_sq = 20, seed = 123)))
case("cps.normal-nofit", tol = 1e-10, columns(
  cps.normal(nsim = 2, nsubjects = c(2, 5, 3, 4, 6), nclusters = c(2, 3), mu2 = 1, sigma_sq = 2,
             sigma_b_sq = 0.5, sigma_sq2 = 3, ICC2 = 0.4, nofit = TRUE, seed = 91)))
corrected("cps.normal-unequal-variances", tol = 2e-3, fits(
  cps.normal(nsim = 6, nsubjects = c(10, 6), nclusters = c(7, 9), mu2 = 1, sigma_sq = 1,
             sigma_b_sq = 0.6, sigma_sq2 = 2, sigma_b_sq2 = 1.5, seed = 92)))
corrected("cps.normal-nofit-sizes-in-a-list", tol = 1e-10, columns(
  cps.normal(nsim = 2, nclusters = c(3, 4), nsubjects = list(c(4, 5, 6), rep(2, 4)), mu = 1,
             mu2 = 2, sigma_sq = 0.7, sigma_b_sq = 0.3, nofit = TRUE, seed = 1)))
case("cps.normal-gee", tol = 1e-3, all_fits(
  cps.normal(nsim = 8, nclusters = c(5, 25), nsubjects = c(25, 5), mu = 1, mu2 = 4.75,
             sigma_sq = 20, sigma_b_sq = 8.8571429, sigma_sq2 = 9, sigma_b_sq2 = 1, method = "gee",
             seed = 123)))
case("cps.binary-glmm", slow = TRUE, tol = 6e-3, point_fits(
  cps.binary(nsim = 8, nsubjects = 20, nclusters = 10, p1 = 0.8, p2 = 0.5, sigma_b_sq = 1,
             sigma_b_sq2 = 1.2, seed = 93)))
case("cps.binary-singular-fits-are-replaced", slow = TRUE, tol = 3e-3, fits(
  cps.binary(nsim = 8, nsubjects = 15, nclusters = 6, p1 = 0.3, p2 = 0.55, sigma_b_sq = 0.15,
             seed = 94)))
case("cps.binary-nofit-redraws-a-constant-arm", tol = 1e-10, columns(
  cps.binary(nsim = 10, nsubjects = c(3, 4), nclusters = c(3, 2), p1 = 0.08, p2 = 0.85,
             sigma_b_sq = 0.3, nofit = TRUE, seed = 95)))
case("cps.count-glmm", slow = TRUE, tol = 3e-3, fits(
  cps.count(nsim = 8, nsubjects = c(10, 20), nclusters = c(10, 10), c1 = 20, c2 = 30,
            sigma_b_sq = 0.1, seed = 123)))
case("cps.count-gee", tol = 1e-3, all_fits(
  cps.count(nsim = 8, nsubjects = 8, nclusters = c(8, 10), c1 = 6, cDiff = 2, sigma_b_sq = 0.1,
            sigma_b_sq2 = 0.2, method = "gee", seed = 96)))
corrected("cps.count-nofit-cDiff-negBinomSize", tol = 1e-10, columns(
  cps.count(nsim = 3, nsubjects = 4, nclusters = 3, c2 = 5, cDiff = 2, sigma_b_sq = 0.2,
            family = "neg.binom", negBinomSize = 5, nofit = TRUE, seed = 97)))
corrected("cps.irgtt.normal-unequal-within", tol = 2e-3, fits(
  cps.irgtt.normal(nsim = 8, nsubjects = c(100, 10), nclusters = 8, mu = 1.1, mu2 = 1.5,
                   sigma_sq = 0.1, sigma_sq2 = 0.2, sigma_b_sq2 = 0.1, seed = 123)))
corrected("cps.irgtt.normal-equal-within", tol = 2e-3, fits(
  cps.irgtt.normal(nsim = 6, nsubjects = c(60, 8), nclusters = 8, mu = 0, mu2 = 0.8, sigma_sq = 1,
                   sigma_b_sq2 = 0.6, seed = 107)))
case("cps.irgtt.binary-nofit", tol = 1e-10, columns(
  cps.irgtt.binary(nsim = 3, nsubjects = c(25, 6), nclusters = 5, p1 = 0.44, p2 = 0.3,
                   sigma_b_sq2 = 1, nofit = TRUE, seed = 108)))
corrected("cps.irgtt.binary-fits", tol = 2e-3, fits(
  cps.irgtt.binary(nsim = 6, nsubjects = c(150, 30), nclusters = 10, p1 = 0.44, p2 = 0.2,
                   sigma_b_sq2 = 1, seed = 123)))

irgtt_count <- but("cps.irgtt.count", list(nsim = 2, nsubjects = c(20, 5), nclusters = 4, c1 = 4,
    c2 = 6, sigma_b_sq2 = 0.2))
refuses("cps.irgtt.count-clusters-in-arm-one", irgtt_count(sigma_b_sq = 0.2, sigma_b_sq2 = 0),
    "sigma_b_sq|reference")
refuses("cps.irgtt.count-too-few-sizes", irgtt_count(nsubjects = c(20, 5, 5)), "nsubjects")
