chick_growth <- function() lmer(weight ~ Time + (Time | Chick), ChickWeight)

expect_draws <- function(plot) {
  withr::local_pdf(NULL)
  # lattice would draw a panel's error, and not raise it.
  old <- lattice::lattice.options(panel.error = NULL)
  withr::defer(lattice::lattice.options(old))
  testthat::expect_silent(print(plot))
}

test_that("the default plot has Pearson residuals against fitted values", {
  fit <- lmer(weight ~ Time + (Time | Chick), ChickWeight, weights = Time + 1)
  points <- plot(fit)$panel.args[[1]]
  expect_equal(points$x, fitted(fit))
  expect_equal(points$y, (ChickWeight$weight - fitted(fit)) * sqrt(ChickWeight$Time + 1))
  expect_draws(plot(fit, id = 0.01, idLabels = ~.obs, type = c("p", "smooth"), xlab = "Fitted"))
  expect_draws(lattice::qqmath(fit, id = 0.01))
})

test_that("a plot's formula sees variables outside the model, in the rows that were fitted", {
  chicks <- as.data.frame(ChickWeight)
  chicks$weight[c(1, 578)] <- NA
  fit <- lmer(weight ~ Time + (Time | Chick), chicks, na.action = na.exclude)
  panels <- plot(fit, resid(.) ~ Time | Diet)$panel.args
  expect_equal(vapply(panels, function(panel) length(panel$x), 0), c(219, 120, 120, 117))
  expect_draws(plot(fit, Diet ~ resid(.), abline = 0))
  expect_draws(plot(fit, ~ resid(.) | Diet))
  expect_error(plot(fit, resid(.) ~ absent), "`form` could not be evaluated.*absent")
})

test_that("a caterpillar plot orders the levels by their first effect", {
  modes <- ranef(chick_growth())
  shown <- lattice::dotplot(modes)$Chick
  expect_equal(shown$y.limits[[1]], rownames(modes$Chick)[order(modes$Chick[[1]])][1])
  expect_equal(shown$panel.args[[2]]$x, modes$Chick$Time)
  expect_draws(plot(modes))
  expect_draws(lattice::qqmath(modes))
  expect_draws(plot(ranef(chick_growth(), condVar = FALSE), transf = exp))
})
