# Scores cram_policy's final forest on new rows, averaged over one data set for each seed.
# `regret` is the value of the best policy less the value of the forest's.
forest_score <- function(seeds, n, p, effect, ..., model_params = NULL) {
  as.list(rowMeans(sapply(seeds, function(seed) {
    set.seed(seed)
    d <- trial(n, p, effect, ...)
    new <- trial(1000, p)$X
    model <- cram_policy(d$X, d$D, d$Y, 4, model_params = model_params)$final_policy_model
    guess <- predict(model, new)$predictions
    tau <- effect(new)
    c(rmse = sqrt(mean((guess - tau)^2)), bias = mean(guess - tau), spread = sd(guess),
      regret = mean(tau * ((tau > 0) - (guess > 0))))
  })))
}

# The effect is so clear that any sound forest learns the same policies, so the table is exact.
case("cram_policy-forest-on-an-obvious-effect", {
  X <- cbind(group = rbinom(1600, 1, 0.4), noise = rnorm(1600))
  D <- coin(X)
  Y <- D * (10 * X[, 1] - 5) + rnorm(1600, sd = 0.3)
  policy_rows(cram_policy(X, D, Y, 4, learner_type = NULL))
}, tol = 2e-5)
holds("cram_policy-forest-on-pure-noise", {
  X <- matrix(rnorm(500), 100)
  v <- cram_policy(X, sample(0:1, 100, replace = TRUE), rnorm(100), 5)$raw_results$Value
  all(is.finite(v)) && v[2] >= 0 && abs(v[4] - v[1] - qnorm(0.975) * v[2]) < 1e-4 && v[9] >= 0 &&
    v[9] <= 1
})
holds("cram_policy-forest-repeats-under-a-seed", {
  d <- trial(200)
  run <- function(seed, threads) {
    set.seed(seed)
    params <- list(num.trees = 50, num.threads = threads)
    predict(cram_policy(d$X, d$D, d$Y, rep(1:4, 50), model_params = params)$final_policy_model,
            d$X)$predictions
  }
  isTRUE(all.equal(run(5, 1), run(5, 2))) && !isTRUE(all.equal(run(5, 1), run(6, 1)))
})

# Each bound lies between what grf scores and what a forest without the feature does.
holds("cram_policy-forest-finds-a-step",
      with(forest_score(1:6, 1000, 5, function(X) sign(X[, 1])), rmse < 0.29 && regret < 0.02))
holds("cram_policy-forest-finds-an-interaction",
      with(forest_score(1:6, 1000, 4, function(X) ifelse(X[, 1] > 0 & X[, 2] > 0, 2, -0.5),
                        level = function(X) X[, 3]),
           rmse < 0.38 && regret < 0.04))
holds("cram_policy-forest-is-honest-about-a-constant-effect",
      with(forest_score(1:6, 600, 5, function(X) 0.3 + 0 * X[, 1]), rmse < 0.18 && spread < 0.14 &&
           regret < 0.02))
holds("cram_policy-forest-centres-the-outcome",
      with(forest_score(1:6, 1000, 5, function(X) X[, 1], level = function(X) 4 * X[, 2]),
           rmse < 0.39 && regret < 0.03))
holds("cram_policy-forest-centres-the-treatment",
      with(forest_score(1:6, 1000, 5, function(X) 0 * X[, 1], level = function(X) 3 * (X[, 2] > 0),
                        chance = function(X) ifelse(X[, 2] > 0, 0.85, 0.15),
                        model_params = list(num.trees = 100, Y.hat = 0)), abs(bias) < 0.3))
holds("cram_policy-forest-obeys-model-params", {
  spread <- function(...) {
    forest_score(1:2, 600, 5, function(X) 0 * X[, 1],
                 model_params = list(num.trees = 100, ...))$spread
  }
  spread(honesty = FALSE) > 0.25 && spread(min.node.size = 100) < 1e-10
})
