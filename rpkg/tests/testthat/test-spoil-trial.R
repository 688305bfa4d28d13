design <- swDsn(c(2, 2, 2))

test_that("stepped wedge designs, data and summaries survive spoiled arguments", {
  expect_survives_spoiling("swDsn", list(clusters = c(2, 2, 2)))
  expect_survives_spoiling("blkDiag", list(z = array(1:12, c(2, 2, 3))))
  good <- list(design = design, family = "gaussian", n = 4, mu0 = 0, mu1 = 1, sigma = 1, tau = 0.3)
  expect_survives_spoiling("swSim", good)
  set.seed(1)
  columns <- list(
    response.var = "response.var", tx.var = "tx.var", time.var = "time.var",
    cluster.var = "cluster.var", data = do.call(swSim, good)
  )
  expect_survives_spoiling("swSummary", columns)
  expect_survives_spoiling("swPlot", columns)
})

test_that("stepped wedge power survives spoiled arguments", {
  good <- list(design = design, n = 4, mu0 = 0, mu1 = 1, sigma = 1, tau = 0.3)
  expect_survives_spoiling("swPwr", c(good, distn = "gaussian"))
  expect_survives_spoiling("swSimPwr", c(good, family = "gaussian", nsim = 2))
  expect_survives_spoiling("swGlmPwr", list(
    design = design, distn = "binomial", n = 20, fixed.intercept = -1,
    fixed.treatment.effect = 0.5, fixed.time.effect = 0, tau = 0.2
  ))
})

sizes <- list(nsim = 2, nsubjects = 8, nclusters = 4, quiet = TRUE, poorFitOverride = TRUE)

test_that("the power of two-arm trials survives spoiled arguments", {
  normal <- c(sizes, mu = 0, mu2 = 1, sigma_sq = 1)
  binary <- c(sizes, p1 = 0.4, p2 = 0.6)
  count <- c(sizes, c1 = 3, c2 = 4)
  expect_survives_spoiling("cps.normal", c(normal, sigma_b_sq = 0.2))
  expect_survives_spoiling("cps.binary", c(binary, sigma_b_sq = 0.2))
  expect_survives_spoiling("cps.count", c(count, sigma_b_sq = 0.2))
  expect_survives_spoiling("cps.irgtt.normal", c(normal, sigma_sq2 = 1, sigma_b_sq2 = 0.2))
  expect_survives_spoiling("cps.irgtt.binary", c(binary, sigma_b_sq2 = 0.2))
  expect_survives_spoiling("cps.irgtt.count", c(count, sigma_b_sq2 = 0.2))
})

test_that("the power of difference-in-differences trials survives spoiled arguments", {
  good <- c(sizes, sigma_b_sq0 = 0.2)
  expect_survives_spoiling("cps.did.normal", c(good, delta_mu2 = 1, sigma_sq = 1))
  expect_survives_spoiling("cps.did.binary", c(good, p1t0 = 0.4, p1t1 = 0.4, p2t1 = 0.6))
  expect_survives_spoiling("cps.did.count", c(good, c1t0 = 3, c2t1 = 4))
})

test_that("the power of multi-arm trials survives spoiled arguments", {
  good <- c(sizes, narms = 3, sigma_b_sq = 0.2)
  expect_survives_spoiling("cps.ma.normal", c(good, list(means = c(0, 1, 2), sigma_sq = 1)))
  expect_survives_spoiling("cps.ma.binary", c(good, list(probs = c(0.4, 0.5, 0.6))))
  expect_survives_spoiling("cps.ma.count", c(good, list(counts = c(3, 4, 5))))
})

test_that("the power of stepped wedge trials survives spoiled arguments", {
  good <- c(sizes, steps = 2, sigma_b_sq = 0.2)
  expect_survives_spoiling("cps.sw.normal", c(good, mu1 = 1, sigma_sq = 1))
  expect_survives_spoiling("cps.sw.binary", c(good, p0 = 0.4, p1 = 0.6))
  expect_survives_spoiling("cps.sw.count", c(good, c0 = 3, c1 = 4))
})

test_that("NA leaves an argument out, but NaN is refused", {
  good <- c(sizes, p1 = 0.4, p2 = 0.6, sigma_b_sq = 0.2, seed = 1)
  power <- function(...) do.call(cps.binary, c(good, ...))$power
  expect_identical(power(sigma_b_sq2 = NA_real_), power())
  expect_error(power(sigma_b_sq2 = NaN), "`sigma_b_sq2`", class = "javelin_argument_error")
})

test_that("swPlot takes line types by name and by pattern, and one axis label", {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  draw <- function(...) swPlot(1:4, c(0, 1, 0, 0), c(1, 2, 1, 2), c(1, 1, 2, 2), ...)
  expect_silent(draw(choose.tx.lty = c("dotted", "1F"), choose.xlab = quote(t[i])))
  expect_error(draw(choose.xlab = c("a", "b")), "`choose.xlab`")
})

test_that("the other ways to describe a trial survive spoiled arguments", {
  expect_survives_spoiling("swDsn", list(clusters = c(2, 2), swBlk = rbind(c(0, 1, 1), c(0, 0, 1))))
  good <- list(design = design, n = matrix(8, 6, 4), mu0 = 0.3, mu1 = 0.5, icc = 0.1, cac = 0.8)
  expect_survives_spoiling("swPwr", c(good, distn = "binomial"))
  good <- list(design = design, n = rep(8, 6), mu0 = 0, mu1 = 0.5, tau = 0.3, eta = 0.1, rho = 0.2)
  expect_survives_spoiling("swSim", c(good, family = "poisson"))
  expect_survives_spoiling("swSimPwr", c(good, family = "binomial", nsim = 2))
  good <- replace(sizes, "nsubjects", list(5:12))
  expect_survives_spoiling("cps.normal", c(good, mu2 = 1, ICC = 0.2, sigma_sq = 1, method = "gee"))
  expect_survives_spoiling("cps.count", c(
    good, c1 = 3, cDiff = 1, sigma_b_sq = 0.2, family = "neg.binom", analysis = "neg.binom"
  ))
  expect_survives_spoiling("cps.did.binary", c(sizes, or1 = 1, or2 = 2, sigma_b_sq0 = 0.2))
  expect_survives_spoiling("cps.sw.normal", c(sizes, list(
    steps = c(1, 3), mu1 = 1, sigma_sq = c(1, 2), sigma_b_sq = 0.2, small_sample = "satterthwaite"
  )))
})
