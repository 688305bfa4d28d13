# The printed lines, without the class's name and lme4's control argument.
printed <- function(x, ...) {
  lines <- withr::with_options(list(width = 200), capture.output(print(x, ...)))
  sub(" +\\[.*\\]$", "", grep("^Control:", lines, value = TRUE, invert = TRUE))
}

test_that("a linear fit and its summary print as lme4's do, under each argument", {
  twins <- sleep_twins()
  expect_twins(twins, printed)
  expect_twins(twins, function(fit) printed(fit, digits = 3, ranef.comp = "Var"))
  expect_twins(twins, function(fit) printed(summary(fit)))
  expect_twins(twins, function(fit) printed(summary(fit), corr = FALSE, show.resids = FALSE))
  expect_twins(twins, function(fit) printed(summary(fit, correlation = FALSE), digits = 3))
  expect_twins(twins, function(fit) printed(VarCorr(fit), digits = 4, comp = c("Var", "Std")))
  expect_twins(twins, function(fit) printed(ranef(fit), digits = 2))
})

test_that("weights, subsets, ML and several terms print as in lme4", {
  twins <- twin_fits(lmer(
    yield ~ nitro + (0 + nitro | Block) + (1 | Block:Variety), uneven_oats(),
    REML = FALSE, weights = nitro + 1, subset = yield > 60
  ))
  expect_twins(twins, function(fit) printed(summary(fit)))
})

test_that("a generalised fit's summary has lme4's layout and fields", {
  twins <- herd_twins()
  expect_twins(twins, function(fit) printed(summary(fit), digits = 3, signif.stars = FALSE))
  fields <- c("methTitle", "isLmer", "useScale", "family", "link", "ngrps", "coefficients")
  expect_twins(twins, function(fit) {
    unclass(summary(fit))[c(fields, "AICtab", "sigma", "residuals")]
  })
})

test_that("formatVC() lays out three correlated effects as lme4 does", {
  twins <- twin_fits(lmer(score ~ Machine + (0 + Machine | Worker), nlme::Machines))
  expect_equal(formatVC(VarCorr(twins$ours), 4), lme4::formatVC(VarCorr(twins$theirs), 4))
})

test_that("a printout says when a fit is singular, lost columns or has no fixed effects", {
  data <- data.frame(y = c(1, 3, 2, 1, 3, 2), x = 1:6, g = gl(2, 3))
  fit <- suppressMessages(lmer(y ~ x + I(2 * x) + (1 | g), data))
  expect_output(print(summary(fit)), "dropping 1 column.*singular")
  expect_output(print(summary(lmer(y ~ 0 + (1 | g), data))), "No fixed effect")
})

test_that("many correlations are shown only on request", {
  overview <- summary(lmer(weight ~ factor(Time) + Diet + (1 | Chick), ChickWeight))
  expect_message(lines <- printed(overview), "p = 15 > 12")
  expect_false("Correlation of Fixed Effects:" %in% lines)
  expect_true("Correlation of Fixed Effects:" %in% printed(overview, correlation = TRUE))
  expect_error(print(overview, ranef.comp = "range"), "`ranef.comp` must be")
})

test_that("printouts and plots name the argument that they cannot use", {
  fit <- lmer(weight ~ Time + (1 | Chick), ChickWeight)
  expect_error(print(VarCorr(fit), digits = -1), "`digits` must be")
  expect_error(formatVC(list()), "`varcor` must be")
  nested <- lme(weight ~ Time, ChickWeight, ~ 1 | Chick)
  expect_error(qqnorm(nested, Diet ~ resid(.)), "`form` must be a one-sided")
})

test_that("a bootstrap's methods honour or refuse their arguments", {
  fit <- lmer(weight ~ Time + (1 | Chick), ChickWeight)
  replicates <- bootMer(fit, fixef, 2, seed = 1)
  expect_equal(rownames(as.data.frame(replicates, row.names = c("a", "b"))), c("a", "b"))
  expect_error(confint(replicates, 0), "`parm` must be")
  expect_error(confint(replicates, list(1)), "`parm` must be")
  expect_error(bootMer(fit, fixef, 2, .progress = "txt", PBargs = list(hue = 1)), "`PBargs`")
})
