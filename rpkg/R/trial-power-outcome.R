# The checks and result fields that cps.* functions share by outcome, and those of two arms.

# Normal outcomes ----

# `sigma_sq`, for each of so many conditions. clusterPower 0.7.0's data always have noise.
within_variances <- function(recipe, conditions) {
  within <- check_numbers(recipe$arguments$sigma_sq, "sigma_sq", 0, lengths = c(1L, conditions))
  if (all(within == 0) && !recipe$arguments$nofit && !recipe$as_released) {
    stop_argument("`sigma_sq` must be positive for a model to be fitted.")
  }
  rep_len(within, conditions)
}

# `mixed` is evaluated only for the mixed model.
normal_analysis <- function(recipe, mixed) {
  if (power_method(recipe) == "gee") {
    return(list(kind = "gee", link = "identity", variance = "constant"))
  }
  mixed
}

# Counts ----

count_labels <- c(poisson = "Poisson distribution", neg.binom = "Negative Binomial distribution")

# Checks `family`, `analysis` and `negBinomSize`, and gives the conditions of these expected counts.
count_conditions <- function(recipe, centre, variance, size = recipe$arguments$negBinomSize) {
  arguments <- recipe$arguments
  family <- check_choice(arguments$family, names(count_labels), "family")
  check_choice(arguments$analysis, names(count_labels), "analysis")
  check_number(arguments$negBinomSize, "negBinomSize", above = 0)
  trial_conditions(family, centre, variance, link = "log", size = size)
}

# The IRGTT functions have no `method`, and always fit a mixed model.
power_method <- function(recipe) {
  if (!"method" %in% names(recipe$arguments)) {
    return("glmm")
  }
  check_choice(recipe$arguments$method, names(method_labels), "method")
}

fits_mixed_model <- function(recipe) {
  power_method(recipe) == "glmm" && !recipe$arguments$nofit
}

count_analysis <- function(recipe) {
  if (power_method(recipe) == "gee") {
    return(list(kind = "gee", link = "log", variance = "poisson"))
  }
  list(kind = "glmm", family = recipe$arguments$analysis)
}

warn_if_overdispersed <- function(recipe) {
  arguments <- recipe$arguments
  overdispersed <- arguments$family == "neg.binom" && arguments$analysis == "poisson"
  # The fit reads only the totals of cluster-periods, whose effect takes up the extra variance.
  if (overdispersed && fits_mixed_model(recipe) && !has_cluster_period(recipe)) {
    warn_user(
      "The counts are negative binomial, but `analysis` is \"poisson\". The fitted model is ",
      "misspecified, and its test can reject too often.",
      class = "javelin_misspecified_warning"
    )
  }
}

# The field `dist.parms`.
count_distributions <- function(recipe) {
  chosen <- count_labels[c(recipe$arguments$family, recipe$arguments$analysis)]
  heading <- "Data Simulation & Analysis Parameters"
  matrix(chosen, 2L, dimnames = list(c("Family:", "Analysis:"), heading))
}

# Binary outcomes ----

check_probabilities <- function(x, name = deparse(substitute(x)), lengths = 1L) {
  check_numbers(x, name, above = 0, below = 1, lengths = lengths)
}

binary_conditions <- function(centre, variance) {
  trial_conditions("binary", centre, variance, link = "logit")
}

# `measures` names what else the engine is to record of each data set.
binary_analysis <- function(recipe, measures) {
  if (power_method(recipe) == "gee") {
    return(list(kind = "gee", link = "logit", variance = "binomial", measures = measures))
  }
  list(kind = "glmm", family = "binary", measures = measures)
}

# The intracluster correlation on the logistic scale.
latent_icc <- function(variance) {
  variance / (variance + pi^2 / 3)
}

# The field `ICC`, from named correlations.
icc_table <- function(correlations) {
  matrix(round(correlations, 3L), dimnames = list(names(correlations), "ICC"))
}

# Two arms ----

# The cluster sizes of each arm, as a list named by `labels`.
two_arm_sizes <- function(nsubjects, nclusters, labels = c("Arm.1", "Arm.2")) {
  clusters <- rep_len(check_whole_numbers(nclusters, min = 1, lengths = 1:2), 2L)
  total <- sum(as.numeric(clusters))
  shared <- if (clusters[1L] == clusters[2L]) clusters[1L]
  sizes <- unlist(nsubjects, use.names = FALSE)
  check_whole_numbers(sizes, "nsubjects", min = 1, lengths = c(1L, 2L, shared, total))
  check_trial_size(total, "`nclusters` gives", "clusters", most_cells)
  sizes <- as.numeric(if (length(sizes) == 2L) rep(sizes, clusters) else rep_len(sizes, total))
  check_trial_size(sum(sizes))
  first <- seq_len(clusters[1L])
  stats::setNames(list(sizes[first], sizes[-first]), labels)
}

# More cells than this take gigabytes to fit.
most_cells <- 1e7

check_trial_size <- function(count, cause = "`nsubjects` and `nclusters` give",
                             unit = "observations", most = 2e9) {
  if (count > most) {
    stop_argument(sprintf("%s %.0f %s, but at most %.0f are possible.", cause, count, unit, most))
  }
}

# The field `n.clusters`.
cluster_count_table <- function(sizes) {
  matrix(as.numeric(lengths(sizes)), dimnames = list(names(sizes), "n.clust"))
}

# The field `inputs`: two centres, the ratio of their `scale` each way round, and the differences.
contrast_table <- function(centres, difference, scale, columns, labels = c("Arm.1", "Arm.2")) {
  ratios <- round(scale / rev(scale), 3L)
  matrix(
    c(centres, difference, ratios, ratios[2L] - ratios[1L]), 3L,
    dimnames = list(c(labels, "Difference"), columns)
  )
}
