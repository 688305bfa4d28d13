#' Simulate one stepped-wedge trial
#'
#' Draws a response for every person of a design. Person p of cluster i in period j has the linear
#' predictor `mu0 + time.effect[j]`, plus `mu1 - mu0` times the cell's share of the treatment
#' effect, plus normal effects for the cluster, its response to treatment, the cell and the person.
#'
#' After the same `set.seed()` the data are those of swCRTdesign 4.0, except that a `rho` other
#' than 0 gives the variances and correlation asked for. The arguments of every version work by
#' name; positions follow version 3.1.
#'
#' @param design A design from [swDsn()].
#' @param family A name, a family function or a family object: `gaussian` (identity link),
#'   `binomial` (logit, identity or log) or `poisson` (log or identity). A mean outside the family's
#'   range is moved to its edge, with a warning.
#' @param log.gaussian Whether to exponentiate a Gaussian response.
#' @param n The persons in each cell: one number, one for each cluster, or a clusters-by-periods
#'   matrix.
#' @param mu0 The mean under control, on the scale of the link.
#' @param mu1 The mean under treatment, on that scale: one for each entry of `design$TxLev` or, with
#'   a single level, one for each period of exposure.
#' @param time.effect What each period adds to the linear predictor. One number is added to all.
#' @param sigma The residual standard deviation of a Gaussian response.
#' @param tau,eta,gamma,zeta The standard deviations of the cluster, treatment, cluster-by-period
#'   and person effects; 0 if not given. A positive `zeta` makes each cluster a closed cohort.
#' @param rho The correlation of the cluster and treatment effects.
#' @param icc,cac,iac For a Gaussian response, in place of the standard deviations: the
#'   within-period intracluster correlation (0 if not given), the cluster autocorrelation (1) and
#'   the individual autocorrelation (0).
#' @param time.lab A label for each period.
#' @param retTimeOnTx Whether to return `timeOnTx.var`.
#' @param silent Whether to hide warnings.
#' @param nocheck Accepted for compatibility. It changes nothing: arguments are always checked.
#' @return A data frame with a row for each observation, by cluster, period and person:
#'   `response.var`, `tx.var` (the cell's entry in the design), `timeOnTx.var` (its periods of
#'   treatment so far), `time.var`, `cluster.var` and, for a cohort, `individ.var`.
#' @examples
#' set.seed(5)
#' trial <- swSim(swDsn(c(6, 6, 6, 4)), binomial,
#'   n = 120, mu0 = qlogis(0.1), mu1 = qlogis(0.08), tau = 0.2
#' )
#' tapply(trial$response.var, trial$tx.var, mean)
#' @export
swSim <- function(design, family, log.gaussian = FALSE, n, mu0, mu1, time.effect = 0, sigma,
                  tau = NULL, eta = NULL, rho = NULL, gamma = NULL, icc = NULL, cac = NULL,
                  time.lab = NULL, retTimeOnTx = TRUE, silent = FALSE, zeta = NULL, iac = NULL,
                  nocheck = FALSE) {
  check_flag(retTimeOnTx)
  check_flag(silent)
  check_flag(nocheck)
  schedule <- as_schedule(design, n)
  rows <- sum(as.double(schedule$sizes))
  check_result_size(sprintf("The data set of %.0f observations from `design` and `n`", rows), rows)
  outcome <- as_scheduled_outcome(family, log.gaussian, if (!missing(sigma)) sigma, silent)
  random <- as_random_effects(
    list(tau = tau, eta = eta, rho = rho, gamma = gamma, zeta = zeta),
    list(icc = icc, cac = cac, iac = iac), outcome[["sd"]]
  )
  means <- as_scheduled_means(schedule, mu0, mu1, time.effect)
  times <- period_labels(time.lab, schedule$periods)
  persons <- if (random$cohort) cohort_sizes(schedule)
  model <- c(list(schedule = schedule, outcome = outcome, random = random), means)
  drawn <- engine_call("trial.scheduled_data", model, random = TRUE)
  if (!silent) {
    warn_if_never_treated(schedule)
    warn_if_clipped(drawn$clipped, length(drawn$y))
  }
  as_sw_data(drawn, schedule, times, persons, retTimeOnTx)
}

period_labels <- function(time.lab, periods) {
  if (is.null(time.lab)) {
    return(seq_len(periods))
  }
  if (!is.atomic(time.lab)) {
    stop_must_be("time.lab", "a vector", time.lab)
  }
  check_length(time.lab, periods)
  if (is.factor(time.lab)) as.character(time.lab) else unname(c(time.lab))
}

warn_if_never_treated <- function(schedule) {
  never <- which(treated_periods(schedule) == 0)
  if (length(never) > 0L) {
    warn_user("These clusters are never treated: ", toString(never, width = 60L))
  }
}

warn_if_clipped <- function(clipped, responses) {
  if (clipped > 0) {
    warn_user(sprintf(
      "The means of %.0f of the %.0f responses were outside the family's range and were clipped.",
      clipped, responses
    ))
  }
}

as_sw_data <- function(drawn, schedule, times, persons, with_exposure) {
  sizes <- schedule$sizes
  per_cluster <- colSums(matrix(sizes, schedule$periods))
  columns <- list(response.var = drawn$y, tx.var = rep.int(schedule$treatment, sizes))
  if (with_exposure) {
    columns$timeOnTx.var <- rep.int(drawn$exposure, sizes)
  }
  columns$time.var <- rep(rep(times, length(per_cluster)), sizes)
  columns$cluster.var <- rep.int(seq_along(per_cluster), per_cluster)
  if (!is.null(persons)) {
    columns$individ.var <- rep.int(cumsum(persons) - persons, per_cluster) + sequence(sizes)
  }
  as_table(columns)
}
