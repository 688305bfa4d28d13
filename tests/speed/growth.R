# How time and memory grow at ten times the size. Each size runs in a fresh R process.
#
#   Rscript tests/speed/growth.R

source(file.path(dirname(sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))),
                 "measure.R"))

grouped_rows <- function(rows) {
  d <- data.frame(g = factor(sample(rows / 50, rows, TRUE)), x = rnorm(rows))
  d$eta <- 0.3 * d$x + rnorm(rows, 0, 0.5)[d$g] + d$x * rnorm(rows, 0, 0.3)[d$g]
  d
}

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

# Each study makes its data for a size, and returns the call to time.
studies <- list(
  "lmer, rows" = list(size = 1e5, prepare = function(n) {
    d <- grouped_rows(n)
    d$y <- d$eta + rnorm(n)
    function() javelin::lmer(y ~ x + (x | g), d)
  }),
  "glmer, rows" = list(size = 2e4, prepare = function(n) {
    d <- grouped_rows(n)
    d$y <- rbinom(n, 1, plogis(d$eta))
    function() javelin::glmer(y ~ x + (x | g), d, binomial)
  }),
  "glmmTMB, rows" = list(size = 1e4, prepare = function(n) {
    d <- grouped_rows(n)
    d$y <- rnbinom(n, 2, mu = exp(1 + d$eta)) * rbinom(n, 1, 0.8)
    function() javelin::glmmTMB(y ~ x + (1 | g), d, javelin::nbinom2, ziformula = ~1)
  }),
  "cps.sw.count, replicates" = list(size = 2000, prepare = function(n) {
    function() {
      javelin::cps.sw.count(nsim = n, nsubjects = 15, nclusters = 12, c0 = 4, c1 = 5, steps = 3,
                            sigma_b_sq = 1, quiet = TRUE, seed = 1)
    }
  }),
  "fetwfe, units" = list(size = 1e4, prepare = function(n) {
    d <- staggered_panel(n)
    function() {
      javelin::fetwfe(d, "time", "unit", "treatment", "y", paste0("x", 1:5), keep_matrices = FALSE)
    }
  }),
  "cram_policy, rows" = list(size = 2000, prepare = function(n) {
    x <- matrix(rnorm(n * 10), n)
    treated <- rbinom(n, 1, 0.5)
    y <- treated * x[, 1] + rnorm(n)
    function() javelin::cram_policy(x, treated, y, batch = 10)
  })
)

arguments <- commandArgs(trailingOnly = TRUE)
if (length(arguments) > 0) {
  set.seed(1)
  timed_call <- studies[[arguments[1]]]$prepare(as.numeric(arguments[2]))
  measure(function() system.time(timed_call(), gcFirst = FALSE)[["elapsed"]])
} else {
  for (name in names(studies)) {
    sizes <- studies[[name]]$size * c(1, 10)
    runs <- vapply(sizes, function(size) measure_in_child(name, size), numeric(3))
    cat(sprintf("%-26s %8.0f: %6.3f s, %4.0f MB   %8.0f: %6.3f s, %4.0f MB   time x%.1f\n", name,
                sizes[1], runs["warm", 1], runs["peak", 1], sizes[2], runs["warm", 2],
                runs["peak", 2], runs["warm", 2] / runs["warm", 1]))
  }
}
