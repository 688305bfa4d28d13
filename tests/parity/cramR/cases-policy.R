case("cram_policy-layout", {
  result <- with_ols(cram_policy, trial(100), 5)
  list(names(result)[1:3], names(result$raw_results), result$raw_results["Metric"],
       result$final_policy_model, runif(1))
})
case("cram_policy-custom-learner-alpha-and-baseline", {
  d <- trial(400, level = function(X) 2)
  list(policy_rows(with_ols(cram_policy, d, 10)),
       policy_rows(with_ols(cram_policy, d, rep(4:1, 100), alpha = 0.2,
                            baseline_policy = as.list(coin(d$X)))))
}, tol = 2e-5)
case("cram_policy-value-interval",
     with_ols(cram_policy, trial(400, level = function(X) 2), 10, alpha = 0.1)$raw_results$Value,
     tol = 2e-5,
     reference = with_ols(plain_policy, trial(400, level = function(X) 2), 10, alpha = 0.1))
case("cram_policy-two-three-and-uneven-batches",
     sapply(c(2, 3, 7), function(k) with_ols(cram_policy, trial(120), k)$raw_results$Value),
     tol = 2e-5,
     reference = sapply(c(2, 3, 7), function(k) with_ols(plain_policy, trial(120), k)))
case("cram_policy-m-learner-propensity",
     with(trial(400, chance = tilted),
          cram_policy(X, D, Y, 4, "m_learner", propensity = tilted)$raw_results$Value),
     tol = 2e-5,
     reference = with(trial(400, chance = tilted),
                      plain_policy(X, D, Y, 4, "m_learner", propensity = tilted)))
case("cram_policy-penalised-learners-on-a-data-table", {
  d <- trial(400, p = 5, effect = function(X) 0.4 + X[, 1])
  X <- data.table::as.data.table(d$X)
  lapply(c("m_learner", "s_learner"), function(type) policy_rows(cram_policy(X, d$D, d$Y, 5, type)))
}, tol = 2e-5)
case("cram_policy-penalised-final-model", {
  d <- trial(300, p = 8, level = function(X) X[, 2])
  lapply(list(list("m_learner", 1), list("m_learner", 0), list("s_learner", 1)), function(s) {
    model <- cram_policy(d$X, d$D, d$Y, 4, s[[1]],
                         model_params = list(alpha = s[[2]]))$final_policy_model
    new <- if (s[[1]] == "s_learner") cbind(d$X[1:5, ], 1) else d$X[1:5, ]
    list(model$lambda.min, model$lambda[1:20], model$cvm[1:20],
         as.numeric(coef(model, s = "lambda.min")),
         as.numeric(predict(model, newx = new, s = "lambda.min")))
  })
}, tol = 1e-3)
case("cram_policy-caret-default-is-least-squares", {
  d <- trial(200)
  lapply(c("m_learner", "s_learner"),
         function(type) policy_rows(cram_policy(d$X, d$D, d$Y, rep(1:5, 40), type, "caret")))
}, tol = 2e-5)
