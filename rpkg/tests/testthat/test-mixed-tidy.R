skip_if_not_installed("broom.mixed")

test_that("tidy() gives broom.mixed's table for each kind of effect", {
  twins <- sleep_twins()
  expect_twins(twins, tidy)
  expect_twins(twins, function(fit) tidy(fit, conf.int = TRUE, conf.level = 0.9))
  expect_twins(twins, function(fit) tidy(fit, "fixed"))
  expect_twins(twins, function(fit) tidy(fit, "ran_pars", scales = "vcov"))
  expect_twins(twins, function(fit) tidy(fit, "ran_pars", ran_prefix = NA))
  expect_twins(twins, function(fit) tidy(fit, "ran_vals", conf.int = TRUE))
  expect_twins(twins, function(fit) tidy(fit, "ran_coefs"))
  expect_error(tidy(twins$ours, "random"), "`effects` must be")
})

test_that("tidy() has lmerTest's degrees of freedom and t intervals on request", {
  skip_if_not_installed("lmerTest")
  twins <- sleep_twins()
  twins$theirs <- lmerTest::as_lmerModLmerTest(twins$theirs)
  expect_twins(twins, function(fit) tidy(fit, conf.int = TRUE, ddf.method = "Satterthwaite"))
})

test_that("tidy() has profile limits for fixed effects and standard deviations", {
  twins <- twin_fits(lmer(Yield ~ 1 + (1 | Batch), lme4::Dyestuff))
  # lme4's profiler warns under tight stopping rules.
  twins$theirs <- update(twins$theirs, control = lme4::lmerControl())
  expect_twins(twins, function(fit) {
    suppressMessages(tidy(fit, conf.int = TRUE, conf.method = "profile"))
  })
})

test_that("a generalised fit has broom.mixed's odds ratios, glance and observation columns", {
  twins <- herd_twins()
  expect_twins(twins, function(fit) tidy(fit, conf.int = TRUE, exponentiate = TRUE))
  expect_twins(twins, glance)
  expect_twins(twins, function(fit) {
    table <- suppressWarnings(augment(fit))
    lapply(table[setdiff(names(table), c(".hat", ".cooksd"))], unname)
  })
})

test_that("a linear fit has broom.mixed's glance and observation columns", {
  twins <- twin_fits(
    lmer(Reaction ~ Days + (1 | Subject), lme4::sleepstudy, subset = Days > 1, weights = Days)
  )
  expect_twins(twins, glance)
  expect_twins(twins, function(fit) lapply(augment(fit), unname))
  new <- data.frame(Days = 20, Subject = "308")
  expect_equal(augment(twins$ours, newdata = new)$.fitted, unname(predict(twins$ours, new)))
})

test_that("augment() keeps the rows that na.exclude left out", {
  chicks <- as.data.frame(ChickWeight)
  chicks$weight[3] <- NA
  fit <- lmer(weight ~ Time + (1 | Chick), chicks, na.action = na.exclude)
  expect_equal(augment(fit, chicks)$.resid, unname(residuals(fit)))
  expect_error(augment(fit, chicks[1:5, ]), "`data` must hold the rows")
})

test_that("a profile of some parameters gives each its own limits, and the rest none", {
  fit <- lmer(Yield ~ 1 + (1 | Batch), lme4::Dyestuff)
  lower <- function(...) tidy(fit, conf.int = TRUE, conf.method = "profile", ...)$conf.low
  # lme4's lower limits of the intercept and of sigma.
  expect_equal(lower(profile = profile(fit, 3:2)), c(1486.4515, NA, 38.22998), tolerance = 1e-5)
  expect_equal(lower(profile = profile(fit, "beta_")), c(1486.4515, NA, NA), tolerance = 1e-5)
  expect_error(lower(profile = fit), "`profile` must be")
  expect_error(lower(parm = "beta_"), "`parm` cannot be used")
})

test_that("augment() gives each row its own values, in whatever order the data come", {
  sleep <- lme4::sleepstudy
  reversed <- sleep[180:1, ]
  renumbered <- data.frame(reversed, row.names = NULL)
  fits <- list(
    lmer(Reaction ~ Days + (1 | Subject), reversed),
    glmmTMB(Reaction ~ Days + (1 | Subject), reversed),
    lme(Reaction ~ Days, reversed, ~ 1 | Subject)
  )
  for (fit in fits) {
    for (data in list(sleep, reversed, renumbered)) {
      table <- augment(fit, data)
      expect_equal(table$.fitted + table$.resid, data$Reaction)
    }
    expect_error(augment(fit, 3), "`data` must be a data frame")
  }
})
