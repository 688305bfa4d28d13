#' Cram estimates for a given sequence of policies
#'
#' `cram_estimator()` estimates delta, the final policy's value less the baseline's, and
#' `cram_policy_value_estimator()` the final policy's value. The other two give the variances of
#' those estimates, whose square roots are the standard errors.
#'
#' Treated rows are weighted by 1 / e and controls by 1 / (1 - e), where e is the propensity. Each
#' batch adds to the variance in inverse proportion to its own size.
#'
#' @param X The covariates: a matrix or data frame with a row for each person. Only `propensity`
#'   reads its values.
#' @param Y The outcomes.
#' @param D The treatments, 0 or 1.
#' @param pi A matrix of chances of treatment, with a row for each person. The first column is the
#'   baseline policy, and column t + 1 the policy learned from the first t batches.
#' @param batch_indices A list of two or more disjoint vectors of row numbers.
#' @param propensity A function of `X` that gives each row's chance of treatment, or one chance
#'   for all. `NULL` means 1/2.
#' @return A number.
#' @references Jia, Imai and Li (2024). The Cram method for efficient simultaneous learning and
#'   evaluation. arXiv:2403.07031.
#' @examples
#' X <- matrix(rnorm(300))
#' D <- rbinom(300, 1, 0.5)
#' Y <- D * X[, 1] + rnorm(300)
#' policies <- cbind(0, X > 0.5, X > 0.1, X > 0)
#' batches <- split(1:300, 1:3)
#' cram_estimator(X, Y, D, policies, batches)
#' sqrt(cram_variance_estimator(X, Y, D, policies, batches))
#' cram_policy_value_estimator(X, Y, D, policies, batches)
#' sqrt(cram_variance_estimator_policy_value(X, Y, D, policies, batches))
#' @export
cram_estimator <- function(X, Y, D, pi, batch_indices, propensity = NULL) {
  estimate_policies(X, Y, D, pi, batch_indices, propensity)$delta
}

#' @rdname cram_estimator
#' @export
cram_policy_value_estimator <- function(X, Y, D, pi, batch_indices, propensity = NULL) {
  estimate_policies(X, Y, D, pi, batch_indices, propensity)$value
}

#' @rdname cram_estimator
#' @export
cram_variance_estimator <- function(X, Y, D, pi, batch_indices, propensity = NULL) {
  estimate_policies(X, Y, D, pi, batch_indices, propensity)$delta_variance
}

#' @rdname cram_estimator
#' @export
cram_variance_estimator_policy_value <- function(X, Y, D, pi, batch_indices, propensity = NULL) {
  estimate_policies(X, Y, D, pi, batch_indices, propensity)$value_variance
}

estimate_policies <- function(X, Y, D, pi, batch_indices, propensity) {
  n <- NROW(check_given(X))
  outcome <- cram_outcome(Y, n)
  treatment <- cram_treatment(D, n)
  rows <- batch_rows(batch_indices, n)
  policies <- policy_matrix(pi, n, length(batch_indices))
  engine_call("cram.estimates", list(
    outcome = outcome, treatment = treatment, propensity = cram_propensity(propensity, X),
    policies = policies, rows = rows - 1L, sizes = lengths(batch_indices, use.names = FALSE)
  ))
}

batch_rows <- function(batch_indices, n) {
  check_given(batch_indices)
  if (!is.list(batch_indices) || length(batch_indices) < 2L || any(lengths(batch_indices) == 0L) ||
    !all(vapply(batch_indices, is.numeric, NA))) {
    stop_must_be("batch_indices", "a list of two or more vectors of row numbers", batch_indices)
  }
  rows <- check_whole_numbers(unlist(batch_indices, use.names = FALSE), "batch_indices", 1, n)
  repeated <- anyDuplicated(rows)
  if (repeated > 0L) {
    stop_argument("`batch_indices` must not overlap, but row ", rows[repeated], " is there twice.")
  }
  rows
}

policy_matrix <- function(pi, n, batches) {
  check_given(pi)
  policies <- if (is.data.frame(pi)) as.matrix(pi) else pi
  if (!is.matrix(policies) || nrow(policies) != n || ncol(policies) != batches + 1L) {
    shape <- sprintf("a %d by %d matrix (the baseline, then a policy a batch)", n, batches + 1L)
    stop_must_be("pi", shape, policies)
  }
  check_numbers(if (is.logical(policies)) policies + 0 else policies, "pi", min = 0, max = 1)
  matrix(as.double(policies), n)
}
