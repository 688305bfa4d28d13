pilot_trial <- function(clusters = 12L, size = 8L, arms = 2L) {
  set.seed(11)
  rows <- clusters * size
  data <- data.frame(
    cluster = gl(clusters, size), arm = gl(arms, rows / arms), ward = gl(2L * clusters, size / 2L),
    rater = gl(size, 1L, rows), x = rnorm(rows), w = runif(rows, 0.5, 2), n = rpois(rows, 6) + 1
  )
  eta <- rnorm(clusters)[data$cluster] + rnorm(2L * clusters, sd = 0.4)[data$ward]
  data$y <- eta + rnorm(rows)
  data$count <- rnbinom(rows, mu = exp(1 + eta / 2), size = 3)
  data$hits <- rbinom(rows, data$n, plogis(eta))
  data
}

# The p-values of a plain loop over simulate() and refit().
looped_p_values <- function(fit, p_value, nsim, ...) {
  responses <- simulate(fit, nsim, seed = 5, ...)
  unname(vapply(responses, function(y) p_value(suppressMessages(refit(fit, y))), 0))
}

expect_share <- function(result, expected) {
  error <- sqrt(expected * (1 - expected) / result$nsim)
  testthat::expect_lt(abs(result$power$Power - expected), 3.5 * error)
}

test_that("a balanced trial has the power of the t test of its cluster means, at any size", {
  fit <- lmer(y ~ arm + (1 | cluster), pilot_trial())
  variance <- VarCorr(fit)$cluster[[1L]] + sigma(fit)^2 / 8
  for (clusters in c(8L, 12L, 30L)) {
    exact <- power.t.test(clusters / 2, delta = 1, sd = sqrt(variance), strict = TRUE)$power
    expect_share(power_sim(fit, "arm", 1, 2000, seed = 1, ngroups = clusters), exact)
  }
})

test_that("with no effect the joint test of a factor holds its level", {
  fit <- lmer(y ~ arm + (1 | cluster), pilot_trial(arms = 3L))
  result <- power_sim(fit, "arm", 0, 2000, alpha = 0.1, seed = 2)
  expect_identical(result$effect, c(arm2 = 0, arm3 = 0))
  expect_share(result, 0.1)
})

test_that("an lmer fit gives the p-values of a loop over simulate and refit", {
  formula <- y ~ arm + x + offset(w) + (1 | cluster / ward)
  fit <- suppressMessages(lmer(formula, pilot_trial(arms = 3L), weights = w))
  truth <- list(beta = replace(fixef(fit), 2:3, c(1, 2)))
  for (test in c("Satterthwaite", "Kenward-Roger")) {
    p_value <- function(refitted) anova(refitted, ddf = test)["arm", "Pr(>F)"]
    result <- power_sim(fit, "arm", c(arm3 = 2, arm2 = 1), 6, seed = 5, test = test)
    expected <- looped_p_values(fit, p_value, 6, newparams = truth)
    expect_equal(result$p_values, expected, tolerance = 1e-4)
  }
})

test_that("generalised fits give the Wald p-values of a loop over simulate and refit", {
  data <- pilot_trial()
  fits <- list(
    glmer(cbind(hits, n - hits) ~ x + (1 | cluster), data, binomial),
    glmer.nb(count ~ x + (1 | cluster), data),
    glmmTMB(cbind(hits, n - hits) ~ x + (1 | cluster), data, binomial),
    glmmTMB(count ~ x + (1 | cluster), data, poisson, ziformula = ~1)
  )
  p_value <- function(refitted) {
    table <- coef(summary(refitted))
    (if (is.list(table)) table$cond else table)["x", 4L]
  }
  for (fit in fits) {
    expected <- looped_p_values(fit, p_value, 4)
    expect_equal(power_sim(fit, "x", nsim = 4, seed = 5)$p_values, expected, tolerance = 1e-3)
    larger <- power_sim(fit, "x", 1, nsim = 4, seed = 5, ngroups = 24)
    expect_identical(c(larger$nobs, larger$power$Power), c(192, 1))
  }
})

test_that("recycled groups bring new nested levels, and keep crossed levels and the arms' shares", {
  fit <- suppressMessages(lmer(y ~ arm + (1 | cluster) + (1 | ward) + (1 | rater), pilot_trial()))
  for (count in c(4L, 30L)) {
    model <- with_group_count(unclass(fit), "cluster", count, 2L)
    levels <- vapply(grouping_factors(model), nlevels, 0L)
    expect_identical(unname(levels[c("cluster", "ward", "rater")]), c(count, 2L * count, 8L))
    expect_identical(mean(model$X[, 2L]), 0.5)
  }
  expect_error(power_sim(fit, "arm", ngroups = 20), "`ngroups` needs `group`")
  expect_identical(power_sim(fit, "arm", nsim = 2, ngroups = 20, group = "rater")$nobs, 240L)
})

test_that("a result is the same on any threads, from its recipe and after saveRDS", {
  fit <- glmer(count ~ arm + (1 | cluster / ward), pilot_trial(), poisson)
  old <- options(javelin.threads = 1L)
  on.exit(options(old))
  result <- power_sim(fit, "arm", 0.5, 40, seed = 3)
  file <- tempfile()
  saveRDS(result, file)
  recipe <- attr(readRDS(file), "recipe")
  options(javelin.threads = 3L)
  expect_identical(do.call(recipe$fun, recipe$arguments)$p_values, result$p_values)
  expect_output(print(readRDS(file)), "arm2 = 0.5.*Wald z test.*96 rows in 12 levels of cluster")
})

test_that("failed fits are counted and left out of the power", {
  data <- pilot_trial()
  data$time <- rgamma(96L, 20, 20 * (1 + data$y / 10))
  fit <- suppressMessages(glmer(time ~ x + (1 | cluster), data, Gamma))
  result <- power_sim(fit, "(Intercept)", 0.25, 40, seed = 1)
  expect_true(result$failed > 0L && result$failed < 40L)
  expect_identical(result$failed, sum(is.na(result$p_values)))
  expect_equal(result$power$Power, mean(result$p_values < 0.05, na.rm = TRUE))
  expect_warning(none <- power_sim(fit, "(Intercept)", -5, 3), "No fit converged")
  expect_output(print(none), "3, of which 3 failed")
})

test_that("bad arguments are refused by name", {
  data <- pilot_trial(arms = 3L)
  fit <- lmer(y ~ arm + (1 | cluster), data, REML = FALSE)
  refused <- function(call, name) expect_error(call, name, class = "javelin_argument_error")
  refused(power_sim(lm(y ~ arm, data), "arm"), "`fit`")
  refused(power_sim(fit), "`term`")
  bad <- list(
    term = "dose", effect = 1:3, effect = c(a = 1), effect = NA, nsim = 0, alpha = 1, seed = "a",
    test = "exact", test = "Kenward-Roger", ngroups = 1, ngroups = 2, ngroups = 1e9, group = "ward"
  )
  for (i in seq_along(bad)) {
    arguments <- replace(list(fit = fit, term = "arm"), names(bad)[i], bad[i])
    refused(do.call(power_sim, arguments), paste0("`", names(bad)[i]))
  }
  held <- glmmTMB(count ~ x, data, poisson, map = list(beta = factor(c(1, NA))))
  refused(power_sim(held, "x"), "`term`")
  refused(power_sim(held, "(Intercept)", test = "Satterthwaite"), "`test`")
  refused(power_sim(held, "(Intercept)", ngroups = 4), "`ngroups`")
})
