# The parallel and group-treatment studies of two arms, one for each outcome.

two_arm_normal <- function(recipe, irgtt) {
  arguments <- recipe$arguments
  sizes <- two_arm_layout(recipe, irgtt, c("Arm.1", "Arm.2"))
  means <- c(check_number(arguments$mu, "mu"), check_number(arguments$mu2, "mu2"))
  variances <- two_arm_variances(arguments, irgtt)
  conditions <- normal_arm_conditions(recipe, sizes, means, variances)
  if (irgtt) check_irgtt_variances(variances$between, normal = TRUE)
  unequal <- differs_by_arm(variances$within)
  own <- if (irgtt) 2L else if (unequal || differs_by_arm(variances$between)) 1:2
  analysis <- normal_arm_analysis(recipe, unequal, own)
  run <- run_power_study(recipe, parallel_trial(sizes, conditions), analysis, grace = 0L)
  if (arguments$nofit) {
    return(parallel_wide_data(run, identity, c("arm", "clust")))
  }
  parameters <- cbind(
    ICC = variances$icc, sigma_sq = variances$within, sigma_b_sq = variances$between, mu = means
  )
  new_power_result(c(
    two_arm_heading(recipe, run, irgtt, "Continuous"), two_arm_design(sizes, parameters),
    list(
      means = means, model.estimates = two_arm_estimates(run, recipe), convergence = run$converged,
      sim.data = parallel_data_sets(run, identity)
    )
  ), recipe)
}

two_arm_count <- function(recipe, counts, irgtt) {
  sizes <- two_arm_layout(recipe, irgtt, c("Arm1", "Arm2"))
  between <- two_arm_cluster_variances(recipe, irgtt)
  trial <- parallel_trial(sizes, count_conditions(recipe, counts, between))
  warn_if_overdispersed(recipe)
  analysis <- count_analysis(recipe)
  if (irgtt) analysis <- irgtt_analysis(analysis)
  run <- run_power_study(recipe, trial, analysis, grace = 12L)
  if (recipe$arguments$nofit) {
    return(parallel_wide_data(run, identity))
  }
  inputs <- contrast_table(counts, -diff(counts), counts, c("count", "risk.ratio"), names(sizes))
  heading <- two_arm_heading(recipe, run, irgtt, "Count")
  new_power_result(c(
    heading[1:4], list(dist.parms = count_distributions(recipe)), heading["alpha"],
    two_arm_design(sizes, cbind(sigma_b_sq = between)),
    list(
      inputs = inputs, model.estimates = two_arm_estimates(run, recipe),
      sim.data = parallel_data_sets(run), convergence = run$converged
    )
  ), recipe)
}

two_arm_binary <- function(recipe, irgtt) {
  arguments <- recipe$arguments
  sizes <- two_arm_layout(recipe, irgtt, c("Arm1", "Arm2"))
  p <- c(check_probabilities(arguments$p1, "p1"), check_probabilities(arguments$p2, "p2"))
  between <- two_arm_cluster_variances(recipe, irgtt)
  trial <- parallel_trial(sizes, binary_conditions(p, between), "redraw_constant")
  measures <- if (irgtt) character() else c("true_group_means", "latent_icc")
  analysis <- c(binary_analysis(recipe, measures), list(redraw = TRUE))
  if (irgtt) analysis <- irgtt_analysis(analysis)
  run <- run_power_study(recipe, trial, analysis, grace = 50L)
  if (arguments$nofit) {
    return(parallel_wide_data(run))
  }
  inputs <- contrast_table(p, -diff(p), p / (1 - p), c("probability", "odds.ratio"), names(sizes))
  new_power_result(c(
    two_arm_heading(recipe, run, irgtt, "Binary"),
    two_arm_design(sizes, cbind(sigma_b_sq = between)), list(inputs = inputs[1:2, ]),
    if (!irgtt) two_arm_icc_fields(run, p, between),
    list(
      model.estimates = two_arm_estimates(run, recipe, blank = !run$converged),
      sim.data = parallel_data_sets(run), warning.list = redrawn_fits(run, arguments$nsim),
      convergence = run$converged
    )
  ), recipe)
}

# The field `warning.list`: why each fit was replaced.
redrawn_fits <- function(run, nsim) {
  failed <- which(!run$converged)
  if (run$power$fits < nsim && run$power$fits > 0L) {
    warn_user(sprintf(
      "Only %d of %d fits converged, so the study ended short of `nsim`.",
      run$power$fits, length(run$converged)
    ))
  }
  reasons <- c("The fit is singular.", "The fit did not converge.", "The fit failed.")
  stats::setNames(as.list(reasons[run$status[failed] - 1L]), sprintf("Model %d", failed))
}

two_arm_icc_fields <- function(run, p, between) {
  gaps <- (run$true_group_means[, 1L] - p[1L]) * (run$true_group_means[, 2L] - p[2L])
  each <- list(P_c = gaps / sqrt(prod(p * (1 - p))), lmer = run$latent_icc[, 1L])
  means <- c(P_h = mean(latent_icc(between)), vapply(each, mean, 0, na.rm = TRUE))
  list(ICC = icc_table(means), icc.list = as_table(each))
}

two_arm_layout <- function(recipe, irgtt, labels) {
  clusters <- recipe$arguments$nclusters
  if (irgtt && length(clusters) == 1L) {
    clusters <- c(1L, check_whole_number(clusters, "nclusters", min = 1))
  }
  check_enough_clusters(two_arm_sizes(recipe$arguments$nsubjects, clusters, labels), recipe)
}

two_arm_cluster_variances <- function(recipe, irgtt) {
  between <- rep(check_number(recipe$arguments[["sigma_b_sq"]], "sigma_b_sq", min = 0), 2L)
  second <- recipe$arguments$sigma_b_sq2
  if (is_supplied(second)) between[2L] <- check_number(second, "sigma_b_sq2", min = 0)
  if (irgtt) check_irgtt_variances(between)
  between
}

two_arm_heading <- function(recipe, run, irgtt, outcome) {
  leading_fields(run, recipe, if (irgtt) "IRGTT" else "Parallel", outcome, "Arm.2")
}

two_arm_design <- function(sizes, parameters) {
  rownames(parameters) <- names(sizes)
  list(cluster.sizes = sizes, n.clusters = cluster_count_table(sizes), variance.parms = parameters)
}

# The rows in `blank` get no estimates.
two_arm_estimates <- function(run, recipe, blank = integer()) {
  numbers <- lapply(unclass(effect_table(run, recipe))[1:4], replace, blank, NA_real_)
  as_table(c(numbers, list(converge = run$converged)))
}
