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
