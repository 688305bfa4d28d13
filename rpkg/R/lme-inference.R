#' Tests and intervals for an lme fit
#'
#' `summary()` has the t tests as `tTable`. `anova()` gives F tests of one fit's terms, or
#' likelihood-ratio tests between fits. `intervals()` gives Wald intervals; those of standard
#' deviations are set on the log scale and those of correlations on the logit scale, and are `NA`
#' for an estimate on its boundary.
#'
#' @param object A fit of [lme()].
#' @param adjustSigma Whether an ML fit's standard errors are multiplied by `sqrt(n / (n - p))`.
#' @param test Whether successive fits are tested against each other.
#' @param type Whether a term is tested after the earlier terms, or after all the others.
#' @param Terms The names or numbers of terms to test together.
#' @param L Linear combinations of the coefficients to test together: a vector, or a matrix with a
#'   row for each. Columns are matched by name if they have names.
#' @param verbose Whether the fits' calls are printed with the comparison.
#' @param level The coverage.
#' @param parm The names or numbers of the fixed effects for which `confint()` gives intervals.
#' @param which Which parameters get intervals.
#' @param ... For `anova()`, further fits of [lme()], `nlme::gls()` or [lm()]. Other methods take
#'   none.
#' @return The tables that nlme's methods return.
#' @examples
#' small <- lme(distance ~ age, nlme::Orthodont, ~ 1 | Subject, method = "ML")
#' large <- update(small, . ~ . + Sex)
#' summary(large)$tTable
#' anova(large, type = "marginal")
#' anova(small, large)
#' intervals(large)
#' @name lme-inference
NULL

adjusted_covariance <- function(fit, adjust) {
  n <- fit$dims$N
  fit$varFix * if (check_flag(adjust, "adjustSigma") && !fit$reml) n / (n - ncol(fit$X)) else 1
}

# A stratum without degrees of freedom has no test.
positive_or_nan <- function(degrees) {
  replace(degrees, degrees <= 0, NaN)
}

#' @rdname lme-inference
#' @export
summary.javelin_lme <- function(object, adjustSigma = TRUE, ...) {
  beta <- object$coefficients$fixed
  errors <- sqrt(diag(adjusted_covariance(object, adjustSigma)))
  degrees <- object$fixDF$X
  object$tTable <- cbind(
    Value = beta, Std.Error = errors, DF = degrees, `t-value` = beta / errors,
    `p-value` = 2 * stats::pt(-abs(beta / errors), positive_or_nan(degrees))
  )
  object$corFixed <- correlations_of(object$varFix)
  object[c("AIC", "BIC")] <- list(stats::AIC(object), stats::BIC(object))
  pearson <- object$residuals[, object$dims$Q + 1L] / object$deviations
  object$residuals <- stats::setNames(stats::quantile(pearson), c("Min", "Q1", "Med", "Q3", "Max"))
  class(object) <- c("summary.javelin_lme", class(object))
  object
}

#' @export
coef.summary.javelin_lme <- function(object, ...) {
  object$tTable
}

#' @rdname lme-inference
#' @export
anova.javelin_lme <- function(object, ..., test = TRUE, type = c("sequential", "marginal"),
                              adjustSigma = TRUE, Terms = NULL, L = NULL, verbose = FALSE) {
  if (length(list(...)) > 0L) {
    labels <- vapply(as.list(substitute(list(object, ...)))[-1L], function(x) {
      if (is.language(x)) expression_text(x) else "model"
    }, "")
    return(compare_lme_fits(list(object, ...), labels, check_flag(test), check_flag(verbose)))
  }
  type <- check_choice(type, c("sequential", "marginal"), partial = TRUE)
  covariance <- adjusted_covariance(object, adjustSigma)
  if (!is.null(Terms) || !is.null(L)) {
    return(test_combinations(object, covariance, Terms, L))
  }
  beta <- object$coefficients$fixed
  assign <- attr(object$fixDF, "assign")
  squares <- vapply(assign, function(own) {
    # Adjusting for the earlier terms alone is the same as testing the later ones first.
    later <- if (type == "sequential") which(seq_along(beta) > max(own))
    chosen <- c(later, own)
    sum(utils::tail(whitened(beta[chosen], covariance[chosen, chosen]), length(own))^2)
  }, 0)
  f_table(squares, lengths(assign), object$fixDF$terms, names(assign))
}

whitened <- function(estimates, covariance) {
  backsolve(chol(covariance), estimates, transpose = TRUE)
}

f_table <- function(squares, numerator, denominator, names = NULL) {
  f <- squares / numerator
  table <- data.frame(
    numDF = numerator, denDF = denominator, `F-value` = f,
    `p-value` = stats::pf(f, numerator, positive_or_nan(denominator), lower.tail = FALSE),
    row.names = names, check.names = FALSE
  )
  structure(table, rt = 1L, class = c("anova.lme", "data.frame"))
}

test_combinations <- function(fit, covariance, terms, combinations) {
  beta <- fit$coefficients$fixed
  if (!is.null(terms) && !is.null(combinations)) {
    stop_argument("Give `Terms` or `L`, not both.")
  }
  if (is.null(terms)) {
    rows <- combination_rows(combinations, names(beta))
    used <- colSums(rows != 0) > 0
    degrees <- fit$fixDF$X[used]
    label <- "F-test for linear combination(s)\n"
  } else {
    assign <- attr(fit$fixDF, "assign")[terms]
    if (length(assign) == 0L || anyNA(names(assign))) {
      stop_must_be("Terms", "names or numbers of the fit's terms", terms)
    }
    rows <- diag(length(beta))[unique(unlist(assign)), , drop = FALSE]
    degrees <- fit$fixDF$terms[terms]
    label <- paste("F-test for:", paste(names(assign), collapse = ", "), "\n")
  }
  if (length(unique(degrees)) > 1L) {
    stop_argument(
      "`", if (is.null(terms)) "L" else "Terms", "` must involve only effects with the same ",
      "denominator degrees of freedom, not ", join_words(unique(degrees), "and"), "."
    )
  }
  squares <- sum(whitened(rows %*% beta, rows %*% covariance %*% t(rows))^2)
  structure(f_table(squares, nrow(rows), unname(degrees[1L])),
    label = label, L = if (is.null(terms)) rows[, used, drop = FALSE]
  )
}

# The independent rows of `L`, with a column for every coefficient.
combination_rows <- function(given, names) {
  check_numbers(given, "L")
  given <- if (is.matrix(given)) given else t(given)
  columns <- if (is.null(colnames(given))) seq_len(ncol(given)) else match(colnames(given), names)
  if (anyNA(columns) || any(columns > length(names)) || all(given == 0)) {
    stop_argument("`L` must have non-zero weights for some of ", join_words(names, "and"), ".")
  }
  rows <- matrix(0, nrow(given), length(names), dimnames = list(rownames(given), names))
  rows[, columns] <- given
  decomposition <- qr(t(rows))
  rows[decomposition$pivot[seq_len(decomposition$rank)], , drop = FALSE]
}

compare_lme_fits <- function(fits, labels, test, verbose) {
  for (fit in fits) {
    if (!inherits(fit, c("javelin_lme", "lme", "gls", "lm"))) {
      stop_must_be("...", "fits of lme(), gls() or lm()", fit)
    }
  }
  reml <- unique(unlist(lapply(fits, function(fit) if (!inherits(fit, "lm")) fit$method == "REML")))
  if (length(reml) > 1L) {
    stop_argument("The fits must all have the same `method`.")
  }
  likelihoods <- lapply(fits, stats::logLik, REML = reml)
  check_same_lme_data(fits, likelihoods, reml)
  table <- data.frame(
    call = vapply(fits, function(fit) expression_text(fit$call), ""), Model = seq_along(fits),
    df = vapply(likelihoods, attr, 0, "df"), AIC = vapply(likelihoods, stats::AIC, 0),
    BIC = vapply(likelihoods, stats::BIC, 0), logLik = vapply(likelihoods, as.double, 0),
    row.names = make.unique(labels)
  )
  change <- c(0, abs(diff(table$df)))
  if (test && any(change > 0)) {
    table$Test <- factor(ifelse(change > 0, paste(table$Model - 1L, "vs", table$Model), ""))
    table$L.Ratio <- ifelse(change > 0, 2 * abs(c(0, diff(table$logLik))), NA)
    table$`p-value` <- stats::pchisq(table$L.Ratio, change, lower.tail = FALSE)
  }
  structure(table, rt = length(fits), verbose = verbose, class = c("anova.lme", "data.frame"))
}

check_same_lme_data <- function(fits, likelihoods, reml) {
  differ <- function(values) length(unique(values)) > 1L
  formulas <- lapply(fits, stats::formula)
  if (differ(lapply(formulas, function(formula) formula[[2L]]))) {
    stop_argument("The fits must all have the same response.")
  }
  if (differ(vapply(likelihoods, attr, 0, "nall"))) {
    stop_argument("The fits must all use the same number of observations.")
  }
  effects <- lapply(fits, function(fit) {
    sort(names(if (is.list(fit$coefficients)) fit$coefficients$fixed else fit$coefficients))
  })
  if (reml && differ(effects)) {
    warn_user(
      "REML fits with different fixed effects cannot be compared. Refit with `method = \"ML\"`."
    )
  }
}
