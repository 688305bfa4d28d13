# The call that a result remembers, and how the planning verbs change it.

# The recipe of `result`, with the arguments in the named list `changes` replaced.
planned_recipe <- function(result, changes = list()) {
  check_given(result)
  recipe <- attr(result, "recipe", exact = TRUE)
  if (!is.list(recipe) || !is.character(recipe$fun)) {
    stop_must_be(
      "result", "the result of a cps.* function, swSimPwr(retDATA = TRUE) or power_sim()", result
    )
  }
  change_recipe(recipe, check_changes(recipe, changes))
}

# These say how a study is run or what it keeps, and the verbs set them.
run_only_arguments <- c(
  "quiet", "silent", "counter", "retDATA", "allSimData", "nofit", "return.all.models", "cores",
  "poorFitOverride", "lowPowerOverride", "timelimitOverride"
)

check_changes <- function(recipe, changes) {
  names <- names(changes)
  if (length(changes) > 0L && (is.null(names) || !all(nzchar(names)))) {
    stop_argument("Each argument in `...` must be named, as in `nclusters = 12`.")
  }
  own <- own_names(recipe, names)
  known <- c(names(formals(get(recipe$fun, mode = "function"))), "nclusters")
  refuse <- function(bad, ...) if (any(bad)) stop_argument("`", names[bad][1L], "` ", ...)
  refuse(!own %in% known, "is not an argument of ", recipe$fun, "().")
  refuse(own %in% run_only_arguments, "does not change the design, so it cannot be used here.")
  refuse(duplicated(own), "is given twice.")
  changes
}

# `nclusters` and `nsubjects` mean the same for every result, whatever its function calls them.
own_names <- function(recipe, names) {
  aliases <- switch(recipe$fun, swSimPwr = c(nsubjects = "n"), power_sim = c(nclusters = "ngroups"))
  names <- as.character(names)
  aliased <- names %in% names(aliases)
  replace(names, aliased, as.character(aliases[names[aliased]]))
}

change_recipe <- function(recipe, changes) {
  names(changes) <- own_names(recipe, names(changes))
  changed <- names(changes)
  if (any(c("p1t0", "p2t1", "p.diff") %in% changed)) {
    recipe$arguments <- without_odds(recipe$arguments)
  }
  if ("nclusters" %in% changed && recipe$fun != "swSimPwr") {
    recipe$arguments <- spread_over_clusters(recipe, changes$nclusters, changed)
  }
  # Arm 2 may inherit its residual variance, which a second way to give its ICC must not override.
  second <- c("ICC2", "sigma_b_sq2")
  held <- intersect(c(second, "sigma_sq2"), supplied_names(recipe$arguments))
  if (length(held) == 1L && held %in% second && any(second %in% changed)) {
    recipe$arguments[[held]] <- NULL
  }
  recipe$arguments[changed] <- changes
  if ("nclusters" %in% changed && recipe$fun == "swSimPwr") {
    recipe$arguments <- resize_schedule(recipe$arguments)
  }
  recipe$arguments <- drop_implied(recipe$arguments, changed)
  recipe
}

without_odds <- function(arguments) {
  arguments <- odds_as_probabilities(arguments)
  arguments[c("or1", "or2", "or.diff")] <- list(NULL)
  arguments
}

supplied_names <- function(arguments) {
  names(arguments)[vapply(arguments, is_supplied, NA)]
}

# In each set, all but one fix the last. They are listed in the order in which they give way.
linked_arguments <- list(
  c("ICC", "sigma_b_sq", "sigma_sq"), c("ICC2", "sigma_b_sq2", "sigma_sq2"),
  c("cDiff", "c2", "c1"), c("or.diff", "or2", "or1"), c("c.diff", "c2t1"), c("p.diff", "p2t1"),
  c("icc", "tau")
)

# Drops an old argument that a changed one would contradict.
drop_implied <- function(arguments, changed) {
  for (set in linked_arguments) {
    old <- setdiff(set, changed)
    if (all(set %in% supplied_names(arguments)) && length(old) %in% seq_len(length(set) - 1L)) {
      arguments[[old[1L]]] <- NULL
    }
  }
  arguments
}

# Numbers of clusters ----

# Which of `from` clusters each of `to` clusters copies, so that their mix is kept.
stretch <- function(from, to) {
  ceiling((seq_len(to) - 0.5) * from / to)
}

# The clusters in each wave, or NULL if the design has no waves.
recipe_waves <- function(recipe) {
  arguments <- recipe$arguments
  if (recipe$fun == "swSimPwr") {
    arguments$design$clusters
  } else if (startsWith(recipe$fun, "cps.sw.")) {
    wedge_waves(arguments$steps, arguments$nclusters)
  }
}

# The fewest clusters that can be shared among the waves in the same proportions.
wave_unit <- function(waves) {
  divisors <- seq_len(max(waves))
  sum(waves) / max(divisors[vapply(divisors, function(d) all(waves %% d == 0), NA)])
}

scale_waves <- function(waves, clusters) {
  check_whole_number(clusters, "nclusters", min = 2)
  if (clusters %% wave_unit(waves) != 0) {
    stop_argument(
      "`nclusters` must be a multiple of ", wave_unit(waves), " to keep the waves in proportion, ",
      "not ", clusters, "."
    )
  }
  waves * clusters / sum(waves)
}

# The arguments of a cps.* function, with those that list waves or clusters fitted to `clusters`.
spread_over_clusters <- function(recipe, clusters, changed) {
  arguments <- recipe$arguments
  check_whole_numbers(clusters, "nclusters", min = 1, max = most_cells)
  if (length(arguments$steps) > 1L && !"steps" %in% changed) {
    arguments$steps <- scale_waves(recipe_waves(recipe), clusters)
  }
  sizes <- arguments$nsubjects
  resize <- function(sizes, clusters) sizes[stretch(length(sizes), clusters)]
  if (startsWith(recipe$fun, "cps.sw.")) {
    if (length(unlist(sizes)) > 1L) arguments$nsubjects <- resize(unlist(sizes), clusters[1L])
  } else if (startsWith(recipe$fun, "cps.ma.")) {
    if (is.list(sizes)) arguments$nsubjects <- Map(resize, sizes, rep_len(clusters, length(sizes)))
  } else if (length(unlist(sizes)) > 2L) {
    grouped <- startsWith(recipe$fun, "cps.irgtt.") || isTRUE(arguments$irgtt)
    arms <- function(counts) rep_len(c(if (grouped && length(counts) == 1L) 1, counts), 2L)
    sizes <- two_arm_sizes(sizes, arms(arguments$nclusters))
    arguments$nsubjects <- unlist(Map(resize, sizes, arms(clusters)), use.names = FALSE)
  }
  arguments
}

# swSimPwr() has no `nclusters`, so that becomes a design with the same waves.
resize_schedule <- function(arguments) {
  design <- arguments$design
  as_schedule(design, arguments[["n"]])
  design$clusters <- scale_waves(design$clusters, arguments$nclusters)
  design$n.clusters <- arguments$nclusters
  rows <- stretch(nrow(design$swDsn), design$n.clusters)
  design$swDsn <- design$swDsn[rows, , drop = FALSE]
  n <- arguments[["n"]]
  if (length(n) > 1L) arguments[["n"]] <- if (is.matrix(n)) n[rows, , drop = FALSE] else n[rows]
  arguments$design <- design
  arguments$nclusters <- NULL
  arguments
}

# Running ----

recipe_alpha <- function(recipe) {
  c(recipe$arguments[["alpha"]], formals(swSimPwr)$alpha)[1L]
}

# `nsim` if given, and otherwise the result's own, raised to `least`.
planned_nsim <- function(recipe, nsim, least = 1) {
  if (is.null(nsim)) {
    nsim <- max(c(recipe$arguments[["nsim"]], formals(swSimPwr)$nsim)[1L], least)
  }
  nsim <- check_whole_number(nsim, min = 1)
  check_replicates_size(nsim)
  nsim
}

# `seed` if given, and otherwise the result's own. NULL if there is neither.
planned_seed <- function(recipe, seed) {
  if (is_supplied(seed)) {
    return(seed)
  }
  if (is_supplied(recipe$arguments[["seed"]])) trunc(recipe$arguments[["seed"]])
}
