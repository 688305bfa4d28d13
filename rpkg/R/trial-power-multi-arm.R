#' Simulated power of a cluster trial with three or more arms
#'
#' Draws `nsim` trials and tests, in each, whether the arms differ at all and whether each differs
#' from arm 1. Each cluster has an effect on the scale of the link (identity, logit or log), so a
#' probability or count is that of a cluster whose effect is 0.
#'
#' `method = "gee"` uses an exchangeable working correlation, the plain sandwich and Wald tests.
#' `method = "glmm"` fits a random cluster intercept by maximum likelihood. Binary and count
#' outcomes use the Laplace approximation, one cluster variance and Wald tests. A normal outcome
#' gets a cluster variance for each arm if those supplied differ. With one `sigma_sq` it uses
#' Satterthwaite's t and F tests. With several, each arm has its own residual variance, t has the
#' number of clusters less `narms` degrees of freedom, and the overall test is the likelihood ratio.
#'
#' A fit whose one cluster variance is estimated as 0 counts as not converged, which biases the
#' power. All these tests reject too often with few clusters. So does a Poisson mixed model of
#' negative binomial counts, and a warning says so. `cps.ma.normal()` warns when its clusters are so
#' few and small, and its ICC so low, that the power may be conservative.
#'
#' @inheritSection cps.sw.normal Few clusters
#' @inheritParams cps.normal
#' @param nsubjects The subjects in a cluster: one number, one for each arm, or a list of each arm's
#'   cluster sizes.
#' @param narms The number of arms, at least 3.
#' @param nclusters The clusters in an arm: one number, or one for each arm. It is not needed if
#'   `nsubjects` is a list.
#' @param means,probs,counts The mean, probability or expected count: one, or one for each arm.
#' @param sigma_sq,sigma_b_sq,ICC The variances within and between clusters and the intracluster
#'   correlation: one number, or one for each arm. For a normal outcome any two give the third.
#' @param multi_p_method How each trial's `narms - 1` p-values against arm 1 are adjusted: one of
#'   [p.adjust.methods].
#' @param tdist Whether cluster effects are `sqrt(sigma_b_sq)` times a t value, on the number of
#'   clusters less `narms` degrees of freedom, and not normal.
#' @param return.all.models Whether to return `sim.data` and `all.models`.
#' @param cores,optmethod,opt Accepted for compatibility. They change nothing: use
#'   `options(javelin.threads =)` to limit the cores.
#' @return A list of class `crtpwr.ma`, with [print][print.crtpwr] and `summary` methods.
#'   * `power` and `overall.power.summary`: the power of the overall test, its exact 95% interval,
#'     and the numbers of fits converged and requested.
#'   * `overall.power2`: the power of each arm against arm 1, after adjustment. `beta` is its column
#'     `Beta`.
#'   * `overall.power`: the overall test of each converged trial; with `small_sample`, an F test.
#'   * `model.estimates`: every trial's estimates, standard errors, statistics and adjusted
#'     p-values.
#'   * `convergence`, `model.fit.warning.incidence` (its opposite) and `model.fit.warning.percent`.
#'   * `sim.data`, if asked for: a data frame for each trial, with `y`, `trt` and `clust`.
#'   * `all.models`, if asked for: `estimates` (each trial's table of coefficients, with
#'     unadjusted p-values), `model.comparisons` (each trial's overall test) and `converged`.
#'   * `overview`, `nsim`, `method`, `alpha`, `cluster.sizes`, `n.clusters`, `variance.parms`, and
#'     `means`, `probs` or `counts` describe the study.
#'
#'   With `nofit = TRUE`, a data frame with `arm`, `cluster` and the responses `y1` to `y<nsim>`.
#' @examples
#' cps.ma.normal(
#'   nsim = 100, narms = 3, nclusters = 5, nsubjects = 10, means = c(22, 22.5, 22.9),
#'   sigma_sq = 0.2, sigma_b_sq = 0.2, quiet = TRUE, seed = 123
#' )
#' result <- cps.ma.binary(
#'   nsim = 100, narms = 3, nclusters = 8, nsubjects = 50, probs = c(0.35, 0.4, 0.5),
#'   sigma_b_sq = 0.1, multi_p_method = "holm", quiet = TRUE, seed = 123
#' )
#' summary(result)
#' cps.ma.count(
#'   nsim = 100, narms = 3, nclusters = 8, nsubjects = c(6, 8, 10), counts = c(3, 4, 5),
#'   sigma_b_sq = 0.1, method = "gee", quiet = TRUE, seed = 123
#' )
#' @export
cps.ma.normal <- function(nsim = 1000, nsubjects = NULL, narms = NULL, nclusters = NULL,
                          means = NULL, sigma_sq = NULL, sigma_b_sq = NULL, alpha = 0.05,
                          quiet = FALSE, ICC = NULL, method = "glmm",
                          multi_p_method = "bonferroni", allSimData = FALSE, seed = NA,
                          cores = NULL, poorFitOverride = FALSE, lowPowerOverride = FALSE,
                          tdist = FALSE, return.all.models = FALSE, optmethod = "nlminb",
                          nofit = FALSE, timelimitOverride = TRUE,
                          small_sample = "none", cluster_period = FALSE) {
  recipe <- power_recipe("cps.ma.normal", environment())
  check_string(optmethod)
  sizes <- multi_arm_layout(recipe)
  means <- by_arm(check_numbers, means, "means", narms)
  variances <- complete_variances(sigma_sq, sigma_b_sq, ICC, narms)
  conditions <- normal_arm_conditions(recipe, sizes, means, variances)
  if (fits_mixed_model(recipe)) warn_if_conservative(sizes, variances$icc)
  unequal <- differs_by_arm(variances$within)
  own <- if (differs_by_arm(variances$between)) seq_len(narms)
  run_multi_arm_study(
    recipe, sizes, conditions, normal_arm_analysis(recipe, unequal, own), "Continuous",
    list(sigma_sq = variances$within, sigma_b_sq = variances$between, means = means)
  )
}

#' @rdname cps.ma.normal
#' @export
cps.ma.binary <- function(nsim = 1000, nsubjects = NULL, narms = NULL, nclusters = NULL,
                          probs = NULL, sigma_b_sq = NULL, alpha = 0.05, quiet = FALSE,
                          method = "glmm", multi_p_method = "bonferroni", allSimData = FALSE,
                          seed = NULL, cores = NA, tdist = FALSE, poorFitOverride = FALSE,
                          lowPowerOverride = FALSE, timelimitOverride = TRUE, nofit = FALSE,
                          optmethod = "Nelder-Mead", return.all.models = FALSE,
                          small_sample = "none", cluster_period = FALSE) {
  recipe <- power_recipe("cps.ma.binary", environment())
  check_string(optmethod)
  sizes <- multi_arm_layout(recipe)
  probs <- by_arm(check_probabilities, probs, "probs", narms)
  between <- by_arm(check_numbers, sigma_b_sq, "sigma_b_sq", narms, min = 0)
  analysis <- binary_analysis(recipe, measures = character())
  run_multi_arm_study(
    recipe, sizes, binary_conditions(probs, between), analysis, "Binary",
    list(sigma_b_sq = between, probs = probs)
  )
}

#' @rdname cps.ma.normal
#' @export
cps.ma.count <- function(nsim = 1000, nsubjects = NULL, narms = NULL, nclusters = NULL,
                         counts = NULL, family = "poisson", analysis = "poisson", negBinomSize = 1,
                         sigma_b_sq = NULL, alpha = 0.05, quiet = FALSE, method = "glmm",
                         multi_p_method = "bonferroni", allSimData = FALSE, seed = NA, cores = NA,
                         tdist = FALSE, poorFitOverride = FALSE, lowPowerOverride = FALSE,
                         timelimitOverride = TRUE, return.all.models = FALSE, nofit = FALSE,
                         opt = "NLOPT_LN_BOBYQA", small_sample = "none", cluster_period = FALSE) {
  recipe <- power_recipe("cps.ma.count", environment())
  check_string(opt)
  sizes <- multi_arm_layout(recipe)
  counts <- by_arm(check_numbers, counts, "counts", narms, above = 0)
  between <- by_arm(check_numbers, sigma_b_sq, "sigma_b_sq", narms, min = 0)
  conditions <- count_conditions(recipe, counts, between)
  warn_if_overdispersed(recipe)
  run_multi_arm_study(
    recipe, sizes, conditions, count_analysis(recipe), "Count",
    list(sigma_b_sq = between, counts = counts)
  )
}

# Checks the arguments that all three functions have, and gives each arm's cluster sizes.
multi_arm_layout <- function(recipe) {
  arguments <- recipe$arguments
  arms <- check_whole_number(arguments$narms, "narms", min = 3, max = most_arms)
  check_choice(arguments$multi_p_method, stats::p.adjust.methods, "multi_p_method")
  check_flag(arguments$return.all.models, "return.all.models")
  check_flag(arguments$tdist, "tdist")
  cores <- arguments$cores
  counted <- is.numeric(cores) && isTRUE(cores >= 1)
  if (is_supplied(cores) && !counted && !identical(cores, "all")) {
    stop_must_be("cores", "a number of cores, \"all\" or NA", cores)
  }
  sizes <- multi_arm_sizes(arguments$nsubjects, arguments$nclusters, arms)
  check_trial_size(sum(unlist(sizes)))
  names(sizes) <- paste0("Arm.", seq_len(arms))
  check_enough_clusters(sizes, recipe)
}

# The model's columns, and so its memory, grow with the arms times the clusters.
most_arms <- 1000

multi_arm_sizes <- function(nsubjects, nclusters, arms) {
  listed <- is.list(nsubjects)
  if (!listed || is_supplied(nclusters)) {
    clusters <- by_arm(check_whole_numbers, nclusters, "nclusters", arms, min = 1)
    check_trial_size(sum(clusters), "`nclusters` gives", "clusters", most_cells)
  }
  if (!listed) {
    sizes <- by_arm(check_whole_numbers, nsubjects, "nsubjects", arms, min = 1)
    return(Map(rep.int, sizes, clusters))
  }
  if (length(nsubjects) != arms) {
    stop_argument(
      "`nsubjects` must list the sizes of `narms` (", arms, ") arms, not ", length(nsubjects), "."
    )
  }
  sizes <- lapply(nsubjects, function(arm) as.numeric(check_whole_numbers(arm, "nsubjects", 1)))
  if (is_supplied(nclusters) && any(clusters != lengths(sizes))) {
    stop_argument(
      "`nclusters` is ", describe_value(nclusters), ", but `nsubjects` lists ",
      toString(lengths(sizes)), " clusters."
    )
  }
  sizes
}
