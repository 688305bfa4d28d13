# The fit of glmmTMB(), a plain list: the model of tmb_model() with its `constraints`, and then
# `parameters` (named by vector; `index` says where each lies), `covariance` (NULL without `se`),
# `criterion`, `converged` and `undetermined`. Each of its `parts` gains `beta`, `theta`, `eta`
# (offset included) and `modes`, which has each term's `b`, level by level, and covariance `factor`.

# What Java's DistributionalReader reads, from a fit or a model.
tmb_engine_model <- function(fit) {
  fit <- unclass(fit)
  rows <- length(fit[["y"]])
  parts <- lapply(fit$parts, function(part) {
    list(
      rows = rows, fixed = part$X, offset = if (part$has_offset) part$offset,
      terms = lapply(part$random, tmb_engine_term, part$X)
    )
  })
  c(parts, list(
    rows = rows, response = fit[["y"]], weights = if (fit$weighted) fit$weights,
    trials = fit[["trials"]], family = fit$family$family, link = fit$family$link, reml = fit$reml,
    constraints = fit[["constraints"]]
  ))
}

# A serial term is scalar in the engine, with a level for each time of each group.
tmb_engine_term <- function(term, fixed) {
  if (!is_serial(term)) {
    return(engine_term(term, fixed))
  }
  k <- length(term$columns)
  time <- as.integer(term$matrix %*% seq_len(k))
  absent <- any(time == 0L)
  list(
    level = (as.integer(term$factor) - 1L) * k + pmax(time, 1L), levels = nlevels(term$factor) * k,
    structure = term$structure, length = k, times = term[["times"]],
    source = if (absent) "own" else "ones", columns = if (absent) as.double(time > 0L)
  )
}

# `start`, `map` and `priors` count the columns that are left.
without_aliased <- function(model) {
  with_kept_columns(model, engine_call("tmb.columns", list(model = tmb_engine_model(model))))
}

with_kept_columns <- function(model, reply) {
  for (name in tmb_components) {
    kept <- reply[[name]]$kept
    if (length(kept) < ncol(model$parts[[name]]$X)) {
      model$parts[[name]]$X <- kept_columns(model$parts[[name]]$X, kept + 1L)
    }
  }
  model
}

# `model` may be an earlier fit, whose estimates are replaced.
fit_tmb <- function(model) {
  estimates <- engine_call("tmb.fit", list(model = tmb_engine_model(model), se = model$se))
  if (!is.finite(estimates$criterion)) {
    if (min(model$y) == max(model$y)) {
      stop_argument(response_label(model$frame), " is constant, so the likelihood has no maximum.")
    }
    stop_javelin(
      response_label(model$frame), " could not be fitted: no parameters were found that give it a ",
      "finite likelihood under the ", model$family$link, " link. Try another link, or `start`.",
      class = "javelin_convergence_error"
    )
  }
  new_tmb_fit(with_kept_columns(unclass(model), estimates), estimates)
}

new_tmb_fit <- function(fit, estimates) {
  index <- parameter_index(fit)
  parameters <- estimates$parameters
  for (j in 1:3) {
    part <- fit$parts[[j]]
    part$beta <- stats::setNames(parameters[index[[j]]], as.character(dimnames(part$X)[[2L]]))
    part$theta <- parameters[index[[j + 3L]]]
    part[c("eta", "modes")] <- estimates[[tmb_components[[j]]]][c("eta", "modes")]
    fit$parts[[j]] <- part
  }
  names(parameters) <- rep(names(index), lengths(index))
  values <- list(
    format_version = mixed_format_version, parameters = parameters, index = index,
    covariance = if (fit$se) matrix(estimates$covariance, length(parameters), length(parameters)),
    criterion = estimates$criterion, converged = estimates$converged,
    undetermined = estimates$undetermined, evaluations = estimates$evaluations,
    fit = list(
      par = free_parameters(parameters, fit$constraints$map), objective = estimates$criterion / 2,
      convergence = as.integer(!estimates$converged)
    ),
    sdr = if (fit$se) list(pdHess = !any(estimates$undetermined))
  )
  fit[names(values)] <- values
  class(fit) <- c("javelin_glmmTMB", "javelin_mixed")
  fit
}

free_parameters <- function(parameters, map) {
  if (is.null(map)) parameters else parameters[map >= 0L & !duplicated(map)]
}

# The covariance of all the parameters, with zeros for those held.
tmb_covariance <- function(fit) {
  if (fit$se) {
    return(fit$covariance)
  }
  fit$se <- TRUE
  fit$constraints$start <- unname(fit$parameters)
  fit_tmb(fit)$covariance
}

# One part with the frame, which is enough for the helpers that take a fit of lmer().
tmb_part <- function(fit, component) {
  component <- check_choice(component, unname(tmb_components), "component", partial = TRUE)
  c(fit$parts[[component]], list(frame = fit$frame))
}
