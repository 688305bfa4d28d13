# The covariates of a Cram simulation, in blocks of `n` rows.

# Draws `count` blocks at once. `table` holds the rows; those of a resampled `X` are `X[members, ]`.
draw_covariates <- function(X, dgp_X, count, n) {
  size <- count * n
  if (is.null(dgp_X)) {
    members <- sample.int(nrow(X), size, replace = TRUE)
    return(list(table = take_rows(X, members), members = members))
  }
  drawn <- dgp_X(size)
  if (!(is.matrix(drawn) || is.data.frame(drawn)) || nrow(drawn) != size || ncol(drawn) == 0L) {
    shape <- if (is.data.frame(drawn)) paste(nrow(drawn), "rows") else describe_value(drawn)
    stop_argument(
      "`dgp_X(", size, ")` must return a matrix or data frame of ", size, " rows, but returned ",
      shape, "."
    )
  }
  list(table = as.data.frame(drawn))
}

take_rows <- function(table, rows, class = "data.frame") {
  take <- function(column) if (is.matrix(column)) column[rows, , drop = FALSE] else column[rows]
  plain_table(lapply(table, take), class)
}

# The blocks are data.tables if that package is installed. They serve many calls, so they are
# locked against `:=`, as data.table's own .SD is.
covariate_blocks <- function(table, n) {
  locked <- requireNamespace("data.table", quietly = TRUE)
  class <- c(if (locked) "data.table", "data.frame")
  lapply(seq.int(0L, nrow(table) - n, by = n), function(before) {
    block <- take_rows(table, (before + 1L):(before + n), class)
    attr(block, ".data.table.locked") <- if (locked) TRUE
    block
  })
}

# What `dgp_D` returned for each block, and all of it as `numbers`.
draw_treatments <- function(dgp_D, blocks, n) {
  drawn <- lapply(blocks, function(X) dgp_D(X))
  numbers <- returned_blocks(drawn, n, "dgp_D")
  wrong <- numbers != 0 & numbers != 1
  if (any(wrong)) {
    stop_returned("dgp_D", "treatments of 0 or 1", numbers, wrong)
  }
  list(blocks = drawn, numbers = numbers)
}

# Draws every block's outcomes with treatment, and then without. Most of a simulation's time is
# spent here, so the loop makes only the cheapest checks and no long vector but the result.
potential_outcomes <- function(dgp_Y, blocks, n) {
  effects <- vector("list", length(blocks))
  untreated <- 0
  for (arm in c(1, 0)) {
    D <- rep(arm, n)
    for (k in seq_along(blocks)) {
      X <- blocks[[k]]
      Y <- dgp_Y(D, X)
      if (!is.double(Y) || length(Y) != n || !is.null(attributes(Y))) {
        Y <- returned_numbers(Y, n, "dgp_Y")
      }
      if (arm == 1) {
        effects[[k]] <- Y
      } else {
        effects[[k]] <- effects[[k]] - Y
        untreated <- untreated + sum(Y)
      }
    }
  }
  effects <- returned_numbers(unlist(effects), n * length(blocks), "dgp_Y")
  list(effects = effects, untreated = untreated / length(effects))
}
