#' Fit a generalised linear mixed model
#'
#' Fits by maximum likelihood, with the arguments of lme4's functions. `glmer.nb()` fits a negative
#' binomial model and estimates its size too, which `getME(fit, "glmer.nb.theta")` returns.
#'
#' A binomial response is `cbind(successes, failures)`, a proportion with the trials as `weights`,
#' 0 or 1, logical, or a factor whose first level is failure. The log-likelihood includes every
#' constant, whatever `nAGQ` is. The scale of a Gamma, inverse Gaussian or Gaussian family is
#' estimated with the other parameters, and theta is not relative to it.
#'
#' @inheritParams lmer
#' @param family `binomial`, `poisson`, `Gamma`, `inverse.gaussian`, `gaussian` or
#'   `MASS::negative.binomial(theta)`, with any link that [make.link()] names. `gaussian` with the
#'   identity link means [lmer()].
#' @param control Settings from [glmerControl()], or a list of them.
#' @param start Starting values of theta (see [getME()]), or a list of `theta` and `fixef`.
#' @param nAGQ 1 for the Laplace approximation. More, up to 100, for adaptive Gauss-Hermite
#'   quadrature, which needs a single scalar random term. 0 finds the fixed effects along with the
#'   modes, which is cruder.
#' @param weights Multipliers of the rows' log densities, or the trials of a binomial proportion.
#' @param mustart,etastart No effect: the engine finds its own start.
#' @param devFunOnly Whether to return the criterion as a function of `c(theta, beta)`, or of theta
#'   alone if `nAGQ = 0`, in place of a fit. Any dispersion is profiled out.
#' @param ... For `glmer.nb()`, the arguments of `glmer()` except `family`. For `glmer()`, the older
#'   arguments `doFit`, `model` and `x`, as in [lmer()].
#' @param interval,tol,nb.control,initCtrl No effect: the size is found in the same search as the
#'   other parameters.
#' @return A fit of class `javelin_glmer`, with the methods of a fit of [lmer()].
#' @examples
#' fit <- glmer(cbind(ncases, ncontrols) ~ alcgp + (1 | agegp), esoph, binomial)
#' fixef(fit)
#' getME(glmer.nb(breaks ~ wool + (1 | tension), warpbreaks), "glmer.nb.theta")
#' @export
glmer <- function(formula, data = NULL, family = gaussian, control = glmerControl(), start = NULL,
                  verbose = 0L, nAGQ = 1L, subset, weights, na.action, offset, contrasts = NULL,
                  mustart, etastart, devFunOnly = FALSE, ...) {
  call <- match.call()
  env <- parent.frame()
  older <- list(...)
  family <- as_glmer_family(family, env)
  nAGQ <- check_whole_number(nAGQ, min = 0, max = 100)
  if (is_linear(family)) {
    # The Laplace approximation is exact here, so nAGQ has nothing to change.
    call <- without_arguments(call, c("family", "nAGQ", "mustart", "etastart"))
    return(call_as("lmer", call, env))
  }
  check_older_arguments(older, NULL, "glmer")
  control <- mixed_control(if (!missing(control)) control)
  parts <- general_parts(mixed_parts(formula, data, contrasts, call, env), family, nAGQ, control)
  if (skips_fit(older)) {
    return(modular_parts(parts, control))
  }
  if (check_flag(devFunOnly)) {
    return(deviance_function(parts))
  }
  if (holds_start(control)) {
    stop_argument(
      "`control` asks for no search, which glmer() does not offer. ",
      "Use `devFunOnly = TRUE` to evaluate the criterion at given values."
    )
  }
  check_verbose(verbose)
  report_fit(fit_general(parts, mixed_start(start, parts)), control, verbose)
}

#' @rdname glmer
#' @export
glmer.nb <- function(..., interval = NULL, tol = 5e-5, verbose = FALSE, nb.control = NULL,
                     initCtrl = NULL) {
  env <- parent.frame()
  call <- without_arguments(match.call(), c("interval", "tol", "nb.control", "initCtrl"))
  if ("family" %in% names(call)) {
    stop_argument("glmer.nb() takes no `family`. For a known size use glmer().")
  }
  head <- call[[1L]]
  call$family <- negative_binomial_family(NA_real_, "log")
  fit <- call_as("glmer", call, env)
  if (inherits(fit, "javelin_mer")) {
    fit$call[[1L]] <- head
    fit$call$family <- NULL
  }
  fit
}

general_parts <- function(parts, family, nAGQ, control) {
  parts <- c(parts, list(kind = "glmer", family = family, reml = FALSE, nAGQ = nAGQ))
  if (family_name(family) == "negative.binomial") {
    parts$size <- negative_binomial_size(family)
    parts$size_estimated <- is.na(parts$size)
  }
  parts <- with_response(parts, .subset2(parts$frame, 1L))
  used <- if (parts$weighted) parts$y[parts$weights > 0] else parts$y
  if (min(used) == max(used)) {
    act_on(
      c(control$checkControl$check.response.not.const, "stop")[1L],
      response_label(parts$frame), " is constant."
    )
  }
  check_design_size(parts, control)
  parts
}

# `parts` may be an earlier fit.
fit_general <- function(parts, start = list()) {
  request <- list(model = engine_model(parts), theta = start$theta, beta = start$fixef)
  estimates <- engine_call("glmm.fit", request)
  if (!is.finite(estimates$criterion)) {
    stop_javelin(
      response_label(parts$frame), " could not be fitted: no coefficients were found that give ",
      "every row a possible mean under the ", parts$family$link, " link. Try another link, or ",
      "`start = list(fixef = )`.",
      class = "javelin_convergence_error"
    )
  }
  new_mixed_fit(parts, estimates)
}
