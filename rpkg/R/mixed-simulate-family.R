# The responses of generalised models, and simulation from a formula.

# Adds what Java needs to draw from the family. A binomial response is drawn as a proportion.
family_simulator <- function(simulator, fit, rows, noisy) {
  if (!noisy) {
    return(simulator)
  }
  name <- family_name(fit$family)
  weights <- ifelse(simulator$weights > 0, simulator$weights, 1)
  ones <- rep.int(1, length(weights))
  if (name %in% c("poisson", "negative.binomial") && any(weights != 1)) {
    warn_user("Prior weights do not change the distribution of simulated counts.")
  }
  simulator$noise <- "family"
  c(simulator, list(
    family = name, link = fit$family$link,
    trials = if (name == "binomial") simulated_trials(fit, rows) else ones,
    dispersions = switch(name,
      negative.binomial = ones * fit[["size"]],
      gaussian = fit$sigma / sqrt(weights),
      weights / fit$sigma^2
    )
  ))
}

simulated_trials <- function(fit, rows) {
  count <- nrow(rows$frame)
  response <- .subset2(fit$frame, 1L)
  trials <- rows[["trials"]]
  if (is.null(trials)) {
    trials <- if (is.null(rows$newdata)) fit[["trials"]] else if (NCOL(response) == 2L) {
      new_trials(fit, rows)
    }
  }
  if (is.null(trials) || is.factor(response)) {
    return(rep.int(1, count))
  }
  if (any(abs(trials - round(trials)) > 1e-8)) {
    stop_argument("To simulate a binomial response, the trials or `weights` must be whole numbers.")
  }
  round(trials)
}

# The totals of the response in `newdata`, or failing that the fit's, if there are as many.
new_trials <- function(fit, rows) {
  response <- fit$formula[[2L]]
  if (all(all.vars(response) %in% names(rows$newdata))) {
    trials <- unname(rowSums(eval(response, rows$newdata, environment(fit$formula))))
    trials <- trials[setdiff(seq_along(trials), attr(rows$frame, "na.action"))]
    if (!anyNA(trials)) {
      return(trials)
    }
  }
  if (nrow(rows$frame) != length(fit$trials)) {
    stop_argument("Give the numbers of trials in `newdata` as `weights`.")
  }
  fit$trials
}

# A function from a response as the engine draws it to the form that the model was given.
response_shaper <- function(fit, trials) {
  given <- .subset2(fit$frame, 1L)
  if (is.factor(given)) {
    return(function(y) factor(levels(given)[1L + y], levels(given)))
  }
  if (NCOL(given) == 1L) {
    return(identity)
  }
  function(y) {
    successes <- round(y * trials)
    matrix(c(successes, trials - successes), ncol = 2L, dimnames = list(NULL, colnames(given)))
  }
}

# The default method, because lme4 registers one for formulas and R reports each one overwritten.

#' @rdname simulate.javelin_mer
#' @export
simulate.default <- function(object, nsim = 1, seed = NULL, newdata = NULL, newparams = NULL,
                             family = NULL, weights = NULL, ...) {
  if (!inherits(object, "formula")) {
    stop_must_be("object", "a formula, or a fit that has a method for simulate()", object)
  }
  if (!is.data.frame(newdata)) {
    stop_must_be("newdata", "a data frame of the formula's variables", newdata)
  }
  if (!all(c("beta", "theta") %in% names(newparams))) {
    stop_argument("To simulate from a formula, `newparams` must hold `beta` and `theta`.")
  }
  family <- if (is.null(family)) identity_gaussian else as_glmer_family(family, parent.frame())
  fit <- unfitted_model(object, newdata, family)
  if (has_scale(fit) && is.null(newparams[["sigma"]])) {
    stop_argument("To simulate from this family, `newparams` must hold `sigma`.")
  }
  if (NCOL(.subset2(fit$frame, 1L)) == 2L && is.null(weights)) {
    weights <- new_trials(fit, list(newdata = newdata, frame = fit$frame))
  }
  simulate.javelin_mer(fit, nsim, seed, newparams = newparams, weights = weights, ...)
}

# As much of a fit as simulation needs, with every parameter zero.
unfitted_model <- function(formula, data, family) {
  paired <- length(formula) == 3L && is_call_to(formula[[2L]], "cbind")
  data$.response <- matrix(0, nrow(data), 1L + paired)
  model <- new_formula(quote(.response), right_side(formula), environment(formula))
  fit <- mixed_parts(model, data, NULL, quote(simulate(na.action = "na.exclude")), globalenv())
  fit$formula <- formula
  sizes <- level_counts(fit$random) * term_widths(fit$random)
  c(fit, list(
    kind = if (is_linear(family)) "lmer" else "glmer", family = family, sigma = 1,
    size = if (family_name(family) == "negative.binomial") negative_binomial_size(family),
    beta = stats::setNames(numeric(ncol(fit$X)), colnames(fit$X)),
    theta = numeric(theta_count(fit$random)),
    modes = lapply(sizes, function(size) list(b = numeric(size), u = numeric(size)))
  ))
}
