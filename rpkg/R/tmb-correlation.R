#' Correlations and their parameters in glmmTMB
#'
#' The correlation parameters of an unstructured term fill a unit lower triangle \eqn{L} by rows,
#' and \eqn{L L'} is scaled to a correlation matrix. `get_cor()` goes from the parameters to the
#' correlations and `put_cor()` back, as for the `start` of [glmmTMB()]. One parameter \eqn{t} gives
#' \eqn{t / \sqrt{1 + t^2}}, which is also the correlation of an `ar1()` term.
#'
#' @param theta The \eqn{k (k - 1) / 2} parameters of \eqn{k} effects.
#' @param C A positive definite correlation matrix, or its lower triangle by columns.
#' @param return_val,input_val `"mat"` for the whole matrix, or `"vec"` for its lower triangle by
#'   columns.
#' @return The correlations, or the parameters.
#' @examples
#' correlations <- get_cor(c(0.2, -1, 2), "mat")
#' put_cor(correlations)
#' @export
get_cor <- function(theta, return_val = c("vec", "mat")) {
  form <- if (missing(return_val)) "vec" else correlation_form(return_val, "return_val")
  correlations <- stats::cov2cor(tcrossprod(t(unit_triangle(theta, "theta", upper.tri))))
  if (form == "mat") correlations else correlations[lower.tri(correlations)]
}

#' @rdname get_cor
#' @export
put_cor <- function(C, input_val = c("mat", "vec")) {
  if (!missing(input_val) && correlation_form(input_val, "input_val") == "vec") {
    C <- unit_triangle(C, "C", lower.tri)
    C <- C + t(C) - diag(nrow(C))
  }
  square <- is.matrix(C) && is.numeric(C) && all(is.finite(C)) && isSymmetric(unname(C))
  if (!square || any(abs(diag(C) - 1) > sqrt(.Machine$double.eps))) {
    stop_must_be("C", "a symmetric matrix with ones on its diagonal", C)
  }
  root <- tryCatch(chol(C), error = function(e) stop_argument("`C` must be positive definite."))
  (root / rep(diag(root), each = nrow(root)))[upper.tri(root)]
}

correlation_form <- function(form, name) check_choice(form, c("vec", "mat"), name, partial = TRUE)

# The identity with one `side` filled by columns.
unit_triangle <- function(values, name, side) {
  if (!is.numeric(values) || !all(is.finite(values))) {
    stop_must_be(name, "finite numbers", values)
  }
  order <- (1 + sqrt(1 + 8 * length(values))) / 2
  if (order != round(order)) {
    stop_argument(
      "`", name, "` must have the length k (k - 1) / 2 for some k, such as 1, 3 or 6, but has ",
      length(values), "."
    )
  }
  triangle <- diag(order)
  replace(triangle, side(triangle), values)
}

#' A factor whose levels hold coordinates
#'
#' `numFactor()` makes the factor of times that an `ou()` term of [glmmTMB()] needs, and
#' `parseNumLevels()` reads the numbers back.
#'
#' @param x,... Numeric vectors, matrices or data frames, whose columns are the coordinates.
#' @param levels Labels that end in coordinates, such as `"(0.5)"` or `"place(1,2)"`.
#' @return A factor with its levels in order, the first coordinate running fastest, and `NA` where a
#'   coordinate is missing; or a matrix with a row for each label.
#' @examples
#' times <- numFactor(c(2, 0.5, 2, 10))
#' parseNumLevels(levels(times))
#' @export
numFactor <- function(x, ...) {
  given <- list(x, ...)
  columns <- unname(do.call(c, lapply(given, function(part) as.list(as.data.frame(part)))))
  if (length(columns) == 0L || !all(vapply(columns, is.numeric, NA))) {
    stop_argument("`x` and any further coordinates must be numeric.")
  }
  count <- max(lengths(columns))
  if (!all(lengths(columns) %in% c(1L, count))) {
    stop_argument("`x` and the further coordinates must have the same number of rows.")
  }
  columns <- lapply(columns, rep_len, count)
  # A comma separates coordinates, so it cannot also be the decimal mark.
  labels <- sprintf("(%s)", do.call(paste, c(lapply(columns, with_decimal_point), sep = ",")))
  factor(labels, unique(labels[do.call(order, c(rev(columns), na.last = NA))]))
}

#' @rdname numFactor
#' @export
parseNumLevels <- function(levels) {
  levels <- as.character(levels)
  fields <- strsplit(sub("^.*\\(([^()]+)\\)[^()]*$", "\\1", levels), ",", fixed = TRUE)
  numbers <- lapply(fields, function(field) suppressWarnings(as.numeric(field)))
  wrong <- vapply(numbers, anyNA, NA) | lengths(numbers) != lengths(numbers)[1L]
  if (any(wrong)) {
    stop_argument(
      "`levels` must hold equally many coordinates each, as numFactor() writes them, but one is \"",
      levels[wrong][1L], "\"."
    )
  }
  matrix(as.double(unlist(numbers)), nrow = length(levels), byrow = TRUE)
}
