# Refuses a request that cannot fit in memory, before any of it is built. docs/limits.md lists the
# limits. `what` is the subject of the message, and names the arguments that set the size.

# Any heap has room for this much, so the engine is not asked.
small_bytes <- 2^24

check_room <- function(what, longest, bytes) {
  if (bytes > small_bytes) {
    engine_call("bridge.room", list(what = what, longest = as.double(longest), bytes = bytes))
  }
  invisible(NULL)
}

# Numbers that are held twice, as the data and a working copy.
check_values_size <- function(what, values) {
  check_room(what, values, 16 * values)
}

# Numbers that come back from the engine, as one array of bytes.
check_result_size <- function(what, values) {
  check_room(what, 8 * values, 16 * values)
}

# What is kept of a replicate takes about as much room as 16 numbers, beside its `rows`.
check_replicates_size <- function(nsim, rows = 0) {
  check_result_size(
    paste0(
      sprintf("The result of `nsim` = %.0f simulations", nsim),
      if (rows > 0) sprintf(" of %.0f rows", rows)
    ),
    nsim * (16 + rows)
  )
}

# model.matrix() also builds a square matrix of contrasts for each factor, and a fit needs X'X.
check_model_matrix_size <- function(terms, frame) {
  used <- attr(terms, "factors")
  if (length(used) == 0L) {
    return(invisible(NULL))
  }
  variables <- .subset(frame, term_variables(terms))
  levels <- vapply(variables, function(x) if (is.character(x)) length(unique(x)) else nlevels(x), 0)
  counts <- pmax.int(levels, vapply(variables, NCOL, 0))
  # A 1 in `used` marks a factor that is coded by contrasts, and so loses a column.
  widths <- vapply(seq_len(ncol(used)), function(j) {
    prod((counts - (levels > 0 & used[, j] == 1L))[used[, j] > 0L])
  }, 0)
  rows <- .row_names_info(frame, 2L)
  check_values_size(
    sprintf(
      "The model matrix of %.0f rows, with %.0f columns for `%s`,",
      rows, max(widths), colnames(used)[which.max(widths)]
    ),
    max(rows, sum(widths)) * sum(widths)
  )
}

# Cram holds all its studies at once, each row with covariates, a treatment, outcome and propensity.
check_studies_size <- function(count, n, covariates, name) {
  rows <- as.double(count) * n
  check_room(
    sprintf("The simulation of %.0f rows that `%s` and `sample_size` give", rows, name),
    rows * max(covariates, 1), 16 * rows * (covariates + 3)
  )
}
