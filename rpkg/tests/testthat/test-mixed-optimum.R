test_that("lmer's likelihood is never worse than lme4's on random models", {
  skip_if_not_installed("lme4")
  control <- lme4::lmerControl(calc.derivs = FALSE)
  # Seed 692 has a local minimum inside and a better one on the boundary.
  gains <- vapply(c(1:300, 692), function(seed) {
    model <- random_model(seed)
    reml <- seed %% 20 < 10
    fit <- expect_no_warning(suppressMessages(lmer(model$formula, model$data, REML = reml)))
    theirs <- lme4_log_likelihood(lme4::lmer(model$formula, model$data, reml, control))
    as.numeric(logLik(fit)) - theirs
  }, 0)
  expect_gt(min(gains), -1e-6)
})

test_that("glmer's likelihood is never worse than lme4's on random models", {
  skip_if_not_installed("lme4")
  control <- lme4::glmerControl("bobyqa", calc.derivs = FALSE, tolPwrss = 1e-13)
  gains <- vapply(1:20, function(seed) {
    family <- if (seed > 10) poisson() else binomial()
    model <- random_model(seed, function(eta) {
      if (seed > 10) rpois(length(eta), exp(eta)) else rbinom(length(eta), 1, plogis(eta))
    }, largest_sd = 1)
    fit <- expect_no_warning(suppressMessages(glmer(model$formula, model$data, family)))
    theirs <- lme4_log_likelihood(lme4::glmer(model$formula, model$data, family, control))
    as.numeric(logLik(fit)) - theirs
  }, 0)
  expect_gt(min(gains), -1e-6)
})

test_that("glmmTMB does not jump onto the plateau of the Tweedie power", {
  model <- random_model(118, function(eta) {
    n <- length(eta)
    rgamma(n, rpois(n, 2 * exp(eta / 2)), scale = exp(eta / 2)) * rbinom(n, 1, 0.8)
  }, largest_sd = 1)
  fit <- glmmTMB(model$formula, model$data, tweedie, ziformula = ~1)
  # From glmmTMB 1.1.5.
  expect_equal(as.numeric(logLik(fit)), -466.2919, tolerance = 1e-6)
})
