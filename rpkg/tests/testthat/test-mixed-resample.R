resampled <- local({
  set.seed(4)
  d <- data.frame(g = gl(15, 8), h = gl(4, 1, 120), x = runif(120), w = rep(c(1, 4), 60))
  eta <- with(d, x + rnorm(15, 0, 0.7)[g] + rnorm(4, 0, 0.7)[h])
  transform(d,
    y = eta + rnorm(120), hits = rbinom(120, 6, plogis(eta)), wait = rgamma(120, 9, 9 / exp(eta)),
    count = rnbinom(120, 2, mu = 3 * exp(eta))
  )
})
crossed_fit <- lmer(y ~ x + (1 | h) + (1 | g), resampled)

test_that("all random effects are drawn before any error, and weights divide the variance", {
  fit <- lmer(y ~ x + (1 | h) + (1 | g), resampled, weights = w)
  drawn <- simulate(fit, 2, seed = 1)
  after <- .Random.seed
  set.seed(1)
  expect_identical(attr(drawn, "seed"), .Random.seed)
  b <- matrix(rnorm(38), 19) * rep(fit$theta, c(15, 4))
  noise <- with(resampled, b[g, ] + b[15 + as.integer(h), ] + rnorm(240) / sqrt(w))
  expect_equal(unname(as.matrix(drawn)), unname(predict(fit, re.form = NA)) + sigma(fit) * noise)
  expect_identical(.Random.seed, after)
})

test_that("each term keeps its own variance when newdata changes the terms' order", {
  rows <- resampled[1:16, ]
  given <- list(beta = c(0, 0), theta = c(0, 1), sigma = 1)
  drawn <- simulate(crossed_fit, seed = 1, newdata = rows, newparams = given, cond.sim = FALSE)
  set.seed(1)
  expect_equal(drawn$sim_1, rnorm(4)[rows$h])
})

test_that("Gamma responses have the shape 1 / sigma^2", {
  fit <- glmer(wait ~ x + (1 | g), resampled, Gamma("log"))
  drawn <- simulate(fit, seed = 2, use.u = TRUE)$sim_1
  set.seed(2)
  expect_equal(drawn, rgamma(120, sigma(fit)^-2, sigma(fit)^-2 / fitted(fit)))
})

test_that("incomplete rows are padded or left out, and refit takes either", {
  gappy <- transform(resampled, x = replace(x, 3, NA))
  fit <- lmer(y ~ x + (1 | g), gappy, na.action = na.exclude)
  padded <- simulate(fit, seed = 1)
  short <- simulate(fit, seed = 1, na.action = na.omit)
  expect_identical(padded$sim_1, append(short$sim_1, NA, 2L))
  expect_identical(refit(fit, padded), refit(fit, short))
  expect_error(refit(fit, 1:5), "`newresp` has 5 rows")
})

test_that("a formula simulates as a fit with the same parameters does", {
  given <- list(beta = c(1, 2), theta = c(0.5, 2), sigma = 3)
  expect_equal(
    simulate.default(~ x + (1 | h) + (1 | g), 2, 1, newdata = resampled, newparams = given),
    simulate(crossed_fit, 2, 1, newparams = given)
  )
})

test_that("a refit is a new fit, whatever form its response has", {
  expect_equal(
    logLik(refit(crossed_fit, resampled$wait)), logLik(update(crossed_fit, wait ~ .))
  )
  fit <- glmer(cbind(hits, 6 - hits) ~ x + (1 | g), resampled, binomial)
  expect_equal(logLik(refit(fit, factor(resampled$hits > 3))), logLik(update(fit, hits > 3 ~ .)))
})

test_that("FUN sees the refit of each simulated response", {
  fits <- list(
    lmer(y ~ x + offset(x^2) + (1 | g), resampled),
    glmer(cbind(hits, 6 - hits) ~ x + (1 | g), resampled, binomial),
    glmer.nb(count ~ x + (1 | g), resampled),
    nlmer(circumference ~ SSlogis(age, Asym, xmid, scal) ~ Asym | Tree, Orange)
  )
  everything <- function(f) {
    c(f$beta, f$vcov, logLik(f), residuals(f), unlist(ranef(f)), f$X, model.frame(f)[[1L]])
  }
  for (fit in fits) {
    expected <- sapply(simulate(fit, 3, seed = 1), function(y) everything(refit(fit, y)))
    expect_equal(unname(bootMer(fit, everything, 3, seed = 1)$t), unname(t(expected)))
  }
})

test_that("neither threads nor batches change a bootstrap, even if FUN draws", {
  run <- function(threads, ...) {
    old <- options(javelin.threads = threads)
    on.exit(options(old))
    bootMer(crossed_fit, function(f) c(fixef(f), runif(1)), 60, seed = 1, ...)[c("t", "seed")]
  }
  expect_identical(run(4), run(1))
  expect_output(batched <- run(3, verbose = TRUE), "60 :")
  expect_identical(batched, run(1))
})

test_that("a failed replicate gives a row of NA and is counted", {
  calls <- 0
  fragile <- function(f) if ((calls <<- calls + 1) %in% c(3, 6)) stop("no value") else fixef(f)
  expect_warning(result <- bootMer(crossed_fit, fragile, 5, seed = 1), "2/5")
  expect_identical(is.na(result$t[, 1L]), c(FALSE, TRUE, FALSE, FALSE, TRUE))
  expect_identical(c(attr(result, "boot.fail.msgs")), c("no value" = 2L))
})

test_that("the semiparametric bootstrap resamples residuals as sample() does", {
  result <- bootMer(crossed_fit, function(f) getME(f, "y"), 1, 1, TRUE, type = "semiparametric")
  set.seed(1)
  expected <- fitted(crossed_fit) + sample(residuals(crossed_fit), replace = TRUE)
  expect_equal(c(result$t), unname(expected))
  expect_error(bootMer(crossed_fit, fixef, type = "semiparametric"), "use.u = TRUE")
})

test_that("bootstrap intervals are those of boot.ci", {
  skip_if_not_installed("boot")
  result <- bootMer(crossed_fit, fixef, 150, seed = 1)
  for (type in c("perc", "norm", "basic")) {
    expected <- utils::tail(c(boot::boot.ci(result, type = type, index = 2L)[[4L]]), 2L)
    expect_equal(c(confint(result, "x", type = type)), expected)
  }
})
