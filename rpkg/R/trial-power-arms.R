# What the designs with parallel arms share: their description for the engine, and their data sets.

# `x` with a value for each arm, once `check` has passed it as one value or one for each.
by_arm <- function(check, x, name, arms, ...) {
  rep_len(as.numeric(check(x, name, ..., lengths = unique(c(1L, arms)))), arms)
}

# The clusters' spread is judged on their number less that of the arms. Returns `sizes`.
check_enough_clusters <- function(sizes, recipe) {
  needed <- !recipe$arguments$nofit || isTRUE(recipe$arguments$tdist)
  if (needed && all(lengths(sizes) == 1L)) {
    stop_argument(
      "`nclusters` must be at least 2 in some arm, or clusters cannot be told apart from arms."
    )
  }
  sizes
}

# `draws` is "normal", "student" or "redraw_constant".
parallel_trial <- function(sizes, conditions, draws = "normal") {
  list(
    design = "parallel", clusters = lengths(sizes, use.names = FALSE),
    sizes = as.integer(unlist(sizes, use.names = FALSE)), conditions = conditions, draws = draws
  )
}

normal_arm_conditions <- function(recipe, sizes, means, variances) {
  if (!recipe$arguments$nofit && any(variances$within == 0)) {
    stop_argument("`sigma_sq` must be positive in every arm for a model to be fitted.")
  }
  if (fits_mixed_model(recipe) && all(unlist(sizes, use.names = FALSE) == 1)) {
    stop_argument(
      "`nsubjects` must be at least 2 in some cluster, or the variances within and between ",
      "clusters cannot be told apart."
    )
  }
  trial_conditions("normal", means, variances$between, sd = sqrt(variances$within))
}

# `own` lists the arms that have a cluster variance of their own; with NULL all share one.
normal_arm_analysis <- function(recipe, unequal, own) {
  mixed <- list(kind = if (unequal) "unequal" else "satterthwaite")
  mixed$arms <- own
  normal_analysis(recipe, mixed)
}

# `code` turns each label into a factor, or leaves it.
parallel_labels <- function(run, code) {
  cells <- run$cells
  lapply(list(trt = code(cells$group + 1L), clust = code(cells$cluster + 1L)), rep, cells$size)
}

parallel_data_sets <- function(run, code = factor) {
  responses <- simulated_responses(run)
  labels <- if (length(responses) > 0L) parallel_labels(run, code)
  lapply(responses, function(y) as_table(c(list(y = y), labels)))
}

parallel_wide_data <- function(run, code = factor, names = c("arm", "cluster")) {
  wide_data(stats::setNames(parallel_labels(run, code), names), run)
}
