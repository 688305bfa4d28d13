marginal <- function(fit, ...) {
  as.data.frame(suppressMessages(summary(emmeans::emmeans(fit, ...), infer = TRUE)))
}

test_that("emmeans gives lme4's means under each kind of degrees of freedom", {
  for (package in c("emmeans", "pbkrtest", "lmerTest")) skip_if_not_installed(package)
  oats <- uneven_oats()
  twins <- twin_fits(lmer(log(yield) ~ poly(nitro, 2) + Variety + (1 | Block / Variety), oats))
  for (mode in c("kenward-roger", "satterthwaite", "asymptotic")) {
    expect_twins(twins, function(fit) marginal(fit, "Variety", mode = mode, type = "response"))
  }
  expect_twins(twins, function(fit) as.data.frame(pairs(emmeans::emmeans(fit, "Variety"))))
  expect_message(emmeans::emmeans(twins$ours, "Variety", pbkrtest.limit = 9), "are satterthwaite")
})

test_that("emmeans gives an ML fit of balanced data the exact degrees of freedom", {
  for (package in c("emmeans", "pbkrtest")) skip_if_not_installed(package)
  twins <- twin_fits(lmer(Reaction ~ Days + (Days | Subject), lme4::sleepstudy, REML = FALSE))
  expect_twins(twins, function(fit) marginal(fit, "Days")$SE)
  expect_equal(marginal(twins$ours, "Days")$df, 18 - 1, tolerance = 1e-6)
})

test_that("emmeans back-transforms a link, and knows what an empty cell leaves inestimable", {
  skip_if_not_installed("emmeans")
  expect_twins(herd_twins(), function(fit) marginal(fit, "period", type = "response"))
  oats <- subset(uneven_oats(), !(nitro == 0 & Variety == "Victory"))
  twins <- twin_fits(lmer(yield ~ dose * Variety + offset(nitro) + (1 | Block), oats))
  expect_twins(twins, function(fit) marginal(fit, "Variety"))
})

test_that("car's Anova() gives lme4's tables of both types and both statistics", {
  for (package in c("car", "pbkrtest")) skip_if_not_installed(package)
  twins <- twin_fits(lmer(yield ~ dose * Variety + (1 | Block / Variety), uneven_oats()))
  for (type in 2:3) {
    expect_twins(twins, function(fit) car::Anova(fit, type = type))
    expect_twins(twins, function(fit) car::Anova(fit, type = type, test.statistic = "F"))
  }
  herds <- herd_twins()
  expect_twins(herds, car::Anova)
  expect_error(car::Anova(herds$ours, test.statistic = "F"), "needs an lmer")
})

test_that("linearHypothesis() agrees with lme4's, and its F test honours the right-hand side", {
  for (package in c("car", "pbkrtest")) skip_if_not_installed(package)
  twins <- sleep_twins()
  tested <- function(fit, ...) as.matrix(car::linearHypothesis(fit, ...))
  expect_twins(twins, function(fit) tested(fit, "Days = 9"))
  expect_twins(twins, function(fit) tested(fit, diag(2), test = "F"))
  # The design is balanced, so F is the Wald statistic itself.
  expect_equal(
    tested(twins$ours, "Days = 9", test = "F")[2, "F"],
    tested(twins$theirs, "Days = 9")[2, "Chisq"],
    tolerance = 1e-4
  )
})

test_that("glht() gives lme4's comparisons", {
  skip_if_not_installed("multcomp")
  expect_twins(herd_twins(), function(fit) {
    comparisons <- multcomp::glht(fit, multcomp::mcp(period = "Tukey"))
    list(coef(comparisons), as.matrix(vcov(comparisons)))
  })
})

expect_converts <- function(fit, class, new) {
  before <- serialize(fit$theta, NULL)
  model <- as_lme4(fit)
  testthat::expect_s4_class(model, class)
  testthat::expect_equal(fixef(model), fixef(fit), tolerance = 1e-6)
  spread <- function(x) as.data.frame(VarCorr(x))
  testthat::expect_equal(spread(model), spread(fit), tolerance = 1e-5)
  testthat::expect_equal(unname(fitted(model)), unname(fitted(fit)), tolerance = 1e-5)
  if (!missing(new)) {
    testthat::expect_equal(predict(model, new), predict(fit, new), tolerance = 1e-5)
  }
  testthat::expect_identical(serialize(fit$theta, NULL), before)
  model
}

test_that("as_lme4() gives an lmerMod at the same optimum, which lme4 can update", {
  skip_if_not_installed("lme4")
  oats <- uneven_oats()
  fit <- lmer(yield ~ poly(nitro, 2) + (1 | Block / Variety), oats, weights = yield)
  model <- expect_converts(fit, "lmerMod", oats[1:5, ])
  expect_equal(logLik(model), logLik(fit))
  expect_equal(logLik(update(model)), logLik(fit), tolerance = 1e-6)
  expect_error(as_lme4(lm(yield ~ nitro, oats)), "`fit` must be a fit of lmer")
})

test_that("as_lme4() converts generalised fits", {
  fit <- herd_twins()$ours
  model <- expect_converts(fit, "glmerMod", lme4::cbpp[1:5, ])
  expect_equal(coef(summary(model)), coef(summary(fit)), tolerance = 1e-4)
  expect_converts(update(fit, nAGQ = 0), "glmerMod")
  expect_converts(update(fit, nAGQ = 5), "glmerMod")
  expect_converts(glmer(weight ~ Time + (1 | Chick), ChickWeight, Gamma("log")), "glmerMod")
  counts <- glmer.nb(weight ~ Time + (1 | Chick), ChickWeight)
  expect_equal(c(logLik(expect_converts(counts, "glmerMod"))), c(logLik(counts)), tolerance = 1e-7)
})

test_that("as_lme4() converts a nonlinear fit", {
  skip_if_not_installed("lme4")
  fit <- nlmer(
    circumference ~ SSlogis(age, Asym, xmid, scal) ~ Asym | Tree, Orange,
    start = c(Asym = 200, xmid = 725, scal = 350)
  )
  expect_equal(logLik(expect_converts(fit, "nlmerMod")), logLik(fit), tolerance = 1e-6)
})
