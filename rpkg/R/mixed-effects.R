#' @importFrom nlme fixef
#' @export
nlme::fixef

#' @importFrom nlme ranef
#' @export
nlme::ranef

#' @importFrom nlme VarCorr
#' @export
nlme::VarCorr

#' Estimates of a mixed model
#'
#' `fixef()` gives the fixed effects and `vcov()` their covariance. `ranef()` gives the conditional
#' modes of the random effects, and `coef()` the sum of both for each level. `VarCorr()` gives the
#' covariances of the random effects, and `sigma()` the residual standard deviation: 1 for a family
#' without one, and the coefficient of variation for the Gamma family.
#'
#' @param object,x A fit of [lmer()], [glmer()] or `nlmer()`; for `as.data.frame()`, the result of
#'   `ranef()` or `VarCorr()`.
#' @param add.dropped Whether aliased columns appear, as `NA`.
#' @param condVar,postVar Whether to attach the conditional covariances, as the attribute
#'   `"postVar"` of each data frame. `postVar` is the older name.
#' @param drop Whether a data frame of one column becomes a named vector.
#' @param whichel The grouping factors to report.
#' @param sigma,sigm A residual standard deviation to use in place of the estimate.
#' @param order `"cov.last"` lists a term's variances before its covariances; `"lower.tri"` follows
#'   the lower triangle by columns.
#' @param correlation Whether the correlation matrix is stored in the result's `factors` slot.
#' @param use.hessian For a generalised model, `FALSE` takes the variance parameters as known.
#' @param row.names,optional,... Not used.
#' @return `ranef()` and `coef()` give a data frame for each grouping factor, and `VarCorr()` a
#'   matrix for each term. `vcov()` gives a plain matrix. It gives a `dpoMatrix`, as lme4 does, if
#'   the Matrix package is attached, or if the call says `correlation = TRUE`, which attaches it.
#' @examples
#' fit <- lmer(weight ~ Time + (Time | Chick), ChickWeight)
#' fixef(fit)
#' head(ranef(fit)$Chick)
#' as.data.frame(VarCorr(fit))
#' vcov.merMod(fit)
#' @name mixed-estimates
NULL

#' @rdname mixed-estimates
#' @export
fixef.javelin_mer <- function(object, add.dropped = FALSE, ...) {
  if (!check_flag(add.dropped) || is.null(attr(object$X, "col.dropped"))) {
    return(object$beta)
  }
  all <- stats::setNames(rep(NA_real_, length(object$all_columns)), object$all_columns)
  all[-attr(object$X, "col.dropped")] <- object$beta
  all
}

#' @rdname mixed-estimates
#' @export
ranef.javelin_mer <- function(object, condVar = TRUE, drop = FALSE, whichel = NULL,
                              postVar = condVar, ...) {
  check_flag(condVar)
  check_flag(postVar)
  check_flag(drop)
  groups <- term_names(object$random)
  wanted <- if (is.null(whichel)) unique(groups) else intersect(groups, whichel)
  tables <- lapply(stats::setNames(nm = wanted), function(group) {
    group_effects(object, which(groups == group), postVar, drop)
  })
  structure(tables, class = "javelin_ranef")
}

# The terms of one grouping factor, side by side.
group_effects <- function(fit, indices, with_variances, drop) {
  modes <- do.call(cbind, lapply(indices, term_modes, fit = fit))
  table <- as.data.frame(modes)
  variances <- if (with_variances) {
    lapply(indices, function(index) {
      k <- length(fit$random[[index]]$columns)
      array(fit$modes[[index]]$covariances, c(k, k, nrow(modes)))
    })
  }
  if (drop && ncol(modes) == 1L) {
    return(structure(stats::setNames(c(modes), rownames(modes)), postVar = c(variances[[1L]])))
  }
  if (length(variances) > 1L) {
    names(variances) <- vapply(fit$random[indices], function(term) toString(term$columns), "")
  }
  structure(table, postVar = if (length(variances) == 1L) variances[[1L]] else variances)
}

#' @rdname mixed-estimates
#' @export
as.data.frame.javelin_ranef <- function(x, row.names = NULL, optional = FALSE, ...) {
  long <- do.call(rbind, lapply(names(x), function(group) long_effects(x[[group]], group)))
  rownames(long) <- NULL
  long
}

long_effects <- function(table, group) {
  variances <- attr(table, "postVar")
  modes <- as.matrix(table)
  columns <- if (is.null(colnames(modes))) "(Intercept)" else colnames(modes)
  long <- data.frame(
    grpvar = group, term = factor(rep(columns, each = nrow(modes)), unique(columns)),
    grp = factor(rownames(modes), rownames(modes)[order(modes[, 1L])]), condval = c(modes),
    stringsAsFactors = FALSE
  )
  if (!is.null(variances)) {
    blocks <- if (is.list(variances)) variances else list(variances)
    long$condsd <- sqrt(unlist(lapply(blocks, function(block) {
      if (is.array(block)) lapply(seq_len(nrow(block)), function(j) block[j, j, ]) else block
    }), use.names = FALSE))
  }
  long
}

#' @rdname mixed-estimates
#' @export
coef.javelin_mer <- function(object, ...) {
  level_coefficients(object$beta, ranef.javelin_mer(object, condVar = FALSE))
}

# Effects that are only random come first, with a fixed part of zero.
level_coefficients <- function(beta, effects) {
  only_random <- setdiff(unlist(lapply(effects, names)), names(beta))
  beta <- c(stats::setNames(numeric(length(only_random)), only_random), beta)
  tables <- lapply(effects, function(table) {
    sums <- matrix(beta, nrow(table), length(beta), TRUE, list(rownames(table), names(beta)))
    for (j in seq_along(table)) {
      sums[, names(table)[j]] <- sums[, names(table)[j]] + table[[j]]
    }
    as.data.frame(sums)
  })
  structure(tables, class = "javelin_coef")
}

#' @rdname mixed-estimates
#' @export
VarCorr.javelin_mer <- function(x, sigma = 1, ...) {
  sigma <- if (missing(sigma)) x$sigma else check_number(sigma, min = 0)
  scale <- effect_scale(x) * sigma / x$sigma
  blocks <- lapply(relative_factors(x), function(block) covariance_block(tcrossprod(scale * block)))
  new_varcorr(blocks, x$random, sigma, has_scale(x))
}

new_varcorr <- function(blocks, random, sigma, residual) {
  names(blocks) <- term_names(random)
  if (anyDuplicated(names(blocks))) {
    names(blocks) <- make.names(names(blocks), unique = TRUE)
  }
  structure(blocks, sc = sigma, useSc = residual, class = "javelin_varcorr")
}

correlations_of <- function(covariance) {
  covariance / tcrossprod(sqrt(diag(covariance)))
}

covariance_block <- function(covariance) {
  correlation <- correlations_of(covariance)
  diag(correlation) <- 1
  structure(covariance, stddev = sqrt(diag(covariance)), correlation = correlation)
}

#' @rdname mixed-estimates
#' @export
as.data.frame.javelin_varcorr <- function(x, row.names = NULL, optional = FALSE,
                                          order = c("cov.last", "lower.tri"), ...) {
  layout <- check_choice(order, c("cov.last", "lower.tri"), partial = TRUE)
  rows <- lapply(seq_along(x), function(t) covariance_rows(x[[t]], names(x)[t], layout))
  if (attr(x, "useSc")) {
    sigma <- attr(x, "sc")
    rows <- c(rows, list(list("Residual", NA_character_, NA_character_, sigma^2, sigma)))
  }
  columns <- lapply(c(grp = 1L, var1 = 2L, var2 = 3L, vcov = 4L, sdcor = 5L), function(j) {
    unlist(lapply(rows, `[[`, j), use.names = FALSE)
  })
  as.data.frame(columns, stringsAsFactors = FALSE)
}

covariance_rows <- function(block, group, layout) {
  cells <- which(lower.tri(block, TRUE), arr.ind = TRUE)
  if (layout == "cov.last") {
    cells <- cells[order(cells[, 1L] != cells[, 2L]), , drop = FALSE]
  }
  own <- cells[, 1L] == cells[, 2L]
  names <- colnames(block)
  list(
    rep(group, length(own)), names[cells[, 2L]], ifelse(own, NA_character_, names[cells[, 1L]]),
    block[cells], ifelse(own, attr(block, "stddev")[cells[, 1L]], attr(block, "correlation")[cells])
  )
}

#' @rdname mixed-estimates
#' @export
vcov.javelin_mer <- function(object, correlation = TRUE, sigm = NULL, use.hessian = NULL, ...) {
  covariance <- object$vcov
  if (!is.null(use.hessian) && !check_flag(use.hessian)) {
    covariance <- unscaled_covariance(object) * effect_scale(object)^2
  }
  if (!is.null(sigm)) {
    covariance <- covariance * (check_number(sigm, min = 0) / object$sigma)^2
  }
  # In diag(vcov(fit)), R has chosen base's diag() before Matrix could be attached.
  if (is_matrix_attached() || (!missing(correlation) && check_flag(correlation))) {
    return(as_covariance_matrix(covariance, check_flag(correlation)))
  }
  covariance
}

#' @rdname mixed-estimates
#' @importFrom stats coef sigma vcov
#' @export
sigma.javelin_mer <- function(object, ...) {
  object$sigma
}
