# What is refused before a fit, and what is reported after it.

# `action` is a check.* setting, and `...` the message.
act_on <- function(action, ..., class = NULL) {
  switch(action,
    stop = stop_argument(..., class = class),
    warning = warn_user(..., class = class),
    message = inform_user(..., class = class)
  )
}

# Beyond so many cells of Z, a "stopSmall" or "warningSmall" check is skipped.
small_design_cells <- 1e6

# A linear model needs a row to spare for its residual variance; a generalised one does not.
check_design_size <- function(parts, control) {
  rows <- observation_count(parts)
  most <- rows - (parts$kind != "glmer")
  levels <- if (rows < nrow(parts$X)) weighted_level_counts(parts) else level_counts(parts$random)
  effects <- levels * term_widths(parts$random)
  small <- as.double(rows) * sum(effects) < small_design_cells
  action <- function(setting) {
    chosen <- c(control$checkControl[[setting]], "ignore")[1L]
    if (small && chosen != "ignore") sub("Small", "", chosen, fixed = TRUE) else chosen
  }
  complain <- function(setting, ...) {
    act_on(action(setting), ..., " The control setting `", setting, " = \"ignore\"` allows this.")
  }
  for (t in seq_along(levels)) {
    term <- parts$random[[t]]
    if (levels[t] < 2L) {
      complain("check.nlev.gtr.1", "The grouping factor `", term$name, "` has only one level.")
    }
    if (levels[t] < 5L) {
      complain("check.nlev.gtreq.5", "The grouping factor `", term$name, "` has under 5 levels.")
    }
    if (levels[t] > most) {
      complain(
        "check.nobs.vs.nlev", "The grouping factor `", term$name, "` has a level for each of the ",
        rows, " observations, so its variance cannot be told from the residual variance."
      )
    }
    if (effects[t] > most) {
      complain(
        "check.nobs.vs.nRE", "The term (", expression_text(bar_call(term)), ") has ", effects[t],
        " random effects for ", rows, " observations, so its variances may not be identifiable."
      )
    }
  }
  if (action("check.nobs.vs.rankZ") %in% c("stop", "warning", "message") &&
    effects_rank(parts$random) > most) {
    complain("check.nobs.vs.rankZ", "The random effects can fit all ", rows, " observations.")
  }
}

weighted_level_counts <- function(parts) {
  vapply(parts$random, function(term) sum(tabulate(term$factor[parts$weights > 0]) > 0L), 0L)
}

# A list of `theta` and `fixef`, either of which may be NULL.
mixed_start <- function(start, parts) {
  if (is.null(start)) {
    return(list())
  }
  if (!is.list(start)) {
    start <- list(theta = start)
  }
  names(start)[names(start) == "beta"] <- "fixef"
  if (sum(names(start) %in% c("theta", "fixef")) != length(start)) {
    stop_argument("`start` must be a vector of theta, or a list of `theta` and `fixef`.")
  }
  if (!is.null(start$theta)) {
    check_numbers(start$theta, "start$theta", lengths = theta_count(parts$random))
  }
  if (!is.null(start$fixef)) {
    check_numbers(start$fixef, "start$fixef")
  }
  start
}

# The arguments that older versions took. `model` and `x` cannot change a fit, which always keeps
# its frame and X.
check_older_arguments <- function(given, allowed, caller) {
  names <- if (is.null(names(given))) character(length(given)) else names(given)
  unknown <- setdiff(names, c(allowed, "doFit", "model", "x"))
  if (length(unknown) > 0L) {
    stop_argument(
      caller, "() has no ",
      if (nzchar(unknown[1L])) paste0("argument `", unknown[1L], "`.") else "further argument."
    )
  }
}

# Residuals below this share of the response's size are rounding error.
exact_fit_share <- 1e-14

# Cross-products square this ratio of the residuals to the random effects; below it, rounding
# decides the fixed effects.
absorbed_share <- 1e-6

check_not_exact <- function(parts, estimates) {
  if (!is.finite(estimates$criterion) || is_exact_fit(parts, estimates)) {
    stop_argument(
      response_label(parts$frame), " is fitted exactly, or all but, so there is no residual ",
      "variance to estimate. Check that it varies within groups, and is not a copy of a predictor."
    )
  }
}

is_exact_fit <- function(parts, estimates) {
  sigma <- estimates$sigma / sqrt(if (parts$weighted) mean(parts$weights) else 1)
  size <- max(-min(parts$y), max(parts$y))
  if (sigma > absorbed_share * size) {
    return(FALSE)
  }
  effects <- estimates$predictor - parts$X[, estimates$kept + 1L, drop = FALSE] %*% estimates$beta
  sigma <= exact_fit_share * size || sigma < absorbed_share * stats::sd(effects)
}

report_fit <- function(fit, control, verbose) {
  force(fit)
  if (verbose > 0) {
    cat(sprintf("-2 log-likelihood %.6f after %d evaluations\n", fit$criterion, fit$evaluations))
    cat("theta:", format(fit$theta), "\n")
  }
  report_dropped(fit$X, control)
  singular <- control$checkConv$check.conv.singular
  if (fit$separated) {
    spread <- sqrt(diag(fit$vcov) * colMeans(fit$X^2))
    warn_user(
      "The data are separated: some fixed effects, such as `", names(which.max(spread)), "`, have ",
      "no finite estimate, and their standard errors mean nothing. The other estimates stand. Try ",
      "merging levels whose responses are all alike, or leaving out the predictor.",
      class = "javelin_separation_warning"
    )
  } else if (!fit$converged) {
    warn_unconverged()
  } else if (!is.null(singular) && is_singular_at(fit, singular$tol)) {
    act_on(singular$action, "boundary (singular) fit: see help('isSingular')",
      class = "javelin_singular_fit"
    )
  }
  fit
}

warn_unconverged <- function() {
  warn_user(
    "The fit failed to converge, so its estimates may be wrong. Try fewer random effects, or ",
    "other values for `start`.",
    class = "javelin_convergence_warning"
  )
}

check_verbose <- function(verbose) {
  if (is.logical(verbose)) check_flag(verbose) else check_number(verbose)
}

report_dropped <- function(x, control) {
  report_aliased(x, rank_actions[[c(control$checkControl$check.rankX, "message+drop.cols")[1L]]])
}

report_aliased <- function(x, action, label = "fixed-effects") {
  dropped <- names(attr(x, "col.dropped"))
  if (length(dropped) > 0L) {
    act_on(action,
      "The ", label, " model matrix is rank deficient: ",
      join_words(paste0("`", dropped, "`"), "and"), " can be made from earlier columns",
      if (action != "stop") ", and will have no coefficient", ".",
      class = "javelin_rank_deficient"
    )
  }
}
