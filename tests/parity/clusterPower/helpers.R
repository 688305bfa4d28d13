# Recorded on R 4.2.2 with lme4 1.1-31 and geepack 1.3.9. A `corrected` case is one that the
# original gets wrong or cannot finish: see docs/differences.md.
original(clusterPower = "0.7.0")

# Asks for version 0.7.0's own data.
released <- function(expr) {
  old <- options(javelin.as_released = TRUE)
  on.exit(options(old))
  expr
}

# `f` with good arguments, of which a case then spoils one.
but <- function(f, good) function(...) do.call(f, modifyList(good, list(...)))

# ---- Readers that turn a result into plain data ----

plain <- function(x) {
  if (is.factor(x) || is.character(x)) as.numeric(sub("^t", "", x)) else as.vector(x)
}
columns <- function(d, which = names(d)) lapply(as.list(d)[which], plain)

# Version 0.7.0 wraps some data sets in a list of one.
sets <- function(r, labels = c("trt", "clust")) {
  frames <- lapply(r$sim.data, function(d) if (is.data.frame(d)) d else d[[1]])
  list(labels = columns(frames[[1]], labels), y = lapply(frames, function(d) plain(d$y)))
}
wedge_sets <- function(r) sets(r, c("period", "clust", "time.point", "trt"))

power_of <- function(r) {
  columns(r$power,
          c("Power", "Lower.95.CI", "Upper.95.CI", "Alpha", "Beta", "Converged", "Requested"))
}

fits <- function(r, which = c("Estimate", "Std.err", "p.value", "converge")) {
  list(power = power_of(r), estimates = columns(r$model.estimates, which))
}
all_fits <- function(r) fits(r, c("Estimate", "Std.err", "Test.statistic", "p.value", "converge"))

wedge <- function(r) {
  c(fits(r), list(means = unname(columns(r$means)), crossover = r$crossover.matrix))
}

# Which early-stop rule ended the call, if any.
ending <- function(expr) {
  outcome <- tryCatch(expr, error = identity)
  if (!inherits(outcome, "error")) return("finished")
  said <- conditionMessage(outcome)
  if (grepl("25", said) && grepl("fit", said)) return("poor fit")
  if (grepl("power", said, ignore.case = TRUE)) "low power" else said
}

did_sets <- function(r) sets(r, c("trt", "period", "clust"))
point_fits <- function(r) fits(r, c("Estimate", "converge"))
did <- function(r) c(fits(r), list(means = plain(r$differences$Values)))

arms <- function(r, which = "Estimate|Std.Err|pval") {
  tests <- r$overall.power
  list(power = power_of(r),
       by_arm = columns(r$overall.power2, c("Power", "Lower.95.CI", "Upper.95.CI", "Beta")),
       estimates = columns(r$model.estimates, grep(which, names(r$model.estimates), value = TRUE)),
       overall_p = as.vector(tests[, which(colnames(tests) == "converge") - 1]))
}
