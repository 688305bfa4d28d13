net_data <- function(n = 120, p = 5, correlation = 0.5) {
  X <- sqrt(1 - correlation) * matrix(rnorm(n * p), n) + sqrt(correlation) * rnorm(n)
  X <- sweep(X, 2, seq_len(p), "*") + 1
  D <- rep(0:1, length.out = n)
  list(X = X, D = D, Y = 1 + X[, 1] * (1 + D) + rnorm(n))
}

# The last of two fits, which is to all the rows in their order.
final_model <- function(d, params = NULL, type = "s_learner", learner = "ridge") {
  halves <- rep(1:2, each = length(d$Y) / 2)
  cram_learning(d$X, d$D, d$Y, halves, type, learner, model_params = params)$final_policy_model
}

expect_as_glmnet <- function(d, params = list(), tolerance = 1e-4) {
  force(d)
  set.seed(2)
  ours <- final_model(d, params)
  set.seed(2)
  sample(length(d$Y) / 2)
  x <- cbind(d$X, d$D)
  exact <- list(x, d$Y, thresh = 1e-20, maxit = 1e8)
  theirs <- suppressWarnings(do.call(glmnet::cv.glmnet, c(exact, params)))
  for (field in c("lambda", "cvm", "cvsd", "lambda.min", "lambda.1se")) {
    testthat::expect_equal(ours[[field]], unname(theirs[[field]]), tolerance = tolerance)
  }
  testthat::expect_equal(c(coef(ours)), as.numeric(coef(theirs)), tolerance = tolerance)
  s <- c(1e4, 0.123, 0)
  testthat::expect_equal(c(predict(ours, x, s)), c(predict(theirs, x, s)), tolerance = tolerance)
}

test_that("the elastic net is cv.glmnet's for each parameter", {
  skip_if_not_installed("glmnet")
  set.seed(1)
  d <- net_data()
  settings <- list(
    list(), list(alpha = 0), list(alpha = 0.4, nfolds = 7), list(lambda = c(0.1, 1, 0, 0.3)),
    list(nlambda = 20, lambda.min.ratio = 0.05), list(standardize = FALSE, alpha = 0.5),
    list(intercept = FALSE, alpha = 0.5), list(intercept = FALSE, standardize = FALSE),
    list(penalty.factor = c(1, 2, 0.5, 1, 3, 0), alpha = 0.7), list(nfolds = 50),
    list(foldid = rep(1:4, 30))
  )
  for (params in settings) expect_as_glmnet(d, params)
})

test_that("the elastic net is cv.glmnet's on wide, collinear, offset and constant columns", {
  skip_if_not_installed("glmnet")
  set.seed(3)
  expect_as_glmnet(net_data(40, 60))
  expect_as_glmnet(net_data(correlation = 0.999))
  d <- net_data()
  d$X[, 2] <- 0.1
  d$X[, 3] <- c(0.7, rep(0, 119))
  d$X[, 4] <- d$X[, 4] + 1e7
  expect_as_glmnet(d)
})

test_that("a constant outcome gives a constant model", {
  set.seed(1)
  d <- net_data()
  d$Y[] <- 0.3
  expect_equal(c(coef(final_model(d))), c(0.3, rep(0, 6)))
})

test_that("least squares is lm's, with 0 for an aliased column", {
  set.seed(1)
  d <- net_data()
  d$X[, 3] <- d$X[, 1] - d$X[, 2]
  model <- unserialize(serialize(final_model(d, NULL, "m_learner", "caret"), NULL))
  reference <- lm(2 * d$Y * (2 * d$D - 1) ~ d$X)
  expect_equal(unname(coef(model)), replace(unname(coef(reference)), 4, 0))
  expect_equal(predict(model, d$X), unname(fitted(reference)))
})

test_that("bad parameters and new data are refused by name", {
  set.seed(1)
  d <- net_data()
  bad <- list(
    alpha = 2, nfolds = 2, lambda = -1, lamda = 1, weights = 1, penalty.factor = 1:5,
    foldid = 1:7, family = "binomial", intercept = NA
  )
  for (name in names(bad)) {
    expect_error(final_model(d, bad[name]), name, class = "javelin_argument_error")
  }
  model <- final_model(d)
  expect_error(predict(model, d$X), "`newx`.*the treatment")
  expect_error(coef(model, s = "best"), "`s`")
})
