#' Power for a term of a fitted mixed model
#'
#' Simulates responses from a fit with a term's coefficients set to `effect`, refits the model to
#' each, and tests that the coefficients are zero. Every replicate has new random effects; all the
#' other parameters stay at their estimates. The responses are those that [simulate()] draws, and
#' the result does not depend on the number of threads.
#'
#' A fit that fails, does not converge or gives no p-value is counted, and left out of the power's
#' denominator. A singular fit is an ordinary one.
#'
#' `ngroups` recycles whole groups, with their rows, covariates, weights and offsets. A grouping
#' factor nested in `group` gets new levels in each copy, and any other keeps its levels. Each
#' group is used equally often, as far as possible. The remainder is spread evenly over the groups,
#' ranked by their means of the term's columns, so the arms of a trial keep their shares.
#'
#' @param fit A fit of [lmer()], [glmer()], [glmer.nb()] or [glmmTMB()].
#' @param term The label of a fixed term, such as `"arm"` or `"arm:time"`, whose coefficients are
#'   tested jointly; or the names of one or more coefficients. For `glmmTMB()` they belong to the
#'   conditional model.
#' @param effect The coefficients' true values, on the scale of the link: one for all, or one for
#'   each, in order or by name. The default is the estimates, whose "observed power" only restates
#'   the fit's p-value; to plan a study, give the smallest effect that matters.
#' @param nsim The number of replicates.
#' @param alpha The level of the two-sided test.
#' @param seed A seed for [set.seed()], or `NULL` to go on from the current stream.
#' @param test `"Satterthwaite"` (the default for `lmer()`), `"Kenward-Roger"` (for `lmer()` with
#'   REML) or `"Wald"` (z, or chi-squared for several coefficients; the only test of other fits).
#' @param ngroups The number of levels that `group` is to have. The default is the fit's.
#' @param group The name of a grouping factor. The default is the one in which all the others are
#'   nested; with crossed factors, `ngroups` needs it.
#' @return A list of class `javelin_power_sim`. `power` is a one-row table with the power, its exact
#'   95% interval, and the numbers of fits `Converged` and `Requested`. `failed` counts the other
#'   fits. `estimates` and `p_values` have a row or value for each replicate, `NA` where it failed.
#'   `term`, `effect`, `test`, `alpha`, `nsim`, `group`, `ngroups` and `nobs` describe the study.
#'   The attribute `"recipe"` holds the call by value: `do.call(fun, arguments)` repeats it.
#' @references Green, P. and MacLeod, C. J. (2016). SIMR: an R package for power analysis of
#'   generalized linear mixed models by simulation. *Methods in Ecology and Evolution* 7, 493-498.
#' @examples
#' set.seed(1)
#' pilot <- data.frame(clinic = gl(8, 10), arm = gl(2, 40, labels = c("usual", "new")))
#' pilot$y <- rnorm(8, sd = 0.5)[pilot$clinic] + rnorm(80)
#' fit <- lmer(y ~ arm + (1 | clinic), pilot)
#' power_sim(fit, "arm", effect = 0.5, nsim = 200, seed = 1)
#' power_sim(fit, "arm", effect = 0.5, nsim = 200, seed = 1, ngroups = 40)
#' @export
power_sim <- function(fit, term, effect = NULL, nsim = 1000, alpha = 0.05, seed = NULL,
                      test = NULL, ngroups = NULL, group = NULL) {
  check_given(fit)
  if (!inherits(fit, c("javelin_lmer", "javelin_glmer", "javelin_glmmTMB"))) {
    stop_must_be("fit", "a fit of javelin's lmer(), glmer(), glmer.nb() or glmmTMB()", fit)
  }
  model <- unclass(fit)
  check_given(term)
  tested <- tested_columns(model, term)
  effect <- true_effect(effect, mean_part(model)$beta[tested])
  nsim <- check_whole_number(nsim, min = 1)
  check_replicates_size(nsim)
  check_number(alpha, above = 0, below = 1)
  test <- term_test(model, test)
  group <- recycled_factor(model, group, needed = !is.null(ngroups))
  if (!is.null(ngroups)) {
    ngroups <- check_whole_number(ngroups, min = 2)
    rows <- length(model$y) / nlevels(grouping_factors(model)[[group]]) * ngroups
    check_values_size(
      sprintf("The study of %.0f rows that `ngroups` gives", rows),
      rows * (length(mean_part(model)$beta) + 4)
    )
    model <- with_group_count(model, group, ngroups, tested)
  } else if (!is.null(group)) {
    ngroups <- nlevels(grouping_factors(model)[[group]])
  }
  study <- c(term_study(model, tested, effect), list(nsim = nsim, alpha = alpha, test = test))
  start_stream(seed)
  run <- engine_call("resample.power", study, random = TRUE, progress = "Simulating")
  recipe <- list(format = 1L, fun = "power_sim", as_released = FALSE, arguments = list(
    fit = fit, term = term, effect = effect, nsim = nsim, alpha = alpha, seed = seed, test = test,
    ngroups = ngroups, group = group
  ))
  colnames(run$estimates) <- names(effect)
  new_power_result(c(
    list(power = power_table(run$power, recipe, paste(term, collapse = ", "))),
    recipe$arguments[c("term", "effect", "test", "alpha", "nsim", "group", "ngroups")],
    list(
      nobs = length(model$y), formula = expression_text(model$formula),
      failed = nsim - run$power$fits, estimates = run$estimates, p_values = run$p_value
    )
  ), recipe, "javelin_power_sim")
}

#' @export
print.javelin_power_sim <- function(x, ...) {
  power <- x$power
  percent <- sprintf("%.1f%%", 100 * c(power$Power, power$Lower.95.CI, power$Upper.95.CI))
  interval <- sprintf("%s (95%% interval %s to %s)", percent[1L], percent[2L], percent[3L])
  statistics <- if (x$test == "Wald") c("z", "chi-squared") else c("t", "F")
  lines <- c(
    Power = if (is.na(power$Power)) "NA" else interval, Model = x$formula,
    Effect = paste(names(x$effect), "=", signif(x$effect, 4L), collapse = ", "),
    Test = paste(x$test, statistics[min(2L, length(x$effect))], "test at level", x$alpha),
    Design = paste0(
      x$nobs, " rows", if (!is.null(x$group)) paste0(" in ", x$ngroups, " levels of ", x$group)
    ),
    Replicates = paste0(x$nsim, ", of which ", if (x$failed > 0L) x$failed else "none", " failed")
  )
  cat("Simulated power for ", join_words(x$term, "and"), "\n\n", sep = "")
  cat(paste0(format(paste0(names(lines), ":")), " ", lines, "\n"), sep = "")
  invisible(x)
}

# What holds the `X`, `beta` and `terms` of the mean.
mean_part <- function(model) {
  if (model$kind == "glmmTMB") model$parts$cond else model
}

tested_columns <- function(model, term) {
  part <- mean_part(model)
  labels <- attr(part$terms, "term.labels")
  known <- unique(c(labels, names(part$beta)))
  if (!is.character(term) || length(term) == 0L || !all(term %in% known)) {
    choices <- join_words(paste0("\"", known, "\""))
    stop_must_be("term", paste0("a fixed term or coefficients of the model (", choices, ")"), term)
  }
  tested <- unique(unlist(lapply(term, function(name) {
    label <- match(name, labels)
    columns <- if (is.na(label)) names(part$beta) == name else attr(part$X, "assign") == label
    if (!any(columns)) {
      stop_argument("`term` \"", name, "\" is aliased with other terms, so it has no coefficient.")
    }
    which(columns)
  })))
  map <- model[["constraints"]][["map"]]
  if (any(map[tested] < 0L | map[tested] %in% map[duplicated(map)])) {
    stop_argument("`term` has a coefficient that the fit's `map` holds or ties to another.")
  }
  tested
}

true_effect <- function(effect, estimates) {
  if (is.null(effect)) {
    return(estimates)
  }
  check_numbers(effect, lengths = c(1L, length(estimates)))
  if (!is.null(names(effect))) {
    if (!setequal(names(effect), names(estimates))) {
      stop_argument("The names of `effect` must be ", join_words(names(estimates), "and"), ".")
    }
    effect <- effect[names(estimates)]
  }
  replace(estimates, seq_along(estimates), effect)
}

term_test <- function(model, test) {
  linear <- model$kind == "lmer"
  if (is.null(test)) {
    return(if (linear) "Satterthwaite" else "Wald")
  }
  test <- check_choice(test, c("Satterthwaite", "Kenward-Roger", "Wald"), partial = TRUE)
  if (test != "Wald" && !linear) {
    stop_must_be("test", paste0("\"Wald\" for a fit of ", model$kind, "()"), test)
  }
  if (test == "Kenward-Roger" && !model$reml) {
    stop_argument("`test = \"Kenward-Roger\"` needs a fit with `REML = TRUE`.")
  }
  test
}

# The model and simulator that Java's TermPowerJob reads.
term_study <- function(model, tested, effect) {
  study <- list(kind = model$kind, tested = tested)
  if (model$kind == "glmmTMB") {
    model$parts$cond$beta[tested] <- effect
    return(c(study, list(simulator = tmb_simulator(model))))
  }
  model$beta[tested] <- effect
  rows <- model[c("frame", "weights", "offset", "random", "theta")]
  rows$predictor <- as.double(model$X %*% model$beta)
  c(study, list(model = engine_model(model), simulator = rows_simulator(model, rows, TRUE)))
}
