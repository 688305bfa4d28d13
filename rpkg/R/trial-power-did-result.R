# The fields of the cps.did.* results.

did_result <- function(run, recipe, sizes, outcome, fields) {
  new_power_result(c(
    leading_fields(run, recipe, "Difference in Difference", outcome, "Arm.2"),
    list(cluster.sizes = sizes, n.clusters = cluster_count_table(sizes)),
    fields, list(convergence = run$converged)
  ), recipe)
}

# `variances` holds, by name, the values of the four conditions.
did_variance_tables <- function(variances) {
  of <- function(condition) vapply(variances, `[`, 0, condition, USE.NAMES = FALSE)
  period <- function(first) {
    as_table(list(Arm.1 = of(first), Arm.2 = of(first + 1L)), names(variances))
  }
  list(Time.Point.0 = period(1L), Time.Point.1 = period(3L))
}

did_inputs <- function(centres, scale, columns) {
  difference <- (centres[3L] - centres[1L]) - (centres[4L] - centres[2L])
  contrast_table(centres[3:4], difference, scale[3:4], columns)
}

did_means <- function(run) {
  pooled_means(run, c("Period", "Arm.2", "Values"))
}

did_correlations <- function(run, p, between) {
  means <- run$group_means
  each <- list(
    P_c = (means[, 1L] - p[1L]) * (means[, 2L] - p[2L]) / sqrt(prod(p, 1 - p)),
    lmer = run$linear_icc[, 1L]
  )
  latent <- latent_icc(between)
  overall <- c(
    P_h_0 = mean(latent[1:2]), P_h_1 = mean(latent[3:4]), vapply(each, mean, 0, na.rm = TRUE)
  )
  list(ICC = icc_table(overall), icc.list = as_table(each))
}

did_fits <- function(run, recipe) {
  responses <- simulated_responses(run)
  labels <- if (length(responses) > 0L) did_labels(run)
  frame <- function(y) {
    as_table(list(y = y, trt = labels$arm, period = labels$period, clust = labels$cluster))
  }
  list(model.estimates = effect_table(run, recipe), sim.data = lapply(responses, frame))
}

did_labels <- function(run) {
  cells <- run$cells
  labels <- list(period = cells$period, cluster = cells$cluster + 1L, arm = cells$group + 1L)
  lapply(labels, rep.int, cells$size)
}

did_wide_data <- function(run) {
  wide_data(did_labels(run), run)
}
