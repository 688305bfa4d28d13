# A `reference` stands for a fault of the original: see docs/differences.md.
original(cramR = "0.1.1")

trial <- function(n, p = 3, effect = function(X) 0.2 + X[, 1], level = function(X) 0,
                  chance = function(X) 0.5) {
  X <- matrix(rnorm(n * p), n, dimnames = list(NULL, paste0("x", seq_len(p))))
  D <- rbinom(n, 1, chance(X))
  list(X = X, D = D, Y = level(X) + D * effect(X) + rnorm(n))
}
tilted <- function(X) plogis(-0.5 + 0.6 * as.matrix(X)[, 2])

# Gives delta, its variance, the policy value, its variance.
plain_estimates <- function(X, Y, D, pi, batches, propensity = NULL) {
  e <- if (is.null(propensity)) 0.5 else propensity(X)
  last <- length(batches)
  treated <- Y * D / e
  control <- Y * (1 - D) / (1 - e)
  share <- (treated * pi[, 1] + control * (1 - pi[, 1])) / last
  gain <- 0 * Y
  total <- 0
  for (j in seq_len(last)) {
    if (j > 1) gain <- gain + (treated - control) * (pi[, j] - pi[, j - 1]) / (last - j + 1)
    own <- batches[[j]]
    unseen <- unlist(batches[j:last])
    both <- function(z) c(mean(z[own]), if (length(unseen) > 1) var(z[unseen]) / length(own) else 0)
    total <- total + c(both(gain), both(gain + share))
  }
  total
}
plain <- function(k) function(...) plain_estimates(...)[k]
