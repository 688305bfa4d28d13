orthodont <- as.data.frame(nlme::Orthodont)
# nlme normalizes residuals correctly only when the rows are in the order of the groups' levels.
ovary <- as.data.frame(nlme::Ovary)[order(nlme::Ovary$Mare), ]
body_weight <- as.data.frame(nlme::BodyWeight)
pixel <- as.data.frame(nlme::Pixel)
cycle <- follicles ~ sin(2 * pi * Time) + cos(2 * pi * Time)

# The same call, fitted by javelin and by nlme.
both_lme <- function(...) {
  given <- match.call(nlme::lme, sys.call())
  env <- parent.frame()
  lapply(c(ours = quote(javelin::lme), theirs = quote(nlme::lme)), function(fitter) {
    fit <- eval(replace(given, 1L, list(fitter)), env)
    fit$call[[1L]] <- fitter
    fit
  })
}

expect_same <- function(fits, extract, tolerance = 2e-3) {
  plain <- function(x) {
    if (is.list(x)) lapply(unclass(x), plain) else list(c(unclass(x)), dimnames(x))
  }
  found <- all.equal(plain(extract(fits$theirs)), plain(extract(fits$ours)), tolerance = tolerance)
  testthat::expect(isTRUE(found), paste(c(format(fits$theirs$logLik), found), collapse = "\n"))
}

expect_same_fit <- function(fits, tolerance = 5e-3) {
  testthat::expect_true(fits$ours$converged)
  testthat::expect_lt(abs(fits$ours$logLik - fits$theirs$logLik), 1e-3)
  expect_same(fits, function(fit) {
    parts <- lapply(unclass(fit$modelStruct)[-1L], coef, unconstrained = FALSE)
    list(summary(fit)$tTable, parts, attr(logLik(fit), "df"), fit$fitted, fit$fixDF$terms)
  }, tolerance)
}

test_that("each correlation structure gives nlme's fit and normalized residuals", {
  for (structure in list(
    corARMA(p = 1, q = 1), corARMA(p = 2), corARMA(q = 2), corCAR1(form = ~Time),
    corARMA(c(0.5, 0.2, -0.1), p = 2, q = 1, fixed = TRUE), corGaus(form = ~Time, nugget = TRUE),
    corExp(form = ~Time, nugget = TRUE), corRatio(form = ~Time), corExp(0.1, ~Time, fixed = TRUE),
    corCompSymm(0.2, fixed = TRUE), corSpher(0.2, ~Time, fixed = TRUE), corAR1(-0.5)
  )) {
    fits <- both_lme(cycle, ovary, ~ 1 | Mare, correlation = structure)
    expect_same_fit(fits)
    expect_same(fits, function(fit) unname(residuals(fit, type = "normalized")), 5e-3)
  }
  expect_same_fit(both_lme(distance ~ age, orthodont[-c(2, 7), ], ~ 0 + age | Subject,
    correlation = corSymm(form = ~ I(age / 2 - 3) | Subject)
  ))
})

test_that("each variance function gives nlme's fit, with strata and fixed values", {
  for (structure in list(
    varIdent(form = ~ 1 | Diet), varIdent(form = ~ 1 | Diet, fixed = c(`2` = 2)),
    varIdent(c(`1` = 0.5, `2` = 2), ~ 1 | Diet), varPower(form = ~ Time | Diet),
    varPower(form = ~Time, fixed = 0.1), varExp(form = ~ Time | Diet, fixed = c(`3` = 0.01)),
    varExp(), varComb(varIdent(form = ~ 1 | Diet), varExp(form = ~Time))
  )) {
    fits <- both_lme(weight ~ Time * Diet, body_weight, ~ Time | Rat,
      weights = structure, control = list(msMaxIter = 500, msMaxEval = 2000)
    )
    expect_same_fit(fits)
    expect_same(fits, function(fit) residuals(fit, type = "pearson"), 5e-3)
  }
})

test_that("a constant plus a power gives nlme's fit, with either part fixed", {
  withr::local_seed(1)
  d <- expand.grid(v = 1:10, id = factor(1:40))
  d$y <- stats::rnorm(40, 0, 10)[d$id] + stats::rnorm(400, 0, 8 + d$v^1.5)
  for (held in list(NULL, list(const = 5), list(power = 2))) {
    structure <- varConstPower(form = ~v, fixed = held)
    expect_same_fit(both_lme(y ~ v, d, ~ 1 | id, weights = structure))
  }
})

test_that("blocked, nested and subset models give nlme's fits and degrees of freedom", {
  oats <- as.data.frame(nlme::Oats)
  blocked <- pdBlocked(list(pdIdent(~1), pdIdent(~ Variety - 1)))
  expect_same_fit(both_lme(yield ~ nitro, oats, list(Block = blocked)))
  expect_same_fit(both_lme(yield ~ 0 + Variety + nitro, oats, ~ 1 | Block / Variety))
  expect_same_fit(both_lme(yield ~ ordered(nitro) * Variety, nlme::Oats, ~ 1 | Block / Variety))
  expect_same_fit(both_lme(distance ~ poly(age, 2), orthodont, ~ 1 | Subject, subset = age > 8))
  expect_same_fit(both_lme(distance ~ age * Sex, orthodont, ~ 1 | Subject, subset = age > 10))
  expect_same_fit(both_lme(distance ~ Sex, orthodont, ~ 1 | Subject,
    contrasts = list(Sex = "contr.sum"), method = "ML"
  ))
  shuffled <- pixel[order(sin(seq_len(nrow(pixel)))), ]
  expect_same_fit(both_lme(pixel ~ day + I(day^2), shuffled, ~ 1 | Dog,
    correlation = corCAR1(form = ~ day | Dog / Side), weights = varIdent(form = ~ 1 | Side)
  ))
})

test_that("the methods of a nested fit agree with nlme's", {
  fits <- both_lme(pixel ~ day + I(day^2), pixel, list(Dog = ~day, Side = ~1), method = "ML")
  new <- data.frame(day = c(1, 5, 9), Dog = c("1", "2", "new"), Side = c("R", "L", "L"))
  expect_same(fits, ranef)
  expect_same(fits, coef)
  expect_same(fits, function(fit) coef(fit, level = 1))
  expect_same(fits, function(fit) ranef(fit, level = 1, standard = TRUE))
  expect_same(fits, function(fit) fit$dims)
  expect_same(fits, function(fit) list(dimnames(VarCorr(fit)), VarCorr(fit)[c(1L, 4L), ]))
  expect_same(fits, function(fit) list(fitted(fit, 0:2), residuals(fit, 0), residuals(fit, 1)))
  expect_same(fits, function(fit) list(predict(fit, new), predict(fit, new, level = 0:2)[3:5]))
  expect_same(fits, function(fit) list(anova(fit), anova(fit, type = "marginal")))
  expect_same(fits, function(fit) list(anova(fit, Terms = 2:3), anova(fit, L = c(day = 1))))
  expect_same(fits, function(fit) as.character(getGroups(fit)))
  expect_same(fits, intervals, 0.02)
})

test_that("intervals, covariances and printing agree with nlme's under a residual structure", {
  fits <- both_lme(distance ~ age + Sex, orthodont, ~ age | Subject,
    correlation = corAR1(), weights = varIdent(form = ~ 1 | Sex)
  )
  expect_same(fits, intervals, 0.03)
  expect_equal(confint(fits$ours, "age"), intervals(fits$theirs)$fixed[2L, c(1L, 3L)],
    tolerance = 1e-3, ignore_attr = TRUE
  )
  expect_same(fits, function(fit) getVarCov(fit, c("M02", "F03"), "marginal"))
  expect_same(fits, function(fit) getVarCov(fit, 2, "conditional"))
  expect_same(fits, function(fit) corMatrix(fit$modelStruct$corStruct)[["M01"]])
  expect_same(fits, function(fit) pdMatrix(fit$modelStruct$reStruct))
  expect_same(fits, function(fit) coef(fit$modelStruct$varStruct, FALSE, allCoef = TRUE))
  words <- function(x) gsub("[-0-9. ]+", " ", trimws(capture.output(print(x))))
  expect_identical(words(fits$ours), words(fits$theirs))
  expect_identical(words(summary(fits$ours)), words(summary(fits$theirs)))
  machines <- as.data.frame(nlme::Machines)
  for (pd in list(pdCompSymm(~ Machine - 1), pdIdent(~ Machine - 1), pdDiag(~Machine))) {
    expect_same(both_lme(score ~ Machine, machines, list(Worker = pd)), intervals, 0.02)
  }
})

test_that("no fit depends on the units of a structure's covariate", {
  fit <- function(unit, ...) {
    lme(weight ~ Time * Diet, transform(body_weight, t = Time * unit), ~ t | Rat, ...)
  }
  for (arguments in list(
    list(correlation = corCAR1(form = ~t)), list(correlation = corGaus(form = ~t)),
    list(weights = varExp(form = ~t)), list(weights = varPower(form = ~t))
  )) {
    fits <- lapply(c(1e-6, 1, 1e6), function(unit) do.call(fit, c(unit, arguments)))
    expect_lt(diff(range(vapply(fits, logLik, 0))), 1e-7)
    expect_equal(vcov(fits[[1L]]), vcov(fits[[3L]]), tolerance = 1e-4)
  }
})

test_that("normalized residuals do not depend on the order of the groups", {
  normalized <- function(data) {
    fit <- lme(cycle, data, ~ 1 | Mare, correlation = corAR1())
    residuals(fit, type = "normalized")[order(as.integer(rownames(data)))]
  }
  expect_equal(normalized(nlme::Ovary), normalized(ovary), tolerance = 1e-5)
})

test_that("an AR(1) whose gaps are all even is not left at zero", {
  ovary$step <- stats::ave(ovary$Time, ovary$Mare, FUN = seq_along)
  unit <- lme(cycle, ovary, ~ 1 | Mare, correlation = corAR1())
  even <- lme(cycle, ovary, ~ 1 | Mare, correlation = corAR1(form = ~ I(2 * step)))
  expect_equal(even$logLik, unit$logLik, tolerance = 1e-9)
})

test_that("a held sigma gives the maximum of the normal likelihood", {
  x <- stats::model.matrix(~age, orthodont)
  same <- outer(orthodont$Subject, orthodont$Subject, "==")
  likelihood <- function(deviation, reml) {
    root <- chol(deviation^2 * same + diag(1.2^2, nrow(x)))
    white <- backsolve(root, cbind(x, orthodont$distance), transpose = TRUE)
    pivots <- abs(diag(qr.R(qr(white))))
    -(nrow(x) - 2 * reml) / 2 * log(2 * pi) - sum(log(diag(root))) -
      reml * sum(log(pivots[1:2])) - pivots[3L]^2 / 2
  }
  held <- lmeControl(sigma = 1.2)
  for (reml in c(FALSE, TRUE)) {
    best <- stats::optimize(likelihood, c(0, 10), reml, maximum = TRUE, tol = 1e-9)
    method <- if (reml) "REML" else "ML"
    fit <- lme(distance ~ age, orthodont, ~ 1 | Subject, method = method, control = held)
    expect_identical(c(sigma(fit), attr(logLik(fit), "df")), c(1.2, 3))
    expect_equal(sqrt(c(getVarCov(fit))), best$maximum, tolerance = 1e-5)
    expect_equal(c(logLik(fit)), best$objective)
    expect_equal(c(logLik(fit, REML = !reml)), likelihood(best$maximum, !reml), tolerance = 1e-6)
  }
  expect_identical(tidy(fit, "ran_pars", conf.int = TRUE)$conf.low[2L], NA_real_)
  expect_error(simulate(fit), "`sigma`", class = "javelin_argument_error")
})

test_that("with sigma held at 1, ML fits are nlme's and intervals follow the curvature", {
  set.seed(3)
  studies <- data.frame(study = 1:30, v = stats::runif(30L, 0.02, 0.3))
  studies$y <- stats::rnorm(30L, 0.4, sqrt(0.2 + studies$v))
  one <- lmeControl(sigma = 1)
  expect_same_fit(both_lme(distance ~ age, orthodont, ~ 1 | Subject, corAR1(),
    varPower(form = ~age),
    method = "ML", control = one
  ))
  fits <- both_lme(y ~ 1, studies, ~ 1 | study, weights = ~v, method = "ML", control = one)
  expect_same_fit(fits)
  loss <- function(log_sd) {
    w <- 1 / (exp(2 * log_sd) + studies$v)
    -sum(stats::dnorm(studies$y, stats::weighted.mean(studies$y, w), w^-0.5, log = TRUE))
  }
  best <- stats::optimize(loss, c(-3, 1), tol = 1e-9)$minimum
  limits <- exp(best + stats::qnorm(c(0.025, 0.5, 0.975)) / sqrt(c(stats::optimHess(best, loss))))
  expect_equal(unlist(intervals(fits$ours)$reStruct, use.names = FALSE), limits, tolerance = 1e-3)
})

test_that("degrees of freedom are nlme's when most groups have one row", {
  set.seed(4)
  few <- data.frame(g = c(1:14, 1:6), x = stats::rnorm(20L))
  few <- transform(few, outer = g %/% 3L, b = sin(g), y = stats::rnorm(20L) + 2 * cos(g))
  for (fixed in c(y ~ 1, y ~ x, y ~ b, y ~ x + b, y ~ 0 + x + b)) {
    for (random in c(~ 1 | g, ~ 1 | outer / g)) {
      expect_same(both_lme(fixed, few, random), function(fit) fit$fixDF[c("X", "terms")], 0)
    }
  }
})

test_that("tables and labels by level are nlme's, with rows left out too", {
  fits <- both_lme(pixel ~ day, pixel, ~ 1 | Dog / Side)
  expect_same(fits, function(fit) predict(fit, level = c(0, 2)))
  expect_same(fits, function(fit) lapply(predict(fit, pixel[c(40, 1, 90), ], 0:2), class))
  expect_same(fits, function(fit) list(ranef(fit, TRUE, level = 1), coef(fit, augFrame = TRUE)))
  pixel$pixel[2L] <- NA
  fits <- both_lme(pixel ~ day, pixel, ~ 1 | Dog / Side, na.action = na.exclude)
  expect_same(fits, function(fit) list(fitted(fit), getResponse(fit)))
  expect_identical(predict(fits$ours, level = 0:1)$predict.Dog, unname(c(fitted(fits$ours, 1))))
})

test_that("the reference stratum is nlme's when the correlation has finer groups", {
  expect_same_fit(both_lme(
    pixel ~ day, pixel, ~ 1 | Dog, corCompSymm(form = ~ 1 | Dog / Side), varIdent(form = ~ 1 | Side)
  ))
})

test_that("a fit is plain data that predicts, pads and refits", {
  orthodont$distance[3L] <- NA
  fit <- lme(distance ~ poly(age, 2), orthodont, ~ 1 | Subject, corAR1(), na.action = na.exclude)
  restored <- unserialize(serialize(fit, NULL))
  expect_equal(c(predict(restored, orthodont[1:2, ])), fitted(fit)[1:2])
  expect_identical(unname(which(is.na(residuals(fit, type = "normalized")))), 3L)
  again <- update(fit, random = fit$modelStruct$reStruct, correlation = fit$modelStruct$corStruct)
  expect_equal(again$logLik, fit$logLik)
  expect_null(update(fit, correlation = NULL)$modelStruct$corStruct)
})

test_that("bad input is refused by name", {
  refused <- function(pattern, ..., fixed = distance ~ age, random = ~ 1 | Subject) {
    expect_error(lme(fixed, orthodont, random, ...), pattern, class = "javelin_argument_error")
  }
  refused("varConstProp.*varIdent", weights = nlme::varConstProp(form = ~age))
  refused("`weights` must be", weights = orthodont$age)
  refused("`correlation` must be", correlation = 0.5)
  refused("unique values", correlation = corCAR1(form = ~ I(age > 9)))
  refused("whole numbers", correlation = corAR1(form = ~ I(age / 3)))
  refused("must not be zero", weights = varPower(form = ~ I(age - 8)))
  refused("not a stratum", weights = varIdent(form = ~ 1 | Sex, fixed = c(Other = 2)))
  refused("outside its range", correlation = corCompSymm(-0.9))
  refused("`control\\$sigma`", control = list(sigma = -1))
  refused("`nowhere`", random = ~ 1 | nowhere)
  refused("I\\(2 \\* age\\)", fixed = distance ~ age + I(2 * age))
  refused("one level", random = ~ 1 | Sex, subset = orthodont$Sex == "Male")
})

test_that("emmeans, car and the tidiers treat a fit as they do nlme's", {
  skip_if_not_installed("emmeans")
  skip_if_not_installed("car")
  skip_if_not_installed("broom.mixed")
  fits <- both_lme(distance ~ age * Sex, orthodont, ~ age | Subject, method = "ML")
  expect_same(fits, function(fit) {
    means <- suppressMessages(emmeans::emmeans(fit, ~Sex, data = orthodont))
    list(as.data.frame(means)[-1L], as.data.frame(pairs(means))[-1L])
  })
  expect_same(fits, function(fit) list(car::Anova(fit), car::Anova(fit, type = 3)))
  expect_same(fits, broom.mixed::tidy)
  # The last row is the residual's, to which broom.mixed gives no interval.
  expect_same(fits, function(fit) broom.mixed::tidy(fit, conf.int = TRUE)[1:7, ], 0.02)
  expect_same(fits, broom.mixed::glance)
  expect_same(fits, function(fit) lapply(augment(fit)[c(".fitted", ".resid", ".fixed")], unname))
  expect_equal(plot(fits$ours)$panel.args[[1L]]$y, c(resid(fits$theirs, type = "p")),
    tolerance = 1e-3, ignore_attr = TRUE
  )
  expect_length(qqnorm(fits$ours, ~ resid(.) | Sex)$panel.args, 2L)
  expect_identical(qqnorm(fits$ours, ~ ranef(.))$panel.args[[2L]]$x, ranef(fits$ours)$age)
})

test_that("a correlation that ends at its range reaches at least nlme's maximum", {
  for (structure in list(corLin(form = ~Time), corSpher(form = ~Time, nugget = TRUE))) {
    fits <- both_lme(weight ~ Time * Diet, body_weight, ~ Time | Rat, correlation = structure)
    expect_gt(fits$ours$logLik, fits$theirs$logLik - 1e-3)
  }
  fits <- both_lme(cycle, ovary, ~ 1 | Mare, correlation = corLin(form = ~Time))
  expect_gt(fits$ours$logLik, fits$theirs$logLik - 1e-3)
})

test_that("autocorrelations and variograms of the residuals are nlme's", {
  fits <- both_lme(cycle, ovary, ~ 1 | Mare, correlation = corExp(form = ~Time, nugget = TRUE))
  expect_same(fits, ACF)
  expect_same(fits, function(fit) attr(ACF(fit, 20, "normalized"), "n.used"))
  expect_same(fits, function(fit) Variogram(fit, maxDist = 0.7))
  expect_same(fits, function(fit) attr(Variogram(fit, resType = "response"), "modelVariog"))
  expect_same(fits, function(fit) Variogram(fit, collapse = "fixed", nint = 8, robust = TRUE))
  expect_same(fits, function(fit) Variogram(fit, breaks = c(0, 0.2, 0.5, 2)))
  pairs <- Variogram(fits$ours, form = ~1, collapse = "none")
  expect_equal(sum(pairs$dist == 1), nrow(ovary) - nlevels(ovary$Mare))
  skip_if_not_installed("lattice")
  expect_s3_class(plot(Variogram(fits$ours)), "trellis")
})

test_that("each group's fitted curve is nlme's", {
  fits <- both_lme(pixel ~ day + I(day^2), nlme::Pixel, list(Dog = ~day, Side = ~1))
  expect_same(fits, function(fit) lapply(augPred(fit, length.out = 3, level = 0:2), as.vector))
  fits <- both_lme(weight ~ Time * Diet, nlme::BodyWeight, ~ 1 | Rat)
  expect_same(fits, function(fit) lapply(augPred(fit, ~Time, 5, 10, 2), as.vector))
})

test_that("a seed gives nlme's simulated likelihoods, and R's stream is put back", {
  fits <- both_lme(distance ~ age, nlme::Orthodont, ~ 1 | Subject)
  runs <- lapply(fits, function(fit) simulate(fit, 3, 1, list(random = ~ age | Subject)))
  expect_equal(runs$ours$null, runs$theirs$null, tolerance = 1e-6)
  expect_equal(runs$ours$alt, runs$theirs$alt, tolerance = 1e-4)
  fits <- both_lme(distance ~ age, nlme::Orthodont, ~ age | Subject)
  expect_same(fits, function(fit) simulate(fit, 2, 2, method = "ML")$null, 1e-4)
  withr::local_seed(1)
  before <- .Random.seed
  simulate(fits$ours, seed = 5)
  expect_identical(.Random.seed, before)
  expect_error(simulate(update(fits$ours, correlation = corAR1())), "`correlation`")
})

test_that("the other criterion, stepwise selection and a start from lmList() follow nlme", {
  fits <- both_lme(distance ~ age * Sex + I(age^2), orthodont, ~ 1 | Subject, method = "ML")
  expect_same(fits, function(fit) logLik(fit, REML = TRUE), 1e-6)
  expect_same(fits, function(fit) logLik(update(fit, method = "REML"), REML = FALSE), 1e-6)
  expect_same(fits, extractAIC, 1e-6)
  expect_named(fixef(step(fits$ours, trace = 0)), names(coef(lm(distance ~ age * Sex, orthodont))))
  separate <- nlme::lmList(distance ~ age | Subject, orthodont)
  expect_equal(logLik(lme(separate)), logLik(lme(distance ~ age, orthodont, ~ age | Subject)))
})
