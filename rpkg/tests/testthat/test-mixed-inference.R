chicks <- as.data.frame(ChickWeight)[-c(3, 40:45, 200:203), ]
growth <- lmer(weight ~ Time + Diet + (Time | Chick), chicks)
limits <- function(...) confint(..., quiet = TRUE)

test_that("tests and profile limits do not depend on a predictor's units or origin", {
  moved <- update(growth, data = transform(chicks, Time = 1e6 * (Time + 2000)))
  for (ddf in c("Satterthwaite", "Kenward-Roger")) {
    expect_equal(c(anova(moved, ddf = ddf)), c(anova(growth, ddf = ddf)), tolerance = 1e-4)
  }
  parm <- c(".sig03", ".sigma", "Time")
  expect_equal(limits(moved, parm) * c(1e6, 1, 1e6), limits(growth, parm), tolerance = 1e-4)
})

test_that("Kenward-Roger tests do not depend on the scale of the weights", {
  heavy <- update(growth, weights = rep(50, nrow(chicks)))
  expect_equal(
    coefficient_table(heavy, "Kenward-Roger"), coefficient_table(growth, "Kenward-Roger"),
    tolerance = 1e-5
  )
})

test_that("no type of test depends on contrasts or on a nested factor's first level", {
  chicks$late <- factor(chicks$Time > 10)
  nested <- lmer(weight ~ Diet / late + (1 | Chick), chicks)
  recoded <- update(nested,
    data = transform(chicks, late = relevel(late, "TRUE")), contrasts = list(Diet = "contr.sum")
  )
  for (type in 1:3) {
    expect_equal(anova(recoded, type = type)$`F value`, anova(nested, type = type)$`F value`,
      tolerance = 1e-6
    )
  }
})

test_that("a balanced layout's mean has the closed-form profile interval", {
  rails <- data.frame(y = c(1, 2, 4, 6, 9, 8, 3, 3.5, 12, 10), g = gl(5, 2))
  means <- tapply(rails$y, rails$g, mean)
  margin <- sqrt(mean((means - mean(means))^2) * expm1(qchisq(0.9, 1) / 5))
  found <- limits(lmer(y ~ 1 + (1 | g), rails), "beta_", level = 0.9)
  expect_equal(c(found), mean(means) + c(-margin, margin), tolerance = 1e-5)
})

test_that("a profile that never rises enough ends at the parameter's bound", {
  set.seed(1)
  noise <- data.frame(y = rnorm(60), x = rnorm(60), g = gl(10, 6))
  found <- limits(suppressMessages(lmer(y ~ x + (x | g), noise)), 1:3)
  expect_equal(unname(found[, 1L]), c(0, -1, 0))
  expect_equal(found[2L, 2L], 1)
})

test_that("every correlation is plausible whenever a zero deviation is", {
  for (seed in 1:10) {
    set.seed(seed)
    m <- sample(6:14, 1L)
    d <- data.frame(g = factor(sample(m, 70, TRUE)), x = rnorm(70, 1))
    d$y <- rnorm(m, 0, runif(1, 0, 2))[d$g] + rnorm(m, 0, runif(1, 0, 1.5))[d$g] * d$x + rnorm(70)
    found <- unname(limits(suppressMessages(lmer(y ~ x + (x | g), d)), 1:3))
    expect_true(all(found[-2L, 1L] > 0) || identical(found[2L, ], c(-1, 1)))
  }
})

test_that("a Gaussian model's intervals are the same through the Laplace likelihood", {
  linear <- lmer(weight ~ Time + (1 | Chick), chicks, REML = FALSE)
  general <- linear
  general$kind <- "glmer"
  general$theta <- linear$theta * linear$sigma
  general$dispersion <- linear$sigma^2
  expect_equal(limits(general), limits(linear), tolerance = 1e-4)
})

test_that("drop1 keeps the rows that a dropped variable's missing values removed", {
  chicks$x <- replace(sin(seq_len(nrow(chicks))), 1:20, NA)
  fit <- lmer(weight ~ Time + x + (1 | Chick), chicks, REML = FALSE)
  reduced <- lmer(weight ~ Time + (1 | Chick), chicks[-(1:20), ], REML = FALSE)
  expect_equal(drop1(fit)["x", "AIC"], AIC(reduced))
})

test_that("bad requests name the argument and the cause", {
  counts <- glmer(weight ~ Time + (1 | Chick), chicks, poisson)
  expect_error(anova(counts, ddf = "Satterthwaite"), "`ddf.*lmer\\(\\) fits")
  expect_error(anova(refitML(growth), ddf = "Kenward-Roger"), "REML")
  expect_error(anova(growth, type = 4), "`type`")
  expect_error(anova(growth, type = 3, ddf = "lme4"), "`type` must be 1")
  expect_error(anova(growth, growth, ddf = "Kenward-Roger"), "one fit")
  expect_error(anova(growth, tset = "F"), "`tset`")
  expect_error(anova(growth, growth, model.names = "a"), "`model.names`")
  expect_error(anova(growth, update(growth, data = chicks[-1L, ])), "same observations")
  expect_error(
    anova(update(growth, data = chicks[-2L, ]), update(growth, data = chicks[-1L, ])), "`data`"
  )
  expect_warning(anova(growth, update(growth, . ~ . - Diet), refit = FALSE), "REML")
  expect_error(drop1(growth, "Age"), "`Age`")
  expect_error(drop1(growth, test = "user"), "`sumFun`")
  expect_error(confint(growth, "Age"), "`parm`")
  expect_error(confint(growth, level = 95), "`level`")
  expect_error(confint(growth, FUN = fixef), "`FUN`")
  expect_error(profile(growth, prof.scale = "varcov"), "`prof.scale`")
})
