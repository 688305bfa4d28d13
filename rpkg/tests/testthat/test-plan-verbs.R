study <- function(fun, ...) {
  suppressWarnings(fun(nsim = 2, quiet = TRUE, poorFitOverride = TRUE, ...))
}
wedge <- function(nclusters = 12, steps = 4, nsubjects = 10, ...) {
  study(
    cps.sw.normal, nsubjects = nsubjects, nclusters = nclusters, steps = steps, mu0 = 1, mu1 = 1.3,
    sigma_sq = 1, sigma_b_sq = 0.25, ...
  )
}
arms <- function(nclusters = 5, nsubjects = 10, ...) {
  study(
    cps.normal, nclusters = nclusters, nsubjects = nsubjects, mu2 = 0.5, sigma_sq = 1, seed = 1, ...
  )
}
formula_power <- function(waves, n = 10, mu1 = 1.3) {
  swPwr(swDsn(waves), "gaussian", n = n, mu0 = 1, mu1 = mu1, sigma = 1, tau = 0.5, silent = TRUE)
}
# Three standard errors of a power of 0.8 from 2,000 replicates.
monte_carlo <- 3 * sqrt(0.8 * 0.2 / 2000)

test_that("sample_size agrees with swPwr's closed form on Gaussian designs", {
  agrees <- function(found, power_at, step) {
    expect_gt(power_at(found$value), 0.8 - monte_carlo)
    expect_lt(power_at(found$value - step), 0.8 + monte_carlo)
    expect_lt(abs(found$power - power_at(found$value)), monte_carlo)
    expect_equal(found$value %% step, 0)
    expect_equal(found$nsim, 2000)
    expect_lt(min(found$search$nsim), 2000)
  }
  agrees(sample_size(wedge(seed = 1)), function(k) formula_power(rep(k / 4, 4)), 4)
  agrees(sample_size(wedge(seed = 2), "nsubjects"), function(n) formula_power(rep(3, 4), n), 1)
  uneven <- function(k) formula_power(c(1, 2, 2) * k / 5)
  agrees(sample_size(wedge(10, c(2, 4, 4), seed = 3)), uneven, 5)
  scheduled <- swSimPwr(
    swDsn(c(2, 4, 4)), "gaussian", n = 10, mu0 = 1, mu1 = 1.3, sigma = 1, tau = 0.5, nsim = 2,
    retDATA = TRUE, silent = TRUE, counter = FALSE
  )
  agrees(sample_size(scheduled, seed = 4), uneven, 5)
})

test_that("the detectable effect has the target's power by the closed form, in either direction", {
  for (given in c(1, 9, 0.99)) {
    found <- detectable_effect(wedge(seed = 5), mu1 = given)
    expect_lt(abs(formula_power(rep(3, 4), mu1 = found$value) - 0.8), monte_carlo)
    expect_equal(found$effect, found$value - 1)
    expect_equal(found$effect > 0, given >= 1)
  }
  expect_output(print(found), "Smallest effect for a power of 0.8: mu1 = 0.5")
})

test_that("a power that no number of subjects can reach is reported", {
  expect_warning(
    found <- sample_size(arms(ICC = 0.3), "nsubjects", max = 200), "No `nsubjects` up to 200",
    class = "javelin_unreachable_warning"
  )
  expect_identical(found$value, NA_real_)
  expect_output(print(found), "Add\\sclusters")
})

test_that("unequal arms keep their ratio in a search", {
  found <- sample_size(arms(c(4, 8), ICC = 0.1), nsim = 200)
  expect_equal(found$value[1L], ceiling(found$value[2L] / 2))
})

test_that("no effect is the null of the test, in whichever form the effect was given", {
  null_of <- function(fun, ...) {
    result <- study(fun, nsubjects = 20, nclusters = 30, ...)
    rate <- suppressWarnings(type1_error(result, nsim = 200, seed = 1))$rate
    expect_lt(rate, 0.12)
    recipe_effect(attr(result, "recipe"))$null
  }
  expect_equal(null_of(cps.count, c2 = 3, cDiff = 2, sigma_b_sq = 0.1), 5)
  expect_equal(
    null_of(cps.did.count, c1t0 = 2, c2t0 = 4, c1t1 = 3, c.diff = 2, sigma_b_sq0 = 0.1), 6
  )
  expect_equal(null_of(cps.did.binary, or1 = 1, or.diff = 0.6, sigma_b_sq0 = 0.1), 0.5)
  expect_equal(null_of(cps.ma.normal, narms = 3, means = 1:3, sigma_sq = 1, ICC = 0.1), c(1, 1, 1))
  expect_equal(null_of(cps.irgtt.binary, p1 = 0.3, p2 = 0.6, sigma_b_sq2 = 0.1), 0.3)
  expect_setequal(
    setdiff(names(effect_arguments), c("swSimPwr", "power_sim")),
    grep("^cps[.]", getNamespaceExports("javelin"), value = TRUE)
  )
})

test_that("a liberal test is warned of with a fitting remedy, and a valid one is not", {
  expect_silent(valid <- type1_error(wedge(seed = 1)))
  expect_equal(c(valid$lower, valid$upper), binom.test(valid$rejections, valid$converged)$conf.int,
    ignore_attr = TRUE
  )
  expect_output(print(valid), "consistent with alpha")
  expect_warning(
    type1_error(arms(ICC = 0.1), method = "gee"), "small_sample", class = "javelin_liberal_warning"
  )
  expect_false(type1_error(arms(ICC = 0.1), method = "gee", small_sample = "mancl-derouen")$liberal)
  remedy <- function(...) liberal_remedy(attr(arms(ICC = 0.1, ...), "recipe"))
  expect_match(remedy(), "kenward-roger")
  expect_match(remedy(sigma_sq2 = 2), "between-within")
  drifting <- study(
    cps.did.count, nsubjects = 9, nclusters = 7, c1t0 = 5, c2t1 = 8, sigma_b_sq0 = 1,
    sigma_b_sq1 = 0.5, seed = 1
  )
  expect_match(suppressWarnings(type1_error(drifting, nsim = 100))$remedy, "cluster_period = TRUE")
})

test_that("a curve has a row for each combination, and a reason for an impossible one", {
  curve <- power_curve(wedge(seed = 1), nclusters = c(8, 9, 16), mu1 = c(1.1, 1.4), nsim = 500)
  expect_equal(curve$nclusters, rep(c(8, 9, 16), 2))
  expect_equal(is.na(curve$power), curve$nclusters == 9)
  expect_match(curve$reason[2L], "`steps` must divide `nclusters`")
  expect_lt(abs(curve$power[6L] - formula_power(rep(4, 4), mu1 = 1.4)), 2 * monte_carlo)
  expect_output(print(curve), "Row 2, 5: ")
  withr::local_pdf(NULL)
  expect_identical(plot(curve, along = "mu1", main = "Power"), curve)
  expect_error(plot(curve, along = "steps"), "`along` must be")
})

test_that("other arguments follow a change", {
  power <- function(...) power_curve(..., nsim = 100)$power
  expect_equal(power(arms(sigma_b_sq = 0.1), ICC = 0.5), power(arms(ICC = 0.1), sigma_b_sq = 1))
  expect_equal(
    power(arms(ICC = 0.1, ICC2 = 0.2), sigma_b_sq2 = 1),
    power(arms(ICC = 0.1, sigma_b_sq2 = 1), mu = 0)
  )
  expect_equal(
    power(wedge(4, c(1, 3), c(5, 6, 7, 8), seed = 1), nclusters = 8),
    power(wedge(8, c(2, 6), rep(5:8, each = 2), seed = 1), mu0 = 1)
  )
  expect_equal(
    power(arms(2, 5:8, ICC = 0.1), nclusters = 4),
    power(arms(4, rep(5:8, each = 2), ICC = 0.1), mu = 0)
  )
})

test_that("the verbs vary the groups and the effect of a fitted model", {
  data <- data.frame(g = factor(rep(1:12, each = 6)), x = rep(0:1, 36))
  data$y <- withr::with_seed(1, rnorm(12)[data$g] + rnorm(72))
  fit <- lmer(y ~ x + (1 | g), data)
  result <- power_sim(fit, "x", effect = 0.4, nsim = 2, seed = 1)
  # A balanced contrast within k groups of 6 has variance 4 sigma^2 / (6 k).
  exact <- function(k, effect) pnorm(effect / sigma(fit) * sqrt(1.5 * k) - qnorm(0.975))
  expect_lt(abs(exact(sample_size(result, nsim = 500)$value, 0.4) - 0.8), 2 * monte_carlo)
  expect_lt(abs(exact(12, detectable_effect(result, nsim = 500)$value) - 0.8), 2 * monte_carlo)
  expect_lt(abs(type1_error(result, nsim = 500)$rate - 0.05), 0.03)
})

test_that("the verbs repeat under set.seed, the result's seed or a checkpoint", {
  size <- function(result, ...) sample_size(result, nsim = 200, ...)
  unseeded <- wedge()
  expect_identical(withr::with_seed(1, size(unseeded)), withr::with_seed(1, size(unseeded)))
  expect_identical(size(wedge(seed = 7)), size(unseeded, seed = 7))
  directory <- withr::local_tempdir()
  expect_identical(size(unseeded, checkpoint = directory), size(unseeded, checkpoint = directory))
  expect_error(size(unseeded, power = 0.9, checkpoint = directory), "other arguments")
})

test_that("bad input to a verb names the argument", {
  result <- wedge()
  expect_error(type1_error(0.8), "`result` must be the result of")
  expect_error(type1_error(result, 500), "must be named")
  expect_error(type1_error(result, nclusters = 9), "`steps` must divide")
  expect_error(plot(power_curve(result, nsim = 10)), "varies no argument")
  expect_error(power_curve(result, clusters = 4), "`clusters` is not an argument of cps.sw.normal")
  expect_error(power_curve(result, nofit = TRUE), "`nofit` does not change the design")
  expect_error(sample_size(result, "steps"), "`what` must be")
  expect_error(sample_size(result, power = 80), "`power` must be")
  expect_error(sample_size(result, sigma_sq = -1), "`sigma_sq` must be")
})
