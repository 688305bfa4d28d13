#' Simulated power of a cluster trial with two parallel arms
#'
#' Draws `nsim` trials, compares the arms in each, and reports the share of the converged fits that
#' find a difference. Each cluster has a normal effect on the scale of the link (identity, logit or
#' log), so a probability or count is that of a cluster whose effect is 0.
#'
#' `method = "gee"` uses an exchangeable working correlation and the plain sandwich; its statistic
#' is z squared. `method = "glmm"` fits a random cluster intercept by maximum likelihood:
#'
#' * Binary and count outcomes use the Laplace approximation, one cluster variance and a z test.
#' * A normal outcome with one residual variance uses Satterthwaite's t test, and a cluster variance
#'   for each arm if the two supplied differ.
#' * If `sigma_sq2` differs from `sigma_sq`, each arm has both variances of its own, and t has the
#'   number of clusters less 2 degrees of freedom.
#'
#' A fit whose one cluster variance is estimated as 0 counts as not converged, which biases the
#' power. All these tests reject too often with few clusters. So does a Poisson mixed model of
#' negative binomial counts, and a warning says so.
#'
#' `cps.binary()` draws an arm a second time if its responses are all alike, and goes on drawing
#' trials until `nsim` fits have converged.
#'
#' @inheritSection cps.sw.normal Few clusters
#' @inheritParams cps.sw.normal
#' @param nsubjects The subjects in a cluster: one number, one for each arm, one for each cluster,
#'   or one for each cluster of an arm if the arms have the same number. A list is flattened.
#' @param nclusters The clusters in an arm: one number, or one for each arm.
#' @param mu,mu2 The means of arms 1 and 2.
#' @param p1,p2 The probabilities in arms 1 and 2.
#' @param c1,c2 The expected counts in arms 1 and 2.
#' @param cDiff `c1 - c2`, in place of either.
#' @param ICC,sigma_sq,sigma_b_sq Arm 1's intracluster correlation, and its variances within and
#'   between clusters. For a normal outcome any two give the third.
#' @param ICC2,sigma_sq2,sigma_b_sq2 The same for arm 2, whose variances default to arm 1's.
#' @param family,analysis The distributions from which counts are drawn and by which a mixed model
#'   fits them: `"poisson"` or `"neg.binom"`. GEE always uses the Poisson variance.
#' @param negBinomSize The size of negative binomial counts, whose variance is `mu + mu^2 / size`.
#' @param irgtt Whether arm 1 is unclustered, as in [cps.irgtt.normal()]. One number in `nclusters`
#'   is then that of arm 2.
#' @param optmethod Accepted for compatibility. It changes nothing.
#' @return A list of class `crtpwr`, with [print][print.crtpwr] and `summary` methods.
#'   * `power`: the power, its exact 95% interval, and the numbers of fits converged and requested.
#'   * `model.estimates`: each trial's estimate, standard error, statistic and p-value, and whether
#'     it converged (also in `convergence`). `cps.binary()` gives `NA` for a fit that did not, and
#'     names it in `warning.list`.
#'   * `sim.data`: with `allSimData`, a data frame for each trial, with `y`, `trt` and `clust`.
#'   * `ICC`, for a binary outcome: `P_h`, the arms' mean of v / (v + pi^2 / 3) at the variances
#'     supplied, and the means of the columns of `icc.list`. These are, for each trial, `P_c` (the
#'     product of the arms' standardised gaps between their mean true probability and `p1` or `p2`)
#'     and `lmer` (that same ratio at the cluster variance of the mixed model).
#'   * `overview`, `nsim`, `method`, `alpha`, `cluster.sizes`, `n.clusters`, `variance.parms`,
#'     `dist.parms`, and `means` or `inputs` describe the study.
#'
#'   With `nofit = TRUE`, a data frame with `arm`, `cluster` (`clust` for a normal outcome) and the
#'   responses `y1` to `y<nsim>`.
#' @seealso [cps.ma.normal()] for three or more arms.
#' @examples
#' cps.normal(
#'   nsim = 100, nsubjects = 25, nclusters = 10, mu = 1, mu2 = 4.75, ICC = 0.3, sigma_sq = 20,
#'   quiet = TRUE, seed = 123
#' )
#' cps.binary(
#'   nsim = 100, nsubjects = 20, nclusters = 10, p1 = 0.8, p2 = 0.5, sigma_b_sq = 1,
#'   quiet = TRUE, seed = 123
#' )
#' cps.count(
#'   nsim = 100, nsubjects = c(10, 20), nclusters = 10, c1 = 20, c2 = 30, sigma_b_sq = 0.1,
#'   method = "gee", quiet = TRUE, seed = 123
#' )
#' @export
cps.normal <- function(nsim = NA, nclusters = NA, nsubjects = NA, mu = 0, mu2 = NA, ICC = NA,
                       sigma_sq = NA, sigma_b_sq = NA, ICC2 = NA, sigma_sq2 = NA, sigma_b_sq2 = NA,
                       alpha = 0.05, method = "glmm", quiet = FALSE, allSimData = FALSE, seed = NA,
                       poorFitOverride = FALSE, timelimitOverride = TRUE, lowPowerOverride = FALSE,
                       irgtt = FALSE, nofit = FALSE,
                       small_sample = "none", cluster_period = FALSE) {
  recipe <- power_recipe("cps.normal", environment())
  two_arm_normal(recipe, check_flag(irgtt))
}

#' @rdname cps.normal
#' @export
cps.binary <- function(nsim = NULL, nsubjects = NULL, nclusters = NULL, p1 = NULL, p2 = NULL,
                       sigma_b_sq = NULL, sigma_b_sq2 = NULL, alpha = 0.05, method = "glmm",
                       quiet = FALSE, allSimData = FALSE, seed = NA, nofit = FALSE,
                       poorFitOverride = FALSE, lowPowerOverride = FALSE, timelimitOverride = TRUE,
                       irgtt = FALSE, small_sample = "none", cluster_period = FALSE) {
  recipe <- power_recipe("cps.binary", environment())
  two_arm_binary(recipe, check_flag(irgtt))
}

#' @rdname cps.normal
#' @export
cps.count <- function(nsim = NULL, nsubjects = NULL, nclusters = NULL, c1 = NULL, c2 = NULL,
                      cDiff = NULL, sigma_b_sq = NULL, sigma_b_sq2 = NULL, family = "poisson",
                      negBinomSize = 1, analysis = "poisson", method = "glmm", alpha = 0.05,
                      quiet = FALSE, allSimData = FALSE, irgtt = FALSE, seed = NA, nofit = FALSE,
                      poorFitOverride = FALSE, lowPowerOverride = FALSE, timelimitOverride = TRUE,
                      optmethod = "Nelder_Mead", small_sample = "none", cluster_period = FALSE) {
  recipe <- power_recipe("cps.count", environment())
  check_string(optmethod)
  two_arm_count(recipe, complete_counts(c1, c2, cDiff), check_flag(irgtt))
}

complete_counts <- function(c1, c2, cDiff) {
  given <- c(is_supplied(c1), is_supplied(c2), is_supplied(cDiff))
  if (sum(given) < 2L) {
    stop_argument("Two of `c1`, `c2` and `cDiff` must be given.")
  }
  if (given[1L]) check_number(c1, above = 0)
  if (given[2L]) check_number(c2, above = 0)
  if (given[3L]) check_number(cDiff)
  if (!given[1L]) c1 <- c2 + cDiff
  if (!given[2L]) c2 <- c1 - cDiff
  if (min(c1, c2) <= 0) {
    stop_argument(
      "`cDiff` must leave `c1` and `c2` positive, but ", cDiff, " makes them ", c1, " and ", c2, "."
    )
  }
  if (all(given) && abs(c1 - c2 - cDiff) > 1e-8 * max(c1, c2)) {
    stop_argument("`cDiff` must equal `c1` less `c2` (", c1 - c2, "), not ", cDiff, ".")
  }
  c(c1, c2)
}
