test_that("a family takes its link quoted, bare, from a variable or as a link object", {
  chosen <- "sqrt"
  families <- list(nbinom2("sqrt"), nbinom1(sqrt), tweedie(chosen), ziGamma(make.link("sqrt")))
  for (family in families) {
    expect_identical(family$link, "sqrt")
    expect_equal(family$linkinv(3), 9)
  }
  expect_error(nbinom2("cube"), "`link`")
})

test_that("a family that is not implemented is refused with the list of those that are", {
  expect_error(compois(), "compois is not implemented.*nbinom1")
})

test_that("the truncated families' variances are those of their probabilities", {
  y <- 1:400
  spread <- function(mass) sum(y^2 * mass) / sum(mass) - (sum(y * mass) / sum(mass))^2
  expect_equal(truncated_poisson()$variance(1.5), spread(dpois(y, 1.5)))
  expect_equal(truncated_nbinom2()$variance(1.5, 0.7), spread(dnbinom(y, 0.7, mu = 1.5)))
})

test_that("a negative binomial deviance is twice the fall from the saturated likelihood", {
  y <- c(0, 1, 9)
  fall <- dnbinom(y, 2, mu = y, log = TRUE) - dnbinom(y, 2, mu = 3, log = TRUE)
  expect_equal(nbinom2()$dev.resids(y, 3, 1, 2), 2 * fall)
  expect_equal(nbinom1()$dev.resids(y, 3, 1, 1.5), 2 * fall)
})

test_that("put_cor() inverts get_cor(), and both refuse what is no correlation", {
  theta <- c(0.2, -1, 2, 0.5, 0, -0.3)
  expect_equal(get_cor(0.75), 0.6)
  expect_equal(put_cor(get_cor(theta), "vec"), theta)
  expect_equal(put_cor(get_cor(theta, "m")), theta)
  expect_error(get_cor(c(1, NA, 2)), "`theta`")
  expect_error(put_cor(2 * diag(2)), "diagonal")
})

test_that("numFactor() sorts by number, and parseNumLevels() reads the coordinates back", {
  expect_identical(levels(numFactor(c(10, 2, NA, -0.5, 2))), c("(-0.5)", "(2)", "(10)"))
  places <- numFactor(c(2, 1, 1), c(1, 3, 1))
  expect_equal(parseNumLevels(paste0("f", levels(places))), cbind(c(1, 2, 1), c(1, 1, 3)))
  expect_error(parseNumLevels("(Intercept)"), "Intercept")
  expect_error(numFactor(letters), "numeric")
})
