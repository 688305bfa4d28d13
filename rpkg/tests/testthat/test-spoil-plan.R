# `checkpoint` takes any text as a file to write, so the calls run in a directory of their own.
test_that("the planning verbs survive spoiled arguments", {
  directory <- tempfile()
  dir.create(directory)
  previous <- setwd(directory)
  on.exit(setwd(previous))
  study <- cps.normal(
    nsim = 10, nsubjects = 5, nclusters = 4, mu2 = 1.5, sigma_sq = 1, sigma_b_sq = 0.2,
    quiet = TRUE, poorFitOverride = TRUE, seed = 1
  )
  good <- list(result = study, nsim = 10, nsubjects = 6)
  expect_survives_spoiling("power_curve", good)
  unlink("spoilt")
  expect_survives_spoiling("type1_error", good)
  unlink("spoilt")
  expect_survives_spoiling("sample_size", good)
  unlink("spoilt")
  expect_survives_spoiling("detectable_effect", good)
})

test_that("the power of a fitted model survives spoiled arguments", {
  set.seed(1)
  pilot <- data.frame(clinic = gl(8, 4), arm = gl(2, 16))
  pilot$y <- rnorm(8)[pilot$clinic] + rnorm(32)
  fit <- lmer(y ~ arm + (1 | clinic), pilot)
  good <- list(fit = fit, term = "arm", effect = 0.5, nsim = 2)
  expect_survives_spoiling("power_sim", good)
  expect_survives_spoiling("power_sim", c(good, ngroups = 12, group = "clinic"))
})
