#' Power of a stepped wedge, by simulation
#'
#' Draws `nsim` trials as successive calls of [swSim()] would, and fits each with a fixed effect for
#' every period and the random effects whose true value is not 0. A Gaussian response is fitted by
#' REML and tested on Satterthwaite's degrees of freedom. Others are fitted by the Laplace
#' approximation and get a Wald z test.
#'
#' Singular and unconverged fits count like any other. A fit that fails does not reject, and the run
#' goes on. The result is the same for any `options(javelin.threads =)`.
#'
#' @inheritParams swSim
#' @inheritParams swPwr
#' @param nsim The number of trials.
#' @param silent Whether to hide warnings, and the count of troubled fits.
#' @param counter Whether to show the progress of a long run.
#' @return The share of trials with a p-value of at most `alpha`, for each level, named
#'   `treatment.<code>`. With `retDATA = TRUE`, a list:
#'   * `power` and `nsim`.
#'   * `est`, `se`, `df`, `pvalue`: a row for each trial and a column for each level. `df` is `NA`
#'     unless the response is Gaussian.
#'   * `sdcor`: a column for each of `zeta`, `gamma`, `tau`, `eta`, `rho` and `sigma` that is
#'     fitted.
#'   * `code`: 0 for a fit that converged, 1 for one that did not, and 2 for one that failed.
#'   * `msg`: what is wrong with each fit, or `""`.
#'
#'   The list's attribute `"recipe"` holds the call by value: `do.call(fun, arguments)` repeats it.
#' @seealso [swPwr()], [swGlmPwr()]
#' @examples
#' set.seed(1)
#' swSimPwr(swDsn(c(4, 4, 4)), "gaussian",
#'   n = 20, mu0 = 0, mu1 = 0.3, sigma = 1, icc = 0.05, iac = 0.4, nsim = 100
#' )
#' @export
swSimPwr <- function(design, family, n, mu0, mu1, time.effect = 0, H = NULL, sigma, tau = 0,
                     eta = 0, rho = 0, gamma = 0, zeta = 0, icc = 0, cac = 1, iac = 0, alpha = 0.05,
                     nsim = 500, retDATA = FALSE, silent = FALSE, counter = TRUE) {
  check_flag(retDATA)
  check_flag(silent)
  check_flag(counter)
  check_whole_number(nsim, min = 1)
  check_replicates_size(nsim)
  schedule <- as_schedule(design, n)
  outcome <- as_scheduled_outcome(family, FALSE, if (!missing(sigma)) sigma, silent)
  random <- given_random_effects(environment(), outcome[["sd"]])
  weights <- exposure_weights(H, schedule, silent)
  study <- c(
    scheduled_study(schedule, random, weights, alpha, silent), list(outcome = outcome, nsim = nsim),
    as_scheduled_means(schedule, mu0, mu1, time.effect)
  )
  run <- engine_call("scheduled.simulated_power", study,
    random = TRUE, progress = if (counter) "Simulating"
  )
  if (!silent) {
    warn_if_clipped(run$clipped, sum(as.numeric(schedule$sizes)) * nsim)
    inform_of_fits(run)
  }
  power <- colSums(run$p_value <= alpha, na.rm = TRUE) / nsim
  names(power) <- level_names(schedule)
  if (!retDATA) {
    return(power)
  }
  recipe <- list(format = 1L, fun = "swSimPwr", arguments = given_arguments(environment()))
  structure(c(list(power = power, nsim = nsim), fit_details(run, outcome)), recipe = recipe)
}

# Only those given, since a default from each way of giving the variances would be refused.
given_arguments <- function(frame) {
  names <- names(formals(swSimPwr))
  given <- vapply(names, function(name) !eval(call("missing", as.name(name)), frame), NA)
  mget(names[given], envir = frame)
}

# The code and the message for each of the engine's statuses.
fit_codes <- c(0L, 0L, 0L, 1L, 2L)
fit_messages <- c("", rep("boundary (singular) fit", 2L), "did not converge", "the fit failed")

inform_of_fits <- function(run) {
  troubled <- sum(run$status > 0L)
  if (troubled > 0L) {
    unconverged <- sum(fit_codes[run$status + 1L] > 0L)
    inform_user(
      "Of the ", length(run$status), " fits, ", unconverged, " did not converge and ",
      troubled - unconverged, " were singular."
    )
  }
}

fit_details <- function(run, outcome) {
  gaussian <- outcome$kind == "normal"
  truth <- unlist(run$random[c("zeta", "gamma", "tau", "eta", "rho")])
  fitted <- c(names(truth)[truth != 0], if (gaussian) "sigma")
  # If every fit failed, the engine's matrix has no columns.
  sdcor <- matrix(NA_real_, length(run$status), length(fitted), dimnames = list(NULL, fitted))
  sdcor[seq_along(run$deviations)] <- run$deviations
  list(
    est = run$estimate, se = run$standard_error, sdcor = sdcor,
    df = if (gaussian) run$df else array(NA_real_, dim(run$df)), pvalue = run$p_value,
    code = fit_codes[run$status + 1L], msg = fit_messages[run$status + 1L]
  )
}
