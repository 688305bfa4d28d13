# The only results that are objects of the Matrix package, which loads when one is asked for.

# Base functions such as diag() and t() take a Matrix only while that package is attached, as
# library(lme4) leaves it. Attaching it with javelin would cost every session a second.
with_matrix_attached <- function(result) {
  parts <- if (is.list(result)) result else list(result)
  if (any(vapply(parts, isS4, NA)) && !is_matrix_attached()) {
    attachNamespace("Matrix", pos = match("package:javelin", search(), nomatch = 1L) + 1L)
  }
  result
}

is_matrix_attached <- function() {
  "package:Matrix" %in% search()
}

as_covariance_matrix <- function(covariance, with_correlation) {
  shape <- dim(covariance)
  names <- dimnames(covariance)
  result <- methods::new(methods::getClass("dpoMatrix", where = asNamespace("Matrix")))
  # Slots are set one by one because the validity check refuses the NaN of a failed fit.
  result@Dim <- shape
  result@Dimnames <- names
  result@x <- c(covariance)
  if (with_correlation && shape[1L] > 0L && all(is.finite(covariance))) {
    result@factors <- list(correlation = methods::as(result, "corMatrix"))
  }
  with_matrix_attached(result)
}

# A term's rows of Z', which run level by level. Rows of level 0 or NA have no entries.
term_zt <- function(term, level = as.integer(term$factor), columns = term$matrix) {
  k <- ncol(columns)
  cells <- which(columns != 0 & level > 0L, arr.ind = TRUE)
  Matrix::sparseMatrix(
    i = (level[cells[, 1L]] - 1L) * k + cells[, 2L], j = cells[, 1L], x = columns[cells],
    dims = c(k * nlevels(term$factor), nrow(columns)),
    dimnames = list(rep(levels(term$factor), each = k), NULL)
  )
}

stacked_zt <- function(random, row_names = NULL) {
  zt <- do.call(rbind, lapply(random, term_zt))
  colnames(zt) <- row_names
  zt
}

column_zts <- function(random, row_names) {
  unlist(lapply(random, function(term) {
    blocks <- lapply(seq_along(term$columns), function(j) {
      term$matrix <- term$matrix[, j, drop = FALSE]
      stacked_zt(list(term), row_names)
    })
    stats::setNames(blocks, paste(term$name, term$columns, sep = "."))
  }))
}

effects_rank <- function(random) {
  qr(as.matrix(Matrix::crossprod(stacked_zt(random))))$rank
}

# Lambda' with each stored cell's place in theta as its value.
lambda_pattern <- function(random) {
  places <- relative_factors(list(random = random), seq_len(theta_count(random)))
  cells <- do.call(rbind, Map(function(block, levels, start) {
    own <- which(block > 0, arr.ind = TRUE)
    shift <- start + rep((seq_len(levels) - 1L) * nrow(block), each = nrow(own))
    cbind(own[, 2L] + shift, own[, 1L] + shift, block[own])
  }, places, level_counts(random), effect_starts(random)[seq_along(random)]))
  Matrix::sparseMatrix(i = cells[, 1L], j = cells[, 2L], x = cells[, 3L])
}

lambda_index <- function(random) {
  as.integer(lambda_pattern(random)@x)
}

lambda_transposed <- function(random, theta) {
  lambda <- lambda_pattern(random)
  lambda@x <- theta[lambda@x]
  lambda
}

# L, with L L' = P (Lambda' Z' W Z Lambda + I) P'; RZX; and `whiten`, which turns columns of Z' into
# those of L^-1 P Lambda' Z'.
penalized_blocks <- function(fit) {
  root <- sqrt(system_weights(fit))
  lambda <- lambda_transposed(fit$random, fit$theta)
  zt <- stacked_zt(fit$random) %*% Matrix::Diagonal(x = root)
  factor <- Matrix::Cholesky(Matrix::tcrossprod(lambda %*% zt), LDL = FALSE, Imult = 1)
  whiten <- function(columns) {
    Matrix::solve(factor, Matrix::solve(factor, lambda %*% columns, system = "P"), system = "L")
  }
  list(
    L = factor, RZX = as.matrix(whiten(zt %*% (root * fit$X))), whiten = whiten,
    log_determinant = 2 * sum(log(Matrix::diag(methods::as(factor, "sparseMatrix"))))
  )
}

# Two matrices whose cross-products add up to the covariance of x beta + z b, over sigma^2.
prediction_roots <- function(fit, x, zt) {
  blocks <- penalized_blocks(fit)
  random <- blocks$whiten(zt)
  fixed <- t(x) - as.matrix(Matrix::crossprod(blocks$RZX, random))
  if (nrow(fixed) > 0L) {
    fixed <- backsolve(fixed_factor(fit), fixed, transpose = TRUE)
  }
  list(random = random, fixed = fixed)
}

hat_matrix <- function(fit) {
  root <- sqrt(system_weights(fit))
  zt <- stacked_zt(fit$random) %*% Matrix::Diagonal(x = root)
  roots <- prediction_roots(fit, root * fit$X, zt)
  Matrix::crossprod(roots$random) + crossprod(roots$fixed)
}

# `rows` is from prediction_rows().
conditional_errors <- function(fit, rows) {
  blocks <- lapply(fit$random, function(term) {
    term_zt(term, 0L, matrix(0, nrow(rows$X), length(term$columns)))
  })
  for (term in rows$random) {
    blocks[[term$index]] <- term_zt(fit$random[[term$index]], term$level, term$matrix)
  }
  roots <- prediction_roots(fit, rows$X, do.call(rbind, blocks))
  errors <- effect_scale(fit) * sqrt(Matrix::colSums(roots$random^2) + colSums(roots$fixed^2))
  replace(errors, is.na(linear_predictor(fit, rows)), NA)
}
