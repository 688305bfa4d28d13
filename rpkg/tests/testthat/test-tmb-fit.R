sprays <- transform(InsectSprays, x = sin(1:72), block = gl(6, 1, 72))
counts <- function(formula = count ~ x + (1 | spray), family = poisson, ...) {
  do.call(glmmTMB, list(formula, sprays, family, ...))
}

test_that("without random terms the fit is that of glm()", {
  fit <- glmmTMB(count ~ spray, sprays, "poisson", weights = 1 + (x > 0), offset = x / 4)
  plain <- glm(count ~ spray, poisson, sprays, weights = 1 + (x > 0), offset = x / 4)
  expect_equal(fixef(fit)$cond, coef(plain), tolerance = 1e-5)
  expect_equal(vcov(fit)$cond, vcov(plain), tolerance = 1e-4)
  expect_equal(c(AIC(fit), df.residual(fit)), c(AIC(plain), df.residual(plain)))
  expect_equal(model.matrix(fit), model.matrix(plain))
  expect_equal(weights(fit), unname(weights(plain)))
  expect_null(VarCorr(fit)$cond)
})

test_that("a dispersion model of groups gives each its own standard deviation", {
  fit <- glmmTMB(count ~ spray, sprays, dispformula = ~ 0 + spray)
  spread <- tapply(sprays$count, sprays$spray, function(y) sqrt(mean((y - mean(y))^2)))
  expect_equal(unname(exp(fixef(fit)$disp)), as.vector(spread), tolerance = 1e-5)
  expect_identical(sigma(fit), NA_real_)
})

test_that("a dot in ziformula copies the random terms but not the offsets", {
  model <- counts(count ~ x + offset(x) + diag(x | spray), ziformula = ~., doFit = FALSE)
  expect_identical(model$model$parts$zi$formula[[2L]], quote(x + diag(x | spray)))
  expect_identical(lengths(model$parameters)[c("betazi", "thetazi")], c(betazi = 2L, thetazi = 2L))
})

test_that("holding a coefficient is the same as an offset, before or after doFit = FALSE", {
  held <- counts(start = list(beta = c(0, 0.1)), map = list(beta = factor(c(1, NA))))
  expect_equal(logLik(held), logLik(counts(count ~ offset(x / 10) + (1 | spray))))
  expect_identical(unname(is.na(diag(vcov(held)$cond))), c(FALSE, TRUE))
  model <- counts(doFit = FALSE)
  model$parameters$beta[2L] <- 0.1
  model$mapArg <- list(beta = factor(c(1, NA)))
  expect_equal(fixef(fitTMB(model)), fixef(held))
})

test_that("an aliased column is NA, and map counts the others", {
  expect_message(
    fit <- counts(count ~ x + I(2 * x) + block, map = list(beta = factor(c(1:6, NA)))),
    class = "javelin_rank_deficient"
  )
  expect_identical(unname(fixef(fit)$cond[c(3L, 8L)]), c(NA, 0))
  expect_identical(dim(vcov(fit, include_nonest = FALSE)$cond), c(6L, 6L))
  expect_error(counts(count ~ x + I(2 * x), control = list(rank_check = "stop")), "I\\(2 \\* x\\)")
})

test_that("se = FALSE only puts off the covariance, and a saved fit still gives it", {
  saved <- unserialize(serialize(counts(se = FALSE), NULL))
  expect_equal(vcov(saved, full = TRUE), vcov(counts(), full = TRUE), tolerance = 1e-4)
})

test_that("a prior's log density is added to the log-likelihood", {
  at <- function(...) {
    c(logLik(counts(start = list(theta = 0.2), map = list(theta = factor(NA)), ...)))
  }
  prior <- data.frame(prior = "normal(sd = 2, mean = 1)", class = "ranef_sd", coef = "1 | spray")
  expect_equal(at(priors = prior) - at(), dnorm(0.2, 1, 2, log = TRUE), tolerance = 1e-6)
})

test_that("a Hessian that is not positive definite names its parameters", {
  expect_warning(
    counts(count ~ x + diag(0 + x + I(0 * x) | spray)), "theta_0+x+I(0*x)|spray.2",
    fixed = TRUE
  )
})

test_that("what matches no parameter, structure or family is named", {
  prior <- function(...) counts(priors = data.frame(...))
  expect_error(counts(start = list(psi = 1)), "`start\\$psi` matches no parameter")
  expect_error(counts(map = list(betazi = factor(1))), "`map\\$betazi` matches no parameter")
  expect_error(counts(map = list(theta = NA)), "`map\\$theta` must be a factor")
  expect_error(prior(prior = "normal(0, 1)", class = "fixef", coef = "z"), "\"z\", matches no")
  expect_error(prior(prior = "normal(0, 1)", class = "ranef_cor"), "matches no parameter")
  expect_error(prior(prior = "normal(0, 1)", class = "fixef_sd"), "class \"fixef_sd\"")
  expect_error(prior(prior = "normal(0, -1)", class = "fixef"), "positive sd")
  expect_error(counts(count ~ exp(0 + block | spray)), "`exp`.*us, diag, cs, toep, ar1 and ou")
  expect_error(counts(count ~ ar1(block | spray)), "no intercept")
  expect_error(counts(ziformula = ~2), "`ziformula` must be")
  expect_error(counts(I(0 * count) ~ 1), "is constant")
  expect_error(counts(family = inverse.gaussian), "inverse.gaussian.*tweedie")
  expect_error(counts(family = nbinom2, dispformula = ~0), "for the gaussian family")
  expect_error(counts(family = truncated_poisson), "`count` must be positive.*ziformula")
})

test_that("glmmTMB's generics and example data work with javelin's fits", {
  skip_if_not_installed("glmmTMB")
  expect_identical(nrow(javelin::Salamanders), 644L)
  fit <- counts(family = glmmTMB::nbinom2, control = glmmTMB::glmmTMBControl())
  expect_equal(glmmTMB::fixef(fit), fixef(counts(family = nbinom2)))
  expect_identical(glmmTMB::getME(fit, "theta"), getME(fit, "theta"))
  theirs <- glmmTMB::glmmTMB(count ~ x + (1 | spray), sprays, nbinom2)
  expect_equal(getME(theirs, "theta"), getME(fit, "theta"), tolerance = 1e-3)
  expect_equal(VarCorr(theirs)$cond$spray, VarCorr(fit)$cond$spray, tolerance = 1e-3)
  expect_length(family_params(theirs), 0L)
})

test_that("standard errors stay those of nlme when the residual variance vanishes", {
  chicks <- droplevels(transform(ChickWeight, time = factor(Time))[1:120, ])
  fit <- suppressWarnings(glmmTMB(weight ~ Time + ar1(0 + time | Chick), chicks))
  series <- nlme::corAR1(form = ~ as.integer(time) | Chick)
  plain <- nlme::gls(weight ~ Time, chicks, series, method = "ML")
  expect_lt(sigma(fit), 0.01)
  expect_equal(c(logLik(fit)), c(logLik(plain)), tolerance = 1e-6)
  # gls() divides by n - p even under ML, and takes the correlation as known.
  expect_equal(diag(vcov(fit)$cond), diag(vcov(plain)) * 118 / 120, tolerance = 0.02)
})

test_that("a Toeplitz term reaches a maximum where its covariance is singular", {
  set.seed(4)
  panel <- data.frame(g = gl(30, 12), f = gl(3, 1, 360))
  slope <- as.integer(panel$f) - 2
  panel$y <- stats::rnorm(30)[panel$g] + 0.3 * slope * stats::rnorm(30)[panel$g] + stats::rnorm(360)
  fit <- expect_silent(glmmTMB(y ~ 1 + toep(0 + f | g), panel))
  expect_false(anyNA(predict(fit, se.fit = TRUE)$se.fit))
  # On the boundary, the second correlation is 2 r^2 - 1.
  same <- outer(panel$f[1:12], levels(panel$f), "==")
  loss <- function(p) {
    r <- tanh(p[4L])
    v <- same %*% (tcrossprod(exp(p[1:3])) * stats::toeplitz(c(1, r, 2 * r^2 - 1))) %*% t(same)
    root <- chol(v + diag(exp(2 * p[5L]), 12L))
    white <- backsolve(root, matrix(panel$y - p[6L], 12L), transpose = TRUE)
    30 * sum(log(diag(root))) + sum(white^2) / 2 + 180 * log(2 * pi)
  }
  least <- stats::nlminb(c(0, 0, 0, 1, 0, 0), loss)$objective
  expect_lt(abs(logLik(fit) + least), 1e-4)
})

test_that("a negative binomial fit reaches the likelihood of the Poisson one that it contains", {
  # On these data, a first search overshoots to a correlation of 1.
  for (seed in c(82, 102, 266)) {
    set.seed(seed)
    panel <- data.frame(g = gl(15, 18), f = gl(6, 1, 270))
    eta <- 0.8 * stats::rnorm(15)[panel$g] + 0.4 * stats::rnorm(90)[panel$g:panel$f]
    panel$y <- stats::rpois(270, exp(eta))
    fits <- lapply(list(nbinom2, poisson), function(family) {
      suppressWarnings(glmmTMB(y ~ 1 + cs(0 + f | g), panel, family, se = FALSE))
    })
    expect_gt(logLik(fits[[1L]]), logLik(fits[[2L]]) - 1e-3)
  }
})
