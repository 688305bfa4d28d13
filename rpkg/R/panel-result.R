# Labels the engine's fit as the fetwfe package's result.

panel_format_version <- 1L

as_panel_fit <- function(estimator, fit, panel, settings, alpha, matrices) {
  has_errors <- !is.null(fit[["covariance"]])
  cells <- c(treated_cells(panel), list(
    estimate = fit$cells, covariance = fit[["covariance"]], counts = fit$counts,
    independent = !is.null(settings$indep_counts), alpha = alpha
  ))
  common <- c(
    cohort_effect_fields(fit, panel$cohort_labels, settings$indep_counts, alpha),
    coefficient_fields(fit$beta, panel, cells, pooled = estimator == "twfeCovs"),
    list(sig_eps_sq = fit$error_variance, sig_eps_c_sq = fit$unit_variance),
    fit[["path"]]
  )
  matrices <- matrix_fields(matrices, fit, panel, settings$add_ridge)
  sizes <- list(
    N = panel$units, T = panel$periods, R = length(panel$starts), d = ncol(panel$covariates),
    p = length(fit$beta)
  )
  rest <- switch(estimator,
    fetwfe = c(sizes, list(alpha = alpha, internal = c(matrices, calc_ses = has_errors))),
    etwfe = c(matrices, sizes, list(alpha = alpha, calc_ses = has_errors)),
    c(matrices, sizes, calc_ses = has_errors)
  )
  result <- c(common, rest, list(format_version = panel_format_version, cells = cells))
  class(result) <- estimator
  result
}

treated_cells <- function(panel) {
  spells <- panel$periods - panel$starts
  event_time <- sequence(spells) - 1L
  list(
    cohort = rep(panel$cohort_labels, spells),
    time = panel$time_labels[rep(panel$starts, spells) + event_time + 1L],
    event_time = event_time
  )
}

cohort_effect_fields <- function(fit, cohorts, indep_counts, alpha) {
  effects <- fit$cohort_effects
  errors <- replace(fit$cohort_errors, is.nan(fit$cohort_errors), NA)
  margin <- stats::qnorm(alpha / 2, lower.tail = FALSE) * errors
  table <- list(
    Cohort = cohorts, "Estimated TE" = effects, SE = errors,
    ConfIntLow = effects - margin, ConfIntHigh = effects + margin
  )
  share_names <- if (is.null(indep_counts)) cohorts else names(indep_counts)[-1L]
  list(
    att_hat = fit$overall_effect,
    att_se = if (is.nan(fit$overall_error)) NA_real_ else fit$overall_error,
    catt_hats = stats::setNames(effects, cohorts),
    catt_ses = stats::setNames(errors, cohorts),
    cohort_probs = stats::setNames(fit$shares, share_names),
    catt_df = structure(table, class = "data.frame", row.names = c(NA, -length(cohorts)))
  )
}

coefficient_fields <- function(beta, panel, cells, pooled) {
  covariates <- panel$covariate_labels
  by_covariates <- function(terms) {
    if (!pooled) sprintf("%s:%s", rep(terms, each = length(covariates)), covariates)
  }
  cohorts <- paste0("cohort_", panel$cohort_labels)
  fixed <- c(cohorts, paste0("time_", panel$time_labels[-1L]))
  controls <- c(fixed, covariates, by_covariates(fixed))
  treated <- if (pooled) {
    paste0(cohorts, ":treated")
  } else {
    paste0("cohort_", cells$cohort, ":time_", cells$time)
  }
  names(beta) <- c(controls, treated, by_covariates(treated))
  last <- length(controls) + length(treated)
  list(
    beta_hat = beta,
    treat_inds = (length(controls) + 1L):last,
    treat_int_inds = if (last < length(beta)) (last + 1L):length(beta)
  )
}

# `matrices` is empty if they are not kept, and lacks `fitted` if that is the `design`.
matrix_fields <- function(matrices, fit, panel, add_ridge) {
  y <- panel$response - mean(panel$response)
  unit_means <- .colMeans(y, panel$periods, panel$units)
  whitened <- y - rep((1 - fit$rho) * unit_means, each = panel$periods)
  list(
    X_ints = matrices$design, y = y,
    X_final = if (is.null(matrices$fitted)) matrices$design else matrices$fitted,
    y_final = if (add_ridge) c(whitened, numeric(length(fit$beta))) else whitened
  )
}
