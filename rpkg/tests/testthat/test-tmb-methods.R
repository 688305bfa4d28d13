sprays <- transform(InsectSprays, block = gl(6, 2, 72), x = rep(1:12, 6) / 12)

test_that("a Poisson fit without random terms predicts and tests as glm() does", {
  fit <- glmmTMB(count ~ spray + poly(x, 2), sprays, poisson)
  plain <- glm(count ~ spray + poly(x, 2), poisson, sprays, epsilon = 1e-12)
  new <- data.frame(spray = factor(c("F", "A"), c("F", "A")), x = c(0.2, 0.7))
  for (type in c("link", "response")) {
    expected <- lapply(predict(plain, new, type, se.fit = TRUE)[1:2], unname)
    expect_equal(predict(fit, new, type = type, se.fit = TRUE), expected, tolerance = 1e-4)
  }
  for (type in c("response", "pearson", "working", "deviance")) {
    expect_equal(residuals(fit, type), residuals(plain, type), tolerance = 1e-4)
  }
  expect_equal(deviance(fit), deviance(plain), tolerance = 1e-6)
  expect_equal(extractAIC(fit), extractAIC(plain), tolerance = 1e-6)
  expect_equal(confint(fit)[, 1:2], confint.default(plain), tolerance = 1e-4)
  expect_equal(drop1(fit, test = "Chisq")$LRT, drop1(plain, test = "Chisq")$LRT, tolerance = 1e-5)
  expect_equal(coef(summary(fit))$cond, coef(summary(plain)), tolerance = 1e-4)
})

test_that("deviance residuals are about the fitted value, or NA with a warning", {
  fit <- glmmTMB(count ~ spray + (1 | block), sprays, poisson, ~ 1 + (1 | spray), se = FALSE)
  squares <- poisson()$dev.resids(sprays$count, fitted(fit), 1)
  expect_equal(unname(residuals(fit, "deviance")^2), squares)
  expect_identical(lengths(list(predict(fit, type = "latent"), getME(fit, "b"))), c(6L, 12L))
  fit <- glmmTMB(count + 1 ~ spray, sprays, truncated_poisson)
  expect_warning(expect_identical(deviance(fit), NA_real_), "no residuals")
})

test_that("profile limits are those of the same model fitted by lmer()", {
  fit <- glmmTMB(weight ~ Time + (1 | Chick), ChickWeight)
  expected <- confint(lmer(weight ~ Time + (1 | Chick), ChickWeight), quiet = TRUE)
  found <- confint(fit, method = "profile", full = TRUE)
  expect_equal(c(exp(found[4:3, ])), c(expected[1:2, ]), tolerance = 1e-4)
  expect_equal(found[1:2, ], expected[3:4, ], tolerance = 1e-4)
})

test_that("Pearson residuals leave out a beta's constant dispersion, and keep a modelled one", {
  shares <- data.frame(p = stats::plogis(sin(1:40) * 1:2), h = c("a", "b"))
  unscaled <- function(fit) (shares$p - fitted(fit)) / sqrt(fitted(fit) * (1 - fitted(fit)))
  fit <- glmmTMB(p ~ h, shares, beta_family())
  expect_equal(unname(residuals(fit, "pearson")), unscaled(fit))
  fit <- update(fit, dispformula = ~h)
  expected <- unscaled(fit) * sqrt(1 + predict(fit, type = "disp"))
  expect_equal(unname(residuals(fit, "pearson")), expected)
  expect_identical(rownames(confint(fit, "beta_"))[3:4], c("disp.(Intercept)", "disp.hb"))
})

test_that("Pearson residuals of a hurdle model use the variance of its probabilities", {
  fit <- glmmTMB(count ~ spray, sprays, truncated_poisson, ziformula = ~1)
  zero <- mean(sprays$count == 0)
  mu <- exp(predict(fit)[25])
  chances <- c(zero, (1 - zero) * dpois(1:60, mu) / (1 - exp(-mu)))
  centre <- sum(0:60 * chances)
  expected <- (sprays$count[25] - centre) / sqrt(sum((0:60 - centre)^2 * chances))
  expect_equal(residuals(fit, "pearson")[[25]], expected, tolerance = 1e-4)
})

test_that("new and missing groups get an effect of zero, and missing predictors NA", {
  fit <- glmmTMB(count ~ spray + (1 | block), sprays, poisson)
  new <- data.frame(spray = c("A", "A", NA), block = c("new", NA, "1"))
  expected <- c(fixef(fit)$cond[[1]], fixef(fit)$cond[[1]], NA)
  expect_warning(expect_equal(predict(fit, new), expected), "new levels of `block`")
  expect_error(predict(fit, new, allow.new.levels = FALSE), "new levels of `block`")
  error <- sqrt(vcov(fit)$cond[1, 1])
  found <- predict(fit, new, allow.new.levels = TRUE, se.fit = TRUE)
  between <- VarCorr(fit)$cond$block[[1]]
  expect_equal(found$se.fit, c(sqrt(error^2 + between), error, NA), tolerance = 1e-5)
  expect_error(predict(fit, re.form = ~ (1 | block)), "`re.form`")
  expect_error(confint(fit, "depth"), "`parm`")
  expect_error(anova(fit), "two or more")
})

test_that("each model of a fit is printed, tidied, plotted and tested", {
  sprays$count[seq(3, 72, 7)] <- 0
  fit <- glmmTMB(count ~ spray + (1 | block), sprays, poisson, ziformula = ~1)
  expect_output(print(fit), "Number of obs: 72 / Conditional model: block, 6")
  expect_output(print(summary(fit)), "Zero-inflation model:\n +Estimate")
  table <- tidy(fit, conf.int = TRUE)
  expect_equal(table$component, rep(c("cond", "zi", "cond"), c(6, 1, 1)))
  expect_equal(table$conf.low, unname(confint(fit)[, 1]))
  expect_equal(augment(fit)$.resid, sprays$count - fitted(fit))
  expect_equal(glance(fit)$AIC, AIC(fit))
  expect_s3_class(plot(fit), "trellis")
  expect_named(plot(ranef(fit)), "block")
  skip_if_not_installed("emmeans")
  skip_if_not_installed("car")
  means <- summary(emmeans::emmeans(fit, "spray", component = "response"))
  expected <- predict(fit, means, type = "response", re.form = NA, se.fit = TRUE)
  expect_equal(list(fit = means$emmean, se.fit = means$SE), expected, tolerance = 1e-5)
  z <- coef(summary(fit))$zi[, "z value"]
  expect_equal(car::Anova(fit, 3, component = "zi")$Chisq, z^2)
})

# The file holds glmmTMB(y ~ x + (1 | g)) for three groups, with y = 1, 3, 4, 8, 8, 11 and x = 0, 1
# in each. The design is balanced, so the estimates are those of the analysis of variance.
test_that("a stored glmmTMB fit of format version 1 still predicts and prints", {
  fit <- readRDS(test_path("fixtures", "glmmTMB-format-1.rds"))
  expect_equal(fit$format_version, 1)
  found <- predict(fit, data.frame(x = 0:1), re.form = NA, se.fit = TRUE)
  expect_equal(found$fit, c(13, 22) / 3, tolerance = 1e-5)
  expect_equal(found$se.fit[1], sqrt(vcov(fit)$cond[1, 1]), tolerance = 1e-5)
  expect_output(print(summary(fit)), "Number of obs: 6")
})

test_that("the covariance of predictions without random effects is glm()'s", {
  plain <- glm(count ~ spray + x, poisson, sprays, epsilon = 1e-12)
  chosen <- c(1, 20, 40)
  gradient <- unname(model.matrix(plain) * fitted(plain))[chosen, ]
  fit <- glmmTMB(count ~ spray + x, sprays, list(family = "poisson", link = "log"))
  found <- predict(fit, sprays[chosen, ], type = "response", cov.fit = TRUE)
  expect_equal(found$cov.fit, gradient %*% vcov(plain) %*% t(gradient), tolerance = 1e-4)
  fit <- glmmTMB(count * (x < 0.8) ~ 1 + (1 | spray), sprays, poisson, ziformula = ~1)
  found <- predict(fit, sprays[chosen, ], type = "response", cov.fit = TRUE, re.form = NA)
  expect_equal(diag(found$cov.fit), found$se.fit^2, tolerance = 1e-6)
  expect_error(predict(fit, cov.fit = TRUE), "re.form = NA", class = "javelin_argument_error")
})

test_that("a single random effect gives a warning, and an absent family is named", {
  sprays$field <- "one"
  expect_warning(glmmTMB(count ~ 0 + (1 | field), sprays, poisson), "`field` has one level")
  expect_error(glmmTMB(count ~ x, sprays, truncated_nbinom1), "truncated_nbinom1")
})
