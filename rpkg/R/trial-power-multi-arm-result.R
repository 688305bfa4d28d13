# Runs a study of three or more arms and labels its result.

# `parameters` are the columns of `variance.parms`, with the arms' centres last.
run_multi_arm_study <- function(recipe, sizes, conditions, analysis, outcome, parameters) {
  arguments <- recipe$arguments
  trial <- parallel_trial(sizes, conditions, if (arguments$tdist) "student" else "normal")
  analysis$adjust <- arguments$multi_p_method
  analysis$coefficients <- arguments$return.all.models
  study <- recipe
  study$arguments$allSimData <- arguments$allSimData || arguments$return.all.models
  run <- run_power_study(study, trial, analysis, grace = 50L)
  if (arguments$nofit) {
    return(parallel_wide_data(run))
  }
  power <- power_table(run$power, recipe, "Overall")
  by_arm <- arm_power_table(run$effect_power, recipe, names(sizes)[-1L])
  corrected <- is_corrected(recipe)
  statistic <- switch(analysis$kind, gee = "wald", glmm = if (corrected) "tval" else "zval", "tval")
  kind <- if (corrected && analysis$kind != "satterthwaite") "corrected" else analysis$kind
  new_power_result(c(
    list(
      overview = power_overview(recipe, "Multi-Arm", outcome), nsim = arguments$nsim, power = power,
      beta = as_table(list(Beta = by_arm$Beta), names(sizes)[-1L]), overall.power2 = by_arm,
      overall.power = overall_tests(run, kind, which(run$converged)),
      method = method_label(recipe), alpha = arguments$alpha, cluster.sizes = sizes,
      n.clusters = as.numeric(lengths(sizes)), variance.parms = as_table(parameters, names(sizes))
    ),
    parameters[length(parameters)],
    list(model.estimates = arm_estimates(run, statistic), convergence = run$converged),
    if (study$arguments$allSimData) list(sim.data = parallel_data_sets(run)),
    list(
      overall.power.summary = power,
      model.fit.warning.percent = sprintf("%.3g%% did not converge", 100 * mean(!run$converged)),
      model.fit.warning.incidence = !run$converged
    ),
    if (arguments$return.all.models) list(all.models = all_arm_models(run, kind, statistic))
  ), recipe, "crtpwr.ma")
}

arm_power_table <- function(estimate, recipe, arms) {
  as_table(list(
    Power = estimate$power, Lower.95.CI = estimate$lower, Upper.95.CI = estimate$upper,
    Alpha = rep(recipe$arguments$alpha, length(arms)), Beta = 1 - estimate$power,
    multi_p_method = rep(recipe$arguments$multi_p_method, length(arms))
  ), arms)
}

arm_estimates <- function(run, statistic) {
  values <- cbind(run$estimate, run$standard_error, run$statistic, run$p_value)
  arms <- seq_len(ncol(run$estimate)) + 1L
  columns <- lapply(seq_len(ncol(values)), function(column) values[, column])
  parts <- rep(c("Estimate", "Std.Err", statistic, "pval"), each = length(arms))
  as_table(stats::setNames(columns, paste0("trt", arms, ".", parts)))
}

# The tests of the simulations in `rows`, under the headings of the package that clusterPower uses
# for this kind of analysis.
overall_tests <- function(run, kind, rows) {
  statistic <- run$overall$statistic[rows]
  p <- run$overall$p_value[rows]
  df <- rep(as.numeric(run$overall$df), length(rows))
  f_test <- list(
    NumDF = df, DenDF = run$overall$denominator_df[rows], `F value` = statistic, `P(>F)` = p
  )
  columns <- switch(kind,
    corrected = f_test,
    glmm = list(Chisq = statistic, Df = df, `Pr(>Chisq)` = p),
    gee = list(Df = df, X2 = statistic, `P(>|Chi|)` = p),
    unequal = list(LRT.holder = p),
    satterthwaite = {
      square <- statistic * run$deviations[rows, ncol(run$deviations)]^2
      c(list(`Sum Sq` = square * df, `Mean Sq` = square), f_test)
    }
  )
  columns$converge <- run$converged[rows]
  if (kind != "gee") {
    return(as_table(columns, rows))
  }
  matrix(unlist(columns, use.names = FALSE), ncol = 4L, dimnames = list(rows, names(columns)))
}

all_arm_models <- function(run, kind, statistic) {
  parts <- run$coefficients[c("estimate", "standard_error", "statistic", "p_value")]
  labels <- list(
    c("(Intercept)", paste0("trt", seq_len(ncol(run$estimate)) + 1L)),
    c("Estimate", "Std.Err", statistic, "pval")
  )
  values <- do.call(cbind, parts)
  rows <- seq_along(run$converged)
  list(
    estimates = lapply(rows, function(row) matrix(values[row, ], ncol = 4L, dimnames = labels)),
    model.comparisons = lapply(rows, overall_tests, run = run, kind = kind),
    converged = run$converged
  )
}
