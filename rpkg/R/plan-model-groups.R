# A fit's design with more or fewer groups, for power_sim().

model_parts <- function(model) {
  if (model$kind == "glmmTMB") model$parts else list(model)
}

grouping_factors <- function(model) {
  random <- unlist(lapply(model_parts(model), `[[`, "random"), FALSE, FALSE)
  factors <- stats::setNames(lapply(random, `[[`, "factor"), term_names(random))
  factors[!duplicated(names(factors))]
}

# Whether each level of `inner` lies in one level of `outer`.
lies_within <- function(inner, outer) {
  inner <- as.integer(inner)
  outer <- as.integer(outer)
  all(outer == outer[match(inner, inner)])
}

# The name of the factor that `ngroups` counts, or NULL if none is named, evident or needed.
recycled_factor <- function(model, group, needed) {
  factors <- grouping_factors(model)
  if (length(factors) == 0L && (needed || !is.null(group))) {
    stop_argument("`ngroups` and `group` need a model with a grouping factor, and this has none.")
  }
  if (!is.null(group)) {
    return(check_choice(group, names(factors)))
  }
  for (name in names(factors)) {
    if (all(vapply(factors, lies_within, NA, factors[[name]]))) {
      return(name)
    }
  }
  if (needed) {
    stop_argument("`ngroups` needs `group`, which is ", join_words(names(factors)), ".")
  }
  NULL
}

# The old group behind each of `count` new ones: all of them as often as they fit, and then a
# systematic sample of the groups ranked by their means of the columns of `x`.
recycled_groups <- function(groups, count, x) {
  size <- nlevels(groups)
  means <- round(rowsum(x, as.integer(groups)) / tabulate(groups), 10L)
  ranked <- do.call(order, unname(split(means, col(means))))
  extra <- count %% size
  sampled <- ranked[ceiling((seq_len(extra) - 0.5) * size / extra)]
  c(rep.int(seq_len(size), count %/% size), sort(sampled))
}

# As much of the fit as simulation and refitting need, with `count` levels of `group`.
with_group_count <- function(model, group, count, tested) {
  groups <- factor(as.integer(grouping_factors(model)[[group]]))
  if (count == nlevels(groups)) {
    return(model)
  }
  if (as.double(count) * length(groups) / nlevels(groups) > most_recycled_rows) {
    stop_argument("`ngroups` (", count, ") would give more than ", most_recycled_rows, " rows.")
  }
  x <- mean_part(model)$X
  chosen <- recycled_groups(groups, count, cbind(x[, tested, drop = FALSE], x))
  members <- split(seq_along(groups), groups)[chosen]
  rows <- unlist(members, use.names = FALSE)
  copy <- rep.int(seq_len(count), lengths(members))
  recycle <- function(part) recycled_part(part, rows, copy, groups)
  if (model$kind == "glmmTMB") {
    model$parts <- lapply(model$parts, recycle)
  } else {
    model <- recycle(model)
  }
  for (name in intersect(c("y", "weights", "trials"), names(model))) {
    model[[name]] <- model[[name]][rows]
  }
  response <- .subset2(model$frame, 1L)
  response <- if (is.matrix(response)) response[rows, , drop = FALSE] else response[rows]
  model$frame <- as_table(list(response = response), .set_row_names(length(rows)))
  if (count < nlevels(groups)) {
    check_estimable(model, count)
  }
  model
}

# One message to the engine holds 2 GB, which is about 25 columns of so many rows.
most_recycled_rows <- 10000000L

recycled_part <- function(part, rows, copy, groups) {
  part$X <- part$X[rows, , drop = FALSE]
  part$offset <- part$offset[rows]
  part$random <- lapply(part$random, function(term) {
    codes <- as.integer(term$factor)[rows]
    if (lies_within(term$factor, groups)) {
      codes <- (copy - 1) * nlevels(term$factor) + codes
    }
    term$factor <- quick_factor(codes)
    term$matrix <- term$matrix[rows, , drop = FALSE]
    term
  })
  part
}

check_estimable <- function(model, count) {
  used <- prior_weights(model) > 0
  for (part in model_parts(model)) {
    if (qr(part$X[used, , drop = FALSE])$rank < ncol(part$X)) {
      stop_argument("`ngroups` (", count, ") leaves too few groups to estimate every fixed effect.")
    }
    if (any(level_counts(part$random) < 2L)) {
      stop_argument("`ngroups` (", count, ") leaves a grouping factor with only one level.")
    }
  }
}
