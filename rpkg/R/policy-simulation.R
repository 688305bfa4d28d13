#' Simulate the Cram method
#'
#' Draws experiments from the user's functions, runs [cram_policy()] on each, and compares the
#' estimates with the true value of that replicate's final policy. R calls the functions in turn
#' while the engine fits on all cores; the result does not depend on the number of threads.
#'
#' @inheritParams cram_policy
#' @param X Covariates whose rows are resampled. Give either this or `dgp_X`.
#' @param dgp_X A function of a number of rows that returns a matrix, data frame or data.table.
#' @param dgp_D A function of `sample_size` rows of covariates that returns treatments, 0 or 1.
#'   The covariates come as a read-only data.table, or as a data frame if data.table is not
#'   installed.
#' @param dgp_Y A function of treatments and such covariates that returns the outcomes.
#' @param nb_simulations The number of replicates.
#' @param nb_simulations_truth The number of samples on which each true value is found; by default
#'   `nb_simulations`. `dgp_Y` is called twice for each of them in every replicate.
#' @param sample_size The number of rows in a replicate.
#' @param parallelize_batch Does not change the result.
#' @param propensity A function of a covariate matrix that gives the chance of treatment under
#'   `dgp_D`; by default one half.
#' @return A list. `raw_results` is a data frame of summaries to five decimals, and
#'   `interactive_table` is the same as a DT widget if DT is installed. The rest is unrounded:
#'
#'   * `avg_proportion_treated`, `avg_delta_estimate`, `avg_delta_standard_error`,
#'     `delta_empirical_bias` and `delta_empirical_coverage`;
#'   * `delta_bias_mcse` and `delta_coverage_mcse`, the Monte Carlo standard errors of the last two;
#'   * the same six with `policy_value` for `delta`;
#'   * `replicates`, a data frame of each replicate's estimates, standard errors, intervals, true
#'     values and proportion treated.
#' @examples
#' set.seed(1)
#' study <- cram_simulation(
#'   dgp_X = function(n) data.frame(age = rnorm(n), score = rnorm(n)),
#'   dgp_D = function(X) rbinom(nrow(X), 1, 0.5),
#'   dgp_Y = function(D, X) D * X$age + rnorm(length(D)),
#'   batch = 5, nb_simulations = 20, nb_simulations_truth = 10, sample_size = 200,
#'   model_type = "m_learner"
#' )
#' study$raw_results
#' study$delta_coverage_mcse
#' @export
cram_simulation <- function(X = NULL, dgp_X = NULL, dgp_D, dgp_Y, batch, nb_simulations,
                            nb_simulations_truth = NULL, sample_size, model_type = "causal_forest",
                            learner_type = "ridge", alpha = 0.05, baseline_policy = NULL,
                            parallelize_batch = FALSE, model_params = NULL, custom_fit = NULL,
                            custom_predict = NULL, propensity = NULL) {
  X <- check_covariate_source(X, dgp_X)
  check_function(dgp_D)
  check_function(dgp_Y)
  n <- check_whole_number(sample_size, min = 2)
  count <- check_whole_number(nb_simulations, min = 1)
  truth_count <- if (is.null(nb_simulations_truth)) count else nb_simulations_truth
  truth_count <- check_whole_number(truth_count, "nb_simulations_truth", min = 1)
  check_studies_size(count, n, NCOL(X), "nb_simulations")
  check_studies_size(truth_count, n, NCOL(X), "nb_simulations_truth")
  check_number(alpha, above = 0, below = 1)
  check_flag(parallelize_batch)
  batching <- cram_batching(batch, n)
  baseline <- cram_baseline(baseline_policy, n)
  # These arguments may draw, which must come before the covariates.
  list(model_type, learner_type, model_params, custom_fit, custom_predict, propensity)

  covariates <- draw_covariates(X, dgp_X, count, n)$table
  learner <- cram_learner(
    model_type, learner_type, model_params, custom_fit, custom_predict, propensity, ncol(covariates)
  )
  x <- learner_matrix(covariates, learner, if (is.null(X)) "dgp_X" else "X")
  studies <- draw_studies(covariates, x, dgp_D, dgp_Y, n)
  population <- draw_population(X, dgp_X, dgp_D, truth_count, n, learner, names(covariates))
  chances <- lapply(seq_len(count), function(r) cram_propensity(propensity, studies$at(r)$x))
  args <- c(learner_arguments(learner, x), batching$engine, population$engine, list(
    treatment = studies$d, outcome = studies$y, propensity = unlist(chances), baseline = baseline,
    alpha = alpha, replicates = count
  ))
  answer <- function(question) {
    if (question$topic == "outcomes") {
      return(potential_outcomes(dgp_Y, population$blocks, n))
    }
    found <- answer_about_study(question, learner, studies$at(question$block), baseline)
    if (question$topic == "learn") {
      found$rollout <- predicted_policy(learner, found$model, population$x, population$D)
    }
    found[names(found) != "model"]
  }
  run <- engine_call("cram.simulate", args, random = TRUE, progress = "Simulating", answer = answer)
  warn_undefined_effects(run$undefined)
  as_cram_simulation(run)
}

# Returns `X` as a data frame, or NULL.
check_covariate_source <- function(X, dgp_X) {
  if (is.null(X) == is.null(dgp_X)) {
    stop_argument("Exactly one of `X` and `dgp_X` must be given.")
  }
  if (is.null(X)) {
    check_function(dgp_X)
    return(NULL)
  }
  as.data.frame(check_covariate_table(X, "X"))
}

# All replicates' treatments `d` and outcomes `y`; `at(r)` is the study of replicate r.
draw_studies <- function(covariates, x, dgp_D, dgp_Y, n) {
  blocks <- covariate_blocks(covariates, n)
  treatments <- draw_treatments(dgp_D, blocks, n)
  d <- treatments$numbers
  y <- returned_blocks(Map(function(D, X) dgp_Y(D, X), treatments$blocks, blocks), n, "dgp_Y")
  rm(blocks)
  list(d = d, y = y, at = function(r) {
    rows <- ((r - 1L) * n + 1L):(r * n)
    block <- x[rows, , drop = FALSE]
    list(x = block, X = block, d = d[rows], D = treatments$blocks[[r]], y = y[rows])
  })
}

# The rows on which true values are found: as `blocks` for `dgp_Y`, and for the learner either as
# arguments of the `engine` or as `x` and `D`.
draw_population <- function(X, dgp_X, dgp_D, count, n, learner, columns) {
  drawn <- draw_covariates(X, dgp_X, count, n)
  if (!identical(names(drawn$table), columns)) {
    stop_argument("`dgp_X` must return the same columns each time.")
  }
  blocks <- covariate_blocks(drawn$table, n)
  D <- draw_treatments(dgp_D, blocks, n)$numbers
  if (is.null(learner$engine)) {
    return(list(blocks = blocks, x = as.matrix(drawn$table), D = D))
  }
  engine <- if (!is.null(X) && nrow(X) < count * n) {
    list(population = learner_matrix(X, learner, "X"), members = drawn$members - 1L)
  } else {
    list(population = learner_matrix(drawn$table, learner, if (is.null(X)) "dgp_X" else "X"))
  }
  list(blocks = blocks, engine = engine)
}

as_cram_simulation <- function(run) {
  metrics <- c(
    "Average %s Estimate", "Average %s Standard Error", "%s Empirical Bias",
    "%s Empirical Coverage", "Variance %s Empirical Bias"
  )
  fields <- c(
    "avg_%s_estimate", "avg_%s_standard_error", "%s_empirical_bias", "%s_empirical_coverage",
    "%s_bias_mcse", "%s_coverage_mcse"
  )
  columns <- c("%s_estimate", "%s_standard_error", "%s_ci_lower", "%s_ci_upper", "true_%s")
  both <- function(forms, value = "policy_value", delta = "delta") {
    c(sprintf(forms, delta), sprintf(forms, value))
  }
  tables <- cram_tables(
    c("Average Proportion Treated", both(metrics, "Policy Value", "Delta")),
    c(run$treated, run$delta[1:5], run$value[1:5]), "CRAM Simulation Results"
  )
  summaries <- as.list(c(run$treated, run$delta[-5L], run$value[-5L]))
  names(summaries) <- c("avg_proportion_treated", both(fields))
  replicates <- lapply(seq_len(nrow(run$replicates)), function(k) run$replicates[k, ])
  names(replicates) <- c(both(columns), "proportion_treated")
  c(tables, summaries, list(replicates = plain_table(replicates)))
}
