chicks <- data.frame(weight = ChickWeight$weight, time = ChickWeight$Time,
                     id = 100000L * as.integer(ChickWeight$Chick))
growth <- weight ~ time + (1 | id)

test_that("a balanced one-way fit has the analysis of variance's estimates", {
  squares <- anova(lm(weight ~ group, PlantGrowth))[["Mean Sq"]]
  fit <- lmer(weight ~ (1 | group), PlantGrowth)
  expect_equal(as.data.frame(VarCorr(fit))$vcov, c(-diff(squares) / 10, squares[2]),
               tolerance = 1e-5)
  expect_equal(predict(fit, PlantGrowth[1, ], re.form = NA, se.fit = TRUE)$se.fit,
               c("1" = sqrt(squares[1] / 30)), tolerance = 1e-5)
})

test_that("other ways to write a model give the same fit", {
  expected <- logLik(lmer(growth, chicks))
  expect_equal(logLik(lmer(weight ~ . - id + (1 | factor(id)), chicks)), expected)
  expect_equal(logLik(lmer(growth, chicks, subset = NULL, weights = NULL, offset = NULL)), expected)
  expect_equal(logLik(glmer(growth, as.list(chicks))), expected)
  local_weights <- function() {
    ones <- rep(1, nrow(chicks))
    lmer(growth, chicks, weights = ones)
  }
  expect_equal(logLik(local_weights()), expected)
  expect_s3_class(lmer(growth, chicks, poisson), "javelin_glmer")
})

test_that("wrapped bars keep their structure and their order", {
  bars <- split_terms(quote(x + ar1(0 + t | a) + (1 | b / c)), "ar1")$bars
  expect_identical(vapply(bars, `[[`, "", "structure"), c("ar1", "us", "us"))
  expect_identical(lapply(bars, `[[`, "group"), alist(a, c:b, b))
})

test_that("update() finds the data of a fit that was made in a function", {
  inside <- function(rows) lmer(weight ~ time + (1 | id), rows)
  expect_equal(logLik(update(inside(chicks), REML = FALSE)), logLik(lmer(growth, chicks, FALSE)))
})

test_that("glmer.nb() takes unnamed arguments, and only an estimated size counts as a parameter", {
  fit <- glmer.nb(breaks ~ wool + (1 | tension), warpbreaks)
  size <- getME(fit, "glmer.nb.theta")
  known <- glmer(breaks ~ wool + (1 | tension), warpbreaks, negative_binomial_family(size, "log"))
  expect_equal(c(logLik(known)), c(logLik(fit)))
  expect_equal(c(attr(logLik(known), "df"), attr(logLik(fit), "df")), c(3, 4))
  expect_equal(attr(logLik(update(fit, . ~ . - wool)), "df"), 3)
})

test_that("a Gamma model's criterion function profiles the shape out", {
  fit <- glmer(growth, chicks, Gamma("log"))
  expect_equal(getME(fit, "devfun")(c(getME(fit, "theta"), fixef(fit))), -2 * c(logLik(fit)))
})

test_that("predictions on the fitted rows are the fitted values, offset included", {
  fit <- lmer(growth, chicks, offset = sqrt(time))
  expect_equal(predict(fit, transform(chicks, id = as.double(id))), fitted(fit))
  expect_error(predict(fit, chicks["id"]), "`time`", class = "javelin_argument_error")
  expect_identical(predict(fit, data.frame(time = 1, id = NA)), c("1" = NA_real_))
})

test_that("hat values are the weighted variances of the fitted linear predictor", {
  fit <- glmer(cbind(ncases, ncontrols) ~ alcgp + (1 | agegp), esoph, binomial)
  expect_equal(hatvalues(fit), predict(fit, se.fit = TRUE)$se.fit^2 * weights(fit, "working"))
  expect_equal(diag(as.matrix(hatvalues(fit, TRUE))), hatvalues(fit), ignore_attr = TRUE)
})

test_that("control settings relax refusals, hold theta, or are refused", {
  pairs <- chicks[chicks$time <= 2, ]
  slopes <- weight ~ time + (time | id)
  expect_error(lmer(slopes, pairs), "check.nobs.vs.nRE")
  relaxed <- list(check.nobs.vs.nRE = "warning", check.conv.singular = "ignore")
  expect_warning(lmer(slopes, pairs, control = relaxed), "identifiable")
  held <- lmer(growth, chicks, start = 2, control = lmerControl(optimizer = NULL))
  expect_equal(unname(getME(held, "theta")), 2)
  expect_error(lmer(growth, chicks, control = list(speed = 1)), "`speed`")
  expect_error(lmer(growth, chicks, speed = 1), "^lmer\\(\\) has no argument `speed`.$")
  strict <- lmerControl(check.rankX = "stop.deficient")
  expect_error(lmer(weight ~ time + I(2 * time) + (1 | id), chicks, control = strict), "2 \\* time")
})

test_that("bad data get an error that names the variable", {
  refused <- function(call, name) expect_error(call, name, class = "javelin_argument_error")
  refused(lmer(I(2 * time) ~ time + (1 | id), chicks), "`I\\(2 \\* time\\)` is fitted exactly")
  refused(lmer(sqrt(id) ~ time + (1 | id), chicks), "`sqrt\\(id\\)` is fitted exactly")
  refused(lmer(weight ~ log(time) + (1 | id), chicks), "`log\\(time\\)` must be finite")
  refused(lmer(growth, transform(chicks, time = NA_real_)), "complete.*`time`")
  refused(lmer(weight ~ time + (1 | pen), chicks), "`pen`")
  refused(lmer(weight ~ time * (1 | id), chicks), "only be added")
  refused(glmer(time ~ (1 | id), chicks, Gamma), "`time` must not be negative or zero")
})

test_that("separation gives a warning that names the effect", {
  chicks$late <- chicks$time > 18
  expect_warning(glmer(weight > 70 | late ~ late + (1 | id), chicks, binomial), "lateTRUE",
                 class = "javelin_separation_warning")
})

test_that("the short cut to a frame of plain columns gives model.frame()'s own", {
  rows <- data.frame(y = 1:4, `a b` = c("u", "v"), day = Sys.Date(), check.names = FALSE)
  rows$pair <- cbind(1:4, 4:1)
  rows$rank <- ordered(4:1)
  formula <- y ~ `a b` * day + pair + rank + y
  for (data in list(rows, rows[4:2, ], `rownames<-`(rows, letters[1:4]))) {
    expected <- suppressWarnings(model.frame(formula, data, na.action = NULL))
    frame <- frame_of_columns(formula, data)
    expect_identical(frame, expected)
    expect_identical(.row_names_info(frame), .row_names_info(expected))
  }
  expect_null(frame_of_columns(y ~ log(y), rows))
  expect_null(frame_of_columns(y ~ elsewhere, rows))
})

test_that("a fit without weights or an offset reports ones and zeros", {
  fit <- lmer(growth, chicks)
  expect_identical(weights(fit), rep(1, nrow(chicks)))
  expect_identical(getME(fit, "offset"), numeric(nrow(chicks)))
})

test_that("deletion residuals, the data and a factor's count of groups are lme4's", {
  fit <- lmer(growth, chicks)
  expect_identical(getData(fit), chicks)
  expect_identical(ngrps(ChickWeight$Diet), 4L)
  skip_if_not_installed("lme4")
  expect_equal(rstudent(fit), rstudent(lme4::lmer(growth, chicks)), tolerance = 1e-5)
})

test_that("negative.binomial() gives the fits of MASS's family", {
  skip_if_not_installed("MASS")
  fit <- function(family) glm(count ~ spray, family, InsectSprays)[c("coefficients", "aic")]
  expect_equal(
    fit(negative.binomial(3, sqrt)), fit(MASS::negative.binomial(3, sqrt)),
    tolerance = 1e-6
  )
  expect_error(negative.binomial(3, "logit"), "`link`")
})
