# What swPwr(), swGlmPwr() and swSimPwr() share.

# The weights of the exposure times, summing to 1, or NULL for an effect for each level.
exposure_weights <- function(H, schedule, silent) {
  if (is.null(H)) {
    return(NULL)
  }
  if (length(schedule$levels) > 1L || any(schedule$treatment %% 1 != 0, na.rm = TRUE)) {
    stop_argument("`H` needs a design with one treatment level and no fractional effects.")
  }
  exposures <- max(1, treated_periods(schedule))
  weights <- rep_len(check_numbers(H, lengths = c(1L, exposures)), exposures)
  total <- sum(weights)
  if (abs(total) <= weight_rounding * sum(abs(weights))) {
    stop_argument("`H` is rescaled to add up to 1, but ", describe_value(H), " adds up to 0.")
  }
  if (!silent && length(H) > 1L && abs(total - 1) > weight_rounding) {
    warn_user("`H` was rescaled to add up to 1.")
  }
  weights / total
}

weight_rounding <- 1e-8

# The engine's random effects, from the arguments that the call in `frame` was given.
given_random_effects <- function(frame, sigma) {
  given <- eval(given_variances, frame)
  as_random_effects(given[1:5], given[6:8], sigma)
}

given_variances <- quote(list(
  tau = if (!missing(tau)) tau, eta = if (!missing(eta)) eta, rho = if (!missing(rho)) rho,
  gamma = if (!missing(gamma)) gamma, zeta = if (!missing(zeta)) zeta,
  icc = if (!missing(icc)) icc, cac = if (!missing(cac)) cac, iac = if (!missing(iac)) iac
))

# The part of a job that every power function sends, once the design suits the random effects.
scheduled_study <- function(schedule, random, weights, alpha, silent) {
  check_number(alpha, above = 0, below = 1)
  if (random$cohort) {
    cohort_sizes(schedule)
  }
  if (!silent) {
    warn_if_never_treated(schedule)
  }
  list(schedule = schedule, random = random, weights = as.numeric(weights), alpha = alpha)
}

level_names <- function(schedule) {
  paste0("treatment.", schedule$levels)
}

# A value for each level, or a 1 by 1 matrix for a weighted sum.
as_estimand_values <- function(values, schedule, weights) {
  if (is.null(weights)) names(values) <- level_names(schedule) else dim(values) <- c(1L, 1L)
  values
}
