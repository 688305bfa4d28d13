#' The type I error rate of a planned analysis
#'
#' Simulates the design of a power result with no effect, and counts how often its test rejects. A
#' power means little unless that rate is close to `alpha`.
#'
#' With no effect, every arm or treatment state has the mean of the first. In a difference in
#' differences, both arms change alike on the scale of the link. Variances stay as they are.
#'
#' A `javelin_liberal_warning` names a remedy when the whole interval lies above `alpha`. A valid
#' test gets that warning in at most 1 run of 40.
#'
#' @param result The result of a `cps.*` function, of [swSimPwr()] with `retDATA = TRUE`, or of
#'   [power_sim()].
#' @param ... Arguments of the function that made `result`, to be changed first. See [power_curve()]
#'   for how the others follow.
#' @param nsim The number of replicates. By default that of `result`, but at least 1,000.
#' @param seed A seed. By default that of `result`, or else one drawn from R's random stream.
#' @param checkpoint A directory in which finished blocks of replicates are kept. The same call
#'   resumes from them, and another is refused.
#' @return A list with the rejection `rate`, its exact 95% interval from `lower` to `upper`,
#'   `alpha`, the counts `rejections`, `converged` and `nsim`, the flag `liberal`, and the `remedy`
#'   (`NA` unless the test is liberal).
#' @seealso [power_curve()], [sample_size()]
#' @examples
#' study <- cps.sw.normal(
#'   nsim = 100, nsubjects = 20, nclusters = 12, steps = 4, mu0 = 0, mu1 = 0.3, sigma_sq = 1,
#'   sigma_b_sq = 0.25, quiet = TRUE, seed = 1
#' )
#' type1_error(study)
#' @export
type1_error <- function(result, ..., nsim = NULL, seed = NULL, checkpoint = NULL) {
  recipe <- planned_recipe(result, list(...))
  effect <- recipe_effect(recipe)
  run <- run_recipes(
    list(with_effect(effect, effect$null)), planned_nsim(recipe, nsim, least = 1000),
    planned_seed(recipe, seed), checkpoint, progress = "Simulating"
  )
  if (is.na(run$power)) {
    stop_argument("The design cannot be simulated with no effect. ", run$reason)
  }
  alpha <- recipe_alpha(recipe)
  liberal <- run$lower > alpha
  remedy <- if (liberal) liberal_remedy(recipe) else NA_character_
  if (liberal) {
    warn_user(
      "The test is too liberal: with no effect its rejection rate is ", describe_rate(run),
      ", but `alpha` is ", alpha, ". ", remedy,
      class = "javelin_liberal_warning"
    )
  }
  structure(list(
    rate = run$power, lower = run$lower, upper = run$upper, alpha = alpha,
    rejections = run$rejections, converged = run$converged, nsim = run$nsim, liberal = liberal,
    remedy = remedy
  ), class = "javelin_type1_error")
}

#' @export
print.javelin_type1_error <- function(x, ...) {
  print_sentences(
    paste0("Type I error: ", describe_rate(x, x$rate), " at alpha = ", x$alpha),
    sprintf("With no effect, %.0f of %.0f fits rejected.", x$rejections, x$converged),
    if (x$liberal) {
      paste("The test is too liberal.", x$remedy)
    } else if (x$upper < x$alpha) {
      "The test is conservative."
    } else {
      "The rate is consistent with alpha."
    }
  )
  invisible(x)
}

describe_rate <- function(run, rate = run$power) {
  sprintf("%.3f (95%% interval %.3f to %.3f)", rate, run$lower, run$upper)
}

print_sentences <- function(...) {
  writeLines(strwrap(c(...), width = getOption("width")))
}

# A fault of the model comes before one of the test, since no degrees of freedom can mend it.
liberal_remedy <- function(recipe) {
  if (!startsWith(recipe$fun, "cps.")) {
    return("Use more clusters, or lower `alpha` until the rate is acceptable.")
  }
  gee <- power_method(recipe) == "gee"
  test <- if (is_corrected(recipe)) {
    "Try another `small_sample` correction, or more clusters."
  } else {
    paste0("Set `small_sample = \"", fitting_correction(recipe, gee), "\"`, or use more clusters.")
  }
  c(model_remedy(recipe, gee), test)[1L]
}

# NULL if the model matches the data.
model_remedy <- function(recipe, gee) {
  arguments <- recipe$arguments
  repeated <- grepl("^cps[.](sw|did)[.]", recipe$fun)
  if (repeated && recipe$as_released) {
    "Make the result without options(javelin.as_released = TRUE), whose data misfit the model."
  } else if (gee) {
    NULL
  } else if (identical(c(arguments$family, arguments$analysis), c("neg.binom", "poisson"))) {
    "The counts are overdispersed: set `analysis = \"neg.binom\"`."
  } else if (repeated && !has_cluster_period(recipe) && clusters_drift(recipe)) {
    "The cluster effects change over time: set `cluster_period = TRUE`."
  }
}

fitting_correction <- function(recipe, gee) {
  if (gee) {
    "kauermann-carroll"
  } else if (endsWith(recipe$fun, ".normal") && !residuals_differ(recipe)) {
    "kenward-roger"
  } else {
    "between-within"
  }
}

# Whether the model has a residual variance for each arm, for which Kenward-Roger is not offered.
residuals_differ <- function(recipe) {
  arguments <- recipe$arguments
  within <- switch(recipe$fun,
    cps.normal = two_arm_variances(arguments, arguments$irgtt)$within,
    cps.irgtt.normal = two_arm_variances(irgtt_normal_arguments(arguments), irgtt = TRUE)$within,
    cps.ma.normal = complete_variances(
      arguments[["sigma_sq"]], arguments[["sigma_b_sq"]], arguments[["ICC"]], arguments$narms
    )$within,
    1
  )
  differs_by_arm(within)
}

# Whether a cluster's effect differs between periods in the simulated data.
clusters_drift <- function(recipe) {
  arguments <- recipe$arguments
  if (startsWith(recipe$fun, "cps.sw.")) {
    return(differs_by_arm(arguments$sigma_b_sq))
  }
  added <- recipe$fun != "cps.did.binary"
  between <- did_cluster_variances(arguments$sigma_b_sq0, arguments$sigma_b_sq1, added)
  any(between[1:2] != between[3:4])
}
