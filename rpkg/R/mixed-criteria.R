#' @importFrom stats logLik nobs
#' @export
logLik.javelin_mer <- function(object, ...) {
  n <- observation_count(object)
  structure(-object$criterion / 2, nobs = n, nall = n, df = parameter_count(object), class = "logLik")
}

parameter_count <- function(fit) {
  length(fit$beta) + length(fit$theta) + (has_scale(fit) || isTRUE(fit$size_estimated))
}

#' @export
nobs.javelin_mer <- function(object, ...) {
  observation_count(object)
}
