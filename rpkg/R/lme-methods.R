#' Estimates, fitted values and predictions of an lme fit
#'
#' These methods return what nlme's do. Level 0 is the population, level 1 the outermost groups, and
#' the default the innermost. In `fit$modelStruct`, `corStruct` answers to `coef()` and
#' `corMatrix()`, `varStruct` to `coef()` and `varWeights()`, and `reStruct` to `pdMatrix()`.
#'
#' @param object,obj,x A fit of [lme()].
#' @param level One or more levels of grouping.
#' @param standard Whether each random effect is divided by its standard deviation.
#' @param augFrame Whether a summary of `data` by group is added as further columns.
#' @param type For residuals: `"response"`, `"pearson"` (divided by their standard deviations) or
#'   `"normalized"` (also uncorrelated). For `getVarCov()`: the covariance of the
#'   `"random.effects"`, or of a group's responses, `"conditional"` on its effects or `"marginal"`.
#' @param asList Whether the values are split by group.
#' @param newdata A data frame. A group that was not fitted gives `NA` at its level.
#' @param na.action What to do with missing values in `newdata`.
#' @param individuals The labels or numbers of groups; by default the first in the data.
#' @param sigma Has no effect on a fit.
#' @param rdig The decimals of correlations.
#' @param REML Whether to give the restricted likelihood, at the fit's relative covariances.
#' @param fixed. Changes to the fixed formula, as in [stats::update.formula()].
#' @param evaluate Whether the changed call is run, or returned.
#' @param form,data,sep Arguments of nlme's generic, which cannot be given for a fit.
#' @param ... For `update()`, the arguments of [lme()] to change. Other methods take none.
#' @return As in nlme; `VarCorr()` gives a character matrix.
#' @examples
#' fit <- lme(distance ~ age, nlme::Orthodont, ~ age | Subject)
#' VarCorr(fit)
#' head(coef(fit))
#' predict(fit, data.frame(age = 9, Subject = "M03"), level = 0:1)
#' getVarCov(fit, type = "marginal")
#' @name lme-methods
NULL

#' @rdname lme-methods
#' @export
fixef.javelin_lme <- function(object, ...) {
  object$coefficients$fixed
}

#' @rdname lme-methods
#' @export
ranef.javelin_lme <- function(object, augFrame = FALSE, level = seq_along(object$groups),
                              standard = FALSE, ...) {
  check_no_dots(...)
  check_flag(standard)
  level <- check_whole_numbers(level, min = 1, max = object$dims$Q)
  tables <- lapply(level, function(i) {
    modes <- object$coefficients$random[[i]]
    if (standard) t(t(modes) / sqrt(diag(object$covariances[[i]]))) else modes
  })
  label <- if (standard) "Standardized random effects" else "Random effects"
  structure(effects_table(object, tables, level, augFrame, label), standardized = standard)
}

#' @rdname lme-methods
#' @export
coef.javelin_lme <- function(object, augFrame = FALSE, level = object$dims$Q, ...) {
  check_no_dots(...)
  level <- check_whole_number(level, min = 1, max = object$dims$Q)
  beta <- object$coefficients$fixed
  modes <- object$coefficients$random[seq_len(level)]
  names <- unique(c(names(beta), unlist(lapply(modes, colnames))))
  labels <- rownames(modes[[level]])
  total <- matrix(c(beta, numeric(length(names) - length(beta))), length(labels), length(names),
    byrow = TRUE, dimnames = list(labels, names)
  )
  first <- match(labels, object$groups[[level]])
  for (i in seq_len(level)) {
    own <- colnames(modes[[i]])
    total[, own] <- total[, own] + modes[[i]][as.integer(object$groups[[i]])[first], ]
  }
  table <- effects_table(object, list(total), level, augFrame, "Coefficients")
  structure(table, standardized = FALSE, class = c("coef.lme", class(table)))
}

# The class lets nlme print and plot the table.
effects_table <- function(fit, matrices, level, augment, label) {
  check_flag(augment, "augFrame")
  tables <- Map(function(values, i) {
    table <- as.data.frame(values)
    if (augment) {
      extra <- nlme::gsummary(getData.javelin_lme(fit), groups = fit$groups[[i]])
      keep <- setdiff(names(extra), c(names(table), names(fit$groups)))
      table <- cbind(table, as.data.frame(extra)[rownames(table), keep, drop = FALSE])
    }
    structure(table, effectNames = colnames(values))
  }, matrices, level)
  names(tables) <- names(fit$groups)[level]
  result <- if (length(tables) == 1L) tables[[1L]] else tables
  structure(result,
    label = label, level = max(level), grpNames = names(fit$groups)[seq_len(max(level))],
    class = c("ranef.lme", class(result))
  )
}

#' @rdname lme-methods
#' @export
VarCorr.javelin_lme <- function(x, sigma = x$sigma, rdig = 3, ...) {
  check_no_dots(...)
  rdig <- check_whole_number(rdig, min = 0)
  variances <- c(unlist(lapply(unname(x$covariances), diag)), Residual = x$sigma^2)
  table <- cbind(Variance = format(variances), StdDev = format(sqrt(variances)))
  table <- cbind(table, correlation_text(x, rdig))
  titles <- vapply(x$levels, pd_title, "")
  if (length(titles) == 1L) {
    return(structure(table, title = paste(names(titles), "=", titles), class = "VarCorr.lme"))
  }
  headings <- matrix("", length(titles), ncol(table), dimnames = list(paste(names(titles), "=")))
  headings[, 1L] <- titles
  level <- c(rep(seq_along(titles), vapply(x$covariances, nrow, 0L)), length(titles))
  rows <- order(c(seq_along(titles), level))
  structure(rbind(headings, table)[rows, ], class = "VarCorr.lme", dimnames = list(
    c(rownames(headings), rownames(table))[rows], colnames(table)
  ))
}

pd_title <- function(level) {
  titles <- vapply(level$blocks, function(block) {
    paste0(block$class, "(", expression_text(block$effects), ")")
  }, "")
  paste(titles, collapse = ", ")
}

# Each term's part of its level's covariance.
term_covariances <- function(fit) {
  used <- integer(length(fit$levels))
  lapply(fit$random, function(term) {
    own <- used[term$level] + seq_along(term$columns)
    used[term$level] <<- max(own)
    fit$covariances[[term$level]][own, own, drop = FALSE]
  })
}

is_correlated <- function(term) {
  term$structure %in% c("us", "exchangeable") && length(term$columns) > 1L
}

# The correlation columns beside a table that has a row for each effect and one for the residual.
correlation_text <- function(fit, decimals, chosen = seq_along(fit$random)) {
  terms <- fit$random[chosen]
  widths <- term_widths(terms)
  shown <- which(vapply(terms, is_correlated, NA))
  if (length(shown) == 0L) {
    return(NULL)
  }
  text <- matrix("", sum(widths) + 1L, max(widths[shown]) - 1L)
  colnames(text) <- c("Corr", character(ncol(text) - 1L))
  for (t in shown) {
    k <- widths[t]
    values <- correlations_of(term_covariances(fit)[[chosen[t]]])
    block <- matrix("", k, k)
    block[lower.tri(block)] <- format(round(values[lower.tri(values)], decimals))
    block[1L, ] <- abbreviate(colnames(values), decimals + 3L)
    text[sum(widths[seq_len(t - 1L)]) + seq_len(k), seq_len(k - 1L)] <- block[, -k]
  }
  text
}

#' @rdname lme-methods
#' @export
getVarCov.javelin_lme <- function(obj, individuals = NULL,
                                  type = c("random.effects", "conditional", "marginal"), ...) {
  check_no_dots(...)
  type <- check_choice(type, c("random.effects", "conditional", "marginal"), partial = TRUE)
  if (obj$dims$Q > 1L) {
    stop_argument("getVarCov() needs a fit with one level of grouping. Use VarCorr() for this one.")
  }
  covariance <- obj$covariances[[1L]]
  group <- obj$groups[[1L]]
  labelled <- function(x) structure(x, class = c(type, "VarCov"), group.levels = names(obj$groups))
  if (type == "random.effects") {
    return(labelled(covariance))
  }
  met <- unique(as.character(group))
  chosen <- if (is.null(individuals)) 1L else individuals
  chosen <- if (is.numeric(chosen)) met[chosen] else as.character(chosen)
  if (!all(chosen %in% met)) {
    stop_must_be("individuals", "labels or numbers of groups in the fit", individuals)
  }
  sets <- split(seq_along(group), group)[chosen]
  z <- level_matrices(obj)[[1L]]
  labelled(Map(function(rows, correlation) {
    within <- correlation * tcrossprod(obj$deviations[rows])
    if (type == "marginal") {
      within <- within + z[rows, , drop = FALSE] %*% covariance %*% t(z[rows, , drop = FALSE])
    }
    structure(within, dimnames = rep(list(seq_along(rows)), 2L))
  }, sets, correlation_matrices(obj$modelStruct$corStruct, sets)))
}

#' @rdname lme-methods
#' @export
vcov.javelin_lme <- function(object, ...) {
  object$varFix
}

#' @rdname lme-methods
#' @export
sigma.javelin_lme <- function(object, ...) {
  object$sigma
}

#' @rdname lme-methods
#' @export
nobs.javelin_lme <- function(object, ...) {
  object$dims$N
}

#' @rdname lme-methods
#' @export
logLik.javelin_lme <- function(object, REML = object$reml, ...) {
  n <- object$dims$N
  p <- ncol(object$X)
  value <- object$logLik
  if (check_flag(REML) != object$reml) {
    # The two criteria differ by log |X' V^-1 X|, and in the divisor of any estimated sigma^2.
    volume <- c(determinant(2 * pi * object$varFix)$modulus)
    rescaling <- if (is_sigma_held(object)) 0 else p + (n - REML * p) * log1p(-p / n)
    value <- value + (volume + rescaling) * if (REML) 0.5 else -0.5
  }
  structure(value, nall = n, nobs = n - REML * p, df = p + object$variance_count, class = "logLik")
}

#' @export
deviance.javelin_lme <- function(object, ...) {
  if (object$reml) {
    stop_argument("A REML fit has no deviance. Refit with `method = \"ML\"`.")
  }
  -2 * object$logLik
}

#' @export
extractAIC.javelin_lme <- function(fit, scale = 0, k = 2, ...) {
  count <- attr(logLik.javelin_lme(fit), "df")
  c(count, deviance.javelin_lme(fit) + check_number(k) * count)
}

#' @rdname lme-methods
#' @export
formula.javelin_lme <- function(x, ...) {
  x$formula
}

#' @export
terms.javelin_lme <- function(x, ...) {
  x$terms
}

#' @export
model.frame.javelin_lme <- function(formula, ...) {
  formula$frame
}

#' @export
model.matrix.javelin_lme <- function(object, ...) {
  structure(object$X, dimnames = list(rownames(object$frame), colnames(object$X)))
}

#' @rdname lme-methods
#' @export
update.javelin_lme <- function(object, fixed., ..., evaluate = TRUE) {
  # step() and MASS::stepAIC() write a `formula` into the call of any fit that they do not know.
  call <- without_arguments(object$call, "formula")
  if (!missing(fixed.)) {
    call$fixed <- stats::update.formula(object$formula, fixed.)
  }
  changes <- match.call(expand.dots = FALSE)$...
  if (sum(nzchar(names(changes))) < length(changes)) {
    stop_argument("Each change in update(), after the formula, must be named.")
  }
  call <- as.call(c(as.list(call)[!names(call) %in% names(changes)], changes))
  if (check_flag(evaluate)) eval(call, parent.frame()) else call
}

#' @rdname lme-methods
#' @export
getData.javelin_lme <- function(object) {
  data <- object[["data"]]
  if (is.null(data)) {
    data <- eval(object$call$data, environment(object$formula))
  }
  if (is.data.frame(data)) data[rownames(object$frame), , drop = FALSE] else object$variables
}

#' @rdname lme-methods
#' @export
getGroups.javelin_lme <- function(object, form, level = object$dims$Q, data, sep) {
  if (!missing(form) || !missing(data) || !missing(sep)) {
    stop_argument("`form`, `data` and `sep` cannot be given for a fit, whose groups are settled.")
  }
  level <- check_whole_numbers(level, min = 1, max = object$dims$Q)
  groups <- object$groups[, level]
  if (length(level) == 1L) structure(groups, label = names(object$groups)[level]) else groups
}

#' @export
getGroupsFormula.javelin_lme <- function(object, asList = FALSE, sep) {
  as_formula <- function(x) new_formula(NULL, x, environment(object$formula))
  if (asList) lapply(object$levels, function(x) as_formula(x$group)) else as_formula(object$nesting)
}

#' @export
getResponse.javelin_lme <- function(object, form) {
  by_level_result(
    cbind(object$y), level_labels(object, object$dims$Q), FALSE,
    expression_text(object$formula[[2L]]), object$na.action
  )
}
