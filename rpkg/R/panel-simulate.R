# The original's argument `T` is the number of periods.
# nolint start: T_and_F_symbol_linter.

#' Draw coefficients for a staggered panel
#'
#' Draws coefficients of the extended two-way fixed effects model in which many neighbouring
#' cohorts, periods and treatment effects are equal. Cohort `r` is first treated in period `r + 1`.
#' `getTes()` gives the treatment effects that they imply.
#'
#' @param R The number of treated cohorts, less than `T`.
#' @param T The number of periods.
#' @param d The number of covariates.
#' @param density The probability that an element of `theta` is not zero. At least one is not.
#' @param eff_size The size of those elements. Each has this sign with probability 0.6.
#' @param seed A number for [set.seed()], or `NULL` to continue the random stream. [simulateData()]
#'   uses it again, so seeded coefficients always give the same panel.
#' @param coefs_obj A result of `genCoefs()`.
#' @return `genCoefsCore()` gives a list of the coefficients `beta`, and the differences `theta`
#'   between neighbours of which they are running sums. The order is cohorts, periods but the first,
#'   covariates, cohorts by covariates, periods by covariates, treatment effects (cohort by cohort),
#'   and treatment effects by covariates. `genCoefs()` adds `R`, `T`, `d`, `seed` and the class
#'   `FETWFE_coefs`.
#'
#'   `getTes()` gives a list of `att_true`, the average effect on the treated, and
#'   `actual_cohort_tes`, each cohort's mean effect over its treated periods.
#' @examples
#' coefs <- genCoefs(R = 3, T = 6, d = 2, density = 0.2, eff_size = 2, seed = 1)
#' getTes(coefs)
#' genCoefsCore(R = 2, T = 3, d = 0, density = 0.5, eff_size = 1)
#' @export
genCoefs <- function(R, T, d, density, eff_size, seed = NULL) {
  drawn <- genCoefsCore(R, T, d, density, eff_size, seed)
  structure(c(drawn, list(R = R, T = T, d = d, seed = seed)), class = "FETWFE_coefs")
}

#' @rdname genCoefs
#' @export
genCoefsCore <- function(R, T, d, density, eff_size, seed = NULL) {
  args <- c(simulated_layout(R, T, d), list(
    density = check_number(density, above = 0, max = 1), size = check_number(eff_size)
  ))
  seeded_draw("panelsim.coefficients", args, seed)
}

#' @rdname genCoefs
#' @export
getTes <- function(coefs_obj) {
  check_coefs(coefs_obj)
  layout <- simulated_layout(coefs_obj$R, coefs_obj$T, coefs_obj$d)
  engine_call("panelsim.effects", c(layout, list(beta = as.double(coefs_obj$beta))))
}

#' Simulate a panel with staggered adoption
#'
#' Each unit is equally likely to be never treated or in any cohort, and no group is left empty. The
#' response is the design times the coefficients, plus a normal effect of the unit and a normal
#' error, less its mean. The same seed gives the panel that fetwfe 1.5.0 gives.
#'
#' @inheritParams genCoefs
#' @param coefs_obj A result of [genCoefs()]. If it has a seed, that is set first.
#' @param N The number of units, at least `R + 1`.
#' @param sig_eps_sq The variance of the errors, above zero.
#' @param sig_eps_c_sq The variance of the units' effects.
#' @param distribution The covariates' distribution, `"gaussian"` or `"uniform"`. Both have mean 0
#'   and variance 1.
#' @param guarantee_rank_condition Whether to redraw the groups until each has `d + 1` units, as
#'   `etwfe()` needs.
#' @param keep_matrices Whether to return the design `X`. By default it is kept unless it would pass
#'   1 GB, when a message says so. No estimator needs it.
#' @param beta The coefficients, in the order of [genCoefs()]. With `gen_ints = FALSE` the products
#'   with covariates may be left out, and are then zero.
#' @param seed A number for [set.seed()], or `NULL` to continue the random stream.
#' @param gen_ints Whether `X` and `p` include the products with covariates. Any that `beta` has act
#'   on the response either way.
#' @return A list of class `FETWFE_simulated`:
#'   * `pdata`, the panel, and `time_var`, `unit_var`, `treatment`, `response` and `covs`, the names
#'     of its columns;
#'   * `X`, the design (`NULL` if it is not kept), `p`, its number of columns, and `y`;
#'   * `coefs`, which is `beta`, and `first_inds`, each cohort's first place among the effects;
#'   * `assignments`, the sizes of the never-treated group (also `N_UNTREATED`) and the cohorts, and
#'     `indep_counts`, the same for an independent sample;
#'   * `N`, `T`, `R`, `d`, `sig_eps_sq` and `sig_eps_c_sq`.
#' @examples
#' coefs <- genCoefs(R = 3, T = 6, d = 2, density = 0.2, eff_size = 2, seed = 1)
#' sim <- simulateData(coefs, N = 60, sig_eps_sq = 1, sig_eps_c_sq = 0.5)
#' head(sim$pdata)
#'
#' simulateDataCore(N = 30, T = 3, R = 2, d = 0, 1, 0.5, beta = c(0, 0, 1, 2, 3, 3, 3))$assignments
#' @export
simulateData <- function(coefs_obj, N, sig_eps_sq, sig_eps_c_sq, distribution = "gaussian",
                         guarantee_rank_condition = FALSE, keep_matrices = NULL) {
  check_coefs(coefs_obj)
  simulateDataCore(
    N, coefs_obj$T, coefs_obj$R, coefs_obj$d, sig_eps_sq, sig_eps_c_sq, coefs_obj$beta,
    coefs_obj$seed, TRUE, distribution, guarantee_rank_condition, keep_matrices
  )
}

#' @rdname simulateData
#' @export
simulateDataCore <- function(N, T, R, d, sig_eps_sq, sig_eps_c_sq, beta, seed = NULL,
                             gen_ints = FALSE, distribution = "gaussian",
                             guarantee_rank_condition = FALSE, keep_matrices = NULL) {
  args <- c(simulated_layout(R, T, d), list(
    units = check_whole_number(N, min = 1), beta = as.double(check_numbers(beta)),
    error_variance = check_number(sig_eps_sq, above = 0),
    unit_variance = check_number(sig_eps_c_sq, min = 0), interactions = check_flag(gen_ints),
    law = check_choice(distribution, c("gaussian", "uniform")),
    full_rank = check_flag(guarantee_rank_condition)
  ))
  # Refuses a bad `keep_matrices` before anything is drawn.
  keeps_matrices(keep_matrices, 0)
  check_result_size(
    sprintf("The panel of `N` = %.0f units in %.0f periods", N, T), as.double(N) * T * (d + 4)
  )
  panel <- seeded_draw("panelsim.panel", args, seed)
  keep <- keeps_matrices(keep_matrices, as.double(length(panel$response)) * panel$columns)
  covs <- if (d > 0) paste0("cov", seq_len(d))
  structure(class = "FETWFE_simulated", list(
    pdata = simulated_frame(panel, covs),
    X = if (keep) panel_matrix(panel, if (gen_ints) "full" else "main"),
    y = matrix(panel$response), covs = covs, time_var = "time", unit_var = "unit",
    treatment = "treatment", response = "y", coefs = beta, first_inds = panel$first_cells + 1L,
    N_UNTREATED = panel$counts[1L], assignments = panel$counts,
    indep_counts = panel$independent_counts, p = as.double(panel$columns), N = N, T = T, R = R,
    d = d, sig_eps_sq = sig_eps_sq, sig_eps_c_sq = sig_eps_c_sq
  ))
}

simulated_layout <- function(R, T, d) {
  list(
    cohorts = check_whole_number(R, min = 1), periods = check_whole_number(T, min = 2),
    covariates = check_whole_number(d, min = 0)
  )
}

# nolint end

check_coefs <- function(coefs_obj) {
  check_given(coefs_obj)
  if (!inherits(coefs_obj, "FETWFE_coefs")) {
    stop_must_be("coefs_obj", "a result of genCoefs()", coefs_obj)
  }
  check_numbers(coefs_obj$beta)
}

# A draw that fails leaves the stream as it was before `seed` was set.
seeded_draw <- function(job, args, seed) {
  before <- globalenv()[[".Random.seed"]]
  if (!is.null(seed)) {
    set.seed(check_number(seed, min = -.Machine$integer.max, max = .Machine$integer.max))
  }
  on.exit(if (!is.null(before)) assign(".Random.seed", before, envir = globalenv()))
  drawn <- engine_call(job, args, random = TRUE)
  on.exit()
  drawn
}

simulated_frame <- function(panel, covs) {
  unit <- rep(seq_len(panel$units), each = panel$periods)
  time <- rep(seq_len(panel$periods), panel$units)
  untreated_periods <- c(panel$periods, panel$starts)[panel$cohort + 2L]
  columns <- list(
    time = time, unit = sprintf("unit%02d", seq_len(panel$units))[unit],
    treatment = as.integer(time > untreated_periods[unit]), y = panel$response
  )
  columns[covs] <- lapply(seq_along(covs), function(j) panel$covariates[unit, j])
  structure(columns, class = "data.frame", row.names = c(NA, -length(unit)))
}
