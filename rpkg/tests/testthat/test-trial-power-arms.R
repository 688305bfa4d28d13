with_defaults <- function(fun, ...) {
  defaults <- list(nsim = 5, quiet = TRUE, seed = 1, ...)
  function(...) do.call(fun, utils::modifyList(defaults, list(...)))
}
three_normal <- with_defaults(
  cps.ma.normal, narms = 3, nclusters = 6, nsubjects = 8, means = 0:2, sigma_sq = 1, sigma_b_sq = 1
)
three_counts <- with_defaults(
  cps.ma.count, narms = 3, nclusters = 6, nsubjects = 8, counts = 3:5, sigma_b_sq = 0.3
)
two_normal <- with_defaults(
  cps.normal, nclusters = 6, nsubjects = 8, mu2 = 1, sigma_sq = 1, sigma_b_sq = 1
)
two_binary <- with_defaults(
  cps.binary, nclusters = 6, nsubjects = 15, p1 = 0.3, p2 = 0.55, sigma_b_sq = 0.15
)
two_counts <- with_defaults(
  cps.count, nclusters = 6, nsubjects = 8, c1 = 3, c2 = 5, sigma_b_sq = 0.3
)
grouped_normal <- with_defaults(
  cps.irgtt.normal, nclusters = 6, nsubjects = c(40, 8), mu = 0, mu2 = 1, sigma_sq = 1
)

test_that("a balanced multi-arm F is the cluster means' F with the divisor of maximum likelihood", {
  result <- three_normal(return.all.models = TRUE)
  rows <- result$sim.data[[1L]]
  means <- stats::aggregate(y ~ trt + clust, rows, mean)
  by_means <- stats::lm(y ~ trt, means)
  within <- sum((rows$y - stats::ave(rows$y, rows$clust))^2) / (144 - 18)
  f <- stats::anova(by_means)[1L, "F value"] * 18 / 15
  expect_equal(
    unlist(result$overall.power[1L, 1:5], use.names = FALSE),
    c(2 * f * within, f * within, 2, 18, f), tolerance = 1e-4
  )
  expect_equal(result$all.models$estimates[[1L]][, "Estimate"], stats::coef(by_means))
  expect_identical(result$all.models$model.comparisons[[2L]], result$overall.power[2L, ])
})

test_that("each arm's power counts the adjusted p-values of the converged fits", {
  result <- three_normal(
    nsim = 40, means = c(0, 0.4, 0.6), sigma_b_sq = 0.08, multi_p_method = "holm",
    return.all.models = TRUE
  )
  by_holm <- function(table) stats::p.adjust(table[-1L, "pval"], "holm")
  adjusted <- vapply(result$all.models$estimates, by_holm, c(0, 0))
  expect_false(all(result$convergence))
  expect_identical(result$model.fit.warning.incidence, !result$convergence)
  expect_identical(rownames(result$overall.power), as.character(which(result$convergence)))
  expect_equal(result$overall.power2$Power, unname(rowMeans(adjusted[, result$convergence] < 0.05)))
})

test_that("a multi-arm result prints both powers and survives saving", {
  result <- three_counts()
  expect_output(print(result), "Multi-Arm Design.*Overall.*Each Arm against Arm 1.*Arm.3")
  expect_output(print(summary(result)), "Each Arm against Arm 1.*Method.*Not.converged")
  expect_identical(unserialize(serialize(result, NULL)), result)
})

test_that("cps.binary draws on until nsim fits converge, whether or not it keeps the rows", {
  result <- two_binary(nsim = 20)
  expect_identical(sum(result$convergence), 20L)
  expect_gt(length(result$convergence), 20L)
  expect_identical(is.na(result$model.estimates$Estimate), !result$convergence)
  expect_named(result$warning.list, paste("Model", which(!result$convergence)))
  expect_equal(result$ICC[["P_h", "ICC"]], round(0.15 / (0.15 + pi^2 / 3), 3L))
  rare <- function(...) two_binary(nsubjects = 3, p1 = 0.05, sigma_b_sq = 1, ...)$icc.list
  expect_equal(rare(allSimData = TRUE), rare())
})

test_that("P_c is computed from the arms' true probabilities", {
  result <- two_binary(sigma_b_sq = 1)
  set.seed(1)
  gaps <- vapply(c(0.3, 0.55), function(p) mean(stats::plogis(stats::rnorm(6, qlogis(p)))) - p, 0)
  expect_equal(result$icc.list$P_c[1L], prod(gaps) / sqrt(0.3 * 0.7 * 0.55 * 0.45))
})

test_that("arm 2 takes the variances that it lacks from arm 1", {
  second <- function(...) unname(two_normal(...)$variance.parms["Arm.2", 1:3])
  expect_equal(second(), c(0.5, 1, 1))
  expect_equal(second(sigma_sq2 = 3), c(0.25, 3, 1))
  expect_equal(second(ICC2 = 0.75), c(0.75, 1, 3))
  expect_equal(second(ICC2 = 0.5, sigma_b_sq2 = 2), c(0.5, 2, 2))
})

test_that("irgtt = TRUE and ICC2 are other ways to write the same group-treatment trial", {
  expected <- grouped_normal(sigma_b_sq2 = 1)$model.estimates
  expect_identical(grouped_normal(ICC2 = 0.5)$model.estimates, expected)
  by_flag <- two_normal(nsubjects = c(40, 8), sigma_b_sq = NA, sigma_b_sq2 = 1, irgtt = TRUE)
  expect_identical(by_flag$model.estimates, expected)
})

test_that("doubtful designs raise a warning", {
  misspecified <- "javelin_misspecified_warning"
  expect_warning(three_counts(family = "neg.binom"), class = misspecified)
  expect_warning(two_counts(family = "neg.binom"), class = misspecified)
  expect_warning(two_counts(irgtt = TRUE), "both positive", class = misspecified)
  expect_warning(grouped_normal(), "both 0")
  expect_warning(three_normal(nsim = 20, sigma_b_sq = 0.04), "conservative")
  expect_silent(three_counts(family = "neg.binom", method = "gee"))
})

test_that("an impossible design is refused by name, before the stream is used", {
  set.seed(2)
  before <- .Random.seed
  refused <- function(call, name) expect_error(call, name, class = "javelin_argument_error")
  refused(three_normal(nclusters = 1), "`nclusters`")
  refused(three_normal(nclusters = 1, tdist = TRUE, nofit = TRUE), "`nclusters`")
  refused(three_normal(nsubjects = 1), "`nsubjects`")
  refused(three_normal(nsubjects = list(2:4, 2:4)), "`nsubjects`")
  refused(three_normal(nsubjects = list(2:4, 2:4, 2:4)), "`nclusters`")
  refused(three_normal(sigma_sq = NULL), "`sigma_sq`")
  refused(three_normal(sigma_sq = NULL, ICC = 0), "`sigma_sq`")
  refused(three_normal(cores = "many"), "`cores`")
  refused(three_counts(counts = c(1, 0, 2)), "`counts`")
  refused(three_counts(sigma_b_sq = 1:2), "`sigma_b_sq`")
  refused(two_normal(mu2 = NA), "`mu2`")
  refused(two_normal(sigma_sq2 = 1, sigma_b_sq2 = 1, ICC2 = 0.1), "`ICC2`")
  refused(two_binary(p2 = 1), "`p2`")
  refused(two_counts(cDiff = 2), "`cDiff`")
  refused(two_counts(c2 = NULL, cDiff = 3), "`cDiff`")
  refused(grouped_normal(sigma_b_sq = 1, sigma_b_sq2 = 1), "`sigma_b_sq`")
  refused(grouped_normal(nclusters = c(1, 6)), "`nclusters`")
  expect_identical(.Random.seed, before)
})
