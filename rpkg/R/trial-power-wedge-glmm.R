#' Simulated power of a stepped-wedge trial with a count or binary outcome
#'
#' Draws `nsim` cross-sectional stepped-wedge trials, fits treatment and time (as a factor) to each,
#' and reports the share of the converged fits that find a treatment effect.
#'
#' A cluster's normal effect is added to the log of the expected count, or to the log odds. There is
#' no true time effect. `method = "glmm"` fits a random cluster intercept by the Laplace
#' approximation and uses a z test; a singular fit counts as not converged. `method = "gee"` uses an
#' exchangeable working correlation and the plain sandwich, and its statistic is z squared.
#'
#' Both tests reject too often with few clusters, and leaving out singular fits biases the power.
#' The mixed model is misspecified, and a warning says so, with two different values of `sigma_b_sq`
#' or with negative binomial counts analysed as Poisson. `cluster_period = TRUE` remedies the
#' second, but not the first.
#'
#' @section Difference from clusterPower 0.7.0:
#' That version gives a cluster an unrelated effect when it crosses, adds noise of variance 1 to
#' each linear predictor and repeats some responses, so the count example below rejects 80% of the
#' time with no effect. javelin draws the documented model, and says so once in a session. With
#' `options(javelin.as_released = TRUE)` it draws that version's own data: two values of
#' `sigma_b_sq` are added, for counts they are first cut to whole numbers, and negative binomial
#' controls get the treated mean. The count example then gives the published power of 0.85.
#'
#' @inheritSection cps.sw.normal Few clusters
#' @inheritParams cps.sw.normal
#' @param c0,c1 The expected counts under control and treatment, in a cluster whose effect is 0.
#' @param p0,p1 The probabilities under control and treatment, in a cluster whose effect is 0.
#' @param sigma_b_sq The variance between clusters, on the log or logit scale: one number, or one
#'   for control and one for treatment.
#' @param family The distribution of the counts: `"poisson"` or `"neg.binom"`.
#' @param analysis The distribution that the mixed model assumes, from the same two. It cannot
#'   change the result of GEE, which always uses the Poisson variance.
#' @param negBinomSize The size of negative binomial counts, whose variance is `mu + mu^2 / size`.
#'   It cannot change Poisson counts.
#' @param opt,optmethod The name of an optimiser. Accepted for compatibility; it changes nothing.
#' @return As for [cps.sw.normal()]. `cps.sw.count()` adds `dist.parms`, which names the two
#'   distributions. `cps.sw.binary()` adds `icc`: `P_h` is the intracluster correlation on the
#'   logistic scale, averaged over control and treatment, and `lmer` is its mean in linear mixed
#'   models of the 0/1 responses.
#' @examples
#' cps.sw.count(
#'   nsim = 100, nsubjects = 15, nclusters = 12, c0 = 4, c1 = 5, steps = 3, sigma_b_sq = 1,
#'   seed = 123
#' )
#' cps.sw.binary(
#'   nsim = 100, nsubjects = 50, nclusters = 12, p0 = 0.1, p1 = 0.2, steps = 3, sigma_b_sq = 1,
#'   seed = 123
#' )
#' @export
cps.sw.count <- function(nsim = NULL, nsubjects = NULL, nclusters = NULL, c0 = NULL, c1 = NULL,
                         steps = NULL, sigma_b_sq = NULL, alpha = 0.05, family = "poisson",
                         analysis = "poisson", negBinomSize = 1, method = "glmm", quiet = FALSE,
                         allSimData = FALSE, poorFitOverride = FALSE, lowPowerOverride = FALSE,
                         timelimitOverride = TRUE, opt = "L-BFGS-B", seed = NULL, nofit = FALSE,
                         small_sample = "none", cluster_period = FALSE) {
  recipe <- power_recipe("cps.sw.count", environment())
  check_string(opt)
  trial <- wedge_design(recipe)
  counts <- c(check_number(c0, above = 0), check_number(c1, above = 0))
  between <- wedge_cluster_variances(sigma_b_sq, recipe, as_read = trunc)
  trial$conditions <- count_conditions(recipe, counts, between)
  warn_if_overdispersed(recipe)
  run <- run_wedge_study(recipe, trial, count_analysis(recipe), between, grace = 0L)
  if (nofit) {
    return(wedge_wide_data(run, trial))
  }
  wedge_result(run, recipe, trial, "Count", identity, list(
    variance.parms = wedge_variance_table(between), dist.parms = count_distributions(recipe),
    inputs = as_table(list(Expected.Counts = as.vector(counts)), wedge_arms),
    means = pooled_means(run, c("Time.point", "Treatment", "Mean"))
  ))
}

#' @rdname cps.sw.count
#' @export
cps.sw.binary <- function(nsim = NULL, nsubjects = NULL, nclusters = NULL, p0 = NULL, p1 = NULL,
                          steps = NULL, sigma_b_sq = NULL, alpha = 0.05, method = "glmm",
                          quiet = FALSE, allSimData = FALSE, poorFitOverride = FALSE,
                          lowPowerOverride = FALSE, timelimitOverride = TRUE,
                          optmethod = "L-BFGS-B", seed = NULL, nofit = FALSE,
                          small_sample = "none", cluster_period = FALSE) {
  recipe <- power_recipe("cps.sw.binary", environment())
  check_string(optmethod)
  trial <- wedge_design(recipe)
  probabilities <- c(check_probabilities(p0), check_probabilities(p1))
  between <- wedge_cluster_variances(sigma_b_sq, recipe)
  trial$conditions <- binary_conditions(probabilities, between)
  run <- run_wedge_study(recipe, trial, binary_analysis(recipe, "linear_icc"), between, grace = 50L)
  if (nofit) {
    return(wedge_wide_data(run, trial))
  }
  wedge_result(run, recipe, trial, "Binary", identity, list(
    variance.parms = wedge_variance_table(between),
    inputs = as_table(list(Outcome.Probabilities = as.vector(probabilities)), wedge_arms),
    means = pooled_means(run, c("Time.point", "Arm", "Values")),
    icc = icc_table(c(P_h = mean(latent_icc(between)), lmer = mean(run$linear_icc, na.rm = TRUE)))
  ))
}

wedge_arms <- c("Arm.1", "Arm.2")

wedge_variance_table <- function(between) {
  matrix(between, dimnames = list(wedge_arms, "sigma_b_sq"))
}
