with_defaults <- function(fun, ...) {
  usual <- list(nsim = 4, nsubjects = 10, quiet = TRUE, seed = 123, ...)
  function(...) do.call(fun, utils::modifyList(usual, list(...)))
}
sw_count <- with_defaults(cps.sw.count, nclusters = 12, c0 = 4, c1 = 5, steps = 3, sigma_b_sq = 1)
sw_binary <- with_defaults(
  cps.sw.binary, nclusters = 12, p0 = 0.3, p1 = 0.6, steps = 3, sigma_b_sq = 1
)
did_count <- with_defaults(cps.did.count, nclusters = 6, c1t0 = 5, c2t1 = 8, sigma_b_sq0 = 0.5)
did_binary <- with_defaults(cps.did.binary, nclusters = 8, p1t0 = 0.2, p2t1 = 0.6, sigma_b_sq0 = 1)
did_normal <- with_defaults(
  cps.did.normal, nclusters = 6, delta_mu2 = 1, sigma_sq = 1, sigma_b_sq0 = 1
)
designs <- list(sw_count, sw_binary, did_count, did_binary, did_normal)

test_that("as released, the stepped-wedge count example gives its published power", {
  withr::local_options(javelin.as_released = TRUE)
  expect_equal(sw_count(nsim = 100, nsubjects = 15)$power$Power, 0.85)
})

test_that("keeping the rows changes no fit, and nofit gives the same rows", {
  overdispersed <- function(...) did_count(family = "neg.binom", analysis = "neg.binom", ...)
  for (design in c(designs, overdispersed)) {
    for (method in c("glmm", "gee")) {
      kept <- design(method = method, allSimData = TRUE)
      expect_identical(design(method = method)$model.estimates, kept$model.estimates)
    }
    expect_identical(design(nofit = TRUE)$y4, kept$sim.data[[4]]$y)
  }
})

test_that("every result prints and summarises its power", {
  for (design in designs) {
    expect_output(print(design()), "Power Estimate")
    expect_output(print(summary(design())), "Variance Parameters.*sigma_b_sq.*Convergence")
  }
})

test_that("counts in the billions can be fitted as negative binomial", {
  result <- did_count(
    nsubjects = 50, c1t0 = 5e9, c2t1 = 1e10, family = "neg.binom", analysis = "neg.binom",
    negBinomSize = 20
  )
  expect_equal(result$model.estimates$Estimate, rep(log(2), 4), tolerance = 0.1)
})

test_that("the correlations of a binary trial are those of its rows", {
  result <- did_binary(allSimData = TRUE)
  rows <- result$sim.data[[2]]
  fit <- lmer(y ~ trt * period + (1 | clust), rows)
  variances <- as.data.frame(VarCorr(fit))$vcov
  expect_equal(result$icc.list$lmer[2], variances[1] / sum(variances), tolerance = 1e-4)
  departures <- tapply(rows$y, rows$trt, mean) - c(0.2, 0.6)
  expect_equal(result$icc.list$P_c[2], prod(departures) / sqrt(0.2 * 0.8 * 0.6 * 0.4))
  expect_equal(sw_binary()$icc[["P_h", "ICC"]], round(1 / (1 + pi^2 / 3), 3))
})

test_that("odds and differences stand in for probabilities", {
  expected <- did_binary(nofit = TRUE)
  from_odds <- function(...) did_binary(p1t0 = NULL, p2t1 = NULL, nofit = TRUE, ...)
  expect_identical(from_odds(or1 = 0.25, or2 = 1.5), expected)
  expect_identical(from_odds(or1 = 0.25, or.diff = -1.25), expected)
  expect_identical(from_odds(or2 = 1.5, or.diff = -1.25), expected)
  expect_identical(did_binary(p2t1 = NULL, p.diff = -0.4, nofit = TRUE), expected)
  expect_error(from_odds(or1 = 1, or2 = 2, or.diff = 1), "`or.diff`")
  expect_error(from_odds(or1 = 1), "Two of")
})

test_that("a mixed model that cannot match the data is warned of", {
  class <- "javelin_misspecified_warning"
  expect_warning(did_count(sigma_b_sq1 = 0.1), "sigma_b_sq1", class = class)
  expect_warning(did_binary(sigma_b_sq1 = 2), "sigma_b_sq1", class = class)
  expect_warning(sw_count(family = "neg.binom"), "analysis", class = class)
  expect_silent(did_binary(sigma_b_sq1 = 1))
  expect_silent(did_count(sigma_b_sq1 = 0.1, family = "neg.binom", method = "gee"))
})

test_that("an impossible design is refused by name, before the stream is used", {
  set.seed(1)
  stream <- .Random.seed
  refused <- function(call, name) expect_error(call, name, class = "javelin_argument_error")
  refused(sw_binary(p1 = 1), "`p1`")
  refused(sw_binary(method = "anova"), "`method`")
  refused(sw_count(analysis = "normal"), "`analysis`")
  refused(sw_count(nsubjects = 1e9), "`nsubjects`")
  refused(did_count(nsubjects = 1:5), "`nsubjects`")
  refused(did_count(nclusters = 1), "`nclusters`")
  refused(did_count(c2t1 = NULL), "`c2t1` or `c.diff`")
  refused(did_count(c2t1 = NULL, c.diff = 6), "`c.diff`")
  refused(did_binary(p2t1 = NULL, p.diff = -0.9), "`p.diff`")
  refused(did_binary(or1 = 1, or2 = 2), "`or1`")
  refused(did_normal(sigma_sq = 1:2), "`sigma_sq`")
  refused(did_normal(sigma_b_sq1 = -1), "`sigma_b_sq1`")
  expect_identical(.Random.seed, stream)
})
