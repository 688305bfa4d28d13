# What all the cps.* functions share. Each describes its trial and labels the result; the functions
# here check the common arguments and run the study.

# A call by value: `do.call(fun, arguments)` repeats it. Call this first, before an argument is
# changed.
power_recipe <- function(fun, frame) {
  as_released <- check_flag(getOption("javelin.as_released", FALSE), "options(javelin.as_released)")
  names <- names(formals(sys.function(sys.parent())))
  arguments <- lapply(names, get, envir = frame)
  names(arguments) <- names
  check_run_arguments(arguments)
  list(format = 1L, fun = fun, arguments = arguments, as_released = as_released)
}

check_run_arguments <- function(arguments) {
  check_whole_number(arguments$nsim, "nsim", min = 1)
  check_number(arguments$alpha, "alpha", above = 0, below = 1)
  flags <- c(
    "quiet", "allSimData", "nofit", "poorFitOverride", "lowPowerOverride", "timelimitOverride",
    "cluster_period"
  )
  for (flag in flags) {
    check_flag(arguments[[flag]], flag)
  }
  small_sample_choice(arguments)
  if (is_supplied(arguments$seed)) check_seed(arguments$seed)
}

check_seed <- function(seed) {
  check_number(seed, "seed", min = -.Machine$integer.max, max = .Machine$integer.max)
}

# clusterPower marks an argument that is left out by NULL in some functions, and by NA in others.
# NaN comes from a failed calculation, so it is a value to refuse.
is_supplied <- function(x) {
  !is.null(x) && !(is.atomic(x) && length(x) == 1L && is.na(x) && !is.nan(x))
}

method_labels <- c(glmm = "Generalized Linear Mixed Model", gee = "Generalized Estimating Equation")

# The engine's conditions, one for each arm or treatment state. `...` are the outcome's parameters.
trial_conditions <- function(kind, centre, variance, ...) {
  one <- function(centre, variance, ...) {
    list(outcome = list(kind = kind, ...), centre = centre, variance = variance)
  }
  unname(Map(one, centre, variance, ...))
}

# Draws the data sets of `trial` and, unless `nofit`, fits them by `analysis`. The poor-fit rule
# lets the first `grace` fits pass.
run_power_study <- function(recipe, trial, analysis, grace) {
  arguments <- recipe$arguments
  analysis <- remedied_analysis(recipe, trial, analysis)
  keeps_rows <- arguments$nofit || arguments$allSimData
  check_replicates_size(arguments$nsim, if (keeps_rows) trial_rows(trial) else 0)
  talk <- !arguments$quiet
  if (is_supplied(arguments$seed)) {
    set.seed(arguments$seed)
  }
  if (talk) {
    started <- Sys.time()
    inform_user("Begin simulations :: Start Time: ", format(started))
  }
  overridden <- c(
    POOR_FIT = arguments$poorFitOverride[[1L]], LOW_POWER = arguments$lowPowerOverride[[1L]],
    SLOW = arguments$timelimitOverride[[1L]]
  )
  study <- list(
    trial = trial, analysis = analysis, nsim = arguments$nsim, alpha = arguments$alpha,
    keep_rows = arguments$allSimData, grace = grace, stops = names(overridden)[!overridden]
  )
  job <- if (arguments$nofit) "trial.data" else "trial.power"
  run <- engine_call(job, study, random = TRUE, progress = if (talk) "Simulating")
  if (!is.null(run[["stop"]])) {
    stop_early(run[["stop"]], arguments$nsim)
  }
  if (talk) {
    seconds <- as.numeric(Sys.time()) - as.numeric(started)
    inform_user(sprintf("Simulations Complete! Total Runtime: %.2f seconds", seconds))
  }
  run
}

# The rows of one data set.
trial_rows <- function(trial) {
  periods <- if (trial$design == "difference_in_differences") 2 else length(trial[["waves"]]) + 1
  sum(as.double(unlist(trial$sizes))) * periods
}

stop_early <- function(stop, nsim) {
  nsim <- sprintf("%.0f", nsim)
  text <- switch(stop$rule,
    POOR_FIT = c(
      "More than 25% of the ", nsim, " fits are singular or did not converge (", stop$measure,
      " of the first ", stop$after, "). Check the variances, or set `poorFitOverride = TRUE`."
    ),
    LOW_POWER = c(
      "The power is only ", round(stop$measure, 3L), " after ", stop$after, " simulations. ",
      "Set `lowPowerOverride = TRUE` to run them all."
    ),
    SLOW = c(
      "The ", nsim, " simulations would take about ", round(stop$measure / 60, 1L), " minutes, ",
      "which is over the limit of two. Set `timelimitOverride = TRUE` to run them all."
    )
  )
  stop_javelin(text, class = c(paste0("javelin_", tolower(stop$rule), "_stop"), "javelin_stop"))
}

# Said once in a session by the designs whose data differ from clusterPower's.
inform_of_generator <- function(recipe) {
  if (recipe$arguments$quiet) {
    return(invisible(NULL))
  }
  inform_once(
    "clusterPower generator",
    "clusterPower 0.7.0 does not draw the stepped-wedge and difference-in-difference models that ",
    "it documents, and its tests reject too often. ",
    if (recipe$as_released) {
      "With options(javelin.as_released = TRUE), as now, javelin draws that version's own data."
    } else {
      paste0(
        "javelin draws the documented model, so its results differ. To reproduce that version's, ",
        "set options(javelin.as_released = TRUE)."
      )
    },
    class = "javelin_released_message"
  )
}

# `remedy` ends the warning.
warn_if_variance_changes <- function(recipe, before, after, name, remedy) {
  if (fits_mixed_model(recipe) && any(before != after)) {
    warn_user(
      "`", name, "` makes the cluster variance change over time, but the fitted model's does ",
      "not. It is misspecified, and its test can reject too often. ", remedy,
      class = "javelin_misspecified_warning"
    )
  }
}

power_overview <- function(recipe, design, outcome) {
  sprintf(
    "Monte Carlo Power Estimation based on %.0f Simulations: %s Design, %s Outcome",
    recipe$arguments$nsim, design, outcome
  )
}

power_table <- function(estimate, recipe, row_name) {
  limits <- c(estimate$power, estimate$lower, estimate$upper)
  if (estimate$fits == 0L) {
    warn_user("No fit converged, so the power is NA.", class = "javelin_no_fit_warning")
    limits[] <- NA_real_
  }
  as_table(list(
    Power = limits[1L], Lower.95.CI = limits[2L], Upper.95.CI = limits[3L],
    Alpha = recipe$arguments$alpha, Beta = 1 - limits[1L], Converged = estimate$fits,
    Requested = recipe$arguments$nsim
  ), row_name)
}

# The fields with which the result of a design with one effect starts.
leading_fields <- function(run, recipe, design, outcome, row_name) {
  list(
    overview = power_overview(recipe, design, outcome), nsim = recipe$arguments$nsim,
    power = power_table(run$power, recipe, row_name),
    method = method_label(recipe), alpha = recipe$arguments$alpha
  )
}

# The mean response in each period and group, over all simulations.
pooled_means <- function(run, names) {
  pooled <- run$pooled
  columns <- list(as.numeric(pooled$period), as.numeric(pooled$group), round(pooled$mean, 3L))
  names(columns) <- names
  as_table(columns)
}

# One row a simulation, for a design with one effect.
effect_table <- function(run, recipe) {
  as_table(list(
    Estimate = run$estimate[, 1L], Std.err = run$standard_error[, 1L],
    Test.statistic = run$statistic[, 1L], p.value = run$p_value[, 1L], converge = run$converged,
    sig.val = as.numeric(run$p_value[, 1L] < recipe$arguments$alpha)
  ))
}

# The responses of each data set that the engine kept.
simulated_responses <- function(run) {
  lapply(run[["data"]], `[[`, "y")
}

# The result of `nofit = TRUE`: the columns of `labels`, and then one for each data set.
wide_data <- function(labels, run) {
  responses <- simulated_responses(run)
  names(responses) <- paste0("y", seq_along(responses))
  as_table(c(labels, responses))
}

new_power_result <- function(fields, recipe, class = "crtpwr") {
  structure(fields, class = class, recipe = recipe)
}
