#' Tidy tables, marginal means and Wald tests for a fit of glmmTMB()
#'
#' `tidy()`, `glance()` and `augment()` have broom.mixed's shapes. `emmeans::emmeans()` and
#' `car::Anova()` take `component`, which is `"cond"` (the default), `"zi"` or `"disp"`. emmeans
#' also takes `"cmean"` and `"response"`, the conditional and the overall mean at random effects of
#' zero. It uses the residual degrees of freedom for a Gaussian model, and otherwise the normal
#' distribution. `multcomp::glht()` tests the conditional model.
#'
#' @inheritParams mixed-tidy
#' @param x A fit of [glmmTMB()].
#' @param effects Any of `"fixed"`, `"ran_pars"` and `"ran_vals"`.
#' @param component Any of `"cond"`, `"zi"` and `"disp"`.
#' @param conf.method `"Wald"`, or `"profile"` or `"uniroot"` for the fixed effects.
#' @param se.fit Whether to add the standard errors of `.fitted`.
#' @param type.predict,type.residuals The `type` of `predict()` and of `residuals()`.
#' @param ... Passed to `predict()` by `augment()`.
#' @return A tibble, or a data frame if that package is not installed.
#' @examples
#' fit <- glmmTMB(count ~ spray, InsectSprays, poisson, ziformula = ~1)
#' tidy(fit, conf.int = TRUE)
#' if (requireNamespace("emmeans", quietly = TRUE)) emmeans::emmeans(fit, "spray")
#' @name glmmTMB-ecosystem
#' @export
tidy.javelin_glmmTMB <- function(x, effects = c("ran_pars", "fixed"), component = c("cond", "zi"),
                                 scales = NULL, ran_prefix = NULL, conf.int = FALSE,
                                 conf.level = 0.95, conf.method = "Wald", exponentiate = FALSE,
                                 ...) {
  check_choices(effects, c("fixed", "ran_pars", "ran_vals"))
  check_choices(component, names(part_titles))
  method <- check_choice(tolower(conf.method), c("wald", "profile", "uniroot"), "conf.method")
  level <- if (check_flag(conf.int)) check_number(conf.level, above = 0, below = 1)
  x <- with_errors(x)
  parts <- part_views(x)[component]
  random <- component[vapply(parts, function(part) length(part$random) > 0L, NA)]
  bind_tidy(list(
    fixed = if ("fixed" %in% effects) {
      stack_parts(intersect(component, modelled_parts(x)), function(name) {
        limits <- if (conf.int && method != "wald") coefficient_limits(x, parts[[name]], level)
        tidy_fixed(z_table(parts[[name]], x), level, limits, check_flag(exponentiate))
      })
    },
    ran_pars = if ("ran_pars" %in% effects) {
      stack_parts(random, function(name) {
        limits <- if (conf.int) triangle_limits(x, parts[[name]], level)
        scale <- parameter_scale(scales, effects)
        tidy_parameters(VarCorr(x)[[name]], scale, ran_prefix, level, limits, "cov.last")
      })
    },
    ran_vals = if ("ran_vals" %in% effects) {
      modes <- ranef(x)
      stack_parts(random, function(name) tidy_levels(part_effects(modes, name), level))
    }
  ))
}

coefficient_limits <- function(fit, part, level) {
  label_limits(held_limits(fit, part$beta_at, level), names(part$beta), level)
}

# Wald limits for each term's standard deviations and correlations, and then for the residual.
triangle_limits <- function(fit, part, level) {
  rows <- lapply(seq_along(part$random), function(index) {
    limits <- term_limits(fit, part, index, level)
    cells <- diag(sqrt(nrow(limits)))
    limits[c(which(cells == 1), which(lower.tri(cells))), 1:2, drop = FALSE]
  })
  rbind(do.call(rbind, rows), NA)
}

#' @rdname glmmTMB-ecosystem
#' @export
glance.javelin_glmmTMB <- function(x, ...) {
  criteria <- criteria_table(stats::logLik(x), stats::nobs(x))
  as_tidy(data.frame(c(
    list(nobs = stats::nobs(x), sigma = stats::sigma(x)), criteria[c("logLik", "AIC", "BIC")],
    list(df.residual = as.integer(criteria[["df.resid"]]))
  )))
}

#' @rdname glmmTMB-ecosystem
#' @export
augment.javelin_glmmTMB <- function(x, data = stats::model.frame(x), newdata = NULL,
                                    type.predict = "link", type.residuals = "response",
                                    se.fit = TRUE, ...) {
  fit <- without_padding(x)
  found <- stats::predict(fit, newdata, type = type.predict, se.fit = se.fit, ...)
  columns <- if (se.fit) stats::setNames(found, c(".fitted", ".se.fit")) else list(.fitted = found)
  if (!is.null(newdata)) {
    return(with_columns(newdata, columns, "newdata"))
  }
  with_fitted_columns(data, c(columns, list(.resid = stats::residuals(fit, type.residuals))), x)
}

#' @rdname mixed-plots
#' @export
plot.javelin_glmmTMB <- function(x, ...) plot.javelin_mer(x, ...)

#' @rdname mixed-plots
#' @exportS3Method lattice::qqmath
qqmath.javelin_glmmTMB <- function(x, data, ...) qqmath.javelin_mer(x, ...)

# One model, as the methods for lmer() and glmer() read a fit.
tested_part <- function(fit, component) {
  part <- part_views(with_errors(fit))[[check_choice(component, names(part_titles))]]
  if (length(part$beta) == 0L) {
    stop_argument("The `component` \"", component, "\" has no fixed effects.")
  }
  part
}

#' @exportS3Method car::Anova
Anova.javelin_glmmTMB <- function(mod, type = c("II", "III", 2, 3), test.statistic = "Chisq",
                                  component = "cond", ...) {
  part <- tested_part(mod, component)
  part$formula <- mod$formula
  Anova.javelin_mer(part, type, check_choice(test.statistic, "Chisq"), ...)
}

#' @exportS3Method multcomp::modelparm
modelparm.javelin_glmmTMB <- function(model, coef. = function(x) fixef(x)[[component]],
                                      vcov. = function(x) tested_part(x, component)$vcov,
                                      df = NULL, component = "cond", ...) {
  modelparm.javelin_mixed(model, coef., vcov., df, ...)
}

mean_components <- c(cmean = "conditional", response = "response")

#' @exportS3Method emmeans::recover_data
recover_data.javelin_glmmTMB <- function(object, component = "cond", ...) {
  check_choice(component, c(names(part_titles), names(mean_components)))
  parts <- part_views(object)
  call <- object$call
  call$formula <- object$formula
  if (component %in% names(parts)) {
    terms <- parts[[component]]$terms
    if (component != "cond") call$offset <- NULL
  } else {
    sum <- Reduce(function(a, b) call("+", a, b), lapply(parts, function(x) right_side(x$terms)))
    terms <- stats::terms(new_formula(NULL, sum, environment(object$formula)))
  }
  emmeans::recover_data(
    call, with_fitted_bases(stats::delete.response(terms), object$frame),
    attr(object$frame, "na.action"),
    frame = object$frame, ...
  )
}

#' @exportS3Method emmeans::emm_basis
emm_basis.javelin_glmmTMB <- function(object, trms, xlev, grid, component = "cond", vcov., ...) {
  if (component %in% names(mean_components)) {
    if (!missing(vcov.)) {
      stop_argument("`vcov.` cannot be given for the `component` \"", component, "\".")
    }
    basis <- mean_basis(object, grid, mean_components[[component]])
  } else {
    basis <- linear_basis(tested_part(object, component), trms, xlev, grid)
    link <- c(cond = object$family$link, zi = "logit", disp = "log")[[component]]
    family <- if (component == "cond") object$family$family else ""
    basis$misc <- emmeans::.std.link.labels(list(family = family, link = link), list())
    if (!missing(vcov.)) basis$V <- emmeans::.my.vcov(object, vcov.)
  }
  gaussian <- object$family$family == "gaussian"
  basis$dfargs <- list(df = if (gaussian) stats::df.residual(object) else Inf)
  basis$dffun <- function(k, dfargs) dfargs$df
  basis
}

# The grid's means are the coefficients, and the delta method gives their covariance.
mean_basis <- function(fit, grid, type) {
  fit$frame[["(offset)"]] <- NULL
  rows <- part_rows(fit, grid, NA)
  eta <- part_predictors(fit, rows)
  list(
    X = diag(nrow(grid)), bhat = predicted(fit, eta, type), nbasis = estimability::all.estble,
    V = population_covariance(fit, rows, eta, type), misc = list(offset.mult = 0)
  )
}
