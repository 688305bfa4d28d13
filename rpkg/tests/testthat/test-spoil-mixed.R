set.seed(1)
rows <- data.frame(g = gl(6, 6), x = runif(36))
rows$y <- rows$x + rnorm(6)[rows$g] + rnorm(36, 2, 0.5)
rows$count <- rnbinom(36, 3, mu = exp(1 + rnorm(6)[rows$g]))
normal <- list(formula = y ~ x + (1 | g), data = quote(rows))
every <- list(subset = 1:36, weights = rep(1, 36), offset = numeric(36))
counts <- list(formula = count ~ x + (1 | g), data = quote(rows), family = "poisson")
curved <- list(formula = y ~ a + b * x ~ a | g, data = quote(rows), start = c(a = 1, b = 1))
nested <- list(fixed = y ~ x, data = quote(rows), random = ~ 1 | g)
linear_fit <- do.call("lmer", normal)
general_fit <- do.call("glmer", counts)
curved_fit <- do.call("nlmer", curved)
nested_fit <- do.call("lme", nested)
tmb_fit <- do.call("glmmTMB", counts)

test_that("the fitting functions survive spoiled arguments", {
  expect_survives_spoiling("lmer", c(normal, every))
  expect_survives_spoiling("lmer2", c(normal, every["subset"]))
  expect_survives_spoiling("lFormula", c(normal, every))
  expect_survives_spoiling("glmer", c(counts, every))
  expect_survives_spoiling("glFormula", c(counts, every))
  expect_survives_spoiling("glmer.nb", counts[c("formula", "data")])
  expect_survives_spoiling("nlmer", c(curved, every))
  expect_survives_spoiling("lme", c(nested, every["subset"]))
  expect_survives_spoiling("glmmTMB", c(counts, every[-1L]))
  expect_survives_spoiling("fitTMB", list(TMBStruc = do.call("glmmTMB", c(counts, doFit = FALSE))))
  expect_survives_spoiling("bootMer", list(x = linear_fit, FUN = fixef, nsim = 2))
})

test_that("the control functions survive spoiled arguments", {
  expect_survives_spoiling("lmerControl", list())
  expect_survives_spoiling("glmerControl", list())
  expect_survives_spoiling("nlmerControl", list())
  expect_survives_spoiling("glmmTMBControl", list())
})

test_that("the families survive a spoiled link", {
  expect_survives_spoiling("beta_family", list())
  expect_survives_spoiling("betabinomial", list())
  expect_survives_spoiling("nbinom1", list())
  expect_survives_spoiling("nbinom2", list())
  expect_survives_spoiling("truncated_nbinom2", list())
  expect_survives_spoiling("truncated_poisson", list())
  expect_survives_spoiling("tweedie", list())
  expect_survives_spoiling("ziGamma", list())
})

test_that("the absent families say so whatever their link", {
  expect_survives_spoiling("bell", list(), refusal = "not implemented")
  expect_survives_spoiling("compois", list(), refusal = "not implemented")
  expect_survives_spoiling("genpois", list(), refusal = "not implemented")
  expect_survives_spoiling("lognormal", list(), refusal = "not implemented")
  expect_survives_spoiling("nbinom12", list(), refusal = "not implemented")
  expect_survives_spoiling("ordbeta", list(), refusal = "not implemented")
  expect_survives_spoiling("skewnormal", list(), refusal = "not implemented")
  expect_survives_spoiling("t_family", list(), refusal = "not implemented")
  expect_survives_spoiling("truncated_compois", list(), refusal = "not implemented")
  expect_survives_spoiling("truncated_genpois", list(), refusal = "not implemented")
  expect_survives_spoiling("truncated_nbinom1", list(), refusal = "not implemented")
})

test_that("the accessors survive spoiled arguments", {
  expect_survives_spoiling("REMLcrit", list(object = linear_fit))
  expect_survives_spoiling("family_params", list(object = tmb_fit))
  expect_survives_spoiling("formatVC", list(varcor = VarCorr(linear_fit)))
  expect_survives_spoiling("getME", list(object = linear_fit, name = "theta"))
  expect_survives_spoiling("getME", list(object = tmb_fit, name = "theta"))
  expect_survives_spoiling("isGLMM", list(x = linear_fit))
  expect_survives_spoiling("isLMM", list(x = linear_fit))
  expect_survives_spoiling("isNLMM", list(x = linear_fit))
  expect_survives_spoiling("isREML", list(x = linear_fit))
  expect_survives_spoiling("isSingular", list(x = linear_fit))
  expect_survives_spoiling("ngrps", list(object = linear_fit))
  expect_survives_spoiling("rePCA", list(x = linear_fit))
  expect_survives_spoiling("refit", list(object = linear_fit, newresp = rows$y))
  expect_survives_spoiling("refitML", list(x = linear_fit))
  expect_survives_spoiling("vcov.merMod", list(object = linear_fit))
  skip_if_not_installed("lme4")
  expect_survives_spoiling("as_lme4", list(fit = linear_fit))
})

test_that("the formula helpers survive spoiled arguments", {
  expect_survives_spoiling("findbars", list(term = normal$formula))
  expect_survives_spoiling("nobars", list(term = normal$formula))
  expect_survives_spoiling("subbars", list(term = normal$formula))
  expect_survives_spoiling("negative.binomial", list(theta = 2, link = "log"))
  expect_survives_spoiling("dummy", list(f = rows$g, levelsToKeep = "2"))
  expect_survives_spoiling("numFactor", list(x = c(1, 2, 4)))
  expect_survives_spoiling("parseNumLevels", list(levels = c("(1)", "(2)")))
  expect_survives_spoiling("get_cor", list(theta = c(0.1, 0.2, 0.3)))
  expect_survives_spoiling("put_cor", list(C = diag(2)))
})

# The fit chooses the method, so it is left alone.
expect_method_survives <- function(generic, fit, ...) {
  methods <- paste(generic, class(fit), sep = ".")
  method <- methods[methods %in% names(asNamespace("javelin"))][1L]
  first <- names(formals(method))[1L]
  expect_survives_spoiling(method, c(stats::setNames(list(fit), first), list(...)), skip = first)
}

test_that("the main methods of every kind of fit survive spoiled arguments", {
  for (fit in list(linear_fit, general_fit, curved_fit, nested_fit, tmb_fit)) {
    for (generic in c("summary", "ranef", "residuals", "vcov", "VarCorr", "fitted")) {
      expect_method_survives(generic, fit)
    }
    expect_method_survives("predict", fit, newdata = rows)
  }
  for (fit in list(linear_fit, general_fit, curved_fit, tmb_fit)) {
    expect_method_survives("simulate", fit)
    expect_method_survives("refit", fit, newresp = fit$y)
    expect_method_survives("confint", fit, method = "Wald")
  }
  expect_method_survives("confint", linear_fit, parm = "x")
  expect_method_survives("confint", linear_fit, method = "boot", nsim = 3)
  expect_method_survives("confint", nested_fit)
  expect_method_survives("intervals", nested_fit)
  expect_method_survives("getVarCov", nested_fit)
  expect_method_survives("simulate", nested_fit)
  expect_method_survives("ACF", nested_fit)
  expect_method_survives("Variogram", nested_fit, form = ~x, nint = 3)
  expect_method_survives("augPred", nested_fit, primary = ~x)
  expect_method_survives("anova", nested_fit)
  expect_method_survives("anova", linear_fit)
  expect_method_survives("anova", linear_fit, update(linear_fit, . ~ . - x))
  expect_method_survives("anova", tmb_fit, update(tmb_fit, . ~ . - x))
})

test_that("spoiled data give a fit, or an error that names the variable", {
  spoiled <- list(
    x = transform(rows, x = NA), count = transform(rows, count = NA), g = transform(rows, g = NA),
    x = transform(rows, x = replace(x, 1L, Inf)), data = rows[0L, ], "count|g|x" = rows[1L, ],
    count = transform(rows, count = replace(count, 1L, Inf)), count = transform(rows, count = 2),
    count = transform(rows, count = 0), g = transform(rows, g = 1), g = transform(rows, g = 1:36)
  )
  fitters <- list(
    lmer = counts[1L], glmer = counts, glmer.nb = counts[1L], glmmTMB = counts[1L],
    glmmTMB = counts, nlmer = replace(curved, "formula", c(count ~ a + b * x ~ a | g)),
    lme = replace(nested, "fixed", c(count ~ x))
  )
  for (i in seq_along(spoiled)) {
    for (j in seq_along(fitters)) {
      arguments <- replace(fitters[[j]], "data", spoiled[i])
      outcome <- try_export(names(fitters)[j], arguments, environment())
      label <- paste(names(fitters)[j], "on data set", i)
      if (is.null(outcome$error)) {
        expect_true(is.finite(logLik(outcome$value)), label = label)
      } else {
        expect_match(conditionMessage(outcome$error), paste0("`(", names(spoiled)[i], ")`"),
          label = label
        )
      }
    }
  }
})

test_that("absent rows, levels and functions, and missing entries of settings, are named", {
  expect_error(lmer(normal$formula, rows, subset = NA), "`subset`")
  expect_error(lme(y ~ x, rows, ~ 1 | g, subset = 30:40), "`subset`")
  expect_error(lmerControl(optCtrl = list(maxfun = NA)), "`optCtrl`")
  expect_error(lmerControl(check.conv.singular = list(action = "stop", tol = NA)), "singular\\$tol")
  expect_error(lmer(normal$formula, rows, na.action = "spoilt"), "`na.action`")
  expect_error(dummy(rows$g, 7), "`levelsToKeep`")
})
