# The only results that are objects of the Matrix package, which loads when one is asked for.

new_matrix <- function(class, ...) {
  methods::new(methods::getClass(class, where = asNamespace("Matrix")), ...)
}

as_covariance_matrix <- function(covariance, with_correlation) {
  shape <- dim(covariance)
  names <- dimnames(covariance)
  result <- new_matrix("dpoMatrix")
  # Slots are set one by one because the validity check refuses the NaN of a failed fit.
  result@Dim <- shape
  result@Dimnames <- names
  result@x <- c(covariance)
  if (with_correlation && shape[1L] > 0L && all(is.finite(covariance))) {
    result@factors <- list(correlation = methods::as(result, "corMatrix"))
  }
  result
}
