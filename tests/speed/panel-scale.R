# How fetwfe() grows with the units: 10,000 and 100,000 of them, in 10 periods with 5 covariates.
#
#   Rscript tests/speed/panel-scale.R

library(javelin)

staggered_panel <- function(units, periods = 10L, covariates = 5L) {
  unit <- rep(seq_len(units), each = periods)
  x <- matrix(rnorm(units * covariates), units)
  start <- sample(c(3, 5, 7, 9, Inf), units, replace = TRUE)
  out <- data.frame(time = seq_len(periods), unit = sprintf("u%06d", seq_len(units))[unit])
  out$treatment <- as.integer(out$time >= start[unit])
  out$y <- 0.2 * out$time + (x[, 1] + rnorm(units))[unit] + out$treatment * (1 + x[unit, 2]) +
    rnorm(nrow(out))
  out[paste0("x", seq_len(covariates))] <- x[unit, ]
  out
}

median_seconds <- function(units) {
  pdata <- staggered_panel(units)
  once <- function() {
    fetwfe(pdata, "time", "unit", "treatment", "y", paste0("x", 1:5), keep_matrices = FALSE)
  }
  once()
  seconds <- median(replicate(5, system.time(once(), gcFirst = FALSE)[["elapsed"]]))
  cat(sprintf("%7d units: %.3f s\n", units, seconds))
  seconds
}

# Of R and Java together, the data included. Only Linux reports it.
peak_gigabytes <- function() {
  if (!file.exists("/proc/self/status")) return(NA_real_)
  as.numeric(gsub("\\D", "", grep("^VmHWM", readLines("/proc/self/status"), value = TRUE))) / 2^20
}

set.seed(1)
# The large panel goes first, so that the small one is not charged for warming Java up.
seconds <- vapply(c(100000L, 10000L), median_seconds, 0)
cat(sprintf("Ratio of the times: %.1f (target: about 10 at most)\n", seconds[1] / seconds[2]))
cat(sprintf("Peak memory: %.2f GB (target: under 2)\n", peak_gigabytes()))
