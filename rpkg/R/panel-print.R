#' Print and summarise a staggered difference-in-differences fit
#'
#' These methods serve the results of [fetwfe()], [betwfe()], [etwfe()] and [twfeCovs()].
#'
#' @param x,object A fit, or for `print()` its summary.
#' @param max_cohorts The most cohorts to show. `NULL` means the option named after the estimator,
#'   such as `fetwfe.max_cohorts`, or else 10.
#' @param order_by `"cohort"` (by time), `"estimate"` (rising), `"abs_estimate"` (falling),
#'   `"pvalue"` (rising) or `"none"`.
#' @param show_internal Whether to add the size of the design and whether there are standard errors.
#' @param full_catt Whether the summary keeps every cohort, and not just the first 20.
#' @param ... Cannot change the result.
#' @return `coef()` gives `beta_hat`. `summary()` gives a list of `att` (estimate and standard
#'   error), `catt`, `model_info` and `alpha`. `print()` gives its argument, invisibly.
#' @examples
#' panel <- simulateData(genCoefs(3, 6, 2, 0.3, 2, seed = 1), 120, 1, 1)
#' fit <- etwfeWithSimulatedData(panel)
#' print(fit, order_by = "abs_estimate", max_cohorts = 2)
#' summary(fit)
#' coef(fit)[fit$treat_inds]
#' @name panel-methods
#' @export
print.fetwfe <- function(x, max_cohorts = NULL,
                         order_by = c("cohort", "estimate", "abs_estimate", "pvalue", "none"),
                         show_internal = FALSE, ...) {
  if (is.null(max_cohorts)) max_cohorts <- getOption(paste0(class(x)[1L], ".max_cohorts"), 10)
  if (!identical(max_cohorts, Inf)) check_whole_number(max_cohorts, min = 0)
  order_by <- check_choice(order_by, eval(formals(print.fetwfe)$order_by), partial = TRUE)
  check_flag(show_internal)
  shown <- summary(x, full_catt = TRUE)
  estimate <- shown$catt[["Estimated TE"]]
  rows <- order(switch(order_by,
    estimate = estimate,
    abs_estimate = -abs(estimate),
    pvalue = -abs(z_statistic(estimate, shown$catt$SE)),
    seq_along(estimate)
  ))
  shown$catt <- shown$catt[rows[seq_len(min(max_cohorts, x$R))], ]
  print(shown)
  if (show_internal) {
    cat(sprintf("X: %.0f rows, %.0f columns\n", as.numeric(x$N) * x$T, x$p))
    cat("calc_ses: ", !is.null(x$cells$covariance), "\n", sep = "")
  }
  invisible(x)
}

#' @rdname panel-methods
#' @export
summary.fetwfe <- function(object, full_catt = FALSE, ...) {
  check_flag(full_catt)
  path <- if (is_penalized_fit(object)) {
    list(lambda_star = object$lambda_star, model_size = object$lambda_star_model_size)
  }
  structure(list(
    att = c(estimate = object$att_hat, se = object$att_se),
    catt = if (full_catt) object$catt_df else utils::head(object$catt_df, 20L),
    model_info = c(
      object[c("N", "T", "R", "d", "p")], path, object[c("sig_eps_sq", "sig_eps_c_sq")]
    ),
    alpha = object$cells$alpha
  ), class = paste0("summary.", class(object)[1L]))
}

#' @rdname panel-methods
#' @method print summary.fetwfe
#' @export
print.summary.fetwfe <- function(x, ...) {
  info <- x$model_info
  limits <- x$att[[1L]] + c(-1, 1) * stats::qnorm(1 - x$alpha / 2) * x$att[[2L]]
  cat(estimator_titles[[sub("summary.", "", class(x)[1L], fixed = TRUE)]], "\n\n", sep = "")
  cat(sprintf(
    "ATT %.4f, standard error %.4f, %g%% interval [%.4f, %.4f]\n\n",
    x$att[[1L]], x$att[[2L]], 100 * (1 - x$alpha), limits[1L], limits[2L]
  ))
  table <- x$catt
  table[-1L] <- lapply(table[-1L], sprintf, fmt = "%.4f")
  if (nrow(table) > 0L) print(table, row.names = FALSE)
  hidden <- info$R - nrow(table)
  if (hidden > 0L) cat(sprintf("(%d of %d cohorts hidden)\n", hidden, info$R))
  cat(sprintf(
    "\nUnits %d, periods %d, treated cohorts %d, covariates %d, coefficients %d\n",
    info$N, info$T, info$R, info$d, info$p
  ))
  cat(sprintf("Variances: error %.4g, unit %.4g\n", info$sig_eps_sq, info$sig_eps_c_sq))
  if (!is.null(info$lambda_star)) {
    cat(sprintf("Selected: lambda %.4g, model size %d\n", info$lambda_star, info$model_size))
  }
  invisible(x)
}

#' @rdname panel-methods
#' @export
coef.fetwfe <- function(object, ...) object$beta_hat

estimator_titles <- c(
  fetwfe = "Fused extended two-way fixed effects",
  betwfe = "Bridge-penalised extended two-way fixed effects",
  etwfe = "Extended two-way fixed effects",
  twfeCovs = "Two-way fixed effects with covariates"
)

z_statistic <- function(estimate, se) estimate / replace(se, se %in% 0, NA_real_)

#' @export
print.betwfe <- print.fetwfe

#' @export
print.etwfe <- print.fetwfe

#' @export
print.twfeCovs <- print.fetwfe

#' @export
summary.betwfe <- summary.fetwfe

#' @export
summary.etwfe <- summary.fetwfe

#' @export
summary.twfeCovs <- summary.fetwfe

#' @method print summary.betwfe
#' @export
print.summary.betwfe <- print.summary.fetwfe

#' @method print summary.etwfe
#' @export
print.summary.etwfe <- print.summary.fetwfe

#' @method print summary.twfeCovs
#' @export
print.summary.twfeCovs <- print.summary.fetwfe

#' @export
coef.betwfe <- coef.fetwfe

#' @export
coef.etwfe <- coef.fetwfe

#' @export
coef.twfeCovs <- coef.fetwfe
