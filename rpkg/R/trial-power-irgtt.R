#' Simulated power of an individually randomised group-treatment trial
#'
#' In such a trial the subjects of arm 1 are independent, and those of arm 2 are treated in
#' `nclusters` groups. These functions are [cps.normal()], [cps.binary()] and [cps.count()] with
#' arm 1 as a single cluster, and with a random effect in arm 2 only.
#'
#' A normal outcome is fitted by maximum likelihood: with Satterthwaite's t test if the arms have
#' the same `sigma_sq`, and otherwise with a residual variance for each arm and t on
#' `nclusters - 1` degrees of freedom. Binary and Poisson outcomes are fitted by penalised
#' quasi-likelihood, with that same t test. `analysis = "neg.binom"` uses the Laplace approximation
#' and a z test.
#'
#' @inheritSection cps.sw.normal Few clusters
#' @inheritParams cps.normal
#' @param nsubjects The size of arm 1 and the size of each group; or one number for both; or the
#'   size of arm 1 followed by that of every group.
#' @param nclusters The number of groups in arm 2.
#' @param sigma_b_sq The variance of one effect that all of arm 1 shares. It is normally 0, and must
#'   be for a normal outcome. The fitted model has no such effect, so a positive value warns.
#' @param sigma_b_sq2 The variance between the groups of arm 2, on the scale of the link.
#' @param ICC2 The intracluster correlation of arm 2, in place of `sigma_b_sq2` or `sigma_sq2`.
#' @param sigma_sq,sigma_sq2 The residual variances of the arms. The second defaults to the first.
#' @return As for [cps.normal()], [cps.binary()] and [cps.count()], without `ICC` and `icc.list`.
#' @references Pals SL, Murray DM, Alfano CM, Shadish WR, Hannan PJ, Baker WL (2008). Individually
#'   randomized group treatment trials. *American Journal of Public Health* 98, 1418-1424.
#' @examples
#' cps.irgtt.normal(
#'   nsim = 100, nsubjects = c(100, 10), nclusters = 8, mu = 1.1, mu2 = 1.5,
#'   sigma_sq = 0.1, sigma_sq2 = 0.2, sigma_b_sq2 = 0.1, quiet = TRUE, seed = 123
#' )
#' cps.irgtt.binary(
#'   nsim = 100, nsubjects = c(150, 30), nclusters = 10, p1 = 0.44, p2 = 0.2,
#'   sigma_b_sq2 = 0.5, seed = 123
#' )
#' cps.irgtt.count(
#'   nsim = 100, nsubjects = c(200, 10), nclusters = 10, c1 = 5, c2 = 7,
#'   sigma_b_sq2 = 0.1, quiet = TRUE, seed = 123
#' )
#' @export
cps.irgtt.normal <- function(nsim = NA, nsubjects = NA, nclusters = NA, mu = NA, mu2 = NA,
                             sigma_sq = NA, sigma_b_sq = 0, ICC2 = NA, sigma_sq2 = NA,
                             sigma_b_sq2 = 0, alpha = 0.05, quiet = FALSE, allSimData = FALSE,
                             nofit = FALSE, seed = NA, poorFitOverride = FALSE,
                             lowPowerOverride = FALSE, timelimitOverride = TRUE,
                             small_sample = "none", cluster_period = FALSE) {
  recipe <- power_recipe("cps.irgtt.normal", environment())
  check_whole_number(nclusters, min = 1)
  check_number(sigma_sq)
  recipe$arguments <- irgtt_normal_arguments(recipe$arguments)
  two_arm_normal(recipe, irgtt = TRUE)
}

#' @rdname cps.irgtt.normal
#' @export
cps.irgtt.binary <- function(nsim = NULL, nsubjects = NULL, nclusters = NULL, p1 = NULL, p2 = NULL,
                             sigma_b_sq = 0, sigma_b_sq2 = 0, alpha = 0.05, quiet = TRUE,
                             allSimData = FALSE, poorFitOverride = FALSE, lowPowerOverride = FALSE,
                             timelimitOverride = TRUE, nofit = FALSE, seed = NA,
                             small_sample = "none", cluster_period = FALSE) {
  recipe <- power_recipe("cps.irgtt.binary", environment())
  check_whole_number(nclusters, min = 1)
  two_arm_binary(recipe, irgtt = TRUE)
}

#' @rdname cps.irgtt.normal
#' @export
cps.irgtt.count <- function(nsim = NULL, nsubjects = NULL, nclusters = NULL, c1 = NULL, c2 = NULL,
                            sigma_b_sq = 0, sigma_b_sq2 = 0, family = "poisson",
                            analysis = "poisson", negBinomSize = 1, alpha = 0.05, quiet = FALSE,
                            allSimData = FALSE, poorFitOverride = FALSE, lowPowerOverride = FALSE,
                            timelimitOverride = TRUE, nofit = FALSE, seed = NA,
                            optmethod = "Nelder_Mead",
                            small_sample = "none", cluster_period = FALSE) {
  recipe <- power_recipe("cps.irgtt.count", environment())
  check_whole_number(nclusters, min = 1)
  check_string(optmethod)
  two_arm_count(recipe, c(check_number(c1, above = 0), check_number(c2, above = 0)), irgtt = TRUE)
}

# The default `sigma_b_sq2` of 0 gives way to `ICC2`.
irgtt_normal_arguments <- function(arguments) {
  between <- arguments[["sigma_b_sq2"]]
  if (is_supplied(arguments[["ICC2"]]) && is.numeric(between) && identical(between == 0, TRUE)) {
    arguments$sigma_b_sq2 <- NA
  }
  arguments
}

# The clustered arm must be the second, since only that one has a random effect in the model.
check_irgtt_variances <- function(between, normal = FALSE) {
  if (between[1L] > 0 && (normal || between[2L] == 0)) {
    stop_argument(
      "`sigma_b_sq` must be 0, not ", between[1L], ": arm 1 is the unclustered reference arm. ",
      "Give the variance between the groups as `sigma_b_sq2`."
    )
  }
  if (between[1L] > 0) {
    warn_user(
      "`sigma_b_sq` and `sigma_b_sq2` are both positive, but the fitted model has a random effect ",
      "in arm 2 only. For clusters in both arms, use the parallel design.",
      class = "javelin_misspecified_warning"
    )
  } else if (between[2L] == 0) {
    warn_user("`sigma_b_sq` and `sigma_b_sq2` are both 0, so neither arm is clustered.")
  }
}

# Confines a mixed model's random effect to arm 2. Only a negative binomial one keeps Laplace.
irgtt_analysis <- function(analysis) {
  if (analysis$kind == "glmm") {
    analysis$arms <- 2L
    if (analysis$family != "neg.binom") analysis$kind <- "pql"
  }
  analysis
}
