#' Confidence intervals for a mixed model's parameters
#'
#' The parameters are each random term's lower triangle by columns, as standard deviations and
#' correlations; then the residual standard deviation, if there is one; then the fixed effects.
#'
#' A profile interval holds the values at which the ML deviance, even of a REML fit, is within
#' `zeta^2` of its least. Each limit is solved for, on all cores, and is the parameter's bound (0,
#' -1, 1 or infinity) if the deviance never rises so far. A fit with `nAGQ = 0` is profiled with
#' `nAGQ = 1`, and a negative binomial size is held at its estimate. [nlmer()] fits have only Wald
#' and bootstrap intervals.
#'
#' `profile()` only records the fit and the parameters for `confint()`. It computes no grid of
#' points, so there is nothing to plot.
#'
#' @param object,fitted A fit of [lmer()], [glmer()] or [nlmer()], or the result of `profile()`.
#' @param parm,which Positions or names of parameters, or `"theta_"` for all the variance
#'   parameters and `"beta_"` for all the fixed effects. By default, all.
#' @param level The confidence level.
#' @param method `"profile"`, `"boot"`, or `"Wald"`, which leaves the variance parameters `NA`.
#' @param zeta For a profile, the cut-off on the normal scale, in place of `level`.
#' @param nsim,boot.type For the bootstrap, the number of replicates and the kind of interval.
#' @param FUN For the bootstrap, a function of a fit whose values replace the parameters.
#' @param quiet Whether to leave out the message that names the method.
#' @param oldNames,signames Whether the variance parameters are `.sig01`, ... and `.sigma`, or are
#'   named as in `sd_(Intercept)|Subject` and `sigma`.
#' @param ... For the bootstrap, arguments of [bootMer()]. For a profile, lme4's settings for its
#'   grid and its workers (such as `devtol`, `maxpts` and `parallel`) have no effect.
#' @return A matrix with a row for each parameter, and the lower and upper limits.
#' @examples
#' fit <- lmer(weight ~ Time + (Time | Chick), ChickWeight)
#' confint(fit, oldNames = FALSE)
#' confint(fit, "Time", method = "boot", nsim = 100, seed = 1)
#' @name mixed-confint
#' @importFrom stats confint profile
#' @export
confint.javelin_mer <- function(object, parm, level = 0.95, method = c("profile", "Wald", "boot"),
                                zeta, nsim = 500, boot.type = c("perc", "basic", "norm"),
                                FUN = NULL, quiet = FALSE, oldNames = TRUE, ...) {
  method <- check_choice(method, c("profile", "Wald", "boot"), partial = TRUE)
  check_number(level, above = 0, below = 1)
  given <- c(zeta = !missing(zeta), FUN = !is.null(FUN))
  for (name in names(which(given & c("profile", "boot") != method))) {
    stop_argument("`", name, "` does not apply to `method = \"", method, "\"`.")
  }
  parm <- if (!missing(parm)) parm
  chosen <- if (is.null(FUN)) chosen_parameters(object, parm, check_flag(oldNames))
  if (method == "Wald") {
    check_profile_settings(list(...), character())
    return(wald_intervals(object, chosen, level))
  }
  if (!check_flag(quiet)) {
    inform_user("Computing ", sub("boot", "bootstrap", method), " confidence intervals ...")
  }
  if (method == "profile") {
    check_profile_settings(list(...))
    return(profile_intervals(object, chosen, level, if (!missing(zeta)) zeta))
  }
  type <- check_choice(boot.type, c("perc", "basic", "norm"), partial = TRUE)
  replicates <- bootMer(object, if (is.null(FUN)) natural_parameters else FUN, nsim, ...)
  bootstrap_intervals(replicates, chosen, parm, level, type)
}

# `chosen` is NULL when the statistics are the user's own, which `parm` then selects from.
bootstrap_intervals <- function(replicates, chosen, parm, level, type) {
  if (!is.null(chosen)) {
    return(label_limits(stats::confint(replicates, chosen, level, type), names(chosen), level))
  }
  stats::confint(replicates, if (is.null(parm)) seq_along(replicates$t0) else parm, level, type)
}

#' @rdname mixed-confint
#' @export
profile.javelin_mer <- function(fitted, which = NULL, signames = TRUE, ...) {
  check_profile_settings(list(...))
  check_profiled_kind(fitted)
  chosen <- chosen_parameters(fitted, which, check_flag(signames), "which")
  structure(list(fit = fitted, parameters = chosen), class = "javelin_profile")
}

#' @rdname mixed-confint
#' @export
confint.javelin_profile <- function(object, parm, level = 0.95, zeta, ...) {
  check_profile_settings(list(...))
  check_number(level, above = 0, below = 1)
  chosen <- object$parameters
  if (!missing(parm)) {
    variances <- chosen <= variance_parameter_count(object$fit)
    chosen <- chosen[parameter_positions(parm, names(chosen), variances, "parm")]
  }
  profile_intervals(object$fit, chosen, level, if (!missing(zeta)) zeta)
}

#' @export
print.javelin_profile <- function(x, ...) {
  cat("Likelihood profile of", expression_text(x$fit$formula), "\n")
  cat(strwrap(paste("confint() gives intervals for", toString(names(x$parameters)))), sep = "\n")
  invisible(x)
}

# How lme4 lays out and shares its grid of points.
profile_settings <- c(
  "alphamax", "maxpts", "delta", "delta.cutoff", "verbose", "devtol", "devmatchtol", "maxmult",
  "startmethod", "optimizer", "control", "parallel", "ncpus", "cl", "non.mono.tol"
)

check_profile_settings <- function(arguments, known = profile_settings) {
  if (identical(arguments[["prof.scale"]], "sdcor")) {
    arguments[["prof.scale"]] <- NULL
  }
  names <- if (is.null(names(arguments))) rep("...", length(arguments)) else names(arguments)
  for (name in setdiff(names, known)) {
    stop_argument("`", name, "` is not an argument that this kind of interval can use.")
  }
}

check_profiled_kind <- function(fit) {
  if (fit$kind == "nlmer") {
    stop_argument("A fit of nlmer() has no profile. Use `method = \"Wald\"` or `\"boot\"`.")
  }
}

variance_parameter_count <- function(fit) {
  length(fit$theta) + has_scale(fit)
}

interval_names <- function(fit, old) {
  random <- if (old) {
    sprintf(".sig%02d", seq_along(fit$theta))
  } else {
    unlist(lapply(fit$random, function(term) {
      names <- outer(term$columns, term$columns, function(a, b) paste0("cor_", a, ".", b))
      diag(names) <- paste0("sd_", term$columns)
      paste0(names[lower.tri(names, TRUE)], "|", term$name)
    }), use.names = FALSE)
  }
  c(random, if (has_scale(fit)) (if (old) ".sigma" else "sigma"), names(fit$beta))
}

# The estimates, in the order of interval_names().
natural_parameters <- function(fit) {
  random <- lapply(relative_factors(fit), function(root) {
    block <- covariance_block(tcrossprod(effect_scale(fit) * root))
    entries <- attr(block, "correlation")
    diag(entries) <- attr(block, "stddev")
    entries[lower.tri(entries, TRUE)]
  })
  unname(c(unlist(random), if (has_scale(fit)) fit$sigma, fit$beta))
}

# Named positions. Either kind of name selects a parameter.
chosen_parameters <- function(fit, parm, old, argument = "parm") {
  names <- interval_names(fit, old)
  if (is.character(parm)) {
    other <- ifelse(parm %in% names, NA, match(parm, interval_names(fit, !old)))
    parm[!is.na(other)] <- names[other[!is.na(other)]]
  }
  variances <- seq_along(names) <= variance_parameter_count(fit)
  stats::setNames(seq_along(names), names)[parameter_positions(parm, names, variances, argument)]
}

parameter_positions <- function(parm, names, variances, argument) {
  if (is.null(parm)) {
    return(seq_along(names))
  }
  if (!is.character(parm)) {
    return(unname(check_whole_numbers(parm, argument, min = 1, max = length(names))))
  }
  groups <- ifelse(variances, "theta_", "beta_")
  for (name in setdiff(parm, c(names, "theta_", "beta_"))) {
    stop_argument("`", argument, "` has \"", name, "\", which is none of ", toString(names), ".")
  }
  which(names %in% parm | groups %in% parm)
}

label_limits <- function(limits, names, level) {
  percents <- format(50 * (1 + c(-level, level)), trim = TRUE, scientific = FALSE, digits = 3L)
  matrix(limits, ncol = 2L, dimnames = list(names, paste(percents, "%")))
}

wald_intervals <- function(fit, chosen, level) {
  skipped <- rep(NA_real_, variance_parameter_count(fit))
  margins <- c(skipped, stats::qnorm((1 + level) / 2) * sqrt(diag(fit$vcov)))[chosen]
  estimates <- c(skipped, fit$beta)[chosen]
  label_limits(c(estimates - margins, estimates + margins), names(chosen), level)
}

profile_intervals <- function(fit, chosen, level, zeta) {
  check_profiled_kind(fit)
  chosen <- sort(chosen)
  if (is.null(zeta)) {
    zeta <- stats::qnorm((1 + level) / 2)
  } else {
    # lme4 takes the two signed cut-offs.
    zeta <- unique(abs(check_numbers(zeta, lengths = 1:2)))
    level <- 2 * stats::pnorm(check_number(zeta, above = 0)) - 1
  }
  reply <- engine_call(
    paste0("profile.", fit$kind),
    list(model = engine_model(fit), parameters = unname(chosen) - 1L, cutoff = zeta),
    progress = "Profiling"
  )
  label_limits(t(reply$limits), names(chosen), level)
}
