#' Print and summarise a mixed model
#'
#' The layouts are lme4's. With `ddf`, the summary of a linear model has the degrees of freedom and
#' p-values that lmerTest adds.
#'
#' @param x,object A fit of [lmer()], [glmer()] or [nlmer()]; for `print()`, also its summary, or
#'   the result of `VarCorr()`, `ranef()` or `coef()`.
#' @param digits The number of significant digits.
#' @param correlation Whether to show the correlations of the fixed effects. By default a summary
#'   shows them for up to `getOption("lme4.summary.cor.max", 12)` effects.
#' @param symbolic.cor Whether correlations are shown as symbols, by [symnum()].
#' @param signif.stars Whether p-values get stars. Only a summary has p-values.
#' @param ranef.comp,comp `"Variance"`, `"Std.Dev."` or both.
#' @param show.resids Whether to show the quartiles of the scaled residuals.
#' @param use.hessian As for [vcov()][mixed-estimates].
#' @param ddf For a linear model, `"Satterthwaite"` or `"Kenward-Roger"`. `"lme4"` gives t values
#'   alone.
#' @param varcor The result of `VarCorr()`.
#' @param formatter A function like [format()], for variances and standard deviations.
#' @param useScale Whether there is a row for the residual.
#' @param ... Passed to `formatter` for variances, and to `print()` for tables of effects.
#' @return `summary()` gives a list with lme4's fields, among them `coefficients`, `varcor`,
#'   `sigma`, `ngrps`, `logLik`, `AICtab`, `residuals` and `vcov` (a plain matrix). `formatVC()`
#'   gives a character matrix.
#' @examples
#' fit <- lmer(weight ~ Time + (Time | Chick), ChickWeight)
#' fit
#' print(summary(fit, ddf = "Satterthwaite"), correlation = FALSE)
#' print(VarCorr(fit), comp = c("Variance", "Std.Dev."))
#' formatVC(VarCorr(fit))
#' @name mixed-print
NULL

#' @rdname mixed-print
#' @export
print.javelin_mer <- function(x, digits = max(3, getOption("digits") - 3), correlation = NULL,
                              symbolic.cor = FALSE, signif.stars = getOption("show.signif.stars"),
                              ranef.comp = "Std.Dev.", ...) {
  check_whole_number(digits, min = 1, max = 22)
  ranef.comp <- chosen_components(ranef.comp, "ranef.comp")
  correlated <- !is.null(correlation) && check_flag(correlation)
  print_model_title(method_title(x), class(x)[1L], shown_family(x))
  print_call_lines(x$call, x$formula)
  print_criteria(fit_criteria(x), 4L)
  print_random_part(VarCorr(x), stats::nobs(x), ngrps(x), digits, ranef.comp, ...)
  print_estimates(x$beta, digits)
  writeLines(fit_notes(x))
  if (correlated && length(x$beta) > 1L) {
    print_correlation(x$vcov, check_flag(symbolic.cor))
  }
  invisible(x)
}

#' @rdname mixed-print
#' @export
summary.javelin_mer <- function(object, correlation = NULL, use.hessian = NULL, ddf = "lme4",
                                ...) {
  if (!is.null(use.hessian)) {
    object$vcov <- as.matrix(stats::vcov(object, correlation = FALSE, use.hessian = use.hessian))
  }
  ddf <- check_ddf(object, ddf)
  title <- method_title(object)
  family <- shown_family(object)
  fields <- list(
    methTitle = if (ddf == "lme4") title else paste0(title, ". t-tests use ", ddf, "'s method"),
    objClass = class(object)[1L], isLmer = object$kind == "lmer", useScale = has_scale(object),
    logLik = stats::logLik(object), family = family$family, link = family$link,
    ngrps = ngrps(object), coefficients = coefficient_table(object, ddf),
    sigma = object$sigma, vcov = object$vcov, varcor = VarCorr(object),
    AICtab = fit_criteria(object), call = object$call, formula = object$formula,
    residuals = stats::residuals(object, type = "pearson", scaled = TRUE),
    fitMsgs = fit_notes(object),
    correlation = if (!is.null(correlation)) check_flag(correlation)
  )
  structure(fields, class = "summary.javelin_mer")
}

#' @rdname mixed-print
#' @export
print.summary.javelin_mer <- function(x, digits = max(3, getOption("digits") - 3),
                                      correlation = NULL, symbolic.cor = FALSE,
                                      signif.stars = getOption("show.signif.stars"),
                                      ranef.comp = c("Variance", "Std.Dev."), show.resids = TRUE,
                                      ...) {
  check_whole_number(digits, min = 1, max = 22)
  ranef.comp <- chosen_components(ranef.comp, "ranef.comp")
  correlation <- if (is.null(correlation)) x$correlation else check_flag(correlation)
  print_model_title(x$methTitle, x$objClass, x[c("family", "link")])
  print_call_lines(x$call, x$formula, control = TRUE)
  cat("\n")
  print_criteria(x$AICtab, 1L)
  cat("\n")
  if (check_flag(show.resids)) {
    print_residual_quartiles(x$residuals, digits)
    cat("\n")
  }
  print_random_part(x$varcor, attr(x$logLik, "nobs"), x$ngrps, digits, ranef.comp, ...)
  cat("\n")
  print_coefficients(x$coefficients, digits, check_flag(signif.stars))
  if (shows_correlation(correlation, nrow(x$vcov))) {
    cat("\n")
    print_correlation(x$vcov, check_flag(symbolic.cor))
  }
  writeLines(x$fitMsgs)
  invisible(x)
}

#' @export
vcov.summary.javelin_mer <- function(object, ...) {
  object$vcov
}

#' @rdname mixed-print
#' @export
print.javelin_varcorr <- function(x, digits = max(3, getOption("digits") - 2), comp = "Std.Dev.",
                                  formatter = format, ...) {
  print(formatVC(x, digits, comp, formatter, ...), quote = FALSE)
  invisible(x)
}

#' @rdname mixed-print
#' @export
print.javelin_ranef <- function(x, ...) {
  print(unclass(x), ...)
  conditional <- names(x)[!vapply(x, function(table) is.null(attr(table, "postVar")), NA)]
  if (length(conditional) > 0L) {
    cat("with conditional variances for", dQuote(conditional), "\n")
  }
  invisible(x)
}

#' @rdname mixed-print
#' @export
print.javelin_coef <- function(x, ...) {
  print(unclass(x), ...)
  invisible(x)
}

method_title <- function(fit) {
  if (fit$kind == "lmer") {
    return(paste("Linear mixed model fit by", if (fit$reml) "REML" else "maximum likelihood"))
  }
  if (fit$kind == "nlmer") {
    return("Nonlinear mixed model fit by maximum likelihood")
  }
  method <- if (fit$nAGQ == 1L) {
    "Laplace Approximation"
  } else {
    paste("Adaptive Gauss-Hermite Quadrature, nAGQ =", fit$nAGQ)
  }
  paste0("Generalized linear mixed model fit by maximum likelihood (", method, ")")
}

shown_family <- function(fit) {
  if (fit$kind == "glmer") fit$family
}

fit_criteria <- function(fit) {
  if (fit$reml) c(REML = fit$criterion) else criteria_table(stats::logLik(fit), stats::nobs(fit))
}

fit_notes <- function(fit) {
  dropped <- length(attr(fit$X, "col.dropped"))
  as.character(c(
    if (dropped > 0L) {
      paste(
        "fixed-effect model matrix is rank deficient so dropping", dropped,
        ngettext(dropped, "column / coefficient", "columns / coefficients")
      )
    },
    if (fit$singular) "boundary (singular) fit: see help('isSingular')",
    if (!fit$converged) "The optimiser did not converge: these estimates may be wrong."
  ))
}

print_model_title <- function(title, class, family) {
  writeLines(strwrap(paste0(title, " ['", class, "']"), getOption("width"), exdent = 2L))
  if (!is.null(family$family)) {
    print_family(family)
  }
}

print_family <- function(family) {
  cat(" Family: ", family$family, "  ( ", family$link, " )\n", sep = "")
}

print_random_part <- function(varcor, n, groups, digits, comp, ...) {
  cat("Random effects:\n")
  print(varcor, digits = digits, comp = comp, ...)
  print_group_sizes(n, groups)
}

shows_correlation <- function(asked, p) {
  limit <- getOption("lme4.summary.cor.max", 12L)
  if (is.null(asked) && p > limit) {
    inform_user(
      "\nCorrelation matrix not shown by default, as p = ", p, " > ", limit,
      ". Use print(x, correlation = TRUE) or vcov(x) to see it."
    )
  }
  p > 1L && if (is.null(asked)) p <= limit else asked
}
