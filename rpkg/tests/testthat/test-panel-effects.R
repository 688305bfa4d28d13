test_that("clustered cell effects are those of lm with a sandwich estimator", {
  panel <- growing_panel()
  cell <- factor(ifelse(panel$treatment == 1, 10 * panel$start + panel$time, 0))
  model <- lm(y ~ factor(start) + factor(time) + cell, panel)
  x <- model.matrix(model)
  influence <- rowsum(x * residuals(model), panel$unit) %*% solve(crossprod(x))
  cells <- startsWith(colnames(x), "cell")
  sandwich <- unname(60 / 59 * crossprod(influence)[cells, cells])

  fit <- fit_growing(etwfe, covs = NULL, se_type = "cluster")
  found <- cohortTimeATTs(fit)
  expect_equal(paste0("cell", found$cohort, found$time), colnames(x)[cells])
  expect_equal(found$estimate, unname(coef(model)[cells]))
  expect_equal(found$se, sqrt(diag(sandwich)))
  expect_equal(cohortStudy(fit)$se[1], sqrt(mean(sandwich[1:4, 1:4])))
})

test_that("the cohort table repeats the fit's, for every estimator", {
  for (estimator in list(fetwfe, betwfe, etwfe, twfeCovs)) {
    fit <- fit_growing(estimator, alpha = 0.1)
    expect_equal(unname(as.list(cohortStudy(fit))[1:5]), unname(as.list(fit$catt_df)))
    expect_equal(simultaneousCIs(fit, "cohort")$ci$pointwise_ci_low, fit$catt_df$ConfIntLow)
  }
})

test_that("critical values and adjusted p-values match the equicorrelated integral", {
  for (rho in c(0, 0.5, 0.95)) {
    tail <- function(c) {
      inside <- function(u) diff(pnorm((c(-c, c) - sqrt(rho) * u) / sqrt(1 - rho)))^8 * dnorm(u)
      1 - integrate(Vectorize(inside), -9, 9, rel.tol = 1e-10)$value
    }
    found <- simultaneousCIs(with_covariance(rho + diag(1 - rho, 8)), "all_post_treatment")
    exact <- uniroot(function(c) tail(c) - 0.05, c(1, 4), tol = 1e-8)$root
    expect_lt(abs(found$critical_value - exact), 0.003)
    expect_lt(max(abs(found$adjusted_p_values / sapply(abs(found$ci$estimate), tail) - 1)), 0.01)
  }
})

test_that("repeated effects and effects of zero variance leave the critical value alone", {
  fit <- with_covariance(diag(c(1, 1, rep(0, 6))))
  found <- simultaneousCIs(fit, "custom", contrasts = diag(8)[c(1, 1, 1, 2, 2, 3), ] * c(1, -2))
  expect_lt(abs(found$critical_value - qnorm((1 + sqrt(0.95)) / 2)), 0.003)
  expect_identical(found$adjusted_p_values[6], NA_real_)
  same <- simultaneousCIs(with_covariance(matrix(1, 8, 8)), "all_post_treatment")
  expect_equal(same$critical_value, qnorm(0.975), tolerance = 1e-4)
})

test_that("a simultaneous band is reproducible and leaves the random stream alone", {
  fit <- fit_growing(etwfe)
  withr::local_seed(1)
  before <- .Random.seed
  band <- simultaneousCIs(fit)
  expect_identical(.Random.seed, before)
  expect_identical(eventStudy(fit, ci_type = "simultaneous")$ci_low, band$ci$simultaneous_ci_low)
})

test_that("a fit without standard errors has estimates alone", {
  fit <- fit_growing(fetwfe, q = 1)
  events <- eventStudy(fit, ci_type = "simultaneous")
  expect_false(anyNA(events$estimate))
  expect_identical(unique(unlist(events[c("se", "ci_low", "ci_high", "p_value")])), NA_real_)
  expect_error(simultaneousCIs(fit), "no standard errors")
})

test_that("bad requests for effects name their argument", {
  fit <- fit_growing(etwfe)
  expect_error(eventStudy(list()), "`x`")
  expect_error(eventStudy(fit, alpha = 1), "`alpha`")
  expect_error(eventStudy(fit_growing(twfeCovs)), "one effect for each cohort")
  expect_error(simultaneousCIs(fit, "custom"), "`contrasts` must be given")
  expect_error(simultaneousCIs(fit, "custom", contrasts = diag(3)), "8 columns")
  expect_error(simultaneousCIs(fit, contrasts = diag(8)), "custom")
})

test_that("contrasts of twfeCovs are over cohorts", {
  fit <- fit_growing(twfeCovs)
  expect_equal(
    simultaneousCIs(fit, "custom", contrasts = diag(3))$ci[-1],
    simultaneousCIs(fit, "cohort")$ci[-1]
  )
})

test_that("etwfe's 95% intervals cover the true effects at their nominal rate", {
  withr::local_seed(2024)
  coefs <- genCoefs(3, 5, 1, 0.5, 1)
  truth <- getTes(coefs)
  covered <- replicate(600, {
    fit <- etwfeWithSimulatedData(simulateData(coefs, 120, 1, 1), keep_matrices = FALSE)
    errors <- c(fit$att_hat, fit$catt_hats) - c(truth$att_true, truth$actual_cohort_tes)
    abs(errors) < qnorm(0.975) * c(fit$att_se, fit$catt_ses)
  })
  expect_lt(max(abs(rowMeans(covered) - 0.95)), 3 * sqrt(0.95 * 0.05 / 600))
})
