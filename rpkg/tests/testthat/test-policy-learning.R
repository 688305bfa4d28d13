experiment <- function(n = 200) {
  set.seed(1)
  X <- cbind(a = rnorm(n), b = rnorm(n))
  D <- rbinom(n, 1, 0.5)
  list(X = X, D = D, Y = D * (0.3 + X[, 1]) + rnorm(n), batch = rep_len(1:4, n))
}
learn <- function(...) do.call(cram_learning, c(experiment(), list(...)))

test_that("the interactive table is a widget of the results, with labels as text", {
  skip_if_not_installed("DT")
  fit <- do.call(cram_policy, experiment())
  expect_s3_class(fit$interactive_table, "datatables")
  expect_identical(fit$interactive_table$x$data$Metric, fit$raw_results$Metric)
  later <- do.call(cram_policy, experiment(120))
  fresh <- DT::datatable(later$raw_results, list(pageLength = 5),
                         caption = "CRAM Experiment Results")
  expect_identical(later$interactive_table$x, fresh$x)
})

test_that("a saved final forest gives the last policy", {
  fit <- learn()
  model <- unserialize(serialize(fit$final_policy_model, NULL))
  expect_equal(as.numeric(predict(model, experiment()$X)$predictions > 0), fit$policies[, 5])
})

test_that("a custom model may be NULL, and custom functions that go unused are reported", {
  fit <- learn(
    model_type = NULL, custom_fit = function(...) NULL, custom_predict = function(m, X, D) D
  )
  expect_named(fit, c("final_policy_model", "policies", "batch_indices"))
  expect_equal(fit$policies[, 5], experiment()$D)
  expect_warning(learn(custom_fit = identity), "model_type = NULL", class = "javelin_warning")
})

test_that("caret's linear model gives the policies of the built-in least squares", {
  skip_if_not(nzchar(system.file(package = "caret")))
  withr::local_envvar(TZ = "UTC")
  params <- list(formula = Y ~ ., caret_params = list(method = "lm"))
  for (type in c("s_learner", "m_learner")) {
    trained <- learn(model_type = type, learner_type = "caret", model_params = params)
    expect_s3_class(trained$final_policy_model, "train")
    expect_equal(trained$policies, learn(model_type = type, learner_type = "caret")$policies)
  }
})

test_that("a caret classifier treats where it expects the higher outcome", {
  skip_if_not(nzchar(system.file(package = "caret")))
  withr::local_envvar(TZ = "UTC")
  data <- experiment(400)
  data$Y <- rbinom(400, 1, 0.2 + 0.6 * data$D)
  control <- getExportedValue("caret", "trainControl")(method = "none", classProbs = TRUE)
  params <- list(formula = Y ~ ., caret_params = list(method = "glm", trControl = control))
  fit <- do.call(cram_learning, c(data, "s_learner", "caret", list(model_params = params)))
  expect_true(all(fit$policies[, -1] == 1))
})
