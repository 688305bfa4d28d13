#' Simulated power of a difference-in-differences trial
#'
#' Draws `nsim` two-arm cluster trials with a baseline and a follow-up period, fits arm, period and
#' their product to each, and reports the share of the converged fits that find the product.
#'
#' A cluster's normal effect is added to the mean, to the log of the expected count or to the log
#' odds, and is carried from baseline to follow-up. `method = "glmm"` fits a random cluster
#' intercept: by REML, with a t test on the number of clusters less 2 degrees of freedom, for a
#' normal outcome, and otherwise by the Laplace approximation, with a z test. A singular fit counts
#' as not converged. `method = "gee"` uses an exchangeable working correlation and the plain
#' sandwich, and its statistic is z squared.
#'
#' The z tests reject too often with few clusters, and leaving out singular fits biases the power.
#' The mixed model is misspecified, and a warning says so, if the cluster variance changes at
#' follow-up or if negative binomial counts are analysed as Poisson. It can then reject most of the
#' time with no effect. `cluster_period = TRUE` remedies both, and ends the warning; with few
#' clusters, add `small_sample`.
#'
#' @section Difference from clusterPower 0.7.0:
#' That version gives a cluster an unrelated effect at follow-up, adds noise of variance 1 to normal
#' responses, and applies `negBinomSize` only to the first arm at baseline. javelin draws the
#' documented model, and says so once in a session. With `options(javelin.as_released = TRUE)` it
#' draws that version's own data.
#'
#' @inheritSection cps.sw.normal Few clusters
#' @inheritParams cps.sw.count
#' @param nsubjects The subjects in a cluster in each period: one number, one for each arm, one for
#'   each cluster, or one for each cluster of an arm if the arms are alike.
#' @param nclusters The number of clusters in each arm: one number, or two.
#' @param c1t0,c2t0,c1t1,c2t1 The expected counts of arms 1 and 2 at times 0 and 1, in a cluster
#'   whose effect is 0. `c1t0` must be given, and `c2t0` and `c1t1` default to it.
#' @param c.diff `(c1t1 - c1t0) - (c2t1 - c2t0)`, in place of `c2t1`. If both are given they must
#'   agree.
#' @param p1t0,p2t0,p1t1,p2t1,p.diff The same for probabilities.
#' @param or1,or2,or.diff Any two of these, in place of `p1t0` and `p2t1`: the odds of those two,
#'   and `or1 - or2`.
#' @param delta_mu,delta_mu2 The changes in the means of arms 1 and 2. Both means start at 0.
#' @param sigma_sq The variance within clusters: one number, or four, for arms 1 and 2 at baseline
#'   and then at follow-up.
#' @param sigma_b_sq0 The variance between clusters at baseline: one number, or one for each arm.
#' @param sigma_b_sq1 What that variance gains at follow-up, in the same form. In `cps.did.binary()`
#'   it is the follow-up variance itself, and defaults to `sigma_b_sq0`.
#' @return A list of class `crtpwr`, with [print][print.crtpwr] and `summary` methods.
#'   * `power`: the power, its exact 95% interval, and the numbers of fits converged and requested.
#'   * `model.estimates`: each trial's estimate, standard error, statistic and p-value, and whether
#'     it converged (also in `convergence`) and was significant.
#'   * `differences`: the mean response of each arm in each period, over all trials.
#'   * `sim.data`: with `allSimData`, a data frame for each trial, with `y`, `trt` (the arm),
#'     `period` and `clust`.
#'   * `ICC`, for a binary outcome: the intracluster correlation on the logistic scale in each
#'     period (`P_h_0`, `P_h_1`), and the means of the columns of `icc.list`. For each trial, `P_c`
#'     is the product of the arms' standardised departures from `p1t1` and `p2t1`, and `lmer` is the
#'     correlation in a linear mixed model of the 0/1 responses.
#'   * `overview`, `nsim`, `method`, `alpha`, `cluster.sizes`, `n.clusters`, `variance.parms`,
#'     `dist.parms` (counts) and `inputs` (`means` for a normal outcome) describe the study.
#'
#'   With `nofit = TRUE`, a data frame with `period`, `cluster`, `arm` and the responses `y1` to
#'   `y<nsim>`.
#' @examples
#' cps.did.count(
#'   nsim = 100, nsubjects = 9, nclusters = 7, c1t0 = 5, c2t1 = 8, sigma_b_sq0 = 0.5, seed = 123
#' )
#' cps.did.normal(
#'   nsim = 100, nsubjects = 30, nclusters = 6, delta_mu2 = 0.5, sigma_sq = 1, sigma_b_sq0 = 0.3,
#'   seed = 123
#' )
#' cps.did.binary(
#'   nsim = 100, nsubjects = 20, nclusters = 10, p1t0 = 0.2, p2t1 = 0.45, sigma_b_sq0 = 1, seed = 1
#' )
#' @export
cps.did.count <- function(nsim = NULL, nsubjects = NULL, nclusters = NULL, c1t0 = 0, c2t0 = NULL,
                          c1t1 = NULL, c2t1 = NULL, c.diff = NULL, sigma_b_sq0 = NULL,
                          sigma_b_sq1 = 0, family = "poisson", analysis = "poisson",
                          negBinomSize = 1, method = "glmm", alpha = 0.05, quiet = FALSE,
                          allSimData = FALSE, poorFitOverride = FALSE, lowPowerOverride = FALSE,
                          timelimitOverride = TRUE, seed = NA, nofit = FALSE,
                          small_sample = "none", cluster_period = FALSE) {
  recipe <- power_recipe("cps.did.count", environment())
  sizes <- did_sizes(recipe)
  counts <- did_centres(recipe$arguments, "c", limit = Inf)
  between <- did_cluster_variances(sigma_b_sq0, sigma_b_sq1, added = TRUE)
  size <- if (recipe$as_released) c(negBinomSize, 1, 1, 1) else negBinomSize
  conditions <- count_conditions(recipe, counts, between, size)
  warn_if_overdispersed(recipe)
  run <- run_did_study(recipe, sizes, conditions, count_analysis(recipe), between, grace = 0L)
  if (nofit) {
    return(did_wide_data(run))
  }
  did_result(run, recipe, sizes, "Count", c(list(
    variance.parms = did_variance_tables(list(sigma_b_sq = between)),
    dist.parms = count_distributions(recipe),
    inputs = did_inputs(counts, counts, c("count", "risk.ratio")), differences = did_means(run)
  ), did_fits(run, recipe)))
}

#' @rdname cps.did.count
#' @export
cps.did.normal <- function(nsim = NULL, nsubjects = NULL, nclusters = NULL, delta_mu = 0,
                           delta_mu2 = NULL, sigma_sq = NULL, sigma_b_sq0 = NULL, sigma_b_sq1 = 0,
                           alpha = 0.05, method = "glmm", poorFitOverride = FALSE,
                           lowPowerOverride = FALSE, timelimitOverride = TRUE, quiet = FALSE,
                           allSimData = FALSE, seed = NA, nofit = FALSE,
                           small_sample = "none", cluster_period = FALSE) {
  recipe <- power_recipe("cps.did.normal", environment())
  sizes <- did_sizes(recipe)
  changes <- c(check_number(delta_mu), check_number(delta_mu2))
  within <- within_variances(recipe, 4L)
  between <- did_cluster_variances(sigma_b_sq0, sigma_b_sq1, added = TRUE)
  conditions <- trial_conditions("normal", c(0, 0, changes), between, sd = sqrt(within))
  analysis <- normal_analysis(recipe, list(kind = "reml", df = sum(lengths(sizes)) - 2))
  run <- run_did_study(recipe, sizes, conditions, analysis, between, grace = 50L)
  if (nofit) {
    return(did_wide_data(run))
  }
  variances <- did_variance_tables(list(sigma_sq = within, sigma_b_sq = between))
  did_result(run, recipe, sizes, "Continuous", c(
    list(variance.parms = variances, means = changes), did_fits(run, recipe),
    list(differences = did_means(run))
  ))
}

#' @rdname cps.did.count
#' @export
cps.did.binary <- function(nsim = NULL, nsubjects = NULL, nclusters = NULL, p.diff = NULL,
                           p1t0 = 0, p2t0 = NULL, p1t1 = NULL, p2t1 = NULL, or1 = NULL, or2 = NULL,
                           or.diff = NULL, sigma_b_sq0 = NULL, sigma_b_sq1 = NULL, alpha = 0.05,
                           method = "glmm", quiet = TRUE, allSimData = FALSE,
                           poorFitOverride = FALSE, lowPowerOverride = FALSE,
                           timelimitOverride = TRUE, seed = NA, nofit = FALSE,
                           small_sample = "none", cluster_period = FALSE) {
  recipe <- power_recipe("cps.did.binary", environment())
  sizes <- did_sizes(recipe)
  p <- did_centres(odds_as_probabilities(recipe$arguments), "p", limit = 1)
  between <- did_cluster_variances(sigma_b_sq0, sigma_b_sq1, added = FALSE)
  analysis <- binary_analysis(recipe, c("linear_icc", "group_means"))
  run <- run_did_study(recipe, sizes, binary_conditions(p, between), analysis, between, 50L)
  if (nofit) {
    return(did_wide_data(run))
  }
  did_result(run, recipe, sizes, "Binary", c(list(
    variance.parms = did_variance_tables(list(sigma_b_sq = between)),
    inputs = did_inputs(p, p / (1 - p), c("probability", "odds.ratio")),
    differences = did_means(run)
  ), did_correlations(run, p[3:4], between), did_fits(run, recipe)))
}

did_sizes <- function(recipe) {
  sizes <- two_arm_sizes(recipe$arguments$nsubjects, recipe$arguments$nclusters)
  check_trial_size(2 * sum(sizes[[1L]], sizes[[2L]]))
  if (sum(lengths(sizes)) < 3L && !recipe$arguments$nofit) {
    stop_argument("`nclusters` must give 3 or more clusters in all for a model to be fitted.")
  }
  sizes
}

# The centres of arms 1 and 2 at baseline and then at follow-up, from the arguments whose names
# start with `letter`. Each must lie between 0 and `limit`.
did_centres <- function(arguments, letter, limit) {
  names <- paste0(letter, c("1t0", "2t0", "1t1", "2t1", ".diff"))
  given <- arguments[names]
  centre <- function(i, default = NULL) {
    value <- if (is.null(given[[i]])) default else given[[i]]
    check_number(value, names[i], above = 0, below = limit)
  }
  known <- c(centre(1L), centre(2L, given[[1L]]), centre(3L, given[[1L]]))
  if (is.null(given[[5L]])) {
    if (is.null(given[[4L]])) {
      stop_argument("`", names[4L], "` or `", names[5L], "` must be given.")
    }
    return(as.numeric(c(known, centre(4L))))
  }
  implied <- known[2L] + known[3L] - known[1L] - check_number(given[[5L]], names[5L])
  refuse <- function(...) {
    stop_argument("`", names[5L], "` makes `", names[4L], "` ", implied, ", ", ...)
  }
  if (!is.null(given[[4L]]) && !nearly_equal(centre(4L), implied)) {
    refuse("but it was given as ", given[[4L]], ".")
  }
  if (implied <= 0 || implied >= limit) {
    refuse("which is impossible.")
  }
  as.numeric(c(known, centre(4L, implied)))
}

nearly_equal <- function(x, y) {
  abs(x - y) <= sqrt(.Machine$double.eps) * max(abs(x), abs(y))
}

# The arguments of cps.did.binary(), with `p1t0` and `p2t1` set from any odds.
odds_as_probabilities <- function(arguments) {
  given <- !vapply(arguments[c("or1", "or2", "or.diff")], is.null, NA)
  if (!any(given)) {
    return(arguments)
  }
  if (!(is.null(arguments$p1t0) || identical(arguments$p1t0, 0)) || !is.null(arguments$p2t1)) {
    stop_argument("`or1`, `or2` and `or.diff` replace `p1t0` and `p2t1`; give only one set.")
  }
  odds <- complete_odds(arguments, given)
  arguments[c("p1t0", "p2t1")] <- odds / (1 + odds)
  arguments
}

# `or1` and `or2`. `given` says which of them and `or.diff` were supplied.
complete_odds <- function(arguments, given) {
  if (sum(given) < 2L) {
    stop_argument("Two of `or1`, `or2` and `or.diff` must be given.")
  }
  first <- if (given[[1L]]) check_number(arguments$or1, "or1", above = 0)
  second <- if (given[[2L]]) check_number(arguments$or2, "or2", above = 0)
  gap <- if (given[[3L]]) check_number(arguments$or.diff, "or.diff") else first - second
  odds <- c(c(first, second + gap)[1L], c(second, first - gap)[1L])
  if (any(odds <= 0) || (all(given) && !nearly_equal(first, second + gap))) {
    stop_argument("`or.diff` must be `or1` less `or2`, and leave both positive, but is ", gap, ".")
  }
  odds
}

# The variances of the four conditions. `added` says whether the second is a gain on the first.
did_cluster_variances <- function(sigma_b_sq0, sigma_b_sq1, added) {
  before <- rep_len(check_numbers(sigma_b_sq0, min = 0, lengths = 1:2), 2L)
  if (is.null(sigma_b_sq1)) {
    return(c(before, before))
  }
  after <- rep_len(check_numbers(sigma_b_sq1, min = 0, lengths = 1:2), 2L)
  c(before, if (added) before + after else after)
}

run_did_study <- function(recipe, sizes, conditions, analysis, between, grace) {
  trial <- list(
    design = "difference_in_differences", first_arm = length(sizes[[1L]]),
    sizes = as.integer(c(sizes[[1L]], sizes[[2L]])), conditions = conditions,
    as_released = recipe$as_released
  )
  inform_of_generator(recipe)
  # With two periods, a cluster-period effect takes up all that a cluster's effect changes by.
  if (!has_cluster_period(recipe)) {
    remedy <- "Set `cluster_period = TRUE`."
    warn_if_variance_changes(recipe, between[1:2], between[3:4], "sigma_b_sq1", remedy)
  }
  run_power_study(recipe, trial, analysis, grace)
}
