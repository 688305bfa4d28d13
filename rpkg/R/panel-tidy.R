#' Tidy tables of a staggered difference-in-differences fit
#'
#' `tidy()` of a fit has a row for the overall effect and one for each cohort. `tidy()` also takes
#' the results of [eventStudy()], [cohortStudy()], [cohortTimeATTs()] and [simultaneousCIs()], whose
#' intervals and p-values it keeps. `glance()` has one row for the fit.
#'
#' @param x A result of [fetwfe()], [betwfe()], [etwfe()] or [twfeCovs()], or of a function above.
#' @param conf.int Whether to include `conf.low` and `conf.high`.
#' @param conf.level Their level. `NULL` means the fit's.
#' @param ... Refused.
#' @return A tibble, or a data frame if that package is not installed. `tidy()` has `term`,
#'   `estimate`, `std.error`, `statistic`, `p.value`, `conf.low` and `conf.high`; for simultaneous
#'   intervals it has the pointwise limits in place of the tests.
#' @examples
#' panel <- simulateData(genCoefs(3, 6, 2, 0.3, 2, seed = 1), 120, 1, 1)
#' fit <- fetwfeWithSimulatedData(panel)
#' tidy(fit)
#' tidy(eventStudy(fit))
#' glance(fit)
#' @name panel-tidy
#' @export
tidy.fetwfe <- function(x, conf.int = TRUE, conf.level = NULL, ...) {
  if (is.null(conf.level)) conf.level <- 1 - x$cells$alpha
  check_number(conf.level, above = 0, below = 1)
  estimate <- unname(c(x$att_hat, x$catt_hats))
  se <- unname(c(x$att_se, x$catt_ses))
  half <- stats::qnorm((1 + conf.level) / 2) * se
  table <- list(
    estimate = estimate, se = se, ci_low = estimate - half, ci_high = estimate + half,
    p_value = 2 * stats::pnorm(-abs(z_statistic(estimate, se)))
  )
  term <- c("ATT", paste("Cohort", x$catt_df$Cohort))
  tidy_effects(mark_selected(table, x), term, conf.int, ...)
}

#' @rdname panel-tidy
#' @export
tidy.eventStudy <- function(x, conf.int = TRUE, ...) {
  tidy_effects(x, paste0("e", x$event_time), conf.int, ...)
}

#' @rdname panel-tidy
#' @export
tidy.cohortStudy <- function(x, conf.int = TRUE, ...) {
  tidy_effects(x, paste0("cohort_", x$cohort), conf.int, ...)
}

#' @rdname panel-tidy
#' @export
tidy.cohortTimeATTs <- function(x, conf.int = TRUE, ...) {
  tidy_effects(x, paste0("cohort_", x$cohort, "_time_", x$time), conf.int, ...)
}

#' @rdname panel-tidy
#' @export
tidy.simultaneous_cis <- function(x, ...) {
  check_no_dots(...)
  limits <- c("conf.low", "conf.high")
  as_tidy(stats::setNames(x$ci, c("term", "estimate", limits, paste0("pointwise.", limits))))
}

#' @rdname panel-tidy
#' @export
glance.fetwfe <- function(x, ...) {
  check_no_dots(...)
  as_tidy(data.frame(c(
    list(
      nobs = x$N * x$T, n_units = x$N, n_periods = x$T, n_cohorts = x$R, n_covs = x$d,
      n_features = x$p
    ),
    if (is_penalized_fit(x)) x[c("lambda_star", "lambda_star_model_size")],
    x[c("sig_eps_sq", "sig_eps_c_sq")],
    list(alpha = x$cells$alpha, indep_counts_used = x$cells$independent)
  )))
}

tidy_effects <- function(table, term, conf.int, ...) {
  check_flag(conf.int)
  check_no_dots(...)
  columns <- function(wanted) unclass(table)[intersect(wanted, names(table))]
  as_tidy(data.frame(c(
    list(term = term), columns(c("event_time", "n_cohorts", "time", "estimate")),
    list(
      std.error = table$se, statistic = z_statistic(table$estimate, table$se),
      p.value = table$p_value
    ),
    if (conf.int) list(conf.low = table$ci_low, conf.high = table$ci_high),
    columns("selected")
  )))
}

#' @export
tidy.betwfe <- tidy.fetwfe

#' @export
tidy.etwfe <- tidy.fetwfe

#' @export
tidy.twfeCovs <- tidy.fetwfe

#' @export
glance.betwfe <- glance.fetwfe

#' @export
glance.etwfe <- glance.fetwfe

#' @export
glance.twfeCovs <- glance.fetwfe
