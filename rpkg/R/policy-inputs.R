# Checks of what a Cram run is given, and of what the user's functions return.

check_covariate_table <- function(X, name) {
  if (!(is.matrix(X) || is.data.frame(X)) || any(dim(X) == 0L)) {
    stop_must_be(name, "a matrix or data frame with at least one row and column", X)
  }
  X
}

cram_outcome <- function(Y, n) {
  check_same_rows(Y, n, "X")
  as.double(check_numbers(if (is.logical(Y)) Y + 0 else Y, "Y"))
}

cram_treatment <- function(D, n) {
  check_same_rows(D, n, "X")
  as.double(check_whole_numbers(if (is.logical(D)) D + 0 else D, "D", 0, 1))
}

# Each row's chance of treatment.
cram_propensity <- function(propensity, X) {
  n <- NROW(X)
  if (is.null(propensity)) {
    return(rep(0.5, n))
  }
  chance <- check_function(propensity)(X)
  check_numbers(chance, "propensity(X)", above = 0, below = 1, lengths = c(1L, n))
  rep_len(as.double(chance), n)
}

# The engine's learners need numbers; a learner in R takes whatever as.matrix() gives.
learner_matrix <- function(X, learner, name) {
  x <- as.matrix(X)
  if (is.null(learner$engine)) {
    return(x)
  }
  if (!is.numeric(x) && !is.logical(x)) {
    stop_argument("`", name, "` must give numeric covariates. Code factors with model.matrix().")
  }
  if (!all(is.finite(x))) {
    stop_argument("`", name, "` must give covariates without missing or infinite values.")
  }
  x
}

# `count` or zero-based `labels` for the engine, and the batches' names.
cram_batching <- function(batch, n) {
  check_given(batch)
  if (is.list(batch)) {
    batch <- unlist(batch, use.names = FALSE)
  }
  check_numbers(batch, lengths = c(1L, n))
  if (length(batch) == 1L) {
    count <- check_whole_number(batch, min = 2, max = max(n, 2))
    return(list(engine = list(batches = count), names = as.character(seq_len(count))))
  }
  distinct <- sort(unique(as.vector(batch)))
  list(engine = list(labels = match(batch, distinct) - 1L), names = as.character(distinct))
}

cram_baseline <- function(baseline_policy, n) {
  if (is.null(baseline_policy)) {
    return(numeric(n))
  }
  values <- unlist(baseline_policy, use.names = FALSE)
  if (is.logical(values)) {
    values <- as.numeric(values)
  }
  as.numeric(check_numbers(values, "baseline_policy", min = 0, max = 1, lengths = n))
}

# `values` came from the user's function `name`, which owed `n` finite numbers.
returned_numbers <- function(values, n, name) {
  if (!(is.numeric(values) || is.logical(values)) || length(values) != n) {
    stop_argument(
      "`", name, "` must return ", n, " numbers, one for each row, but returned ",
      describe_value(values), "."
    )
  }
  values <- as.numeric(values)
  if (!is.finite(sum(values))) {
    stop_returned(name, "finite numbers", values, !is.finite(values))
  }
  values
}

# The same for a list with the values of many calls, end to end. It costs almost nothing a call.
returned_blocks <- function(blocks, n, name) {
  sound <- lengths(blocks) == n & vapply(blocks, is.numeric, NA)
  for (block in blocks[!sound]) {
    returned_numbers(block, n, name)
  }
  returned_numbers(unlist(blocks, use.names = FALSE), n * length(blocks), name)
}

stop_returned <- function(name, requirement, values, wrong) {
  stop_argument(
    "`", name, "` must return ", requirement, ", but returned ",
    describe_value(values[which(wrong)[1L]]), "."
  )
}
