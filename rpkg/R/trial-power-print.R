#' Print and summarise a simulated power analysis
#'
#' `print()` shows the study and its power. `summary()` adds the method, the variances, the sizes
#' and the number of fits that converged.
#'
#' @param x,object The result of a `cps.*` function such as [cps.sw.normal()], or its summary.
#' @param ... Passed to `print()` for the tables, such as `digits`. `summary()` does not use them.
#' @return `print()` returns `x` invisibly. `summary()` returns a list of class `summary.crtpwr`
#'   with the fields that it shows.
#' @examples
#' result <- cps.sw.normal(
#'   nsim = 50, nsubjects = 10, nclusters = 12, mu1 = 0.5, steps = 3,
#'   sigma_sq = 1, sigma_b_sq = 0.5, quiet = TRUE, seed = 1
#' )
#' print(result, digits = 3)
#' summary(result)
#' @export
print.crtpwr <- function(x, ...) {
  cat(x$overview, "\n", sep = "")
  print_section(paste0("Power Estimate (alpha = ", x$alpha, ")"), x$power, ...)
  invisible(x)
}

#' @rdname print.crtpwr
#' @export
summary.crtpwr <- function(object, ...) {
  shown <- c(
    "overview", "power", "method", "alpha", "variance.parms", "cluster.sizes", "n.clusters"
  )
  converged <- object[["convergence"]]
  if (is.null(converged)) converged <- object$model.estimates$converge
  counts <- c(Converged = sum(converged), Not.converged = sum(!converged))
  structure(c(unclass(object)[shown], list(convergence = counts)), class = "summary.crtpwr")
}

#' @rdname print.crtpwr
#' @export
print.summary.crtpwr <- function(x, ...) {
  print.crtpwr(x, ...)
  print_study_details(x, ...)
}

print_study_details <- function(x, ...) {
  cat("\nMethod: ", x$method, "\n", sep = "")
  print_section("Variance Parameters", x$variance.parms, ...)
  print_section("Clusters", x$n.clusters, ...)
  print_section("Subjects per Cluster", x$cluster.sizes, ...)
  print_section("Convergence", x$convergence, ...)
  invisible(x)
}

print_section <- function(title, value, ...) {
  cat("\n", title, ":\n", sep = "")
  print(value, ...)
}
