#' Power of a stepped wedge, by formula
#'
#' The power of the two-sided z test of each treatment effect in a linear mixed model with a fixed
#' effect for each period. The variance is that of generalised least squares on the cell means.
#'
#' A period or an exposure time that is never observed is left out of the model. An effect that
#' still cannot be estimated, as with a single wave, is refused.
#'
#' @inheritParams swSim
#' @param distn `"gaussian"` or `"binomial"`. A binomial response has the variance `m * (1 - m)`,
#'   where `m` is halfway between `mu0` and the mean of `mu1`.
#' @param mu0 The mean under control.
#' @param mu1 The mean under treatment: one for each entry of `design$TxLev`.
#' @param H Weights for the exposure times, to fit an effect for each and test their weighted sum.
#'   They are rescaled to add up to 1, and one number means equal weights. The design must have one
#'   level and no fractional effects.
#' @param icc,cac,iac In place of the standard deviations: the within-period intracluster
#'   correlation, the cluster autocorrelation and the individual autocorrelation.
#' @param alpha The significance level.
#' @param retDATA Whether to return the details as well as the power.
#' @return The power for each level, named `treatment.<code>`; with `H`, a 1 by 1 matrix.
#'
#'   With `retDATA = TRUE`, a list of the arguments (`H` rescaled, correlations converted to
#'   standard deviations) and:
#'   * `Xmat`: a row for each observed cell, by cluster and then period, with an intercept, an
#'     indicator for each period but the last, and the effects' columns.
#'   * `Wmat`: the covariance of those cells' means.
#'   * `var`: the covariance of the effects, `NA` for one that is left out.
#'   * `var.theta.WLS`, `pwrWLS`: the variance of what is tested, and the power.
#' @references Hussey and Hughes (2007), Contemporary Clinical Trials 28, 182-191.
#' @seealso [swGlmPwr()], [swSimPwr()]
#' @examples
#' design <- swDsn(c(6, 6, 6, 6))
#' swPwr(design, "binomial", n = 120, mu0 = 0.05, mu1 = 0.035, tau = 0.01)
#' swPwr(design, "gaussian", 30, 0, 0.3, H = c(0, 0, 0.5, 0.5), sigma = 1, icc = 0.05, iac = 0.4)
#' @export
swPwr <- function(design, distn, n, mu0, mu1, H = NULL, sigma, tau = 0, eta = 0, rho = 0, gamma = 0,
                  zeta = 0, icc = 0, cac = 1, iac = 0, alpha = 0.05, retDATA = FALSE,
                  silent = FALSE) {
  check_flag(retDATA)
  check_flag(silent)
  schedule <- as_schedule(design, n)
  distn <- check_choice(distn, c("gaussian", "binomial"))
  binary <- distn == "binomial"
  limits <- if (binary) c(0, 1) else c(-Inf, Inf)
  check_number(mu0, min = limits[1L], max = limits[2L])
  check_numbers(mu1, min = limits[1L], max = limits[2L], lengths = length(schedule$levels))
  sigma <- as_scheduled_outcome(distn, FALSE, if (!missing(sigma)) sigma, silent)[["sd"]]
  if (binary) {
    sigma <- binary_sd(mu0, mu1)
  }
  random <- given_random_effects(environment(), sigma)
  H <- exposure_weights(H, schedule, silent)
  found <- engine_call("scheduled.linear_power", c(
    scheduled_study(schedule, random, H, alpha, silent),
    list(effects = mu1 - mu0, sigma = sigma, binary = binary, details = retDATA)
  ))
  power <- as_estimand_values(found$power, schedule, H)
  if (!retDATA) {
    return(power)
  }
  c(
    list(design = design, n = n, mu0 = mu0, mu1 = mu1, H = H), found$random[c("tau", "eta", "rho")],
    list(sigma = if (binary) NA else sigma), found$random[c("gamma", "zeta")], list(alpha = alpha),
    least_squares_matrices(found, schedule, H),
    list(
      var.theta.WLS = as_estimand_values(found$variance, schedule, H), pwrWLS = power, distn = distn
    )
  )
}

binary_sd <- function(mu0, mu1) {
  middle <- (mu0 + sum(mu1) / length(mu1)) / 2
  if (middle == 0 || middle == 1) {
    stop_argument("`mu0` and `mu1` are all ", middle, ", so a binomial response cannot vary.")
  }
  sqrt(middle * (1 - middle))
}

least_squares_matrices <- function(found, schedule, weights) {
  periods <- schedule$periods
  seen <- matrix(schedule$sizes > 0L, periods)
  blocks <- lapply(seq_len(ncol(seen)), function(i) {
    matrix(found$blocks[, i], periods)[seen[, i], seen[, i], drop = FALSE]
  })
  covariance <- found$covariance
  if (is.null(weights)) {
    dimnames(covariance) <- rep(list(level_names(schedule)), 2L)
  }
  indicators <- diag(periods)[row(seen)[seen], -periods, drop = FALSE]
  list(
    Xmat = cbind(1, indicators, found$columns[which(seen), , drop = FALSE]),
    Wmat = blkDiag(blocks), var = covariance
  )
}

#' Power of a stepped wedge with a binary or count outcome, by formula
#'
#' The power of the two-sided Wald test in a logistic or Poisson mixed model, linearised where all
#' random effects are 0. Effects and standard deviations are on the logit or log scale.
#'
#' Each level, or with `H` each exposure time, has a random treatment effect of its own, with
#' standard deviation `eta` and correlation `rho` with the cluster effect. [swPwr()] and [swSim()]
#' share one among them all. With K such effects, `K * rho^2` cannot exceed 1.
#'
#' @inheritParams swPwr
#' @param distn `"binomial"` (logit link) or `"poisson"` (log link).
#' @param n The persons in each cell: one number, one for each cluster, or a clusters-by-periods
#'   matrix. Fractions are used as given, with a warning.
#' @param fixed.intercept The linear predictor under control in the first period.
#' @param fixed.treatment.effect The effect of each entry of `design$TxLev` or, with `H`, of each
#'   exposure time.
#' @param fixed.time.effect What each period after the first adds: one number, or one for each.
#' @param rho The correlation of the cluster and treatment effects. It changes nothing if `tau` or
#'   `eta` is 0.
#' @return The power for each level, named `treatment.<code>`; with `H`, a 1 by 1 matrix. With
#'   `retDATA = TRUE`, a list of the arguments, the variances `var.theta.null` and `var.theta.alt`
#'   of the estimate without and with the effect, and the power `pwrGLM`.
#' @references Xia, Hughes, Voldal and Heagerty (2021), Clinical Trials 18, 674-680.
#' @examples
#' swGlmPwr(swDsn(c(6, 6, 6, 6)), "binomial",
#'   n = 120, fixed.intercept = qlogis(0.05), fixed.treatment.effect = log(0.7),
#'   fixed.time.effect = 0, tau = 0.2
#' )
#' @export
swGlmPwr <- function(design, distn, n, fixed.intercept, fixed.treatment.effect, fixed.time.effect,
                     H = NULL, tau = 0, eta = 0, rho = 0, gamma = 0, zeta = 0, alpha = 0.05,
                     retDATA = FALSE, silent = FALSE) {
  check_flag(retDATA)
  check_flag(silent)
  distn <- check_choice(distn, c("binomial", "poisson"))
  check_numbers(n, min = 0)
  schedule <- as_schedule(design, ceiling(n))
  if (!silent && any(n %% 1 != 0)) {
    warn_user("`n` has fractions; they are used as given.")
  }
  schedule$subjects <- (schedule$sizes > 0L) * c(t(array(n, dim(design[["swDsn"]]))))
  H <- exposure_weights(H, schedule, silent)
  check_number(fixed.intercept)
  effects <- c(length(schedule$levels), if (!is.null(H)) length(H))
  check_numbers(fixed.treatment.effect, lengths = effects)
  check_numbers(fixed.time.effect, lengths = c(1L, schedule$periods - 1L))
  fixed.time.effect <- rep_len(fixed.time.effect, schedule$periods - 1L)
  random <- as_random_effects(list(tau = tau, eta = eta, gamma = gamma, zeta = zeta), list(), NULL)
  random$rho <- check_number(rho, min = -1, max = 1) * (min(random$tau, random$eta) > 0)
  found <- engine_call("scheduled.linearised_power", c(
    scheduled_study(schedule, random, H, alpha, silent),
    list(
      outcome = as_scheduled_outcome(distn, FALSE, NULL, silent), effects = fixed.treatment.effect,
      baseline = fixed.intercept + c(0, fixed.time.effect)
    )
  ))
  found <- lapply(found, as_estimand_values, schedule, H)
  if (!retDATA) {
    return(found$power)
  }
  list(
    design = design, distn = distn, n = n, fixed.intercept = fixed.intercept,
    fixed.treatment.effect = fixed.treatment.effect, fixed.time.effect = fixed.time.effect,
    H = if (!is.null(H)) matrix(H), tau = tau, eta = eta, rho = rho, gamma = gamma, alpha = alpha,
    var.theta.null = found$null_variance, var.theta.alt = found$variance, pwrGLM = found$power,
    zeta = zeta
  )
}

#' Build a block-diagonal matrix
#'
#' @param z A list of square matrices, or a three-way array whose slices `z[, , k]` are square.
#' @return A matrix with the blocks along its diagonal and 0 elsewhere.
#' @examples
#' blkDiag(list(matrix(1, 2, 2), diag(2, 3)))
#' blkDiag(array(1:12, c(2, 2, 3)))
#' @export
blkDiag <- function(z) {
  check_given(z)
  blocks <- z
  if (length(dim(z)) == 3L) {
    blocks <- lapply(seq_len(dim(z)[3L]), function(k) array(z[, , k], dim(z)[1:2]))
  }
  if (!is.list(blocks) || !all(vapply(blocks, is_square, NA))) {
    stop_must_be("z", "a list of square matrices or a three-way array of them", z)
  }
  if (any(vapply(blocks, function(block) any(is.nan(block)), NA))) {
    warn_user("`z` holds NaN, so the result does too.")
  }
  sizes <- vapply(blocks, NROW, 1L)
  before <- cumsum(sizes) - sizes
  result <- matrix(0, sum(sizes), sum(sizes))
  for (k in seq_along(blocks)) {
    at <- before[k] + seq_len(sizes[k])
    result[at, at] <- blocks[[k]]
  }
  result
}

is_square <- function(x) {
  (is.numeric(x) || is.logical(x)) && NROW(x) == NCOL(x) && length(x) == NROW(x)^2
}
