# Each function gives the first difference between two values in words, or NULL if there is none.

difference <- function(expected, actual, tol, at = "value") {
  if (is.list(expected)) return(list_difference(expected, actual, tol, at))
  found <- shape_difference(expected, actual)
  if (is.null(found)) found <- element_difference(expected, actual, tol)
  if (!is.null(found)) paste0(at, ": ", found)
}

list_difference <- function(expected, actual, tol, at) {
  found <- layout_difference(expected, actual)
  if (!is.null(found)) return(paste0(at, ": ", found))
  labels <- paste0(at, "$", if (is.null(names(expected))) seq_along(expected) else names(expected))
  for (i in seq_along(expected)) {
    found <- difference(expected[[i]], actual[[i]], tol, labels[i])
    if (!is.null(found)) return(found)
  }
  NULL
}

# A named list may hold more than expected, at its end.
layout_difference <- function(expected, actual) {
  keys <- names(expected)
  if (!is.list(actual)) return("not a list")
  if (is.data.frame(expected) != is.data.frame(actual)) return("data frame or not")
  if (is.null(keys)) return(if (length(actual) != length(expected)) "length")
  if (!identical(keys, names(actual)[seq_along(keys)])) {
    paste0("names are ", toString(names(actual)), "; expected ", toString(keys))
  }
}

shape_difference <- function(expected, actual) {
  aspects <- list(
    length = length, is.data.frame = is.data.frame, is.factor = is.factor, levels = levels,
    dim = function(x) as.numeric(dim(x)), names = names, dimnames = function(x) unname(dimnames(x))
  )
  if (!all(is.na(expected))) aspects$is.numeric <- is.numeric
  for (aspect in names(aspects)) {
    wanted <- aspects[[aspect]](expected)
    got <- aspects[[aspect]](actual)
    if (!identical(wanted, got)) {
      return(paste0(aspect, " gives ", toString(got), ", expected ", toString(wanted)))
    }
  }
  NULL
}

# The tolerance is absolute up to a size of 1, and relative above it.
element_difference <- function(expected, actual, tol) {
  close <- if (is.numeric(expected) && is.numeric(actual)) {
    expected == actual |
      (is.finite(expected) & abs(expected - actual) <= tol * pmax(1, abs(expected)))
  } else {
    as.character(expected) == as.character(actual)
  }
  same <- ifelse(is.na(expected) | is.na(actual), is.na(expected) & is.na(actual), close)
  if (all(same)) return(NULL)
  i <- which(!same)[1]
  paste0(sum(!same), " of ", length(same), " differ; [", i, "] is ",
         format(actual[i], digits = 12), ", expected ", format(expected[i], digits = 12))
}
