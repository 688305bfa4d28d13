test_that("every estimator prints, summarises and tidies its own numbers", {
  for (estimator in list(fetwfe, betwfe, etwfe, twfeCovs)) {
    fit <- fit_growing(estimator, alpha = 0.1)
    expect_output(print(fit), sprintf("ATT %.4f.*90%% interval", fit$att_hat))
    expect_output(print(fit, max_cohorts = 1), "2 of 3 cohorts hidden")
    expect_output(print(summary(fit)), "Units 60, periods 5")
    expect_identical(coef(fit), fit$beta_hat)
    expect_equal(tidy(fit)$term, c("ATT", "Cohort 2", "Cohort 3", "Cohort 5"))
    expect_equal(tidy(fit)$conf.low[-1], fit$catt_df$ConfIntLow)
    expect_equal(tidy(fit)$p.value[-1], tidy(cohortStudy(fit))$p.value)
    expect_equal(glance(fit)$nobs, 300)
    expect_false(glance(fit)$indep_counts_used)
  }
})

test_that("ordering by p-value puts the cohorts that have none last", {
  fit <- fit_growing(etwfe)
  fit$catt_df[c("Estimated TE", "SE")] <- list(c(0, 1, -3), c(0, 1, 1))
  rows <- grep("^ +[0-9]", capture.output(print(fit, order_by = "pvalue")), value = TRUE)
  expect_equal(substr(trimws(rows), 1, 1), c("5", "3", "2"))
})

test_that("tidy tables of effects keep their labels and limits", {
  fit <- fit_growing(etwfe)
  band <- tidy(simultaneousCIs(fit))
  expect_equal(band$term, tidy(eventStudy(fit))$term)
  expect_equal(band$pointwise.conf.high, tidy(eventStudy(fit))$conf.high)
  cells <- tidy(cohortTimeATTs(fit), conf.int = FALSE)
  expect_equal(cells$term[8], "cohort_5_time_5")
  expect_false("conf.low" %in% names(cells))
})

test_that("a plot's axes hold its simultaneous band", {
  withr::local_pdf(NULL)
  fit <- fit_growing(etwfe)
  expect_equal(plot(fit, alpha = 0.001, main = "Events")$estimate, eventStudy(fit)$estimate)
  band <- simultaneousCIs(fit, alpha = 0.001)$ci
  expect_lt(par("usr")[3], min(band$simultaneous_ci_low))
  expect_gt(par("usr")[4], max(band$simultaneous_ci_high))
  expect_equal(plot(fit_growing(twfeCovs))$cohort, c("2", "3", "5"))
  expect_true(all(is.na(plot(fit_growing(fetwfe, q = 1))$se)))
})
