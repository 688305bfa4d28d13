fit_sample <- local({
  coefs <- genCoefs(R = 3, T = 6, d = 2, density = 0.3, eff_size = 2, seed = 11)
  simulateData(coefs, N = 80, sig_eps_sq = 1, sig_eps_c_sq = 2)
})

fit_sample_with <- function(estimator, ..., pdata = fit_sample$pdata, covs = fit_sample$covs) {
  estimator(pdata, "time", "unit", "treatment", "y", covs, ...)
}

# The clustered covariance of lm's slopes.
lm_sandwich <- function(x, y, periods) {
  model <- lm(y ~ x)
  units <- length(y) / periods
  scores <- rowsum(model.matrix(model) * residuals(model), rep(seq_len(units), each = periods))
  bread <- summary(model)$cov.unscaled
  unname(units / (units - 1) * bread %*% crossprod(scores) %*% bread)[-1, -1]
}

test_that("etwfe gives lm's coefficients and covariance on the whitened design", {
  fit <- fit_sample_with(etwfe)
  model <- summary(lm(fit$y_final ~ fit$X_final))
  cells <- fit$treat_inds + 1
  expect_equal(unname(fit$beta_hat), unname(coef(model)[-1, 1]))
  expect_equal(fit$cells$covariance, unname(fit$sig_eps_sq * model$cov.unscaled[cells, cells]))
})

test_that("clustered errors of least squares are lm's with a sandwich estimator", {
  fit <- fit_sample_with(etwfe, se_type = "cluster")
  expected <- lm_sandwich(fit$X_final, fit$y_final, fit$T)
  expect_equal(fit$cells$covariance, expected[fit$treat_inds, fit$treat_inds])
  fit <- fit_sample_with(twfeCovs, se_type = "cluster")
  expected <- lm_sandwich(fit$X_final, fit$y_final, fit$T)
  expect_equal(unname(fit$catt_ses), sqrt(diag(expected))[fit$treat_inds])
})

test_that("clustered errors of a bridge fit are those of lm on the selected columns", {
  for (estimator in list(fetwfe, betwfe)) {
    fit <- fit_sample_with(estimator, se_type = "cluster", sig_eps_c_sq = 0.5)
    parts <- if (inherits(fit, "fetwfe")) fit$internal else fit
    plain <- fit_sample_with(etwfe, sig_eps_c_sq = 0.5)
    basis <- round(qr.solve(plain$X_final, parts$X_final))
    selected <- abs(solve(basis, fit$beta_hat)) > 1e-10
    loadings <- unname(basis[fit$treat_inds, selected])
    expected <- lm_sandwich(parts$X_final[, selected], parts$y_final, fit$T)
    expect_gt(fit$att_se, 0)
    expect_equal(fit$cells$covariance, loadings %*% expected %*% t(loadings))
  }
})

test_that("the whitened BIC favours the whitened fit, and matters only with unit effects", {
  whitened_bic <- function(fit) {
    residuals <- fit$y_final - fit$X_final %*% fit$beta_hat
    n <- length(residuals)
    n * log(mean((residuals - mean(residuals))^2)) + fit$lambda_star_model_size * log(n)
  }
  expect_lt(
    whitened_bic(fit_sample_with(betwfe, bic = "whitened")), whitened_bic(fit_sample_with(betwfe))
  )
  expect_equal(
    fit_sample_with(fetwfe, sig_eps_c_sq = 0, bic = "whitened"),
    fit_sample_with(fetwfe, sig_eps_c_sq = 0)
  )
})

test_that("leaving the matrices out changes nothing else", {
  kept <- betwfeWithSimulatedData(fit_sample)
  kept[c("X_ints", "X_final")] <- list(NULL)
  expect_identical(betwfeWithSimulatedData(fit_sample, keep_matrices = FALSE), kept)
})

test_that("etwfe's effects do not depend on a covariate's origin", {
  moved <- transform(fit_sample$pdata, cov1 = cov1 + 1e7)
  for (se_type in c("default", "cluster")) {
    expect_equal(
      fit_sample_with(etwfe, se_type = se_type, pdata = moved)$catt_df,
      fit_sample_with(etwfe, se_type = se_type)$catt_df,
      tolerance = 1e-6
    )
  }
})

test_that("a bad argument is refused by name", {
  bad <- list(
    q = 0, nlambda = 1, alpha = 1, verbose = NA, add_ridge = "yes", lambda.max = 0,
    lambda.min = 1e6, sig_eps_sq = 0, sig_eps_c_sq = -1, indep_counts = c(40, 40),
    keep_matrices = "no", se_type = "robust", bic = "aic"
  )
  for (name in names(bad)) {
    expect_error(
      do.call(fit_sample_with, c(fetwfe, bad[name])), paste0("`", name, "`"),
      class = "javelin_argument_error"
    )
  }
  expect_error(etwfe(fit_sample$pdata, "time"), "`unit_var`", class = "javelin_argument_error")
  expect_error(fit_sample_with(etwfe, pdata = transform(fit_sample$pdata, y = time)), "exactly")
})

test_that("large matrices, which R builds during the fit, do not depend on the threads", {
  sim <- simulateData(genCoefs(3, 24, 6, 0.1, 2, seed = 1), 280, 1, 1, keep_matrices = FALSE)
  on_threads <- function(threads, ...) {
    old <- options(javelin.threads = threads)
    on.exit(options(old))
    betwfeWithSimulatedData(sim, ...)
  }
  fit <- on_threads(2)
  expect_gt(length(fit$X_ints), 2^22)
  expect_true(identical(fit, on_threads(1)))
  expect_error(on_threads(2, lambda.min = 1e6), "`lambda.min`", class = "javelin_argument_error")
})
