# The way from any of the staggered estimators to the engine.

# `given` is the estimator's frame, which holds its arguments.
fit_panel <- function(estimator, given) {
  for (name in c("pdata", "time_var", "unit_var", "treatment", "response")) {
    if (eval(call("missing", as.name(name)), given)) {
      stop_argument("`", name, "` must be given.")
    }
  }
  fit_panel_data(estimator, given, given)
}

fit_simulated_panel <- function(estimator, simulated_obj, given) {
  check_given(simulated_obj)
  if (!inherits(simulated_obj, "FETWFE_simulated")) {
    stop_must_be("simulated_obj", "a result of simulateData()", simulated_obj)
  }
  fit_panel_data(estimator, unclass(simulated_obj), given)
}

# `data` holds the panel, its columns' names, the counts and the variances; `given` holds the rest.
fit_panel_data <- function(estimator, data, given) {
  settings <- c(panel_fit_settings(data, given), list(
    estimator = if (estimator == "twfeCovs") "twfe_covs" else estimator,
    penalty = if (estimator %in% c("fetwfe", "betwfe")) bridge_settings(given)
  ))
  alpha <- check_panel_alpha(given$alpha)
  verbose <- check_flag(given$verbose, "verbose")
  keeps_matrices(given$keep_matrices, 0)
  panel <- read_panel(
    data[["pdata"]], data[["time_var"]], data[["unit_var"]], data[["treatment"]],
    data[["response"]], data[["covs"]]
  )
  if (verbose) {
    inform_user(
      "Fitting ", estimator, " to ", panel$units, " units in ", panel$periods, " periods, with ",
      length(panel$starts), " cohorts and ", ncol(panel$covariates), " covariates."
    )
  }
  if (keeps_matrices(given$keep_matrices, matrix_entries(estimator, panel))) {
    settings$form <- switch(estimator, fetwfe = "fused", twfeCovs = "pooled", "full")
  }
  matrices <- list()
  build_matrices <- function(patterns) {
    matrices <<- lapply(patterns, expand_patterns, panel)
    list()
  }
  fit <- engine_call("panelfit.fit", c(engine_panel(panel), settings), answer = build_matrices)
  if (verbose) {
    inform_user(sum(fit$beta != 0), " of the ", length(fit$beta), " coefficients are not zero.")
  }
  as_panel_fit(estimator, fit, panel, settings, alpha, matrices)
}

# The size of the design and the fitted matrix together.
matrix_entries <- function(estimator, panel) {
  d <- ncol(panel$covariates)
  cohorts <- length(panel$starts)
  fixed <- cohorts + panel$periods
  columns <- (d + 1) * (fixed + sum(as.double(panel$periods - panel$starts))) - 1
  fitted <- if (estimator == "twfeCovs") fixed - 1 + d + cohorts else columns
  length(panel$response) * (columns + fitted)
}

panel_fit_settings <- function(data, given) {
  counts <- data[["indep_counts"]]
  se_type <- check_choice(given$se_type, c("default", "cluster"), "se_type", partial = TRUE)
  list(
    indep_counts = if (!is_unset(counts)) check_whole_numbers(counts, "indep_counts", min = 1),
    sig_eps_sq = number_if_set(data[["sig_eps_sq"]], "sig_eps_sq", above = 0),
    sig_eps_c_sq = number_if_set(data[["sig_eps_c_sq"]], "sig_eps_c_sq", min = 0),
    add_ridge = check_flag(given$add_ridge, "add_ridge"),
    clustered = se_type == "cluster"
  )
}

bridge_settings <- function(given) {
  bic <- check_choice(given$bic, c("default", "whitened"), "bic", partial = TRUE)
  list(
    q = check_number(given$q, "q", above = 0, max = 2),
    nlambda = check_whole_number(given$nlambda, "nlambda", min = 2),
    lambda.max = number_if_set(given$lambda.max, "lambda.max", above = 0),
    lambda.min = number_if_set(given$lambda.min, "lambda.min", min = 0),
    whitened = bic == "whitened"
  )
}

check_panel_alpha <- function(alpha) {
  check_number(alpha, above = 0, below = 1)
  if (alpha > 0.5) {
    warn_user("`alpha` is ", alpha, ", so the intervals have less than 50% confidence.")
  }
  alpha
}

is_unset <- function(x) {
  is.null(x) || (is.atomic(x) && length(x) == 1L && is.na(x) && !is.nan(x))
}

number_if_set <- function(x, name, ...) {
  if (!is_unset(x)) check_number(x, name, ...)
}
