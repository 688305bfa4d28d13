#' Fused and bridge-penalised extended two-way fixed effects
#'
#' Estimates the effects of a treatment that units take up at different times and then keep. The
#' model has an effect for each cohort in each of its treated periods, and interacts cohorts,
#' periods and effects with the covariates. `fetwfe()` shrinks neighbouring coefficients towards
#' each other, and `betwfe()` shrinks each towards zero. BIC chooses the penalty.
#'
#' The fit works from each cohort's moments, so only reading the data, clustered errors and the
#' returned matrices cost more as units are added.
#'
#' @param pdata A balanced panel: a data frame with one row for each unit in each period. Some
#'   units must never be treated. Units treated in the first period are dropped with a warning.
#' @param time_var,unit_var,treatment,response The names of the columns that hold the period, the
#'   unit, the treatment (0 or 1, and never back to 0) and the outcome.
#' @param covs The names of covariates. Each takes its value in the first period.
#' @param indep_counts The numbers of never-treated units and of each cohort in an independent
#'   sample of the same size. With them `att_se` is asymptotically exact; without, it is
#'   conservative.
#' @param sig_eps_sq,sig_eps_c_sq The variances of each row's noise and of the unit effects. One
#'   that is `NA` is estimated by REML.
#' @param lambda.max,lambda.min,nlambda The ends and the length of the grid of penalties. By
#'   default the top depends on the data, and the bottom is a thousandth of it (a twentieth if
#'   there are no more rows than coefficients).
#' @param q The exponent of the penalty, above 0 and at most 2. There are standard errors only
#'   below 1.
#' @param verbose Whether to report progress. It does not change the result.
#' @param alpha The intervals have confidence `1 - alpha`.
#' @param add_ridge Whether to add a small ridge penalty, which steadies a design of deficient rank.
#' @param keep_matrices Whether the result holds `X_ints` and `X_final`, which take longer to build
#'   than the fit. By default it does, unless they would pass 1 GB. No estimate depends on this.
#' @param se_type `"default"` trusts the two variances. `"cluster"` allows any covariance within a
#'   unit, by a sandwich estimator on the selected columns.
#' @param bic `"default"` measures the unwhitened residuals, as the fetwfe package does.
#'   `"whitened"` measures those that the fit minimises, which suits large unit effects better.
#' @param simulated_obj A result of [simulateData()]. Its panel, independent counts and true
#'   variances are used.
#'
#' @return A list of class `fetwfe` or `betwfe`:
#' \describe{
#'   \item{`att_hat`, `att_se`}{The average effect on the treated, and its standard error.}
#'   \item{`catt_hats`, `catt_ses`, `catt_df`}{Each cohort's average effect and standard error, and
#'     a table of them with intervals.}
#'   \item{`cohort_probs`}{The cohorts' shares of the treated units.}
#'   \item{`beta_hat`, `treat_inds`, `treat_int_inds`}{The coefficients, and the places in them of
#'     the treatment effects and of their interactions with the covariates.}
#'   \item{`sig_eps_sq`, `sig_eps_c_sq`}{The variances used.}
#'   \item{`lambda.max`, `lambda.min`, `lambda_star`}{The ends of the grid and the chosen penalty.
#'     Each has a `_model_size`, which counts the intercept.}
#'   \item{`X_ints`, `y`, `X_final`, `y_final`, `calc_ses`}{The design and the centred response,
#'     both again as fitted, and whether there are standard errors. `fetwfe()` puts these in the
#'     list `internal`.}
#'   \item{`N`, `T`, `R`, `d`, `p`}{The numbers of units, periods, cohorts, covariates and
#'     coefficients.}
#'   \item{`alpha`}{As given, in `fetwfe()` only.}
#'   \item{`format_version`, `cells`}{What [eventStudy()] and its relatives read.}
#' }
#' @references Faletto, G. (2025). Fused extended two-way fixed effects for
#'   difference-in-differences with staggered adoptions. arXiv:2312.05985.
#' @seealso [etwfe()] for the model without a penalty.
#' @examples
#' coefs <- genCoefs(R = 3, T = 6, d = 2, density = 0.2, eff_size = 2, seed = 1)
#' sim <- simulateData(coefs, N = 120, sig_eps_sq = 1, sig_eps_c_sq = 1)
#' fetwfe(sim$pdata, "time", "unit", "treatment", "y", covs = sim$covs)
#' betwfeWithSimulatedData(sim, se_type = "cluster")$catt_df
#' fetwfeWithSimulatedData(sim)$att_hat
#' @export
fetwfe <- function(pdata, time_var, unit_var, treatment, response, covs = c(), indep_counts = NA,
                   sig_eps_sq = NA, sig_eps_c_sq = NA, lambda.max = NA, lambda.min = NA,
                   nlambda = 100, q = 0.5, verbose = FALSE, alpha = 0.05, add_ridge = FALSE,
                   keep_matrices = NA, se_type = "default", bic = "default") {
  fit_panel("fetwfe", environment())
}

#' @rdname fetwfe
#' @export
betwfe <- function(pdata, time_var, unit_var, treatment, response, covs = c(), indep_counts = NA,
                   sig_eps_sq = NA, sig_eps_c_sq = NA, lambda.max = NA, lambda.min = NA,
                   nlambda = 100, q = 0.5, verbose = FALSE, alpha = 0.05, add_ridge = FALSE,
                   keep_matrices = NA, se_type = "default", bic = "default") {
  fit_panel("betwfe", environment())
}

#' @rdname fetwfe
#' @export
fetwfeWithSimulatedData <- function(simulated_obj, lambda.max = NA, lambda.min = NA, nlambda = 100,
                                    q = 0.5, verbose = FALSE, alpha = 0.05, add_ridge = FALSE,
                                    keep_matrices = NA, se_type = "default", bic = "default") {
  fit_simulated_panel("fetwfe", simulated_obj, environment())
}

#' @rdname fetwfe
#' @export
betwfeWithSimulatedData <- function(simulated_obj, lambda.max = NA, lambda.min = NA, nlambda = 100,
                                    q = 0.5, verbose = FALSE, alpha = 0.05, add_ridge = FALSE,
                                    keep_matrices = NA, se_type = "default", bic = "default") {
  fit_simulated_panel("betwfe", simulated_obj, environment())
}

#' Two-way fixed effects without a penalty
#'
#' `etwfe()` fits the model of [fetwfe()] by generalised least squares. Without `add_ridge`, each
#' cohort and the never treated need more units than there are covariates. `twfeCovs()` has one
#' effect for each cohort and no interactions. It is biased when effects change over time or trends
#' depend on the covariates, and serves as a baseline in simulations.
#'
#' @inheritParams fetwfe
#' @return A list of class `etwfe` or `twfeCovs`, with the fields of [betwfe()] but for those about
#'   lambda. `etwfe()` adds `alpha`.
#' @references Wooldridge, J. M. (2021). Two-way fixed effects, the two-way Mundlak regression, and
#'   difference-in-differences estimators. SSRN 3906345.
#' @examples
#' coefs <- genCoefs(R = 3, T = 6, d = 2, density = 0.2, eff_size = 2, seed = 1)
#' sim <- simulateData(coefs, N = 120, sig_eps_sq = 1, sig_eps_c_sq = 1)
#' etwfe(sim$pdata, "time", "unit", "treatment", "y", covs = sim$covs, se_type = "cluster")
#' twfeCovsWithSimulatedData(sim)$att_hat
#' etwfeWithSimulatedData(sim)$att_hat
#' @export
etwfe <- function(pdata, time_var, unit_var, treatment, response, covs = c(), indep_counts = NA,
                  sig_eps_sq = NA, sig_eps_c_sq = NA, verbose = FALSE, alpha = 0.05,
                  add_ridge = FALSE, keep_matrices = NA, se_type = "default") {
  fit_panel("etwfe", environment())
}

#' @rdname etwfe
#' @export
twfeCovs <- function(pdata, time_var, unit_var, treatment, response, covs = c(), indep_counts = NA,
                     sig_eps_sq = NA, sig_eps_c_sq = NA, verbose = FALSE, alpha = 0.05,
                     add_ridge = FALSE, keep_matrices = NA, se_type = "default") {
  fit_panel("twfeCovs", environment())
}

#' @rdname etwfe
#' @export
etwfeWithSimulatedData <- function(simulated_obj, verbose = FALSE, alpha = 0.05, add_ridge = FALSE,
                                   keep_matrices = NA, se_type = "default") {
  fit_simulated_panel("etwfe", simulated_obj, environment())
}

#' @rdname etwfe
#' @export
twfeCovsWithSimulatedData <- function(simulated_obj, verbose = FALSE, alpha = 0.05,
                                      add_ridge = FALSE, keep_matrices = NA, se_type = "default") {
  fit_simulated_panel("twfeCovs", simulated_obj, environment())
}
