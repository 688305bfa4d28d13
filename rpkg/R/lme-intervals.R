#' @rdname lme-inference
#' @export
intervals.javelin_lme <- function(object, level = 0.95, which = c("all", "var-cov", "fixed"), ...) {
  check_no_dots(...)
  check_number(level, above = 0, below = 1)
  which <- check_choice(which, c("all", "var-cov", "fixed"), partial = TRUE)
  found <- list()
  if (which != "var-cov") {
    beta <- object$coefficients$fixed
    half <- stats::qt((1 + level) / 2, positive_or_nan(object$fixDF$X)) * sqrt(diag(object$varFix))
    limits <- cbind(lower = beta - half, est. = beta, upper = beta + half)
    found$fixed <- structure(limits, label = "Fixed effects:")
  }
  if (which != "fixed") {
    found <- c(found, variance_intervals(object, stats::qnorm((1 + level) / 2)))
  }
  structure(found, level = level, class = "intervals.lme")
}

#' @rdname lme-inference
#' @export
confint.javelin_lme <- function(object, parm = names(object$beta), level = 0.95, ...) {
  limits <- intervals.javelin_lme(object, level, "fixed", ...)$fixed
  if (anyNA(object$beta[parm])) {
    stop_must_be("parm", "names or numbers of fixed effects", parm)
  }
  limits <- limits[parm, c("lower", "upper"), drop = FALSE]
  label_limits(limits, rownames(limits), level)
}

variance_intervals <- function(fit, z) {
  errors <- engine_call("lme.errors", lme_job(fit))$errors
  if (length(errors) == 0L) {
    stop_javelin(
      "The variance parameters have no intervals, because the data do not identify them all. ",
      "Use `which = \"fixed\"`, or a simpler model."
    )
  }
  used <- 0L
  take <- function(count) {
    used <<- used + count
    z * errors[used - count + seq_len(count)]
  }
  terms <- Map(function(term, covariance) {
    term_intervals(term, covariance, matrix(take(length(covariance)), nrow(covariance)))
  }, fit$random, term_covariances(fit))
  levels <- by_level(fit, terms, function(own) as.data.frame(do.call(rbind, own)))
  found <- list(reStruct = structure(levels, label = "Random Effects:"))
  free_limits <- function(parameters, label) {
    limits <- wald_limits(parameters, take(length(parameters$name)))
    if (!all(parameters$held)) structure(limits[!parameters$held, , drop = FALSE], label = label)
  }
  if (!is.null(fit$modelStruct$corStruct)) {
    found$corStruct <- free_limits(fit$modelStruct$corStruct$parameters, "Correlation structure:")
  }
  parts <- fit$modelStruct$varStruct$parts
  parameters <- joined_parameters(parts)
  parameters$name <- names(unlist(lapply(parts, function(part) {
    parameter_values(part$parameters, FALSE, TRUE)
  })))
  found$varStruct <- free_limits(parameters, "Variance function:")
  if (is_sigma_held(fit)) {
    return(found)
  }
  sigma <- wald_limits(parameter_table("", fit$sigma, FALSE, 0), take(1L))
  c(found, list(sigma = structure(sigma[1L, ], label = "Within-group standard error:")))
}

# `half` is each interval's half-width on the natural scale; it is laid out on the unbounded one.
wald_limits <- function(parameters, half) {
  x <- parameters$value
  lower <- parameters$lower
  upper <- parameters$upper
  inside <- !is.finite(lower) | pmin(x - lower, upper - x) > 1e-10 * abs(x)
  x[!inside] <- NA
  centre <- unbounded(x, lower, upper)
  half <- half * ifelse(is.finite(lower), 1 / (x - lower) + 1 / (upper - x), 1)
  back <- function(u) {
    logistic <- lower + (upper - lower) * stats::plogis(u)
    ifelse(is.finite(upper), logistic, ifelse(is.finite(lower), lower + exp(u), u))
  }
  matrix(c(back(centre - half), parameters$value, back(centre + half)),
    ncol = 3L, dimnames = list(parameters$name, c("lower", "est.", "upper"))
  )
}

term_intervals <- function(term, covariance, half) {
  k <- nrow(covariance)
  shared <- term$structure %in% c("isotropic", "exchangeable") && k > 1L
  cells <- cbind(seq_len(k), seq_len(k))[if (shared) 1L else seq_len(k), , drop = FALSE]
  names <- paste0("sd(", term$columns, ")")
  if (shared) {
    effects <- expression_text(term$terms[[2L]])
    names <- if (is_correlated(term)) "std. dev" else paste0("sd(", effects, ")")
  }
  table <- parameter_table(names, sqrt(covariance[cells]), FALSE, 0)
  limits <- wald_limits(table, half[cells])
  if (!is_correlated(term)) {
    return(limits)
  }
  pairs <- which(lower.tri(covariance), arr.ind = TRUE)
  names <- paste0("cor(", term$columns[pairs[, 2L]], ",", term$columns[pairs[, 1L]], ")")
  if (shared) {
    pairs <- pairs[1L, , drop = FALSE]
    names <- "corr."
  }
  lower <- if (shared) -1 / (k - 1) else -1
  table <- parameter_table(names, correlations_of(covariance)[pairs], FALSE, lower, 1)
  rbind(limits, wald_limits(table, half[pairs]))
}
