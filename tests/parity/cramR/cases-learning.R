case("cram_learning-random-batches-with-remainder", {
  fit <- with_ols(cram_learning, trial(103), 5)
  c(learned(fit),
    list(fields = names(fit)[1:3], model = fit$final_policy_model, next_draw = runif(1)))
})
case("cram_learning-batch-labels-as-vector-and-list", {
  d <- trial(80)
  labels <- sample(c(10, 2, 7, 30), 80, replace = TRUE)
  list(learned(with_ols(cram_learning, d, labels)),
       learned(with_ols(cram_learning, d, as.list(labels))), runif(1))
})
case("cram_learning-baseline-policy-one-covariate",
     learned(with_ols(cram_learning, trial(60, p = 1), 2,
                      baseline_policy = as.list(rep(c(1, 0, 0), 20)))))
case("cram_learning-what-the-callbacks-receive", {
  d <- trial(12)
  calls <- list()
  note <- function(...) calls[[length(calls) + 1]] <<- list(...)
  fit <- function(X, Y, D) {
    note(is.matrix(X), colnames(X), c(X), Y + 0, D + 0)
    nrow(X)
  }
  rule <- function(model, X, D) {
    note(model, is.data.frame(X), X$x1, D)
    X$x1 > 0
  }
  cram_learning(as.data.frame(d$X), d$D, d$Y, 3, model_type = NULL, custom_fit = fit,
                custom_predict = rule)
  calls
})
case("cram_learning-custom-learner-that-draws", {
  d <- trial(90)
  resampled <- function(X, Y, D) {
    i <- sample(nrow(X), replace = TRUE)
    ols_fit(X[i, ], Y[i], D[i])
  }
  noisy <- function(model, X, D) ols_rule(model + rnorm(4, sd = 0.1), X)
  learned(cram_learning(d$X, d$D, d$Y, 3, model_type = NULL, custom_fit = resampled,
                        custom_predict = noisy))
})
case("cram_learning-parallel-equals-sequential",
     learned(with_ols(cram_learning, trial(100), 4, parallelize_batch = TRUE, n_cores = 2)),
     reference = learned(with_ols(cram_learning, trial(100), 4)))
case("cram_learning-m-learner-default-penalty", {
  d <- trial(300, p = 6)
  list(learned(cram_learning(d$X, d$D, d$Y, 5, "m_learner", "ridge")), runif(1))
})
case("cram_learning-m-learner-model-params", {
  d <- trial(240, p = 5)
  settings <- list(list(alpha = 0), list(alpha = 0.5, nfolds = 5),
                   list(lambda = c(1, 0.3, 0.1, 0.03)))
  lapply(settings, function(s) {
    learned(cram_learning(d$X, d$D, d$Y, 3, "m_learner", model_params = s))
  })
})
case("cram_learning-m-learner-propensity-and-transform", {
  d <- trial(300, p = 4, level = function(X) 1, chance = tilted)
  centre <- function(Y, D, e) (Y - mean(Y)) * (D - e) / (e * (1 - e))
  centred <- list(m_learner_outcome_transform = centre)
  list(learned(cram_learning(d$X, d$D, d$Y, 3, "m_learner", propensity = tilted)),
       learned(cram_learning(d$X, d$D, d$Y, 3, "m_learner", propensity = tilted,
                             model_params = centred)))
})
case("cram_learning-s-learner-treats-all-or-none", {
  d <- trial(320, p = 4, effect = function(X) 0.2 + 0 * X[, 1], level = function(X) X[, 2])
  list(learned(cram_learning(d$X, d$D, d$Y, 8, "s_learner", "ridge")), runif(1))
})
case("cram_learning-forest-takes-one-draw-for-each-fit", {
  d <- trial(120)
  list(cram_learning(d$X, d$D, d$Y, 4)$batch_indices, runif(1),
       cram_learning(d$X, d$D, d$Y, 4, model_params = list(num.trees = 20, seed = 7))$batch_indices,
       runif(1))
})
case("cram_learning-forest-with-one-arm-in-the-first-batch", {
  d <- trial(120)
  d$D[1:30] <- 1
  cram_learning(d$X, d$D, d$Y, rep(1:4, each = 30))$policies[, 2]
}, reference = rep(0, 120))
