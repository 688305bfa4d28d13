#' Effects by event time, by cohort, and by cohort and period
#'
#' `cohortTimeATTs()` gives the effect on each cohort in each of its treated periods.
#' `cohortStudy()` averages them within cohorts. `eventStudy()` averages them at each number of
#' periods since treatment began, weighting cohorts by their units; its standard errors include the
#' sampling error of those weights. All use the `se_type` of the fit.
#'
#' @param x,result A result of [fetwfe()], [betwfe()] or [etwfe()]. `cohortStudy()` also takes one
#'   of [twfeCovs()], which has one effect for each cohort.
#' @param alpha One minus the level of the intervals. `NULL` means the fit's.
#' @param ci_type `"pointwise"`, which `NULL` means, or `"simultaneous"` for the band and adjusted
#'   p-values of [simultaneousCIs()].
#' @param conservative Whether to add the standard errors from the effects and from the weights, as
#'   a fit without `indep_counts` does for `att_se`, and not their variances. A simultaneous band is
#'   then Bonferroni's.
#' @return A data frame with `estimate`, `se`, `ci_low`, `ci_high` and `p_value`, which is `NA`
#'   where `se` is 0. Before them come `event_time` and `n_cohorts`, or `cohort`, or `cohort` and
#'   `time` (text unless the periods are numbers). The cohort tables of `fetwfe()` and `betwfe()`
#'   end with `selected`: whether the estimate is not 0.
#' @examples
#' panel <- simulateData(genCoefs(3, 6, 2, 0.3, 2, seed = 1), 120, 1, 1)
#' fit <- fetwfeWithSimulatedData(panel)
#' eventStudy(fit, ci_type = "simultaneous")
#' cohortStudy(fit)
#' cohortTimeATTs(fit, alpha = 0.1)
#' @export
eventStudy <- function(x, alpha = NULL, ci_type = NULL, conservative = FALSE) {
  check_panel_fit(x, "x", by_period = TRUE)
  if (is.null(ci_type)) ci_type <- "pointwise"
  ci_type <- check_choice(ci_type, c("pointwise", "simultaneous"), partial = TRUE)
  check_flag(conservative)
  family <- effect_family(x, "event_study", alpha, ci_type == "simultaneous", conservative)
  labels <- list(event_time = seq_along(family$estimate) - 1L, n_cohorts = family$n_cohorts)
  family_table(labels, family, "eventStudy", ci_type)
}

#' @rdname eventStudy
#' @export
cohortStudy <- function(result) {
  check_panel_fit(result, "result")
  family <- effect_family(result, "cohort")
  mark_selected(family_table(list(cohort = result$catt_df$Cohort), family, "cohortStudy"), result)
}

#' @rdname eventStudy
#' @export
cohortTimeATTs <- function(result, alpha = NULL) {
  check_panel_fit(result, "result", by_period = TRUE)
  family <- effect_family(result, "all_post_treatment", alpha)
  labels <- result$cells[c("cohort", "time")]
  numbers <- suppressWarnings(as.numeric(labels$time))
  if (!anyNA(numbers)) labels$time <- numbers
  mark_selected(family_table(labels, family, "cohortTimeATTs"), result)
}

#' Simultaneous confidence intervals for a family of effects
#'
#' The intervals cover all the family's effects at once with probability `1 - alpha`. The critical
#' value is that quantile of the largest absolute z statistic, under the estimates' correlation,
#' which may be singular. It is found by quasi-Monte Carlo integration to about 0.003, is the same
#' on every call, and uses none of R's random numbers. Effects of zero variance do not count.
#'
#' @param result A result of [fetwfe()], [betwfe()], [etwfe()] or [twfeCovs()] that has standard
#'   errors. For `twfeCovs()` the family must be `"cohort"` or `"custom"`.
#' @param family The effects of [eventStudy()], of [cohortStudy()], of [cohortTimeATTs()], or of
#'   `contrasts`.
#' @param alpha One minus the level of the intervals. `NULL` means the fit's.
#' @param contrasts For `family = "custom"`, a matrix with a row for each effect, and a column for
#'   each row of [cohortTimeATTs()] (for `twfeCovs()`, each cohort). Its weights count as fixed.
#' @param x A result of `simultaneousCIs()`.
#' @param ... Passed to the table's `print()`.
#' @return A list of class `simultaneous_cis`: the table `ci`, with both kinds of interval;
#'   `adjusted_p_values`; `critical_value`, `pointwise_critical_value` and
#'   `bonferroni_critical_value`; `family`; `alpha`; and the number of effects, `K`.
#' @examples
#' panel <- simulateData(genCoefs(3, 6, 2, 0.3, 2, seed = 1), 120, 1, 1)
#' simultaneousCIs(etwfeWithSimulatedData(panel), "cohort")
#' @export
simultaneousCIs <- function(result,
                            family = c("event_study", "cohort", "all_post_treatment", "custom"),
                            alpha = NULL, contrasts = NULL) {
  family <- check_choice(family, eval(formals(simultaneousCIs)$family), partial = TRUE)
  check_panel_fit(result, "result", by_period = !family %in% c("cohort", "custom"))
  if (is.null(result$cells$covariance)) {
    stop_argument(
      "`result` has no standard errors, so it has no intervals. ",
      "They need `q` below 1 and selected columns that are not collinear."
    )
  }
  weights <- cell_contrasts(contrasts, family, result)
  found <- effect_family(result, family, alpha, simultaneous = TRUE, contrasts = weights)
  index <- seq_along(found$estimate)
  effect <- switch(family,
    event_study = paste0("e", index - 1L),
    cohort = paste("Cohort", result$catt_df$Cohort),
    all_post_treatment = paste0("cell_", index),
    custom = if (is.null(rownames(weights))) paste0("contrast_", index) else rownames(weights)
  )
  ci <- data.frame(
    effect = effect, estimate = found$estimate,
    simultaneous_ci_low = found$simultaneous$ci_low,
    simultaneous_ci_high = found$simultaneous$ci_high,
    pointwise_ci_low = found$pointwise$ci_low, pointwise_ci_high = found$pointwise$ci_high,
    stringsAsFactors = FALSE
  )
  structure(list(
    ci = ci, adjusted_p_values = nan_as_na(found$simultaneous$p_value),
    critical_value = found$simultaneous$critical,
    pointwise_critical_value = found$pointwise$critical,
    bonferroni_critical_value = found$bonferroni,
    family = family, alpha = found$alpha, K = length(index)
  ), class = "simultaneous_cis")
}

#' @rdname simultaneousCIs
#' @export
print.simultaneous_cis <- function(x, ...) {
  cat(sprintf("Simultaneous %g%% intervals, family \"%s\"\n", 100 * (1 - x$alpha), x$family))
  cat(sprintf(
    "Critical value %.3f (pointwise %.3f, Bonferroni %.3f)\n\n",
    x$critical_value, x$pointwise_critical_value, x$bonferroni_critical_value
  ))
  print(x$ci, ...)
  invisible(x)
}

check_panel_fit <- function(fit, name, by_period = FALSE) {
  if (!inherits(fit, c("fetwfe", "betwfe", "etwfe", "twfeCovs")) || is.null(fit[["cells"]])) {
    stop_must_be(name, "a result of javelin's fetwfe(), betwfe(), etwfe() or twfeCovs()", fit)
  }
  if (by_period && inherits(fit, "twfeCovs")) {
    stop_argument(
      "`", name, "` comes from twfeCovs(), which has one effect for each cohort and none by ",
      "period. Ask for its cohorts' effects, or fit etwfe()."
    )
  }
}

# The user's contrasts, as weights on the cells.
cell_contrasts <- function(contrasts, family, fit) {
  if (family != "custom") {
    if (!is.null(contrasts)) stop_argument("`contrasts` needs `family = \"custom\"`.")
    return(NULL)
  }
  check_numbers(contrasts)
  by_cohort <- inherits(fit, "twfeCovs")
  columns <- if (by_cohort) fit$R else length(fit$cells$estimate)
  if (!is.matrix(contrasts) || ncol(contrasts) != columns) {
    stop_must_be("contrasts", paste("a matrix of", columns, "columns"), contrasts)
  }
  if (!by_cohort) {
    return(contrasts)
  }
  cohort <- cell_cohort_codes(fit)
  sweep(contrasts, 2L, tabulate(cohort), "/")[, cohort, drop = FALSE]
}

cell_cohort_codes <- function(fit) match(fit$cells$cohort, unique(fit$cells$cohort))

effect_family <- function(fit, family, alpha = NULL, simultaneous = FALSE, conservative = FALSE,
                          contrasts = NULL) {
  cells <- fit$cells
  if (is.null(alpha)) alpha <- cells$alpha
  check_number(alpha, above = 0, below = 1)
  found <- engine_call("effects.family", list(
    cohort = cell_cohort_codes(fit) - 1L, event_time = cells$event_time,
    estimate = cells$estimate, covariance = cells$covariance, counts = cells$counts,
    family = family, alpha = alpha, simultaneous = simultaneous, conservative = conservative,
    contrasts = contrasts
  ))
  c(found, list(alpha = alpha))
}

family_table <- function(labels, family, class, ci_type = "pointwise") {
  numbers <- c(family[c("estimate", "se")], family[[ci_type]][c("ci_low", "ci_high", "p_value")])
  table <- data.frame(labels, lapply(numbers, nan_as_na), stringsAsFactors = FALSE)
  class(table) <- c(class, "data.frame")
  table
}

mark_selected <- function(table, fit) {
  if (is_penalized_fit(fit)) table$selected <- table$estimate != 0
  table
}

is_penalized_fit <- function(fit) inherits(fit, c("fetwfe", "betwfe"))

nan_as_na <- function(x) replace(x, is.nan(x), NA_real_)
