#' Fit a linear mixed model
#'
#' Fits by restricted or full maximum likelihood, with the arguments of lme4's `lmer()`. `lmer2()`
#' is an older name.
#'
#' A random term is `(effects | group)`. `(x || g)` stands for `(1 | g) + (0 + x | g)`, and
#' `(1 | a/b)` for `(1 | b:a) + (1 | a)`. A group may be any expression, such as `factor(id)`.
#' Aliased fixed-effects columns are dropped with a message. No result depends on the units or
#' origin of a predictor, and a fit warns only if the search failed.
#'
#' @param formula A two-sided formula with at least one random term, or the same as text.
#' @param data A data frame. Other variables come from the formula's environment.
#' @param REML Whether to maximise the restricted likelihood.
#' @param control Settings from [lmerControl()], or a list of them.
#' @param start Starting values of theta (see [getME()]), or a list of `theta` and `fixef`. The
#'   fixed effects of a linear model need no start, so there `fixef` has no effect.
#' @param verbose If positive, the criterion, theta and the number of evaluations are printed.
#' @param subset The rows to use.
#' @param weights Prior weights: a row's residual variance is sigma^2 over its weight. Rows of
#'   weight zero are left out of the fit.
#' @param na.action What to do with incomplete rows. `na.exclude` pads fitted values and residuals.
#' @param offset A known part of the linear predictor, added to any in the formula.
#' @param contrasts A list of contrasts for the fixed effects' factors.
#' @param devFunOnly Whether to return the criterion as a function of theta, in place of a fit.
#' @param ... Arguments of older versions. `family` (with `nAGQ`) calls [glmer()]; `method` is
#'   `"REML"` or `"ML"`; `doFit = FALSE` returns what [lFormula()] does; `model` and `x` have no
#'   effect.
#' @return A fit of class `javelin_lmer`. See [mixed-estimates], [mixed-criteria], [mixed-parts],
#'   [mixed-predict] and [getME()].
#' @references Bates, Maechler, Bolker and Walker (2015). Fitting linear mixed-effects models using
#'   lme4. *Journal of Statistical Software* 67(1).
#' @examples
#' fit <- lmer(weight ~ Time + (Time | Chick), ChickWeight)
#' fixef(fit)
#' @export
lmer <- function(formula, data = NULL, REML = TRUE, control = lmerControl(), start = NULL,
                 verbose = 0L, subset, weights, na.action, offset, contrasts = NULL,
                 devFunOnly = FALSE, ...) {
  call <- match.call()
  env <- parent.frame()
  if (inherits(REML, c("function", "family"))) {
    # The family once came third.
    names(call)[names(call) == "REML"] <- "family"
    return(call_as("glmer", call, env))
  }
  older <- list(...)
  if (length(older) > 0L) {
    if (!is.null(older[["family"]]) && !is_linear(as_glmer_family(older[["family"]], env))) {
      call$REML <- NULL
      return(call_as("glmer", call, env))
    }
    check_older_arguments(older, c("family", "method"), "lmer")
    if (!is.null(older[["method"]])) {
      REML <- check_choice(older[["method"]], c("REML", "ML"), "method") == "REML"
    }
  }
  control <- mixed_control(if (!missing(control)) control)
  parts <- linear_parts(mixed_parts(formula, data, contrasts, call, env), REML, control)
  if (skips_fit(older)) {
    return(modular_parts(parts, control))
  }
  if (check_flag(devFunOnly)) {
    return(deviance_function(parts))
  }
  check_verbose(verbose)
  report_fit(fit_linear(parts, mixed_start(start, parts), holds_start(control)), control, verbose)
}

#' @rdname lmer
#' @export
lmer2 <- lmer

# Runs `call` as a call to another of javelin's functions, whatever is attached.
call_as <- function(name, call, env) {
  own <- get(name, mode = "function")
  visible <- identical(get0(name, env, mode = "function"), own)
  call[[1L]] <- if (visible) as.name(name) else call("::", quote(javelin), as.name(name))
  eval(call, env)
}

without_arguments <- function(call, names) {
  if (is.null(names(call))) call else call[!names(call) %in% names]
}

skips_fit <- function(older) {
  !is.null(older[["doFit"]]) && !check_flag(older[["doFit"]], "doFit")
}

linear_parts <- function(parts, REML, control) {
  # Scripts pass 0 and 1 too.
  if (is.numeric(REML) && length(REML) == 1L) {
    REML <- REML != 0
  }
  parts <- c(parts, list(
    kind = "lmer", y = numeric_response(parts$frame), family = identity_gaussian,
    reml = check_flag(REML), nAGQ = 1L
  ))
  check_design_size(parts, control)
  parts
}

# `parts` may be an earlier fit.
fit_linear <- function(parts, start = list(), hold = FALSE) {
  request <- list(model = engine_model(parts), start = start$theta)
  if (hold) {
    request$at <- held_theta(parts, start)
  }
  estimates <- engine_call("mixed.fit", request)
  check_not_exact(parts, estimates)
  new_mixed_fit(parts, estimates)
}

# Without a start, each block of Lambda is the identity.
held_theta <- function(parts, start) {
  if (is.null(start$theta)) as.double(theta_lower(parts$random) == 0) else start$theta
}

# The criterion as a function of theta; for a generalised model with nAGQ > 0, of c(theta, beta).
deviance_function <- function(parts) {
  if (parts$kind == "nlmer") {
    return(nonlinear_deviance(parts))
  }
  model <- engine_model(parts)
  general <- parts$kind == "glmer"
  job <- if (general) "glmm.deviance" else "mixed.deviance"
  count <- theta_count(parts$random)
  total <- count + if (general && parts$nAGQ > 0L) length(kept_indices(parts)) else 0L
  function(theta) {
    check_numbers(theta, lengths = total)
    engine_call(job, list(model = model, at = theta, theta_count = count))$criterion
  }
}
