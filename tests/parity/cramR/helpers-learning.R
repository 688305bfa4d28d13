coin <- function(X) rbinom(nrow(X), 1, 0.5)
normal_X <- function(n) data.table::data.table(a = rnorm(n), b = rnorm(n), c = runif(n))
linear_Y <- function(D, X) 0.5 + D * (X$a - 0.5 * X$b) + rnorm(length(D))
ols_fit <- function(X, Y, D) qr.solve(cbind(1, X), 2 * Y * (2 * D - 1))
ols_rule <- function(model, X, D) as.numeric(cbind(1, as.matrix(X)) %*% model > 0)
with_ols <- function(f, d, ...) {
  f(d$X, d$D, d$Y, ..., model_type = NULL, custom_fit = ols_fit, custom_predict = ols_rule)
}
net_rule <- function(model, X, D) c(predict(model, X, s = "lambda.min") > 0)
learned <- function(fit) list(policies = unname(fit$policies), batch_indices = fit$batch_indices)

# The rows of each results table that the original gets right when batches are equal and e = 0.5.
policy_rows <- function(result) result$raw_results$Value[c(1:5, 9)]
simulation_rows <- function(result) result$raw_results$Value[c(1:7, 9)]

plain_policy <- function(X, D, Y, batch, ..., alpha = 0.05, propensity = NULL) {
  fit <- cram_learning(X, D, Y, batch, ..., propensity = propensity)
  s <- plain_estimates(X, Y, D, fit$policies, fit$batch_indices, propensity)
  four <- function(value, v) c(value, sqrt(v), value + c(-1, 1) * qnorm(1 - alpha / 2) * sqrt(v))
  round(c(four(s[1], s[2]), four(s[3], s[4]), mean(fit$policies[, ncol(fit$policies)])), 5)
}

# `rule` applies a final model to new rows; the default suits the penalised m_learner.
plain_simulation <- function(dgp_X, dgp_D, dgp_Y, batch, runs, truth_runs, n, ..., alpha = 0.05,
                             propensity = NULL,
                             rule = net_rule) {
  blocks <- function(k) split(as.data.frame(dgp_X(k * n)), rep(seq_len(k), each = n))
  Xs <- blocks(runs)
  Ds <- lapply(Xs, dgp_D)
  Ys <- Map(dgp_Y, Ds, Xs)
  fresh <- blocks(truth_runs)
  fresh_D <- unlist(lapply(fresh, dgp_D))
  r <- mapply(function(X, D, Y) {
    X <- as.matrix(X)
    fit <- cram_learning(X, D, Y, batch, ..., propensity = propensity)
    treat <- rule(fit$final_policy_model, as.matrix(do.call(rbind, fresh)), fresh_D)
    y1 <- unlist(lapply(fresh, function(Z) dgp_Y(rep(1, n), Z)))
    y0 <- unlist(lapply(fresh, function(Z) dgp_Y(rep(0, n), Z)))
    c(plain_estimates(X, Y, D, fit$policies, fit$batch_indices, propensity),
      mean((y1 - y0) * (treat - fit$policies[, 1])), mean(y0 + treat * (y1 - y0)),
      mean(fit$policies[, ncol(fit$policies)]))
  }, Xs, Ds, Ys)
  five <- function(value, v, truth) {
    miss <- value - truth
    c(mean(value), mean(sqrt(v)), mean(miss), mean(abs(miss) <= qnorm(1 - alpha / 2) * sqrt(v)),
      mean(v) - var(miss))
  }
  round(c(mean(r[7, ]), five(r[1, ], r[2, ], r[5, ]), five(r[3, ], r[4, ], r[6, ])), 5)
}
