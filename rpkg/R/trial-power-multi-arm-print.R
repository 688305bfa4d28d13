#' Print and summarise the simulated power of a multi-arm trial
#'
#' `print()` shows the power of the overall test and of each arm against arm 1. `summary()` adds the
#' method, the variances, the sizes and the number of fits that converged.
#'
#' @param x,object The result of [cps.ma.normal()], [cps.ma.binary()] or [cps.ma.count()], or its
#'   summary.
#' @inheritParams print.crtpwr
#' @return `print()` returns `x` invisibly. `summary()` returns a list of class `summary.crtpwr.ma`
#'   with the fields that it shows.
#' @examples
#' result <- cps.ma.normal(
#'   nsim = 50, narms = 3, nclusters = 8, nsubjects = 10, means = c(0, 0.5, 1),
#'   sigma_sq = 1, ICC = 0.2, quiet = TRUE, seed = 1
#' )
#' print(result, digits = 3)
#' summary(result)
#' @export
print.crtpwr.ma <- function(x, ...) {
  print.crtpwr(x, ...)
  print_section("Each Arm against Arm 1", x$overall.power2, ...)
  invisible(x)
}

#' @rdname print.crtpwr.ma
#' @export
summary.crtpwr.ma <- function(object, ...) {
  shown <- unclass(summary.crtpwr(object))
  structure(c(shown, unclass(object)["overall.power2"]), class = "summary.crtpwr.ma")
}

#' @rdname print.crtpwr.ma
#' @export
print.summary.crtpwr.ma <- function(x, ...) {
  print.crtpwr.ma(x, ...)
  print_study_details(x, ...)
}
