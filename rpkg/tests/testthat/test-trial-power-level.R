# Each design and outcome under a correctly specified model, with enough clusters for the tests'
# large-sample theory to hold.

replicates <- 1000

simulated_power <- function(fun, ...) {
  fun(..., nsim = replicates, lowPowerOverride = TRUE, quiet = TRUE, seed = 1)$power
}

expect_rate <- function(power, expected) {
  testthat::expect_gt(power$Converged, 0.95 * replicates)
  error <- sqrt(expected * (1 - expected) / power$Converged)
  testthat::expect_lt(abs(power$Power - expected), 3 * error)
}

expect_level <- function(...) {
  expect_rate(simulated_power(...), 0.05)
}

for (method in c("glmm", "gee")) {
  # The plain sandwich needs more clusters: with 100 or so it rejects 5.5% to 6% of the time.
  more <- if (method == "gee") 3 else 1

  test_that(paste("a stepped wedge with no effect rejects at the level alpha, by", method), {
    wedge <- function(fun, ...) {
      expect_level(fun, ..., nsubjects = 5, nclusters = 90 * more, steps = 3, sigma_b_sq = 0.4,
                   method = method)
    }
    wedge(cps.sw.normal, mu0 = 1, mu1 = 1, sigma_sq = 1)
    wedge(cps.sw.binary, p0 = 0.4, p1 = 0.4)
    wedge(cps.sw.count, c0 = 2, c1 = 2)
  })

  test_that(paste("differences in differences with no effect reject at alpha, by", method), {
    did <- function(fun, ...) {
      expect_level(fun, ..., nsubjects = 8, nclusters = 50 * more, sigma_b_sq0 = 0.4,
                   method = method)
    }
    did(cps.did.normal, delta_mu = 1, delta_mu2 = 1, sigma_sq = 1)
    did(cps.did.binary, p1t0 = 0.3, p2t0 = 0.3, p1t1 = 0.5, p2t1 = 0.5)
    did(cps.did.count, c1t0 = 2, c2t0 = 2, c1t1 = 3, c2t1 = 3)
  })

  test_that(paste("two arms that are alike differ at the level alpha, by", method), {
    two <- function(fun, ...) {
      expect_level(fun, ..., nsubjects = 12, nclusters = 50, sigma_b_sq = 0.4, method = method)
    }
    two(cps.normal, mu = 1, mu2 = 1, sigma_sq = 1)
    two(cps.binary, p1 = 0.4, p2 = 0.4)
    two(cps.count, c1 = 2, c2 = 2)
  })

  test_that(paste("three arms that are alike differ at the level alpha, by", method), {
    three <- function(fun, ...) {
      expect_level(fun, ..., narms = 3, nsubjects = 8, nclusters = 60, sigma_b_sq = 0.4,
                   method = method)
    }
    three(cps.ma.normal, means = c(1, 1, 1), sigma_sq = 1)
    three(cps.ma.binary, probs = c(0.4, 0.4, 0.4))
    three(cps.ma.count, counts = c(2, 2, 2))
  })
}

test_that("group treatment with no effect rejects at the level alpha", {
  grouped <- function(fun, ...) {
    expect_level(fun, ..., nsubjects = c(400, 10), nclusters = 40, sigma_b_sq2 = 0.1)
  }
  grouped(cps.irgtt.normal, mu = 1, mu2 = 1, sigma_sq = 1)
  grouped(cps.irgtt.binary, p1 = 0.5, p2 = 0.5)
  grouped(cps.irgtt.count, c1 = 8, c2 = 8)
})

test_that("unequal variances and overdispersed counts keep the level when they are modelled", {
  expect_level(cps.ma.normal, narms = 3, nsubjects = 8, nclusters = 40, means = c(1, 1, 1),
               sigma_sq = c(1, 2, 3), sigma_b_sq = c(1, 0.5, 2))
  expect_level(cps.count, nsubjects = 10, nclusters = 40, c1 = 4, c2 = 4, sigma_b_sq = 0.3,
               family = "neg.binom", analysis = "neg.binom", negBinomSize = 2)
})

test_that("the simulated power of a Gaussian stepped wedge is that of swPwr", {
  for (effect in c(0.15, 0.3)) {
    power <- simulated_power(cps.sw.normal, nsubjects = 5, nclusters = 60, steps = 3, mu0 = 0,
                             mu1 = effect, sigma_sq = 1, sigma_b_sq = 0.5)
    closed <- swPwr(swDsn(c(20, 20, 20)), "gaussian", n = 5, mu0 = 0, mu1 = effect, sigma = 1,
                    tau = sqrt(0.5), silent = TRUE)
    expect_rate(power, closed)
  }
})
