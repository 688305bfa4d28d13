# An lme fit in plots, broom's tidiers, emmeans and car, on the code that serves lmer's.

#' @rdname mixed-plots
#' @export
plot.javelin_lme <- function(x, form = resid(., type = "pearson") ~ fitted(.), abline = NULL,
                             id = NULL, idLabels = NULL, grid = TRUE, ...) {
  if (missing(form) && missing(abline)) {
    abline <- 0
  }
  diagnostic_plot(lme_plot_scope(x), form, abline, id, idLabels, grid, ...)
}

#' @importFrom stats qqnorm
#' @export
qqnorm.javelin_lme <- function(y, form = ~ resid(., type = "pearson"), abline = NULL, id = NULL,
                               idLabels = NULL, grid = FALSE, ...) {
  if (!inherits(form, "formula") || length(form) != 2L) {
    stop_must_be("form", "a one-sided formula such as ~ resid(.) | group", form)
  }
  scope <- lme_plot_scope(y)
  shown <- bar_sides(form)$left
  if ("ranef" %in% all.names(shown)) {
    effects <- eval(shown, scope, environment(form))
    return(qqnorm_effects(effects, ...))
  }
  scope$`Quantiles of standard normal` <- stats::ave(
    plot_variable(shown, scope, environment(form), "form"),
    if (is.null(bar_sides(form)$group)) {
      character(y$dims$N)
    } else {
      structure_factor(bar_sides(form)$group, scope, environment(form), "form")
    },
    FUN = normal_scores
  )
  form <- new_formula(quote(`Quantiles of standard normal`), right_side(form), environment(form))
  diagnostic_plot(scope, form, abline, id, idLabels, grid, ...)
}

qqnorm_effects <- function(effects, ...) {
  check_installed("lattice", "This plot")
  if (!is.data.frame(effects)) {
    stop_argument("`form` must choose one level, as in ~ ranef(., level = 1).")
  }
  long <- utils::stack(as.list(effects)[attr(effects, "effectNames")])
  long$scores <- stats::ave(long$values, long$ind, FUN = normal_scores)
  draw_lattice(lattice::xyplot, list(
    x = scores ~ values | ind, data = long, scales = list(x = "free"), xlab = "Random effects",
    ylab = "Quantiles of standard normal"
  ), ...)
}

lme_plot_scope <- function(fit) {
  fit <- without_na_padding(fit)
  c(as.list(getData.javelin_lme(fit)), list(
    . = fit, .obs = rownames(fit$frame), .group = fit$groups[[fit$dims$Q]],
    .scaled = stats::residuals(fit, type = "pearson")
  ))
}

#' @rdname mixed-tidy
#' @export
tidy.javelin_lme <- function(x, effects = c("ran_pars", "fixed"), scales = NULL, conf.int = FALSE,
                             conf.level = 0.95, ...) {
  check_no_dots(...)
  check_choices(effects, c("fixed", "ran_pars", "ran_vals", "ran_coefs"))
  level <- if (check_flag(conf.int)) check_number(conf.level, above = 0, below = 1)
  table <- bind_tidy(list(
    fixed = if ("fixed" %in% effects) tidy_lme_fixed(x, level),
    ran_pars = if ("ran_pars" %in% effects) {
      tidy_lme_parameters(x, parameter_scale(scales, effects), level)
    },
    ran_vals = if ("ran_vals" %in% effects) tidy_lme_levels(x, ranef.javelin_lme),
    ran_coefs = if ("ran_coefs" %in% effects) tidy_lme_levels(x, coef.javelin_lme)
  ))
  # broom.mixed has the degrees of freedom before the statistic for an lme fit.
  last <- intersect(c("statistic", "p.value", "conf.low", "conf.high"), names(table))
  table[c(setdiff(names(table), last), last)]
}

tidy_lme_fixed <- function(fit, level) {
  table <- data.frame(names(fit$beta), summary.javelin_lme(fit)$tTable)
  names(table) <- c("term", "estimate", "std.error", "df", "statistic", "p.value")
  if (!is.null(level)) {
    limits <- intervals.javelin_lme(fit, level, "fixed")$fixed
    table[c("conf.low", "conf.high")] <- limits[, c("lower", "upper"), drop = FALSE]
  }
  table
}

tidy_lme_parameters <- function(fit, scale, level) {
  tables <- Map(function(term, covariance) {
    cells <- which(lower.tri(covariance, TRUE), arr.ind = TRUE)
    cells <- cells[cells[, 1L] == cells[, 2L] | is_correlated(term), , drop = FALSE]
    data.frame(
      group = term$name, first = term$columns[cells[, 2L]], second = term$columns[cells[, 1L]],
      vcov = covariance[cells], structure = term$structure,
      sdcor = replace(correlations_of(covariance), diag(nrow(covariance)) == 1,
        sqrt(diag(covariance))
      )[cells]
    )
  }, fit$random, term_covariances(fit))
  residual <- list("Residual", "Observation", "Observation", fit$sigma^2, "", fit$sigma)
  rows <- rbind(do.call(rbind, tables), residual)
  paired <- rows$first != rows$second
  label <- ifelse(paired, paste(rows$second, rows$first, sep = "."), rows$first)
  prefix <- list(sdcor = c("sd", "cor"), vcov = c("var", "cov"))[[scale]][1L + paired]
  label <- paste0(prefix, "_", label)
  table <- data.frame(group = rows$group, term = label, estimate = rows[[scale]])
  if (!is.null(level)) {
    found <- intervals.javelin_lme(fit, level, "var-cov")
    limits <- rbind(as.matrix(do.call(rbind, found$reStruct)), found$sigma)
    # Effects that share a parameter share its one interval.
    nearest <- vapply(rows$sdcor, function(x) which.min(abs(limits[, "est."] - x))[1L], 0L)
    nearest[nrow(rows)] <- if (is_sigma_held(fit)) NA else nrow(limits)
    limits <- limits[nearest, c("lower", "upper")]
    if (scale == "vcov") {
      limits <- limits^2 * ifelse(paired, NA, 1)
    }
    table[c("conf.low", "conf.high")] <- limits
  }
  table
}

tidy_lme_levels <- function(fit, extract) {
  do.call(rbind, lapply(seq_along(fit$groups), function(i) {
    values <- as.matrix(extract(fit, level = i))
    data.frame(
      group = names(fit$groups)[i], level = rownames(values)[row(values)],
      term = colnames(values)[col(values)], estimate = c(values)
    )
  }))
}

#' @rdname mixed-tidy
#' @export
glance.javelin_lme <- function(x, ...) {
  as_tidy(data.frame(
    nobs = x$dims$N, sigma = x$sigma, logLik = x$logLik, AIC = stats::AIC(x), BIC = stats::BIC(x),
    deviance = if (x$reml) NA_real_ else -2 * x$logLik
  ))
}

#' @rdname mixed-tidy
#' @export
augment.javelin_lme <- function(x, data = getData(x), newdata = NULL, ...) {
  if (!is.null(newdata)) {
    return(with_columns(newdata, list(.fitted = c(stats::predict(x, newdata, ...))), "newdata"))
  }
  rows <- fitted_positions(data, x$frame)
  innermost <- x$dims$Q + 1L
  with_columns(as.data.frame(data), list(
    .fitted = stats::predict(without_na_padding(x), ...)[rows],
    .resid = x$residuals[rows, innermost], .fixed = x$fitted[rows, 1L]
  ), "data")
}

#' @exportS3Method emmeans::recover_data
recover_data.javelin_lme <- function(object, data = NULL, ...) {
  terms <- stats::delete.response(object$terms)
  data <- if (is.null(data)) object$variables else data
  emmeans::recover_data(object$call, terms, NULL, data = data, ...)
}

#' @exportS3Method emmeans::emm_basis
emm_basis.javelin_lme <- function(object, trms, xlev, grid, vcov., sigmaAdjust = TRUE,
                                  mode = c("containment", "asymptotic"), ...) {
  mode <- check_choice(mode, c("containment", "asymptotic"), partial = TRUE)
  basis <- linear_basis(object, trms, xlev, grid)
  basis$V <- if (missing(vcov.)) {
    adjusted_covariance(object, sigmaAdjust)
  } else {
    emmeans::.my.vcov(object, vcov.)
  }
  if (mode == "containment") {
    # A mean is estimated between the outermost groups, whatever the intercept's own test has.
    degrees <- object$fixDF$X
    degrees[names(degrees) == "(Intercept)"] <- nlevels(object$groups[[1L]]) - 1
    basis$dfargs <- list(degrees = degrees)
    basis$dffun <- function(k, dfargs) min(dfargs$degrees[abs(k) > 1e-6], Inf)
  }
  attr(basis$dffun, "mesg") <- mode
  basis
}

#' @exportS3Method car::Anova
Anova.javelin_lme <- function(mod, ...) {
  Anova.javelin_mer(mod, ...)
}

#' @exportS3Method car::linearHypothesis
linearHypothesis.javelin_lme <- function(model, ...) {
  linearHypothesis.javelin_mer(model, ...)
}
