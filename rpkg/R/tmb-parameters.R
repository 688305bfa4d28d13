# The parameter vector (beta, betazi, betadisp, theta, thetazi, thetadisp, psi), and `start` and
# `map` over it.

tmb_suffixes <- c(cond = "", zi = "zi", disp = "disp")

# The numbers of a term's log standard deviations and of its correlation parameters.
term_theta_counts <- function(term) {
  k <- length(term$columns)
  switch(term$structure,
    us = c(k, (k * (k - 1L)) %/% 2L),
    diag = c(k, 0L),
    cs = c(k, min(k - 1L, 1L)),
    toep = c(k, k - 1L),
    c(1L, 1L)
  )
}

term_theta_sizes <- function(random) {
  vapply(random, function(term) sum(term_theta_counts(term)), 0L)
}

# Where each vector lies in the whole.
parameter_index <- function(model) {
  sizes <- c(
    vapply(model$parts, function(part) ncol(part$X), 0L),
    vapply(model$parts, function(part) sum(term_theta_sizes(part$random)), 0L),
    model$family$family == "tweedie"
  )
  index <- consecutive_runs(sizes)
  names(index) <- c("beta", "betazi", "betadisp", "theta", "thetazi", "thetadisp", "psi")
  index
}

consecutive_runs <- function(sizes) {
  starts <- cumsum(sizes) - sizes
  lapply(seq_along(sizes), function(i) starts[[i]] + seq_len(sizes[[i]]))
}

# The names of vcov(full = TRUE), without aliased columns.
parameter_labels <- function(model) {
  thetas <- lapply(tmb_components, function(name) {
    lapply(model$parts[[name]]$random, function(term) {
      bar <- gsub(" ", "", expression_text(bar_call(term)), fixed = TRUE)
      sprintf("theta%s_%s.%d", tmb_suffixes[[name]], bar, seq_len(sum(term_theta_counts(term))))
    })
  })
  betas <- lapply(tmb_components, function(name) {
    coefficient_labels(colnames(model$parts[[name]]$X), name)
  })
  as.character(unlist(c(betas, thetas, if (model$family$family == "tweedie") "psi")))
}

coefficient_labels <- function(columns, component) {
  sprintf("%s%s", if (component == "cond") "" else paste0(component, "~"), as.character(columns))
}

# glmmTMB's starting values, which here only say where `map` holds a parameter.
default_parameters <- function(model) {
  values <- lapply(lengths(parameter_index(model)), numeric)
  values$beta <- values$beta + model$family$link %in% c("identity", "inverse", "sqrt")
  modes <- lapply(model$parts, function(part) {
    numeric(sum(level_counts(part$random) * term_widths(part$random)))
  })
  append(values, stats::setNames(modes, paste0("b", tmb_suffixes)), 3L)
}

# Checks the names and lengths in `start` or `map` against `sizes`.
parameter_list <- function(given, argument, sizes) {
  if (length(given) == 0L) {
    return(list())
  }
  if (!is.list(given) || sum(nzchar(unique(names(given)))) != length(given)) {
    stop_must_be(argument, "a list named after parameter vectors, such as beta and theta", given)
  }
  names(given)[names(given) == "betad"] <- "betadisp"
  for (name in names(given)) {
    check_parameter_length(given[[name]], name, argument, sizes)
  }
  given[lengths(given) > 0L]
}

check_parameter_length <- function(values, name, argument, sizes) {
  size <- if (name %in% names(sizes)) sizes[[name]] else NA
  if (is.na(size) || (size == 0L && length(values) > 0L)) {
    stop_argument(
      "`", argument, "$", name, "` matches no parameter that `", argument, "` can set. This ",
      "model has ", join_words(names(sizes)[sizes > 0L], "and"), "."
    )
  }
  if (length(values) != size) {
    stop_argument(
      "`", argument, "$", name, "` must have length ", size, ", not ", length(values), "."
    )
  }
}

# Adds `constraints`, as Java's DistributionalReader reads them: `start` is NaN where the engine
# chooses, and `map` numbers the free parameters from 0, with -1 for those held.
with_constraints <- function(model, start, map, priors) {
  index <- parameter_index(model)
  defaults <- default_parameters(model)
  start <- parameter_list(start, "start", lengths(defaults))
  map <- parameter_list(map, "map", lengths(index))
  values <- rep(NaN, sum(lengths(index)))
  for (name in names(start)) {
    check_numbers(start[[name]], paste0("start$", name))
    values[index[[name]]] <- start[[name]]
  }
  codes <- seq_along(values)
  for (name in names(map)) {
    if (!is.factor(map[[name]])) {
      stop_must_be(paste0("map$", name), "a factor, such as factor(c(1, NA))", map[[name]])
    }
    levels <- as.integer(map[[name]])
    codes[index[[name]]] <- index[[name]][match(levels, levels, incomparables = NA)]
  }
  unset <- is.na(codes) & is.na(values)
  values[unset] <- unlist(defaults[names(index)], use.names = FALSE)[unset]
  model$constraints <- list(
    start = values,
    map = if (length(map) > 0L) match(codes, unique(codes[!is.na(codes)]), 0L) - 1L,
    priors = engine_priors(priors, model, index)
  )
  model$priors <- priors
  model
}

held_parameters <- function(fit) {
  map <- fit$constraints$map
  if (is.null(map)) logical(length(fit$parameters)) else map < 0L
}

free_parameter_count <- function(fit) {
  map <- fit$constraints$map
  if (is.null(map)) length(fit$parameters) else max(map) + 1L
}
