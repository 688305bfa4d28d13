# Call forms of versions 2.1, 3.1 and 4.1 have the equivalent 4.0 call as their `reference`. Every
# other `reference` stands for a fault of the original: see docs/differences.md.
original(swCRTdesign = "4.0")

# A result and the next uniform: pins how much of the random stream the call used.
with_next <- function(value) list(value = value, next_uniform = runif(1))

summary_fields <- c("swDsn", "swDsn.unique.clusters", "n.waves", "clusters", "n.clusters",
                    "time.at.each.wave", "response.cluster", "response.wave")
summarise <- function(d, ...) {
  swSummary("response.var", "tx.var", "time.var", "cluster.var", d, ...)[summary_fields]
}

# The documented data model in plain R, for tau > 0 and eta > 0. `fixed` is clusters by periods.
plain_sim <- function(X, fixed, n, tau, eta, rho, draw) {
  z <- matrix(rnorm(2 * nrow(X)), 2)
  lin <- fixed + tau * z[1, ] + (X > 0) * eta * (rho * z[1, ] + sqrt(1 - rho^2) * z[2, ])
  long <- function(m) rep(c(t(m)), each = n)
  data.frame(y = draw(long(lin)), tx = long(X), time = factor(long(col(X))),
             cluster = factor(long(row(X))))
}

staggered <- rbind(c(0, 1, 1, 1, 1), c(NA, 0, 1, 1, 1), c(NA, NA, 0, 1, 1), c(NA, NA, NA, 0, 1))
two_levels <- rbind(c(0, 1, 2, 2, 2, 2), c(NA, 0, 1, 2, 2, 2), c(NA, NA, 0, 1, 2, 2),
                    c(NA, NA, NA, 0, 1, 2))
two_first <- rbind(c(0, 2, 2, 1), c(0, 0, 2, 2), c(0, 0, 0, 1))
late_entry <- rbind(c(0, 1, 1, 1, 1), c(0, 0, 1, 1, 1), c(NA, 0, 1, 1, 1), c(NA, NA, 0, 1, 1),
                    c(NA, NA, NA, 0, 1))
big_sizes <- c(35219, 53535, 63785, 456132, 128670, 96673, 51454, 156667, 127440, 68615, 56502,
               17719,
               75931, 58655, 52874, 75936)

# What a simulated power run must reproduce. Standard deviations are picked by name.
fits <- function(r, sds, df = TRUE) {
  c(r[c("power", "nsim", "est", "se", "pvalue")], list(sdcor = r$sdcor[, sds, drop = FALSE]),
    if (df) list(log_df = log(r$df) / 5), next_uniform = runif(1))
}

# Generalised least squares variance of sum(h * effects). Each of `effects`, and n, is clusters by
# periods.
plain_var <- function(effects, h, n, residual, tau = 0, gamma = 0, zeta = 0) {
  info <- 0
  for (i in which(rowSums(n) > 0)) {
    j <- which(n[i, ] > 0)
    D <- cbind(diag(ncol(n)), sapply(effects, function(e) e[i, ]))[j, , drop = FALSE]
    V <- diag(array(residual, dim(n))[i, j] / n[i, j] + gamma^2,
              length(j)) + tau^2 + zeta^2 / max(n[i, ])
    info <- info + t(D) %*% solve(V, D)
  }
  used <- diag(info) > 0
  k <- c(rep(0, ncol(n)), h)[used]
  sum(k * solve(info[used, used], k))
}
plain_power <- function(effect, v0, v1 = v0) {
  sum(pnorm((c(effect, -effect) - qnorm(0.975) * sqrt(v0)) / sqrt(v1)))
}
