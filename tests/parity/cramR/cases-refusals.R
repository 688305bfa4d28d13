changed <- function(...) modifyList(trial(60), list(...))
refuses("cram_learning-short-outcome", with_ols(cram_learning, changed(Y = rnorm(50)), 4),
        "\\bY\\b")
refuses("cram_learning-batch-labels-of-wrong-length",
        with_ols(cram_learning, trial(60), rep(1:4, 10)), "batch")
refuses("cram_learning-no-custom-predict",
        with(trial(60), cram_learning(X, D, Y, 4, model_type = NULL, custom_fit = ols_fit)),
        "custom_predict")
refuses("cram_policy-one-batch", with_ols(cram_policy, trial(60), 1), "batch")
refuses("cram_policy-more-batches-than-rows", with_ols(cram_policy, trial(60), 61), "batch")
refuses("cram_policy-missing-outcome", with_ols(cram_policy, changed(Y = c(NA, rnorm(59))), 4),
        "\\bY\\b")
refuses("cram_policy-alpha-above-one", with_ols(cram_policy, trial(60), 4, alpha = 2), "alpha")
refuses("cram_policy-baseline-out-of-range",
        with_ols(cram_policy, trial(60), 4, baseline_policy = as.list(rep(2, 60))),
        "baseline_policy")
refuses("cram_policy-propensity-of-zero",
        with_ols(cram_policy, trial(60), 4, propensity = function(X) rep(0, nrow(X))), "propensity")
refuses("cram_policy-custom-predict-gives-effects",
        with(trial(60), cram_policy(X, D, Y, 4, model_type = NULL, custom_fit = ols_fit,
                                    custom_predict = function(model, X, D) 5 * X[, 1])),
        "custom_predict")
refuses("cram_policy-unknown-model-type", with(trial(60), cram_policy(X, D, Y, 4, "t_learner")),
        "model.type")
refuses("cram_policy-unknown-learner-type",
        with(trial(60), cram_policy(X, D, Y, 4, "m_learner", "svm")), "learner.type")
refuses("cram_policy-unknown-forest-parameter",
        with(trial(60), cram_policy(X, D, Y, 4, model_params = list(ntree = 10))), "ntree")
refuses("cram_simulation-no-covariates", small_simulation(dgp_X = NULL), "dgp_X")
refuses("cram_simulation-both-kinds-of-covariates", small_simulation(X = normal_X(20)), "dgp_X")
refuses("cram_simulation-baseline-of-wrong-length", small_simulation(baseline_policy = list(0, 1)),
        "baseline_policy")
refuses("cram_simulation-outcome-of-wrong-length",
        small_simulation(dgp_Y = function(D, X) rnorm(7)), "dgp_Y")
