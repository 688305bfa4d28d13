#' Predictions from a fit of glmmTMB()
#'
#' New data get the fitted bases (`poly()`, `scale()`), contrasts and levels. Levels are matched by
#' label. A group that is missing has an effect of zero; any other missing value gives `NA`.
#'
#' @param object A fit of [glmmTMB()].
#' @param newdata A data frame; by default, the rows that were fitted.
#' @param newparams The free parameters, in the order of `vcov(object, full = TRUE)`, to use in
#'   place of the estimates. The modes are found again.
#' @param se.fit Whether to give standard errors, by the delta method over the parameters and the
#'   modes together. Those of a new group include the variance between groups.
#' @param re.form `NULL` for all the random effects, or `NA` or `~0` for none.
#' @param allow.new.levels Whether a new group gets an effect of zero. By default it does, with a
#'   warning.
#' @param type `"link"`; `"conditional"`, the mean with truncation but without zero inflation;
#'   `"response"`, the mean with both; `"zprob"` or `"zlink"`, the chance of a structural zero or
#'   its logit; `"disp"`, the dispersion as `sigma()` reports it; or `"latent"`, the mean's modes.
#' @param zitype An older name of `type`.
#' @param na.action What to do with incomplete rows of `newdata`.
#' @param fast Cannot change the result.
#' @param cov.fit Whether to give the predictions' covariance matrix too. It needs `re.form = NA` if
#'   the model has random effects.
#' @param ... Not used.
#' @return A vector without names; with `se.fit`, a list of `fit`, `se.fit` and any `cov.fit`.
#' @examples
#' fit <- glmmTMB(count ~ spray, InsectSprays, poisson, ziformula = ~1)
#' predict(fit, data.frame(spray = c("A", "C")), type = "response", se.fit = TRUE)
#' @name glmmTMB-predict
#' @export
predict.javelin_glmmTMB <- function(object, newdata = NULL, newparams = NULL, se.fit = FALSE,
                                    cov.fit = FALSE, re.form = NULL, allow.new.levels = NULL,
                                    type = "link", zitype = NULL, na.action = na.pass, fast = NULL,
                                    ...) {
  check_no_dots(...)
  types <- c("link", "response", "conditional", "zprob", "zlink", "disp", "latent")
  name <- if (is.null(zitype)) "type" else "zitype"
  type <- check_choice(if (is.null(zitype)) type else zitype, types, name, TRUE)
  if (check_flag(cov.fit)) {
    check_no_effects(object, type != "latent" && is_population_level(re.form))
  }
  se.fit <- check_flag(se.fit) || cov.fit
  if (se.fit) {
    object <- with_errors(object)
  }
  if (!is.null(newparams)) {
    object <- with_free_parameters(object, newparams)
  }
  if (type == "latent") {
    return(latent_predictions(object, se.fit))
  }
  rows <- part_rows(object, newdata, re.form, allow.new.levels, na.action)
  eta <- part_predictors(object, rows)
  padded <- function(x) unname(stats::napredict(attr(rows$cond$frame, "na.action"), x))
  values <- predicted(object, eta, type)
  if (!se.fit) {
    return(padded(values))
  }
  errors <- delta_errors(object, rows, eta, type)
  found <- list(fit = padded(values), se.fit = padded(replace(errors, is.na(values), NA)))
  if (cov.fit) {
    shown <- padded(replace(seq_along(values), is.na(values), NA))
    found$cov.fit <- population_covariance(object, rows, eta, type)[shown, shown, drop = FALSE]
  }
  found
}

check_no_effects <- function(fit, population) {
  if (!population && any(lengths(lapply(fit$parts, `[[`, "random")) > 0L)) {
    stop_argument("`cov.fit` is only for predictions without random effects. Add `re.form = NA`.")
  }
}

# The delta method's covariance of predictions that have no random effects. As for `se.fit`, a
# parameter that the data do not determine is held.
population_covariance <- function(fit, rows, eta, type) {
  count <- length(eta$cond)
  check_values_size(sprintf("The covariance of %.0f predictions", count), count^2)
  step <- delta_step^1.5
  jacobian <- unname(do.call(cbind, lapply(1:3, function(j) {
    at <- function(shift) predicted(fit, replace(eta, j, list(eta[[j]] + shift)), type)
    rows[[j]]$X * (at(step) - at(-step)) / (2 * step)
  })))
  fixed <- seq_len(ncol(jacobian))
  covariance <- tmb_covariance(fit)[fixed, fixed, drop = FALSE]
  jacobian %*% tcrossprod(replace(covariance, is.na(covariance), 0), jacobian)
}

latent_predictions <- function(fit, se.fit) {
  part <- part_views(if (se.fit) with_effects(fit) else fit)$cond
  values <- stacked_modes(part)
  if (!se.fit) {
    return(values)
  }
  widths <- term_widths(part$random)
  variances <- Map(function(term, k) term$covariances[c(diag(k) == 1)], part$modes, widths)
  list(fit = values, se.fit = sqrt(as.double(unlist(variances))))
}

# For each model, its rows as prediction_rows() gives them. One frame serves all three.
part_rows <- function(fit, newdata, re.form, allow_new = FALSE, na.action = na.pass) {
  none <- is_population_level(re.form)
  parts <- part_views(fit)
  frame <- NULL
  if (!is.null(newdata)) {
    fixed <- lapply(parts, function(part) stats::delete.response(part$terms))
    random <- if (!none) do.call(c, unname(lapply(parts, `[[`, "random")))
    frame <- new_frame(fit, newdata, fixed, random, na.action)
    for (term in random) {
      report_new_groups(term, frame, fit$frame, allow_new)
    }
  }
  lapply(parts, function(part) {
    own <- frame
    if (part$name != "cond" && !is.null(own)) own[["(offset)"]] <- NULL
    frame_rows(part, own, chosen_terms(part, if (none) NA), TRUE, TRUE)
  })
}

is_population_level <- function(re.form) {
  none <- (is.atomic(re.form) && identical(is.na(re.form), TRUE)) ||
    (inherits(re.form, "formula") && identical(right_side(re.form), 0))
  if (!none && !is.null(re.form)) {
    stop_must_be("re.form", "NULL, NA or ~0", re.form)
  }
  none
}

report_new_groups <- function(term, new, old, allow_new) {
  if (is.null(allow_new)) {
    tryCatch(new_levels(term, new, old, FALSE), error = function(e) warn_user(conditionMessage(e)))
  } else if (!check_flag(allow_new, "allow.new.levels")) {
    new_levels(term, new, old, FALSE)
  }
}

part_predictors <- function(fit, rows) {
  eta <- Map(linear_predictor, fit$parts, rows)
  if (is_empty_part(fit$parts$zi)) {
    eta$zi[] <- -Inf
  }
  if (is_empty_part(fit$parts$disp)) {
    eta$disp[] <- log(stats::sigma(fit))
  }
  eta
}

predicted <- function(fit, eta, type) {
  switch(type,
    link = eta$cond,
    zlink = eta$zi,
    disp = exp(eta$disp * if (fit$family$family %in% c("Gamma", "ziGamma")) -0.5 else 1),
    row_moments(fit, eta)[[type]]
  )
}

# The step of a central difference, in standard errors of the linear predictor.
delta_step <- 1e-4

delta_errors <- function(fit, rows, eta, type) {
  covariances <- predictor_covariances(fit, rows)
  slopes <- vapply(1:3, function(j) {
    step <- delta_step * sqrt(covariances[, 4L * j - 3L])
    at <- function(shift) predicted(fit, replace(eta, j, list(eta[[j]] + shift)), type)
    ifelse(step > 0, (at(step) - at(-step)) / (2 * step), 0)
  }, numeric(nrow(covariances)))
  slopes <- matrix(replace(slopes, is.nan(slopes), 0), ncol = 3L)
  sqrt(rowSums(covariances * slopes[, rep(1:3, 3L)] * slopes[, rep(1:3, each = 3L)]))
}
