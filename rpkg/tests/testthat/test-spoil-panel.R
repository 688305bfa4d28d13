truth <- list(R = 2, T = 3, d = 1, density = 0.8, eff_size = 2, seed = 1)
coefs <- do.call(genCoefs, truth)
noise <- list(N = 30, sig_eps_sq = 1, sig_eps_c_sq = 0.5)
panel <- do.call(simulateData, c(list(coefs), noise))

test_that("simulated panels survive spoiled arguments", {
  expect_survives_spoiling("genCoefs", truth)
  expect_survives_spoiling("genCoefsCore", truth)
  expect_survives_spoiling("getTes", list(coefs_obj = coefs))
  expect_survives_spoiling("simulateData", c(list(coefs_obj = coefs), noise))
  expect_survives_spoiling(
    "simulateDataCore", c(noise, list(T = 3, R = 2, d = 0, beta = c(0, 0, 1, 2, 3, 3, 3)))
  )
})

test_that("the panel estimators survive spoiled arguments", {
  good <- list(
    pdata = panel$pdata, time_var = "time", unit_var = "unit", treatment = "treatment",
    response = "y", covs = panel$covs
  )
  expect_survives_spoiling("fetwfe", c(good, nlambda = 5))
  expect_survives_spoiling("betwfe", c(good, nlambda = 5))
  expect_survives_spoiling("etwfe", good)
  expect_survives_spoiling("fetwfe", c(good, list(
    indep_counts = c(10, 10, 10), lambda.max = 1, lambda.min = 0.01, nlambda = 5
  )))
  expect_survives_spoiling("twfeCovs", good)
  good <- list(simulated_obj = panel)
  expect_survives_spoiling("fetwfeWithSimulatedData", c(good, nlambda = 5))
  expect_survives_spoiling("betwfeWithSimulatedData", c(good, nlambda = 5))
  expect_survives_spoiling("etwfeWithSimulatedData", good)
  expect_survives_spoiling("twfeCovsWithSimulatedData", good)
})

test_that("the tables of panel effects survive spoiled arguments", {
  fit <- etwfeWithSimulatedData(panel)
  expect_survives_spoiling("eventStudy", list(x = fit))
  expect_survives_spoiling("cohortStudy", list(result = fit))
  expect_survives_spoiling("cohortTimeATTs", list(result = fit))
  expect_survives_spoiling("simultaneousCIs", list(result = fit))
  expect_survives_spoiling(
    "simultaneousCIs", list(result = fit, family = "custom", contrasts = diag(3))
  )
})

test_that("the panel converters survive spoiled arguments", {
  long <- data.frame(id = rep(1:3, each = 3), year = 1:3, first = rep(c(0, 2, 3), each = 3), y = 1)
  expect_survives_spoiling("attgtToFetwfeDf", list(
    data = long, yname = "y", tname = "year", idname = "id", gname = "first"
  ))
  expect_survives_spoiling(
    "etwfeToFetwfeDf", list(data = long, yvar = "y", tvar = "year", idvar = "id", gvar = "first")
  )
})
