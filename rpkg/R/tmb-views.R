# What the methods of a glmmTMB() fit read from it, and ask of the engine.

# Each part, in the shape in which the methods of lmer() read a fit. `beta_at` and `theta_at` are
# the places of its coefficients and of each term's parameters. Unknown covariances are NA.
part_views <- function(fit) {
  lapply(tmb_components, function(name) {
    suffix <- tmb_suffixes[[name]]
    part <- c(tmb_part(fit, name), list(name = name, kind = "glmmTMB", call = fit$call))
    at <- part$beta_at <- fit$index[[paste0("beta", suffix)]]
    part$theta_at <- lapply(consecutive_runs(term_theta_sizes(part$random)), function(run) {
      fit$index[[paste0("theta", suffix)]][run]
    })
    part$vcov <- matrix(if (fit$se) fit$covariance[at, at] else NA_real_, length(at), length(at),
      dimnames = rep(list(names(part$beta)), 2L)
    )
    part
  })
}

with_errors <- function(fit) {
  fit$covariance <- tmb_covariance(fit)
  fit$se <- TRUE
  fit
}

has_constant_dispersion <- function(fit) {
  part <- fit$parts$disp
  identical(part$all_columns, "(Intercept)") && length(part$random) == 0L
}

# The parts that have a section of their own in a table of results.
modelled_parts <- function(fit) {
  shown <- !vapply(fit$parts, is_empty_part, NA)
  unname(tmb_components[c(TRUE, shown[[2L]], shown[[3L]] && !has_constant_dispersion(fit))])
}

part_formulas <- function(fit) {
  formulas <- lapply(fit$parts, `[[`, "formula")
  if (!has_dispersion(fit$family)) {
    formulas$disp[[2L]] <- 1
  }
  formulas
}

at_estimates <- function(job, fit, args = list(), ...) {
  estimates <- list(parameters = unname(fit$parameters), covariance = as.double(fit$covariance))
  engine_call(job, c(list(model = tmb_engine_model(fit)), estimates, args), ...)
}

# The fit with the modes at its parameters, and their `covariances`.
with_effects <- function(fit) {
  effects <- at_estimates("tmbresult.effects", fit)$terms
  runs <- consecutive_runs(vapply(fit$parts, function(part) length(part$random), 0L))
  for (j in 1:3) {
    fit$parts[[j]]$modes <- Map(function(term, found) {
      if (is_serial(term)) {
        own <- rep(diag(length(term$columns)) == 1, nlevels(term$factor))
        found$covariances <- replace(rep(NA_real_, length(own)), own, found$covariances)
      }
      found
    }, fit$parts[[j]]$random, effects[runs[[j]]])
  }
  fit
}

with_free_parameters <- function(fit, values) {
  check_numbers(values, "newparams", lengths = free_parameter_count(fit))
  map <- fit$constraints$map
  free <- !held_parameters(fit)
  fit$parameters[free] <- if (is.null(map)) values else values[map[free] + 1L]
  for (j in 1:3) {
    fit$parts[[j]]$beta[] <- fit$parameters[fit$index[[j]]]
  }
  with_effects(fit)
}

# A row for each of `rows`, holding the 3 by 3 covariance of its linear predictors. The engine finds
# them as rows of weight zero.
predictor_covariances <- function(fit, rows) {
  n <- length(fit$y)
  added <- nrow(rows$cond$X)
  fit$parts <- Map(with_added_rows, fit$parts, rows)
  fit$y <- c(fit$y, rep(fit$y[1L], added))
  if (!is.null(fit[["trials"]])) {
    fit$trials <- c(fit$trials, rep(1, added))
  }
  fit$weights <- c(fit$weights, numeric(added))
  fit$weighted <- TRUE
  matrix(at_estimates("tmbresult.covariances", fit, list(first = n))$covariances, added, 9L)
}

# New groups share one more level, about which the data say nothing. Missing groups, and terms that
# are not predicted, get columns of zeros.
with_added_rows <- function(part, rows) {
  known <- function(x) replace(x, !is.finite(x), 0)
  added <- nrow(rows$X)
  part$X <- rbind(part$X, known(rows$X))
  part$offset <- c(part$offset, numeric(added))
  for (index in seq_along(part$random)) {
    term <- part$random[[index]]
    columns <- matrix(0, added, length(term$columns))
    level <- rep(1L, added)
    if (length(rows$random) > 0L) {
      grouped <- !Reduce(`|`, lapply(.subset(rows$frame, group_names(term)), is.na))
      columns <- known(rows$random[[index]]$matrix) * grouped
      level[grouped] <- rows$random[[index]]$level[grouped]
    }
    count <- nlevels(term$factor) + any(level == 0L)
    term$matrix <- rbind(term$matrix, columns)
    # An intercept is no longer a column of ones, so it must not be sent as one.
    term$columns[] <- ""
    term$factor <- structure(c(as.integer(term$factor), replace(level, level == 0L, count)),
      levels = as.character(seq_len(count)), class = "factor"
    )
    part$random[[index]] <- term
  }
  part
}

# A term's correlations at `theta`, with its standard deviations on the diagonal.
term_sdcor <- function(term, theta) {
  k <- length(term$columns)
  request <- list(structure = term$structure, length = k, times = term[["times"]], theta = theta)
  block <- term_covariance(term, engine_call("tmbresult.factor", request))
  `diag<-`(attr(block, "correlation"), attr(block, "stddev"))
}

# Profile limits, with a row for each of the parameters `at`.
held_limits <- function(fit, at, level) {
  if (fit$reml && any(at %in% fit$index$beta)) {
    stop_argument(
      "REML integrates out the conditional model's coefficients, so they have no profile. Fit ",
      "with `REML = FALSE`, or choose other `parm`."
    )
  }
  fit <- with_errors(fit)
  free <- !is.na(at) & !held_parameters(fit)[at]
  request <- list(
    chosen = at[free] - 1L, cutoff = stats::qnorm((1 + level) / 2), criterion = fit$criterion,
    coefficients = sum(lengths(fit$index[1:2])) +
      if (has_constant_dispersion(fit)) 0L else length(fit$index$betadisp)
  )
  limits <- matrix(NA_real_, length(at), 2L)
  reply <- at_estimates("tmbresult.profile", fit, request, progress = "Profiling")
  limits[free, ] <- matrix(reply$limits, ncol = 2L, byrow = TRUE)
  limits
}

# The fit to the same rows without one fixed term of the conditional model.
without_term <- function(fit, label) {
  if (!is.null(fit$constraints$map) || !is.null(fit$priors)) {
    stop_argument("drop1() cannot carry `map` or `priors` over. Compare two fits with anova().")
  }
  part <- fit$parts$cond
  part$terms <- stats::terms(stats::update.formula(part$terms, paste(". ~ . -", label)))
  part$X <- design_matrix(part$terms, fit$frame, attr(part$X, "contrasts"))
  part$all_columns <- as.character(colnames(part$X))
  fit$parts$cond <- part
  fit$constraints <- NULL
  fit$se <- FALSE
  reduced <- fit_tmb(fit)
  if (!reduced$converged) {
    warn_user("The fit without `", label, "` did not converge.")
  }
  reduced
}
