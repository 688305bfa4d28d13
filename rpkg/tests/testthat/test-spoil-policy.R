set.seed(1)
study <- list(X = matrix(rnorm(120), 60), D = rep(0:1, 30), Y = rnorm(60))

test_that("the Cram estimators survive spoiled arguments", {
  good <- c(study, list(
    pi = cbind(0, study$X[, 1] > 0.5, study$X[, 1] > 0.1, study$X[, 1] > 0),
    batch_indices = split(1:60, 1:3)
  ))
  expect_survives_spoiling("cram_estimator", good)
  expect_survives_spoiling("cram_variance_estimator", good)
  expect_survives_spoiling("cram_policy_value_estimator", good)
  expect_survives_spoiling("cram_variance_estimator_policy_value", good)
})

test_that("Cram learning and simulation survive spoiled arguments", {
  learner <- list(batch = 3, model_type = "m_learner")
  expect_survives_spoiling("cram_learning", c(study, learner))
  expect_survives_spoiling("cram_policy", c(study, learner))
  expect_survives_spoiling("cram_simulation", c(learner, list(
    dgp_X = function(n) data.frame(age = rnorm(n), score = rnorm(n)),
    dgp_D = function(X) rep_len(0:1, nrow(X)),
    dgp_Y = function(D, X) D * X$age + rnorm(length(D)),
    nb_simulations = 2, nb_simulations_truth = 2, sample_size = 60
  )))
})

test_that("Cram with a forest or the user's learner survives spoiled arguments", {
  expect_survives_spoiling("cram_policy", c(study, list(
    batch = rep(1:2, each = 30), model_params = list(num.trees = 4), baseline_policy = numeric(60)
  )))
  expect_survives_spoiling("cram_policy", c(study, list(
    batch = 2, model_type = NULL, custom_fit = function(X, Y, D) mean(Y),
    custom_predict = function(model, X, D) as.numeric(X[, 1] > model)
  )))
})
