three_groups_X <- function(n) {
  data.table::data.table(binary = rbinom(n, 1, 0.5), discrete = sample(1:5, n, replace = TRUE),
                         continuous = rnorm(n))
}
three_groups_Y <- function(D, X) {
  binary <- discrete <- NULL # data.table looks these up among the columns of X
  helped <- X[, binary] == 1 & X[, discrete] <= 2
  harmed <- X[, binary] == 0 & X[, discrete] >= 4
  D * (0.1 + 0.9 * helped - 1.1 * harmed + rnorm(length(D))) + (1 - D) * rnorm(length(D))
}
small_simulation <- function(dgp_X = normal_X, dgp_Y = linear_Y, batch = 4, nb_simulations = 4,
                             nb_simulations_truth = 3, model_type = "m_learner", dgp_D = coin,
                             ...) {
  cram_simulation(dgp_X = dgp_X, dgp_D = dgp_D, dgp_Y = dgp_Y, batch = batch,
                  nb_simulations = nb_simulations,
                  nb_simulations_truth = nb_simulations_truth, sample_size = 200,
                  model_type = model_type, ...)
}

# The published table. The data are the same; only the forests' own randomness differs.
holds("cram_simulation-vignette-table", {
  # The same outcomes as three_groups_Y, without 160,000 calls of data.table's `[`.
  quick_Y <- function(D, X) {
    effect <- with(X, 0.1 + 0.9 * (binary & discrete <= 2) - 1.1 * (!binary & discrete >= 4))
    D * (effect + rnorm(length(D))) + (1 - D) * rnorm(length(D))
  }
  set.seed(123)
  v <- cram_simulation(X = three_groups_X(100), dgp_D = coin, dgp_Y = quick_Y, batch = 5,
                       nb_simulations = 100,
                       nb_simulations_truth = 200, sample_size = 500)$raw_results$Value
  published <- c(0.52724, 0.22597, 0.10424, 0.01224, 0.96, 0.0022, 0.2258, 0.0121)
  all(abs(v[c(1:7, 9)] - published) <= c(0.03, 0.02, 0.004, 0.02, 0.065, 0.003, 0.02, 0.02)) &&
    v[10] >= 0.88
})
case("cram_simulation-vignette-data-with-m-learner", {
  set.seed(123)
  result <- cram_simulation(X = three_groups_X(100), dgp_D = coin, dgp_Y = three_groups_Y,
                            batch = 5,
                            nb_simulations = 4, nb_simulations_truth = 6, sample_size = 500,
                            model_type = "m_learner")
  list(names(result)[1:2], names(result$raw_results), result$raw_results["Metric"],
       simulation_rows(result), runif(1))
}, tol = 2e-5)
case("cram_simulation-bootstrap-of-matrix-and-data-frame", {
  X <- as.data.frame(normal_X(50))
  lapply(list(X, as.matrix(X)), function(X) {
    set.seed(2)
    simulation_rows(small_simulation(dgp_X = NULL, X = X))
  })
}, tol = 2e-5)
case("cram_simulation-alpha-baseline-batch-labels-model-params",
     simulation_rows(small_simulation(batch = rep(1:5, each = 40), nb_simulations = 6, alpha = 0.4,
                                      baseline_policy = as.list(rep(0:1, 100)),
                                      model_params = list(alpha = 0, nfolds = 4))), tol = 2e-5)
case("cram_simulation-s-learner",
     simulation_rows(small_simulation(dgp_Y = function(D, X) X$a + 0.3 * D + rnorm(length(D)),
                                      model_type = "s_learner")),
     tol = 2e-5)
case("cram_simulation-one-replicate", simulation_rows(small_simulation(nb_simulations = 1)),
     tol = 2e-5)
case("cram_simulation-forest-on-an-obvious-effect", {
  two_groups <- function(n) data.table::data.table(g = rbinom(n, 1, 0.5), z = rnorm(n))
  result <- cram_simulation(dgp_X = two_groups, dgp_D = coin,
                            dgp_Y = function(D, X) D * (10 * X$g - 5) + rnorm(length(D), sd = 0.3),
                            batch = 4,
                            nb_simulations = 3, nb_simulations_truth = 2, sample_size = 1600)
  c(simulation_rows(result), runif(1))
}, tol = 2e-5)
case("cram_simulation-whole-table", small_simulation()$raw_results$Value, tol = 2e-5,
     reference = plain_simulation(normal_X, coin, linear_Y, 4, 4, 3, 200, "m_learner"))
case("cram_simulation-documented-fields",
     unname(unlist(small_simulation(parallelize_batch = TRUE)[c(
       "avg_proportion_treated", "avg_delta_estimate", "avg_delta_standard_error",
         "delta_empirical_bias",
       "delta_empirical_coverage", "avg_policy_value_estimate", "avg_policy_value_standard_error",
       "policy_value_empirical_bias", "policy_value_empirical_coverage")])), tol = 2e-5,
     reference = plain_simulation(normal_X, coin, linear_Y, 4, 4, 3, 200, "m_learner")[-c(6, 11)])
# 300 replicates, so the recorded coverage rows also show that both intervals are near 95%.
case("cram_simulation-custom-learner",
     small_simulation(batch = 10, nb_simulations = 300, nb_simulations_truth = 20,
                      model_type = NULL,
                      custom_fit = ols_fit, custom_predict = ols_rule)$raw_results$Value,
     tol = 2e-5, slow = TRUE,
     reference = plain_simulation(normal_X, coin, linear_Y, 10, 300, 20, 200, model_type = NULL,
                                  custom_fit = ols_fit, custom_predict = ols_rule, rule = ols_rule))
case("cram_simulation-propensity",
     small_simulation(dgp_D = function(X) rbinom(nrow(X), 1, tilted(X)),
                      propensity = tilted)$raw_results$Value, tol = 2e-5,
     reference = plain_simulation(normal_X, function(X) rbinom(nrow(X), 1, tilted(X)), linear_Y, 4,
                                  4, 3, 200,
                                  "m_learner", propensity = tilted))
case("cram_simulation-default-truth-size-and-data-frame-generator",
     small_simulation(function(n) as.data.frame(normal_X(n)),
                      nb_simulations_truth = NULL)$raw_results$Value, tol = 2e-5,
     reference = plain_simulation(normal_X, coin, linear_Y, 4, 4, 4, 200, "m_learner"))
summed_Y <- function(D, X) D * rowSums(X) + rnorm(length(D))
case("cram_simulation-outcome-generator-sees-only-covariates",
     small_simulation(dgp_Y = summed_Y, model_type = NULL, custom_fit = ols_fit,
                      custom_predict = ols_rule)$raw_results$Value,
     tol = 2e-5,
     reference = plain_simulation(normal_X, coin, summed_Y, 4, 4, 3, 200, model_type = NULL,
                                  custom_fit = ols_fit, custom_predict = ols_rule, rule = ols_rule))
