test_that("the model matrices are the products that define them", {
  set.seed(1)
  panel <- list(
    units = 7L, periods = 5L, cohort = c(1L, -1L, 0L, 1L, 0L, -1L, 2L), starts = c(1L, 3L, 4L),
    covariates = matrix(rnorm(14), 7), response = numeric(35)
  )
  unit <- rep(1:7, each = 5)
  cohort <- panel$cohort[unit] + 1
  x <- panel$covariates[unit, ]
  by_covariate <- function(dummies, x) {
    dummies[, rep(seq_len(ncol(dummies)), each = 2)] * x[, rep(1:2, ncol(dummies))]
  }
  cohorts <- 1 * outer(cohort, 1:3, "==")
  periods <- 1 * outer(rep(1:5, 7), 2:5, "==")
  owner <- c(1, 1, 1, 1, 2, 2, 3)
  cells <- cohorts[, owner] * periods[, c(1:4, 3:4, 4)]
  design <- cbind(
    cohorts, periods, x, by_covariate(cohorts, x), by_covariate(periods, x), cells,
    by_covariate(cells, x - apply(x, 2, ave, cohort))
  )
  expect_equal(panel_matrix(panel), design)
  expect_equal(panel_matrix(panel, "main"), cbind(cohorts, periods, x, cells))
  expect_equal(panel_matrix(panel, "pooled"), cbind(cohorts, periods, x, cohorts * rowSums(cells)))

  skip_if_not_installed("Matrix")
  upper <- function(k) 1 * upper.tri(diag(k), diag = TRUE)
  fusion <- 1 * outer(1:7, 1:7, function(i, j) {
    i >= j & (!duplicated(owner)[j] | owner[i] == owner[j])
  })
  fused <- design %*% as.matrix(Matrix::bdiag(
    upper(3), upper(4), diag(2), upper(3) %x% diag(2), upper(4) %x% diag(2), fusion,
    fusion %x% diag(2)
  ))
  whitened <- fused - 0.7 * apply(fused, 2, ave, unit)
  expect_equal(panel_matrix(panel, "fused", rho = 0.3), unname(whitened))
})

test_that("a panel without noise is its design times the coefficients", {
  coefs <- genCoefs(3, 5, 2, density = 1, eff_size = 1, seed = 2)
  sim <- simulateData(coefs, 6, 1e-30, 0)
  means <- sim$X %*% coefs$beta
  expect_equal(sim$y, means - mean(means))
})

test_that("one cohort in two periods has its one cell as the true effect", {
  coefs <- genCoefs(1, 2, 0, density = 1, eff_size = 3, seed = 1)
  expect_identical(getTes(coefs), list(att_true = coefs$beta[3], actual_cohort_tes = coefs$beta[3]))
  expect_identical(simulateData(coefs, 2, 1, 1)$pdata$treatment, c(0L, 0L, 0L, 1L))
})

test_that("leaving the design out changes nothing else", {
  coefs <- genCoefs(2, 4, 1, 0.3, 1, seed = 3)
  full <- simulateData(coefs, 20, 1, 1)
  full["X"] <- list(NULL)
  expect_identical(simulateData(coefs, 20, 1, 1, keep_matrices = FALSE), full)
  expect_error(simulateData(coefs, 20, 1, 1, keep_matrices = "no"), "`keep_matrices`")
})

test_that("a design of over 1 GB is left out with a message", {
  coefs <- genCoefs(5, 30, 12, 0.1, 2, seed = 1)
  expect_message(sim <- simulateData(coefs, 2500, 1, 1), "1.2 GB.*keep_matrices")
  expect_null(sim$X)
})

test_that("a refused simulation leaves the random stream as it was", {
  coefs <- genCoefs(3, 5, 1, 0.3, 1, seed = 4)
  set.seed(5)
  before <- .Random.seed
  expect_error(simulateData(coefs, 3, 1, 1), "`N` must be at least 4")
  expect_error(genCoefs(5, 5, 1, 0.3, 1, seed = 4), "`R` must be less than `T`")
  expect_identical(.Random.seed, before)
})

test_that("a redraw that can hardly ever succeed is refused", {
  expect_error(simulateData(genCoefs(59, 60, 0, 0.1, 1, seed = 1), 60, 1, 1), "`N`.*too few")
  expect_error(genCoefs(2, 3, 0, 1e-300, 1), "`density`.*too small")
})
