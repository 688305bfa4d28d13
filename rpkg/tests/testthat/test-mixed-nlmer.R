growth <- circumference ~ SSlogis(age, Asym, xmid, scal) ~ Asym | Tree
growth_start <- c(Asym = 200, xmid = 725, scal = 350)
orange <- data.frame(unclass(Orange)[names(Orange)])
orange_fit <- nlmer(growth, orange, start = growth_start)

test_that("a model that is linear in its parameters gives lmer's maximum-likelihood fit", {
  set.seed(1)
  d <- data.frame(g = gl(12, 10), h = gl(5, 1, 120), x = runif(120), w = runif(120, 0.5, 2))
  d$arm <- gl(2, 60)
  d$y <- with(d, rnorm(12)[g] + rnorm(5)[h] + x * (2 + 2 * rnorm(12)[g]) + rnorm(120, 0, 0.5))
  d$w[7] <- 0
  curved <- nlmer(y ~ a + b * x ~ a:arm + (a + b | g) + (a | h), d,
    start = c(a = 0, b = 0), weights = w, offset = x^2
  )
  linear <- lmer(y ~ x + arm + (x | g) + (1 | h), d, REML = FALSE, weights = w, offset = x^2)
  expect_equal(logLik(curved), logLik(linear), tolerance = 1e-9)
  expect_equal(unname(curved$vcov), unname(linear$vcov), tolerance = 1e-4)
  expect_equal(hatvalues(curved), hatvalues(linear), tolerance = 1e-4)
  expect_equal(predict(curved, d[1:30, ]), predict(linear, d[1:30, ]), tolerance = 1e-4)
  expect_equal(predict(curved, d, re.form = ~ (a | h)), predict(linear, d, re.form = ~ (1 | h)),
    tolerance = 1e-4
  )
  expect_equal(simulate(curved, 2, seed = 1), simulate(linear, 2, seed = 1), tolerance = 1e-4)
})

test_that("the orange trees give the Laplace fit of Pinheiro and Bates, with or without a start", {
  expect_equal(c(logLik(orange_fit)), -131.57, tolerance = 1e-4)
  expect_equal(fixef(nlmer(growth, orange)), fixef(orange_fit), tolerance = 1e-6)
})

test_that("differences stand in for a gradient that is missing or belongs to another function", {
  plain <- circumference ~ Asym / (1 + exp((xmid - age) / scal)) ~ Asym | Tree
  units <- c(1e-8, 1e7, 1e7)
  rescaled <- transform(orange, age = age * 1e7, circumference = circumference * 1e-8)
  expect_equal(
    fixef(nlmer(plain, rescaled, start = growth_start * units)) / units, fixef(orange_fit),
    tolerance = 1e-6
  )
  doubled <- circumference ~ 2 * SSlogis(age, Asym, xmid, scal) ~ Asym | Tree
  expect_equal(
    fixef(nlmer(doubled, orange, start = growth_start)) * c(2, 1, 1), fixef(orange_fit),
    tolerance = 1e-6
  )
})

test_that("the estimates are a stationary point of the deviance function", {
  model <- conc ~ SSfol(Dose, Time, lKe, lKa, lCl) ~ (lKa | Subject) + (lCl | Subject)
  for (points in 0:1) {
    fit <- nlmer(model, Theoph, nAGQ = points)
    criterion <- update(fit, devFunOnly = TRUE)
    best <- c(fit$theta, if (points == 1L) fit$beta)
    expect_equal(criterion(best), deviance(fit), tolerance = 1e-10)
    slopes <- apply(diag(length(best)) * 1e-4, 1L, function(h) {
      (criterion(best + h) - criterion(best - h)) / 2e-4
    })
    expect_lt(max(abs(slopes)), 1e-3)
  }
})

test_that("the terms of a nonlinear fit are those of its variables", {
  expect_identical(attr(terms(orange_fit), "term.labels"), "age")
  expect_identical(formula(orange_fit, fixed.only = TRUE)[[3L]], quote(Asym + xmid + scal))
  expect_equal(getME(orange_fit, "devfun")(c(orange_fit$theta, orange_fit$beta)), 263.144,
    tolerance = 1e-5
  )
})

test_that("an error in the model function reaches the user as it was raised", {
  calls <- 0
  fragile <- function(age, a) {
    calls <<- calls + 1
    if (calls > 12) stop(errorCondition("too far", class = "own_error"))
    a * age
  }
  expect_error(
    nlmer(circumference ~ fragile(age, a) ~ a | Tree, orange, start = c(a = 1)), "too far",
    class = "own_error"
  )
})

test_that("a bad nonlinear model is refused with the cause", {
  expect_error(nlmer(circumference ~ age + (1 | Tree), orange), "three parts")
  expect_error(nlmer(circumference ~ a * age ~ a | Tree, orange), "`start`")
  expect_error(nlmer(growth, orange, start = growth_start[1:2]), "`scal`")
  expect_error(nlmer(growth, orange, start = c(growth_start, k = 1)), "`k`")
  expect_error(nlmer(growth, orange, start = growth_start * c(0, 1, 1)), "no effect")
  expect_error(nlmer(circumference ~ age / a ~ a | Tree, orange, start = c(a = 0)), "not finite")
  expect_error(nlmer(growth, orange, nAGQ = 2), "`nAGQ`")
  expect_error(nlmer(circumference ~ a * age ~ 1 | Tree, orange, start = c(a = 1)), "one parameter")
  expect_error(nlmer(circumference ~ sum(a * age) ~ a | Tree, orange, start = c(a = 1)), "35 rows")
})
