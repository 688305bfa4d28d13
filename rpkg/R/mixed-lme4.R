#' Convert a fit to lme4's class
#'
#' Builds a true `merMod` at javelin's estimates, for tools that need one. lme4 evaluates the model
#' there and does not optimise it.
#'
#' The result has lme4's own log-likelihood and standard errors. They differ from javelin's where
#' javelin corrects lme4: with `nAGQ` above 1, the Gamma family, weights of zero, and `nlmer()`'s
#' standard errors.
#'
#' @param fit A fit of [lmer()], [glmer()], [glmer.nb()] or [nlmer()].
#' @return An object of class `lmerMod`, `glmerMod` or `nlmerMod`.
#' @examples
#' fit <- lmer(weight ~ Time + (Time | Chick), ChickWeight)
#' if (requireNamespace("lme4", quietly = TRUE)) as_lme4(fit)
#' @export
as_lme4 <- function(fit) {
  if (!inherits(fit, "javelin_mer")) {
    stop_must_be("fit", "a fit of lmer(), glmer(), glmer.nb() or nlmer()", fit)
  }
  check_installed("lme4", "as_lme4()")
  switch(fit$kind,
    lmer = linear_mermod(fit),
    glmer = generalised_mermod(fit),
    nlmer = nonlinear_mermod(fit)
  )
}

linear_mermod <- function(fit) {
  frame <- lme4_frame(fit)
  random <- lme4_terms(fit)
  criterion <- lme4::mkLmerDevfun(frame, getME(fit, "X"), random, REML = fit$reml)
  optimum <- lme4::optimizeLmer(
    criterion, stay_at(fit$theta, fit$beta),
    restart_edge = FALSE, boundary.tol = 0, start = fit$theta
  )
  lme4::mkMerMod(environment(criterion), optimum, random, frame, lme4_call(fit))
}

generalised_mermod <- function(fit) {
  frame <- lme4_frame(fit)
  random <- lme4_terms(fit)
  call <- lme4_call(fit)
  family <- fit$family
  if (!is.null(fit[["size"]])) {
    family <- lme4::negative.binomial(fit$size, link = family$link)
    call$family <- bquote(lme4::negative.binomial(.(fit$size), link = .(family$link)))
  }
  # lme4's theta is relative to sigma in every family.
  random$theta <- random$theta / fit$sigma
  random$Lambdat <- random$Lambdat / fit$sigma
  # Its default tolerance for the modes biases the standard errors by up to 1%.
  control <- lme4::glmerControl(tolPwrss = 1e-12)
  # The criterion looks for lme4's internals in the frame that calls for it.
  criterion <- do.call(
    lme4::mkGlmerDevfun, list(frame, getME(fit, "X"), random, family, control = control),
    envir = asNamespace("lme4")
  )
  joint <- fit$nAGQ > 0L
  if (joint) {
    criterion <- lme4::updateGlmerDevfun(criterion, random, fit$nAGQ)
  }
  start <- c(list(theta = random$theta + 0), if (joint) list(fixef = fit$beta))
  optimum <- lme4::optimizeGlmer(
    criterion, stay_at(start$theta, fit$beta),
    boundary.tol = 0, nAGQ = fit$nAGQ, stage = 1L + joint, start = start,
    calc.derivs = joint && !has_scale(fit)
  )
  model <- lme4::mkMerMod(environment(criterion), optimum, random, frame, call)
  if (has_scale(fit)) {
    model@devcomp$cmp[["sigmaML"]] <- fit$sigma
  }
  model
}

# lme4 has no separate steps for a nonlinear model.
nonlinear_mermod <- function(fit) {
  if (fit$weighted) {
    stop_argument("`fit` has weights, which lme4's nlmer() cannot take.")
  }
  model <- do.call(lme4::nlmer, list(
    fit$formula, fit$frame,
    start = fit$beta, control = lme4::nlmerControl(stay_at(fit$theta, fit$beta))
  ), envir = environment(fit$formula))
  model@call <- lme4_call(fit)
  model@call$start <- fit$beta
  model
}

# An optimiser for lme4 that goes straight to the estimates.
stay_at <- function(theta, beta) {
  estimates <- unname(c(theta, beta))
  function(par, fn, lower, upper, control, ...) {
    par <- estimates[seq_along(par)]
    list(par = par, fval = fn(par), conv = 0L, feval = 1L, message = "javelin's optimum")
  }
}

# lme4's compiled code writes into theta, so it gets a copy.
lme4_terms <- function(fit) {
  terms <- getME(fit, c("Zt", "Lambdat", "Lind", "Gp", "flist", "cnms"))
  c(terms, list(theta = fit$theta + 0, lower = theta_lower(fit$random)))
}

# The model frame, with what lme4's predict() looks for in its terms.
lme4_frame <- function(fit) {
  frame <- fit$frame
  fixed <- stats::terms(fit)
  attr(frame, "terms") <- structure(attr(frame, "terms"),
    predvars.fixed = attr(fixed, "predvars"), varnames.fixed = term_variables(fixed),
    predvars.random = attr(stats::terms(fit, random.only = TRUE), "predvars")
  )
  structure(frame, formula = lme4_formula(fit), offset = fit$call$offset)
}

lme4_formula <- function(fit) {
  if (fit$kind == "nlmer") {
    return(fit$formula)
  }
  formula <- expanded_formula(fit)
  formula[[3L]] <- lme4::expandDoubleVerts(formula[[3L]])
  formula
}

# The call, without what only javelin understands, so that update() runs lme4.
lme4_call <- function(fit) {
  known <- names(formals(getExportedValue("lme4", fit$kind)))
  call <- fit$call[c(TRUE, names(fit$call)[-1L] %in% setdiff(known, c("control", "start")))]
  call[[1L]] <- call("::", quote(lme4), as.name(fit$kind))
  call$formula <- lme4_formula(fit)
  if (fit$kind == "lmer" && !fit$reml) {
    call$REML <- FALSE
  }
  call
}
