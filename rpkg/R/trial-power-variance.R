# The variances of a normal outcome in parallel arms, from any two of the three ways to give them.

# `names` are the arguments that hold the three. Each has one value, or one for each of `arms`.
complete_variances <- function(within, between, icc, arms = 1L,
                               names = c("sigma_sq", "sigma_b_sq", "ICC")) {
  given <- c(is_supplied(within), is_supplied(between), is_supplied(icc))
  if (sum(given) < 2L) {
    stop_argument(
      "Two of `", names[1L], "`, `", names[2L], "` and `", names[3L], "` must be given."
    )
  }
  if (given[1L]) within <- by_arm(check_numbers, within, names[1L], arms, min = 0)
  if (given[2L]) between <- by_arm(check_numbers, between, names[2L], arms, min = 0)
  if (given[3L]) icc <- by_arm(check_numbers, icc, names[3L], arms, min = 0, below = 1)
  if (!given[1L]) {
    if (any(icc == 0 | between == 0)) {
      stop_argument(
        "`", names[1L], "` must be given when `", names[2L], "` or `", names[3L], "` is 0."
      )
    }
    within <- between * (1 - icc) / icc
  }
  if (!given[2L]) between <- within * icc / (1 - icc)
  implied <- between / pmax(between + within, .Machine$double.xmin)
  if (all(given) && any(round(implied, 2L) != round(icc, 2L))) {
    stop_argument(
      "`", names[3L], "` is ", toString(icc), ", but `", names[1L], "` and `", names[2L],
      "` make it ", toString(signif(implied, 3L)), ". Give only two of the three."
    )
  }
  list(within = within, between = between, icc = if (given[3L]) icc else implied)
}

# Arm 2 takes what it lacks from arm 1: first the residual variance, then the cluster variance.
two_arm_variances <- function(arguments, irgtt) {
  between <- arguments[["sigma_b_sq"]]
  if (irgtt && !is_supplied(between) && !is_supplied(arguments[["ICC"]])) between <- 0
  first <- complete_variances(arguments[["sigma_sq"]], between, arguments[["ICC"]])
  names <- c("sigma_sq2", "sigma_b_sq2", "ICC2")
  second <- arguments[names]
  for (part in 1:2) {
    given <- vapply(second, is_supplied, NA)
    if (sum(given) < 2L && !given[[part]]) second[[part]] <- first[[part]]
  }
  Map(c, first, complete_variances(second[[1L]], second[[2L]], second[[3L]], names = names))
}

# A variance worked out from an ICC may miss an equal one by rounding.
differs_by_arm <- function(variances) {
  max(variances) - min(variances) > 1e-12 * max(variances)
}

# Maximum likelihood is known to be conservative in these small designs.
warn_if_conservative <- function(sizes, icc) {
  clusters <- lengths(sizes)
  size <- vapply(sizes, min, 0)
  weak <- size < 5 & icc < 0.1 | size < 10 & icc < 0.05 | size < 20 & icc < 0.02
  if (any(clusters < 20 & weak | clusters < 10 & size < 50 & icc < 0.01)) {
    warn_user(
      "With so few and such small clusters, and so low an ICC, the power estimate may be ",
      "conservative: maximum likelihood relies on large samples.",
      class = "javelin_conservative_warning"
    )
  }
}
