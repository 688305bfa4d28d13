small_forest <- function(...) {
  set.seed(1)
  X <- matrix(rnorm(800), 400, dimnames = list(NULL, c("age", "dose")))
  D <- rbinom(400, 1, 0.5)
  cram_learning(X, D, D * 2 * X[, 1] + rnorm(400), 2, ...)
}

test_that("a saved forest predicts the policy that it gave", {
  fit <- small_forest()
  forest <- unserialize(serialize(fit$final_policy_model, NULL))
  rows <- unlist(fit$batch_indices)
  effects <- predict(forest, as.data.frame(forest$x))$predictions
  expect_equal(as.numeric(effects > 0), fit$policies[rows, 3])
  expect_gt(cor(predict(forest)$predictions, forest$x[, 1]), 0.8)
  expect_equal(nrow(predict(forest, forest$x[0, ])), 0L)
  expect_output(print(forest), "100 trees, trained on 400 rows and 2 columns")
})

test_that("a forest keeps the names of its covariates", {
  expect_identical(colnames(small_forest()$final_policy_model$x), c("age", "dose"))
})

test_that("any list of parameters without num.trees gets 2000 trees", {
  expect_length(small_forest(model_params = list(mtry = 1))$final_policy_model$trees, 2000L)
})

test_that("a forest's bad parameters and new data are refused by name", {
  bad <- list(
    clusters = 1:400, tune.parameters = "all", mtry = 3, Y.hat = 1:2, honesty = NA,
    sample.fraction = 0.7, honesty.fraction = 0.999
  )
  for (name in names(bad)) {
    expect_error(small_forest(model_params = bad[name]), name, class = "javelin_argument_error")
  }
  forest <- small_forest()$final_policy_model
  for (newdata in list(matrix(0, 2, 3), cbind(1, NA), cbind("a", "b"), mean)) {
    expect_error(predict(forest, newdata), "newdata", class = "javelin_argument_error")
  }
  expect_error(predict(forest, estimate.variance = TRUE), "estimate.variance")
})
