counted <- local({
  set.seed(4)
  data <- data.frame(g = gl(20, 10), x = rnorm(200), n = rep(4:8, 40))
  mean <- exp(1 + 0.3 * data$x + rnorm(20, 0, 0.4)[data$g])
  transform(data,
    y = rnbinom(200, 3, mu = mean) * rbinom(200, 1, 0.7), s = rbinom(200, n, mean / (3 + mean))
  )
})

test_that("a zero-inflated draw is the effects, then each row's count and its extra zero", {
  fit <- glmmTMB(y ~ x + (1 | g), counted, poisson, ziformula = ~x)
  set.seed(2)
  expected <- replicate(2, {
    effects <- rnorm(20, 0, sqrt(VarCorr(fit)$cond$g[1]))
    mean <- exp(drop(cbind(1, counted$x) %*% fixef(fit)$cond) + effects[counted$g])
    kept <- plogis(-drop(cbind(1, counted$x) %*% fixef(fit)$zi))
    mapply(function(mu, p) rpois(1, mu) * rbinom(1, 1, p), mean, kept)
  })
  expect_equal(unname(as.matrix(simulate(fit, 2, seed = 2))), expected)
})

test_that("a hurdle model's draws have the data's share of zeros and their mean", {
  fit <- glmmTMB(y ~ 1, counted, truncated_nbinom2, ziformula = ~1)
  draws <- as.matrix(simulate(fit, 500, seed = 1))
  expect_equal(mean(draws == 0), mean(counted$y == 0), tolerance = 0.02)
  expect_equal(mean(draws), mean(counted$y), tolerance = 0.02)
})

test_that("binomial draws are successes and failures, and refit in either form of the model", {
  paired <- glmmTMB(cbind(s, n - s) ~ x + (1 | g), counted, binomial)
  weighted <- glmmTMB(s / n ~ x + (1 | g), counted, binomial, weights = n)
  drawn <- simulate(weighted, seed = 1)
  expect_equal(rowSums(drawn[[1]]), counted$n)
  direct <- glmmTMB(drawn[[1]] ~ x + (1 | g), counted, binomial)
  expect_equal(logLik(refit(paired, drawn)), logLik(direct))
  expect_equal(logLik(refit(weighted, drawn)), logLik(direct))
  expect_error(refit(weighted, drawn[[1]] + 1), "trials")
})

test_that("simulate() and refit() refuse what they cannot honour", {
  fit <- glmmTMB(n ~ x, counted, truncated_poisson)
  expect_error(simulate(fit, re.form = ~ (1 | g)), "`re.form`")
  expect_error(refit(fit, 1:3), "`newresp`")
  expect_error(refit(fit, counted$y), "positive")
})

test_that("lme4's own bootMer() takes a fit, even one that left rows out", {
  skip_if_not_installed("lme4")
  gaps <- transform(counted, x = replace(x, c(3, 50), NA))
  fit <- glmmTMB(y ~ x + (1 | g), gaps, poisson)
  padded <- simulate(fit, seed = 1, na.action = na.exclude)[[1]]
  expect_identical(which(is.na(padded)), c(3L, 50L))
  expect_equal(padded[-c(3, 50)], simulate(fit, seed = 1)[[1]])
  samples <- lme4::bootMer(fit, function(refitted) fixef(refitted)$cond, nsim = 1, seed = 1)
  expect_equal(samples$t[1, ], fixef(refit(fit, padded))$cond)
})
