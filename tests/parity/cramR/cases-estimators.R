# Calls an estimator on a made-up sequence of policies, one batch for each entry of `sizes`.
on_policies <- function(f, sizes, fractional = FALSE, propensity = NULL) {
  n <- sum(sizes)
  chance <- if (is.null(propensity)) function(X) 0.5 else propensity
  d <- trial(n, level = function(X) 1, chance = chance)
  pi <- sapply(seq_len(length(sizes) + 1), function(t) plogis(d$X[, 1] + rnorm(n) * 2 / t))
  batches <- split(sample(n), rep(seq_along(sizes), sizes))
  f(d$X, d$Y, d$D, if (fractional) pi else round(pi), batches, propensity)
}

case("cram_estimator-equal-batches",
     sapply(c(3, 5, 20), function(k) on_policies(cram_estimator, rep(12, k))))
case("cram_estimator-unequal-batches-fractional-policies",
     on_policies(cram_estimator, c(40, 7, 25, 60, 1), fractional = TRUE))
case("cram_estimator-propensity-of-one-half",
     on_policies(cram_estimator, rep(20, 4), propensity = function(X) rep(0.5, nrow(X))))
case("cram_estimator-propensity-by-covariate",
     on_policies(cram_estimator, rep(30, 5), propensity = tilted),
     reference = on_policies(plain(1), rep(30, 5), propensity = tilted))

case("cram_policy_value_estimator-equal-batches",
     sapply(c(3, 5, 20), function(k) on_policies(cram_policy_value_estimator, rep(12, k))))
case("cram_policy_value_estimator-unequal-batches-fractional-policies",
     on_policies(cram_policy_value_estimator, c(40, 7, 25, 60, 1), fractional = TRUE))
case("cram_policy_value_estimator-propensity-by-covariate",
     on_policies(cram_policy_value_estimator, rep(30, 5), propensity = tilted),
     reference = on_policies(plain(3), rep(30, 5), propensity = tilted))

case("cram_variance_estimator-equal-batches",
     c(sapply(c(3, 5, 20), function(k) on_policies(cram_variance_estimator, rep(12, k))),
       on_policies(cram_variance_estimator, rep(25, 6), fractional = TRUE)))
case("cram_variance_estimator-unequal-batches-and-propensity",
     on_policies(cram_variance_estimator, c(20, 20, 35, 120), propensity = tilted),
     reference = on_policies(plain(2), c(20, 20, 35, 120), propensity = tilted))
case("cram_variance_estimator-batches-of-one",
     on_policies(cram_variance_estimator, rep(1, 40)),
     reference = on_policies(plain(2), rep(1, 40)))

case("cram_variance_estimator_policy_value-equal-batches",
     sapply(c(2, 3, 5, 20), function(k) {
       on_policies(cram_variance_estimator_policy_value, rep(12, k))
     }),
     reference = sapply(c(2, 3, 5, 20), function(k) on_policies(plain(4), rep(12, k))))
case("cram_variance_estimator_policy_value-unequal-batches-and-propensity",
     on_policies(cram_variance_estimator_policy_value, c(20, 20, 35, 120), TRUE, tilted),
     reference = on_policies(plain(4), c(20, 20, 35, 120), TRUE, tilted))
# If everyone is always treated the estimate is a plain mean of 2DY, whose variance is known.
case("cram_variance_estimator_policy_value-of-a-plain-mean", {
  d <- trial(20000)
  batches <- split(1:20000, 1:10)
  cram_variance_estimator_policy_value(d$X, d$Y, d$D, matrix(1, 20000, 11), batches) /
    (var(2 * d$D * d$Y) / 20000)
}, tol = 0.05, reference = 1)

refuses("cram_estimator-pi-with-too-few-rows",
        with(trial(60), cram_estimator(X, Y, D, matrix(0, 50, 4), split(1:60, 1:3))),
        "\\bpi\\b")
refuses("cram_variance_estimator-treatment-not-binary",
        with(trial(60),
             cram_variance_estimator(X, Y, D + 1, matrix(0, 60, 4), split(1:60, 1:3))),
        "\\bD\\b")
refuses("cram_policy_value_estimator-overlapping-batches",
        with(trial(60),
             cram_policy_value_estimator(X, Y, D, matrix(0, 60, 4), list(1:30, 21:40, 41:60))),
        "batch_indices")
