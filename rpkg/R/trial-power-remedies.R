# The arguments `small_sample` and `cluster_period` of the cps.* functions.

mixed_corrections <- c("satterthwaite", "kenward-roger", "between-within")
gee_corrections <- c("kauermann-carroll", "mancl-derouen", "fay-graubard")

# Further spellings, in lower case and with no spaces or punctuation.
correction_aliases <- c(
  s = "satterthwaite", sat = "satterthwaite", satt = "satterthwaite", satterth = "satterthwaite",
  kr = "kenward-roger", kenward = "kenward-roger", kenwardrogers = "kenward-roger",
  bw = "between-within", betwithin = "between-within", kc = "kauermann-carroll",
  kauermann = "kauermann-carroll", md = "mancl-derouen", mancl = "mancl-derouen",
  fg = "fay-graubard", fay = "fay-graubard"
)

# The standard name of the correction that a call asks for, or "none".
small_sample_choice <- function(arguments) {
  given <- arguments[["small_sample"]]
  if (identical(given, "none") || !is_supplied(given)) {
    return("none")
  }
  standard <- c("none", mixed_corrections, gee_corrections)
  known <- c(stats::setNames(standard, sub("-", "", standard, fixed = TRUE)), correction_aliases)
  if (is.character(given) && length(given) == 1L) {
    spelling <- gsub("[^a-z0-9]", "", tolower(sub(" and ", "", given, ignore.case = TRUE)))
    if (spelling %in% names(known)) {
      return(known[[spelling]])
    }
  }
  stop_must_be("small_sample", quoted_options(standard), given)
}

quoted_options <- function(options) {
  join_words(paste0("\"", options, "\""))
}

has_cluster_period <- function(recipe) {
  isTRUE(recipe$arguments[["cluster_period"]])
}

is_corrected <- function(recipe) {
  small_sample_choice(recipe$arguments) != "none"
}

# The field `method`.
method_label <- function(recipe) {
  paste(c(
    method_labels[[power_method(recipe)]],
    if (has_cluster_period(recipe)) "cluster-period effect",
    if (is_corrected(recipe)) paste(small_sample_choice(recipe$arguments), "correction")
  ), collapse = ", ")
}

# `analysis` with the remedies that the call asks for.
remedied_analysis <- function(recipe, trial, analysis) {
  if (has_cluster_period(recipe)) {
    check_cluster_period(trial, analysis)
    analysis$cluster_period <- TRUE
  }
  if (is_corrected(recipe)) {
    choice <- small_sample_choice(recipe$arguments)
    check_correction(choice, analysis$kind)
    if (analysis$kind == "gee") check_gee_clusters(choice, trial)
    analysis$small_sample <- sub("-", "_", choice, fixed = TRUE)
  }
  analysis
}

check_cluster_period <- function(trial, analysis) {
  refuse <- function(...) stop_argument("`cluster_period = TRUE` ", ...)
  if (trial$design == "parallel") {
    refuse(
      "needs several periods, as in the cps.did.* and cps.sw.* functions. This design has one, ",
      "so its cluster effect is already that of a cluster-period. With few clusters, use ",
      "`small_sample`."
    )
  }
  if (analysis$kind == "gee") {
    refuse(
      "adds a random effect, so it needs `method = \"glmm\"`. The sandwich of GEE already allows ",
      "for one; with few clusters, set `small_sample` to ", quoted_options(gee_corrections), "."
    )
  }
  if (all(trial$sizes == 1) && !identical(analysis$family, "poisson")) {
    refuse("needs `nsubjects` of at least 2, or a cluster-period cannot be told from a subject.")
  }
}

check_correction <- function(choice, kind) {
  refuse <- function(...) stop_argument("`small_sample = \"", choice, "\"` ", ...)
  linear <- kind %in% c("reml", "satterthwaite")
  if (kind == "gee") {
    if (!choice %in% gee_corrections) {
      refuse("is for mixed models. With GEE use ", quoted_options(gee_corrections), ".")
    }
  } else if (choice %in% gee_corrections) {
    refuse(
      "is for GEE. With this mixed model use ",
      if (linear) quoted_options(mixed_corrections) else "\"between-within\"", "."
    )
  } else if (!linear && choice != "between-within") {
    refuse(
      "needs a normal outcome", if (kind == "unequal") " with the same `sigma_sq` in every arm",
      ". Use \"between-within\"."
    )
  }
}

check_gee_clusters <- function(choice, trial) {
  clusters <- length(trial$sizes)
  arms <- switch(trial$design,
    parallel = trial$clusters,
    stepped_wedge = trial$waves[trial$waves > 0],
    c(trial$first_arm, clusters - trial$first_arm)
  )
  wedge <- trial$design == "stepped_wedge"
  effects <- switch(trial$design,
    parallel = length(arms), stepped_wedge = length(trial$waves) + 2L, 4L
  )
  refuse <- function(...) {
    stop_argument(
      "`small_sample = \"", choice, "\"` needs ", ..., ". Raise `nclusters`, or use ",
      "`method = \"glmm\"` with \"between-within\"."
    )
  }
  if (clusters <= effects) {
    refuse("more clusters than the ", effects, " fixed effects, but there are ", clusters)
  }
  if (any(arms == 1) && (!wedge || length(arms) == 2L)) {
    refuse("at least 2 clusters in each ", if (wedge) "of two waves" else "arm")
  }
}
