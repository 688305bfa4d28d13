# Methods for the parts of a fit's `modelStruct`.

# The map of a range onto the whole line, on which nlme searches and sets its intervals: the
# identity, a logarithm or a logit.
unbounded <- function(x, lower, upper) {
  log_gap <- function(gap) log(ifelse(is.finite(gap), gap, 1))
  ifelse(is.finite(lower), log_gap(x - lower) - log_gap(upper - x), x)
}

parameter_values <- function(parameters, unconstrained, all) {
  check_flag(unconstrained)
  values <- parameters$value
  if (unconstrained) {
    values <- unbounded(values, parameters$lower, parameters$upper)
  }
  stats::setNames(values, parameters$name)[all | !parameters$held]
}

#' @export
coef.javelin_corStruct <- function(object, unconstrained = TRUE, ...) {
  values <- parameter_values(object$parameters, unconstrained, !unconstrained)
  if (unconstrained || object$kind == "corSymm") unname(values) else values
}

#' @export
coef.javelin_varFunc <- function(object, unconstrained = TRUE, allCoef = FALSE, ...) {
  check_flag(allCoef)
  c(numeric(), unlist(lapply(object$parts, part_values, unconstrained, allCoef)))
}

part_values <- function(part, unconstrained, all) {
  values <- parameter_values(part$parameters, unconstrained, all && part$kind != "varFixed")
  if (all && part$kind == "varIdent" && !is.null(part$strata)) {
    values <- c(stats::setNames(if (unconstrained) 0 else 1, part$strata[1L]), values)
  }
  values
}

#' @export
formula.javelin_corStruct <- function(x, ...) {
  x$formula
}

#' @export
formula.javelin_varFunc <- function(x, ...) {
  formulas <- lapply(x$parts, function(part) part$formula)
  if (length(formulas) == 1L) formulas[[1L]] else formulas
}

#' @export
varWeights.javelin_varFunc <- function(object) {
  part <- object$parts[[1L]]
  stats::setNames(object$weights, part$strata[part$engine$stratum][length(part$strata) > 0L])
}

#' @export
corMatrix.javelin_corStruct <- function(object, ...) {
  check_no_dots(...)
  group <- object$engine$group
  matrices <- correlation_matrices(object, split(seq_along(group), group))
  if (length(matrices) == 1L) matrices[[1L]] else matrices
}

#' @export
as.matrix.javelin_pd <- function(x, ...) {
  matrix(x, nrow(x), dimnames = dimnames(x))
}

#' @export
pdMatrix.javelin_pd <- function(object, factor = FALSE) {
  if (check_flag(factor)) chol(as.matrix(object)) else as.matrix(object)
}

#' @export
as.matrix.javelin_reStruct <- function(x, ...) {
  lapply(unclass(x), as.matrix)
}

#' @export
pdMatrix.javelin_reStruct <- function(object, factor = FALSE) {
  lapply(unclass(object), pdMatrix.javelin_pd, factor)
}

#' @export
print.javelin_pd <- function(x, ...) {
  cat("Positive definite matrix structure of class", attr(x, "level")$class, "representing\n")
  print(as.matrix(x), ...)
  invisible(x)
}

#' @export
print.javelin_reStruct <- function(x, ...) {
  cat("Covariances of the random effects, relative to the residual variance:\n")
  print(as.matrix(x), ...)
  invisible(x)
}

#' @export
print.javelin_corStruct <- function(x, ...) {
  orders <- if (x$kind == "corARMA") sprintf("(%d,%d)", x$request$p, x$request$q)
  cat("Correlation Structure: ", correlation_titles[[x$kind]], orders, "\n", sep = "")
  cat(" Formula:", expression_text(x$formula), "\n Parameter estimate(s):\n")
  print(parameter_values(x$parameters, FALSE, TRUE), ...)
  invisible(x)
}

#' @export
print.javelin_varFunc <- function(x, ...) {
  cat(if (length(x$parts) > 1L) "Combination of variance functions: \n" else "Variance function:\n")
  for (part in x$parts) {
    cat(" Structure: ", variance_titles[[part$kind]], "\n", sep = "")
    cat(" Formula:", expression_text(part$formula), "\n")
    values <- part_values(part, FALSE, TRUE)
    if (length(values) > 0L) {
      cat(" Parameter estimates:\n")
      print(values, ...)
    }
  }
  invisible(x)
}
