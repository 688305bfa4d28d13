#' Learn a treatment policy and evaluate it on the same data
#'
#' The Cram method splits an experiment into batches, learns a policy from the first batch, the
#' first two and so on, and uses the batches not yet seen to estimate what each update gained.
#' `cram_learning()` gives the policies, and `cram_policy()` the evaluation of the last.
#'
#' @param X Covariates: a numeric matrix, data frame or data.table.
#' @param D The treatment, 0 or 1.
#' @param Y The outcome.
#' @param batch The number of random batches, at least 2, or a numeric batch label for each row.
#' @param model_type `"causal_forest"`, `"s_learner"` (regresses `Y` on `X` and `D`), `"m_learner"`
#'   (regresses the inverse-propensity-weighted contrast on `X`), or `NULL` for `custom_fit`.
#' @param learner_type The regression of an s- or m-learner: `"ridge"`, a cross-validated elastic
#'   net that is the lasso unless `model_params` sets `alpha`; or `"caret"`, which is least squares
#'   unless `model_params` names a model. The forest and `custom_fit` do not use it.
#' @param baseline_policy Each row's chance of treatment under the policy to compare with, as a list
#'   or vector. By default no one is treated.
#' @param parallelize_batch,n_cores Do not change the result. Built-in learners use
#'   `options(javelin.threads)` threads, and R functions run in turn.
#' @param model_params A list of arguments as for `grf::causal_forest()` or `glmnet::cv.glmnet()`,
#'   or `list(formula, caret_params)` for `caret::train()`, with the outcome called `Y`. The forest
#'   has 100 trees if this is `NULL`, and 2000 for any list without `num.trees`. An m-learner also
#'   takes `m_learner_outcome_transform`, a function of `Y`, `D` and the propensities.
#' @param custom_fit A function of a training matrix, `Y` and `D` that returns a model.
#' @param custom_predict A function of that model, `X` and `D` that returns each row's chance of
#'   treatment, usually 0 or 1.
#' @param alpha One minus the level of the intervals.
#' @param propensity A function of the covariates that gives the chance of `D = 1`; by default one
#'   half. In `cram_learning()` only the m-learner uses it.
#' @return `cram_learning()`: a list of `final_policy_model`; `policies`, a matrix whose columns are
#'   the baseline and the policy after each batch; and `batch_indices`.
#'
#'   `cram_policy()`: a list of `raw_results`, a data frame with the estimate, standard error and
#'   interval of delta (the gain over the baseline) and of the policy's value, and the proportion
#'   treated, to five decimals; `interactive_table`, the same as a DT widget if DT is installed; and
#'   `final_policy_model`.
#' @references Jia, Imai and Li (2024). The Cram Method for Efficient Simultaneous Learning and
#'   Evaluation. arXiv:2403.07031.
#' @seealso [cram_simulation()], [cram_estimator()]
#' @examples
#' set.seed(1)
#' X <- matrix(rnorm(1500), 500)
#' D <- rbinom(500, 1, 0.5)
#' Y <- D * X[, 1] + rnorm(500)
#' cram_policy(X, D, Y, batch = 10)$raw_results
#' colMeans(cram_learning(X, D, Y, batch = 5, model_type = "m_learner")$policies)
#' @export
cram_policy <- function(X, D, Y, batch, model_type = "causal_forest", learner_type = "ridge",
                        baseline_policy = NULL, parallelize_batch = FALSE, model_params = NULL,
                        custom_fit = NULL, custom_predict = NULL, alpha = 0.05,
                        propensity = NULL) {
  study <- cram_study(X, D, Y)
  check_flag(parallelize_batch)
  check_number(alpha, above = 0, below = 1)
  learner <- cram_learner(
    model_type, learner_type, model_params, custom_fit, custom_predict, propensity, ncol(X)
  )
  run <- learn_policies(study, learner, batch, baseline_policy, alpha, propensity)
  parts <- c("Estimate", "Standard Error", "CI Lower", "CI Upper")
  tables <- cram_tables(
    c(paste("Delta", parts), paste("Policy Value", parts), "Proportion Treated"),
    c(run$delta, run$value, run$treated), "CRAM Experiment Results"
  )
  c(tables, list(final_policy_model = run$model))
}

#' @rdname cram_policy
#' @export
cram_learning <- function(X, D, Y, batch, model_type = "causal_forest", learner_type = "ridge",
                          baseline_policy = NULL, parallelize_batch = FALSE, model_params = NULL,
                          custom_fit = NULL, custom_predict = NULL, n_cores = NULL,
                          propensity = NULL) {
  study <- cram_study(X, D, Y)
  check_flag(parallelize_batch)
  if (!is.null(n_cores)) {
    check_whole_number(n_cores, min = 0)
  }
  learner <- cram_learner(
    model_type, learner_type, model_params, custom_fit, custom_predict, propensity, ncol(X)
  )
  run <- learn_policies(study, learner, batch, baseline_policy)
  batches <- split(run$rows, rep(seq_along(run$sizes), run$sizes))
  names(batches) <- run$batch_names
  list(final_policy_model = run$model, policies = run$policies, batch_indices = batches)
}

cram_study <- function(X, D, Y) {
  n <- nrow(check_covariate_table(check_given(X), "X"))
  list(X = X, D = D, d = cram_treatment(D, n), y = cram_outcome(Y, n))
}

# The engine's reply, with the final `model`. It evaluates the policy if `alpha` is given.
learn_policies <- function(study, learner, batch, baseline_policy, alpha = NULL,
                           propensity = NULL) {
  n <- length(study$y)
  study$x <- learner_matrix(study$X, learner, "X")
  batching <- cram_batching(batch, n)
  baseline <- cram_baseline(baseline_policy, n)
  args <- c(learner_arguments(learner, study$x), batching$engine, list(
    treatment = study$d, outcome = study$y, baseline = baseline, alpha = alpha,
    propensity = cram_propensity(propensity, study$X)
  ))
  model <- NULL
  answer <- function(question) {
    found <- answer_about_study(question, learner, study, baseline)
    model <<- found$model
    found[names(found) != "model"]
  }
  run <- engine_call("cram.learn", args, random = TRUE, progress = "Learning", answer = answer)
  warn_undefined_effects(run$undefined)
  if (!is.null(learner$engine)) {
    model <- final_engine_model(run, learner, study)
  }
  run["model"] <- list(model)
  c(run, list(batch_names = batching$names))
}

final_engine_model <- function(run, learner, study) {
  as_model <- if (learner$forest) as_forest_model else as_net_model
  as_model(run$model, colnames(study$x))
}
