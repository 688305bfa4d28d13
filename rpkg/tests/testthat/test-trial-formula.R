wedge <- swDsn(c(3, 3, 3))

test_that("the variance is Hussey and Hughes's closed form", {
  x <- wedge$swDsn
  cell <- 1 / 20
  between <- 0.09
  u <- sum(x)
  w <- sum(colSums(x)^2)
  v <- sum(rowSums(x)^2)
  expected <- 9 * cell * (cell + 4 * between) /
    ((9 * u - w) * cell + (u^2 + 9 * 4 * u - 4 * w - 9 * v) * between)
  found <- swPwr(wedge, "gaussian", 20, 0, 0.3, sigma = 1, tau = 0.3, retDATA = TRUE)
  expect_equal(found$var.theta.WLS, c(treatment.1 = expected))
})

test_that("the returned matrices give the returned covariance", {
  found <- swPwr(wedge, "gaussian", 11:19 * (1 - diag(1, 9, 4)), 0, 0.3,
    H = 1, sigma = 1, tau = 0.3, eta = 0.2, rho = -0.4, gamma = 0.1, zeta = 0.5, retDATA = TRUE
  )
  dense <- solve(crossprod(found$Xmat, solve(found$Wmat, found$Xmat)))[5:7, 5:7]
  expect_equal(found$var, dense)
  expect_equal(c(found$var.theta.WLS), mean(dense))
})

test_that("with no effect the power is the significance level", {
  expect_equal(swPwr(wedge, "binomial", 20, 0.3, 0.3, tau = 0.1, alpha = 0.1)[[1]], 0.1)
  expect_equal(swGlmPwr(wedge, "poisson", 20, 0, 0, 0.1, tau = 0.1)[[1]], 0.05)
})

test_that("fractional sizes are used as given", {
  # A Poisson cell's information is its size times its mean.
  expect_warning(half <- swGlmPwr(wedge, "poisson", 2.5, log(2), 0.4, 0, tau = 0.2), "fractions")
  expect_equal(half, swGlmPwr(wedge, "poisson", 5, 0, 0.4, 0, tau = 0.2))
})

test_that("an unobserved exposure time may have no weight", {
  sizes <- 10 * (t(apply(wedge$swDsn, 1, cumsum)) != 1)
  power <- function(H) swPwr(wedge, "gaussian", sizes, 0, 1, H, sigma = 1, retDATA = TRUE)
  expect_identical(is.na(diag(power(c(0, 1, 0))$var)), c(TRUE, FALSE, FALSE))
  expect_error(power(1), "`H`.*not estimable")
})

test_that("impossible models are refused by name", {
  expect_error(swPwr(wedge, "binomial", 9, 0.1, 0.2, tau = 1), "`tau`")
  expect_error(swPwr(wedge, "binomial", 9, 0.1, 1.2), "`mu1`")
  expect_error(swPwr(wedge, "gaussian", 9, 0, 1, sigma = 1, tau = 0, icc = 0.1), "`icc`")
  expect_error(swPwr(wedge, "gaussian", 9, 0, 1, sigma = 0, zeta = 1), "`sigma`")
  expect_error(swPwr(wedge, "gaussian", 9, 0, 1, H = c(1, -1, 0), sigma = 1), "`H`")
  expect_error(swPwr(wedge, "gaussian", 0, 0, 1, sigma = 1), "not estimable")
  expect_error(swGlmPwr(wedge, "poisson", 9, 0, 1:3, 0), "`fixed.treatment.effect`")
  expect_error(swGlmPwr(wedge, "poisson", 9, 0, 1:3, 0, 1, tau = 1, eta = 1, rho = 0.9), "`rho`")
})

test_that("blkDiag takes one block, and blocks of one entry", {
  expect_equal(blkDiag(list(diag(2))), diag(2))
  expect_equal(blkDiag(array(1:3, c(1, 1, 3))), diag(c(1, 2, 3)))
  expect_error(blkDiag(list(matrix(1, 2, 3))), "`z`")
})
