#' Simulated power of a stepped-wedge trial with a normal outcome
#'
#' Draws `nsim` cross-sectional stepped-wedge trials, fits treatment and time (as a factor) to each,
#' and reports the share of the converged fits that find a treatment effect.
#'
#' A response is `mu0` or `mu1`, plus its cluster's normal effect, plus normal noise. There is no
#' true time effect. `method = "glmm"` fits a random cluster intercept by REML and uses a z test; a
#' singular fit (a cluster variance of 0) counts as not converged. `method = "gee"` uses an
#' exchangeable working correlation and the plain sandwich, and its statistic is z squared.
#'
#' Both tests reject too often with few clusters, and leaving out singular fits biases the power.
#' With two different values of `sigma_b_sq` the mixed model is misspecified, and a warning says so.
#' `cluster_period` does not remedy that, as the change lasts through all the treated periods.
#'
#' @section Few clusters:
#' `small_sample` replaces the tests described above, and the overall test of several arms too.
#' Case, spaces and punctuation in its value do not matter.
#'
#' * `"satterthwaite"` (`"satt"`) and `"kenward-roger"` (`"KR"`) are for the mixed model of a normal
#'   outcome, unless it has a residual variance for each arm. They give lmerTest's t and F tests.
#' * `"between-within"` (`"BW"`) is for any mixed model. Its t and F have the clusters less the arms
#'   as degrees of freedom. With several periods they have the cluster-periods less the clusters and
#'   the effects that vary within a cluster: clusters less 2 for a difference in differences.
#'   Penalised quasi-likelihood, and a normal difference in differences, have that test already.
#' * `"kauermann-carroll"` (`"KC"`), `"mancl-derouen"` (`"MD"`) and `"fay-graubard"` (`"FG"`, with
#'   the bound 0.75) correct the sandwich of GEE. The statistics are t squared and F, on the
#'   clusters less the fixed effects. Mancl and DeRouen's tends to be the most cautious.
#'
#' With any of the first three, a normal outcome is fitted by REML, even where the default is
#' maximum likelihood. No correction changes the data drawn, or the rule on singular fits.
#'
#' @section Difference from clusterPower 0.7.0:
#' That version does not draw the model that it documents. It gives a cluster an unrelated effect
#' when it crosses, adds noise of variance 1 and repeats some responses, so the example below
#' rejects 15% of the time with no effect. javelin draws the documented model, and says so once in a
#' session. With `options(javelin.as_released = TRUE)` it draws that version's own data, takes the
#' treated cluster variance to be the sum of two values of `sigma_b_sq`, and uses that version's t
#' test, on `nclusters` less the number of steps less 2 degrees of freedom. The example then gives
#' the published power of 0.82.
#'
#' @param nsim The number of trials to simulate.
#' @param nsubjects The subjects in a cluster at each time: one number, or one for each cluster.
#' @param nclusters The number of clusters in all.
#' @param mu0,mu1 The means under control and under treatment.
#' @param steps The number of steps, which must divide `nclusters`; or the number of clusters that
#'   cross at each step; or the running total that have crossed. One time point precedes the steps.
#' @param sigma_sq,sigma_b_sq The variances within and between clusters: one number, or one for
#'   control and one for treatment.
#' @param alpha The significance level.
#' @param method `"glmm"` or `"gee"`.
#' @param quiet Whether to hide messages and the progress bar.
#' @param allSimData Whether to return every data set.
#' @param poorFitOverride Unless `TRUE`, it is an error when more than a quarter of `nsim` fits do
#'   not converge.
#' @param lowPowerOverride Unless `TRUE`, it is an error when under half of the first 60, 70, ...
#'   trials find an effect.
#' @param timelimitOverride Unless `TRUE`, it is an error when the run would exceed two minutes.
#' @param seed A seed for [set.seed()]. With `NULL` or `NA` the current random stream goes on.
#' @param nofit Whether to return the data sets without fitting them.
#' @param small_sample A correction of the tests: `"none"`; for a mixed model `"satterthwaite"`,
#'   `"kenward-roger"` or `"between-within"`; for GEE `"kauermann-carroll"`, `"mancl-derouen"` or
#'   `"fay-graubard"`. See "Few clusters".
#' @param cluster_period Whether the mixed model also has a random effect for each cluster in each
#'   period. A fit with a variance of 0 then counts as converged. The data are drawn as before. GEE,
#'   and designs with one period, refuse `TRUE`.
#' @return A list of class `crtpwr`, with [print][print.crtpwr] and `summary` methods.
#'   * `power`: the power, its exact 95% interval, and the numbers of fits converged and requested.
#'   * `model.estimates`: each trial's estimate, standard error, statistic and p-value, and whether
#'     it converged (also in `convergence`) and was significant.
#'   * `means`: the mean response at each time and treatment, over all trials.
#'   * `sim.data`: with `allSimData`, a data frame for each trial, with `period` (the step at which
#'     the cluster crosses), `clust`, `time.point`, `trt` and `y`.
#'   * `overview`, `nsim`, `method`, `alpha`, `cluster.sizes`, `n.clusters`, `variance.parms`,
#'     `inputs` and `crossover.matrix` describe the study.
#'
#'   With `nofit = TRUE`, a data frame with `time.point`, `cluster`, `arm` (0 for control, 1 for
#'   treatment) and the responses `y1` to `y<nsim>`.
#' @references Hussey MA, Hughes JP (2007). Design and analysis of stepped wedge cluster randomized
#'   trials. *Contemporary Clinical Trials* 28, 182-191.
#' @examples
#' result <- cps.sw.normal(
#'   nsim = 100, nsubjects = 14, nclusters = 9, mu0 = 1, mu1 = 2.1, steps = 3,
#'   sigma_sq = 1, sigma_b_sq = 1, seed = 123
#' )
#' result
#' summary(result)
#' @export
cps.sw.normal <- function(nsim = NULL, nsubjects = NULL, nclusters = NULL, mu0 = 0, mu1 = NULL,
                          steps = NULL, sigma_sq = NULL, sigma_b_sq = NULL, alpha = 0.05,
                          method = "glmm", quiet = FALSE, allSimData = FALSE,
                          poorFitOverride = FALSE, lowPowerOverride = FALSE,
                          timelimitOverride = TRUE, seed = NULL, nofit = FALSE,
                          small_sample = "none", cluster_period = FALSE) {
  recipe <- power_recipe("cps.sw.normal", environment())
  trial <- wedge_design(recipe)
  means <- c(check_number(mu0), check_number(mu1))
  within <- within_variances(recipe, 2L)
  between <- wedge_cluster_variances(sigma_b_sq, recipe)
  trial$conditions <- trial_conditions("normal", means, between, sd = sqrt(within))
  analysis <- normal_analysis(recipe, wedge_linear_model(trial, recipe))
  run <- run_wedge_study(recipe, trial, analysis, between, grace = 0L)
  if (nofit) {
    return(wedge_wide_data(run, trial))
  }
  variances <- list(c("Non.Treatment", "Treatment"), c("sigma_sq", "sigma_b_sq"))
  wedge_result(run, recipe, trial, "Continuous", factor, list(
    variance.parms = matrix(c(within, between), 2L, dimnames = variances), inputs = means,
    means = pooled_means(run, c("Time.point", "Treatment", "Mean"))
  ))
}

# `fields` are the outcome's own, and `code` is that of wedge_labels().
wedge_result <- function(run, recipe, trial, outcome, code, fields) {
  clusters <- length(trial$sizes)
  states <- rownames(fields$variance.parms)
  sizes <- list(
    cluster.sizes = as.numeric(trial$sizes),
    n.clusters = matrix(as.numeric(clusters), 2L, dimnames = list(states, "n.clust"))
  )
  fits <- list(
    model.estimates = effect_table(run, recipe), sim.data = wedge_data_sets(run, trial, code),
    crossover.matrix = matrix(as.numeric(run$cells$group), clusters), convergence = run$converged
  )
  leading <- leading_fields(run, recipe, "Stepped Wedge", outcome, "post-treatment")
  new_power_result(c(leading, sizes, fields, fits), recipe)
}

wedge_design <- function(recipe) {
  arguments <- recipe$arguments
  clusters <- check_whole_number(arguments$nclusters, "nclusters", min = 2)
  sizes <- unlist(arguments$nsubjects)
  sizes <- check_whole_numbers(sizes, "nsubjects", min = 1, lengths = c(1L, clusters))
  waves <- wedge_waves(arguments$steps, clusters)
  times <- length(waves) + 1
  check_trial_size(clusters * times, "`nclusters` and `steps` give", "cluster-periods", most_cells)
  sizes <- rep_len(sizes, clusters)
  check_trial_size(sum(as.numeric(sizes)) * times)
  list(design = "stepped_wedge", waves = waves, sizes = sizes, as_released = recipe$as_released)
}

# The number of clusters that cross at each step.
wedge_waves <- function(steps, clusters) {
  check_whole_numbers(steps, min = if (length(steps) == 1L) 2 else 0)
  steps <- as.numeric(steps)
  if (length(steps) == 1L) {
    if (clusters %% steps != 0) {
      stop_argument("`steps` must divide `nclusters` (", clusters, "), but ", steps, " does not.")
    }
    return(rep(clusters / steps, steps))
  }
  waves <- if (sum(steps) == clusters) steps else diff(c(0, steps))
  if (any(waves < 0) || sum(waves) != clusters) {
    stop_argument(
      "`steps` must add up to `nclusters` (", clusters, ") or be running totals that end there, ",
      "but ", describe_value(steps), " adds up to ", sum(steps), "."
    )
  }
  if (sum(waves > 0) < 2L) {
    stop_argument(
      "`steps` has all clusters cross together, so treatment cannot be told apart from time."
    )
  }
  waves
}

# The variances under control and treatment. clusterPower 0.7.0 takes them `as_read`, and adds a
# second value to the first.
wedge_cluster_variances <- function(sigma_b_sq, recipe, as_read = identity) {
  check_numbers(sigma_b_sq, min = 0, lengths = 1:2)
  rep_len(if (recipe$as_released) cumsum(as_read(sigma_b_sq)) else sigma_b_sq, 2L)
}

wedge_linear_model <- function(trial, recipe) {
  if (!recipe$as_released || recipe$arguments$nofit || is_corrected(recipe)) {
    return(list(kind = "reml", df = Inf))
  }
  df <- length(trial$sizes) - length(trial$waves) - 2
  if (df < 1) {
    stop_argument(
      "With options(javelin.as_released = TRUE), `nclusters` must exceed the number of `steps` ",
      "by at least 3, or clusterPower 0.7.0's t test has no degrees of freedom."
    )
  }
  list(kind = "reml", df = df)
}

run_wedge_study <- function(recipe, trial, analysis, between, grace) {
  inform_of_generator(recipe)
  # The change lasts through all the treated periods, which a cluster-period effect does not.
  remedy <- "Use `method = \"gee\"` with `small_sample`."
  warn_if_variance_changes(recipe, between[1L], between[2L], "sigma_b_sq", remedy)
  run_power_study(recipe, trial, analysis, grace)
}

# The columns that label the rows of a data set. `code` turns each into a factor, or leaves it.
wedge_labels <- function(run, trial, code) {
  cells <- run$cells
  times <- paste0("t", seq_len(length(trial$waves) + 1L))
  labels <- list(
    period = code(rep(seq_along(trial$waves), trial$waves)[cells$cluster + 1L]),
    clust = code(cells$cluster + 1L), time.point = factor(times[cells$period + 1L], times),
    trt = code(cells$group)
  )
  lapply(labels, rep, cells$size)
}

wedge_data_sets <- function(run, trial, code) {
  responses <- simulated_responses(run)
  labels <- if (length(responses) > 0L) wedge_labels(run, trial, code)
  lapply(responses, function(y) as_table(c(labels, list(y = y))))
}

wedge_wide_data <- function(run, trial) {
  labels <- wedge_labels(run, trial, identity)
  wide_data(list(time.point = labels$time.point, cluster = labels$clust, arm = labels$trt), run)
}
