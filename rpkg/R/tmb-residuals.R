#' Fitted values and residuals of a fit of glmmTMB()
#'
#' The fitted value is the expected response, with zero inflation and truncation. A binomial
#' response is a proportion.
#'
#' Pearson residuals divide by the response's standard deviation. Under zero inflation its variance
#' is `(1 - p) * (v + p * m^2)`, where `m` and `v` are the conditional mean and variance. Without
#' it, a constant Gaussian or Gamma dispersion is left out, as in [glm()], and so is a beta's or
#' a beta-binomial's. Deviance residuals are taken about the fitted value. They exist for the
#' families of [glm()], `nbinom1` and `nbinom2`, and are otherwise `NA`, with a warning.
#' `"dunn-smyth"` gives randomised quantile residuals, for the same families.
#'
#' @param object A fit of [glmmTMB()].
#' @param type The kind of residual.
#' @param re.form As for [predict()][glmmTMB-predict].
#' @param ... Not used.
#' @return A value for each row, padded with `NA` under `na.exclude`. `deviance()` is the sum of
#'   the squared deviance residuals.
#' @examples
#' fit <- glmmTMB(count ~ spray, InsectSprays, nbinom2)
#' head(cbind(fitted(fit), residuals(fit, "pearson")))
#' plot(fit)
#' @name glmmTMB-residuals
#' @export
residuals.javelin_glmmTMB <- function(object, type = "response", re.form = NULL, ...) {
  check_no_dots(...)
  types <- c("response", "pearson", "working", "deviance", "dunn-smyth")
  type <- check_choice(type, types, partial = TRUE)
  eta <- part_predictors(object, part_rows(object, NULL, re.form))
  rows <- row_moments(object, eta)
  raw <- object$y - rows$response
  values <- switch(type,
    response = raw,
    working = raw / object$family$mu.eta(eta$cond),
    pearson = raw * pearson_scale(object) *
      sqrt(object$weights / trial_counts(object) / pearson_variance(object, rows)),
    deviance = deviance_residuals(object, rows),
    quantile_residuals(object, rows)
  )
  by_row(values, object$frame)
}

#' @rdname glmmTMB-residuals
#' @export
fitted.javelin_glmmTMB <- function(object, ...) {
  stats::predict(object, type = "response")
}

#' @rdname glmmTMB-residuals
#' @export
deviance.javelin_glmmTMB <- function(object, ...) {
  sum(stats::residuals(without_padding(object), "deviance", ...)^2)
}

# From the three linear predictors: mu and phi, the chance `positive` that a count is not zero
# before truncation, and the mean without and with zero inflation.
row_moments <- function(fit, eta) {
  mu <- fit$family$linkinv(eta$cond)
  phi <- exp(eta$disp)
  zprob <- stats::plogis(eta$zi)
  positive <- switch(fit$family$family,
    truncated_poisson = -expm1(-mu),
    truncated_nbinom2 = -expm1(-phi * log1p(mu / phi)),
    1
  )
  list(
    mu = mu, phi = phi, zprob = zprob, positive = positive, conditional = mu / positive,
    response = mu / positive * stats::plogis(-eta$zi)
  )
}

# The weights of a binomial fit include its trials.
trial_counts <- function(fit) {
  trials <- fit[["trials"]]
  if (is.null(trials)) 1 else replace(trials, trials == 0, 1)
}

# The factor that glm() leaves in its Pearson residuals.
pearson_scale <- function(fit) {
  if ("zi" %in% modelled_parts(fit) || !has_constant_dispersion(fit)) {
    return(1)
  }
  switch(fit$family$family,
    gaussian = ,
    Gamma = stats::sigma(fit),
    beta = 1 / sqrt(1 + stats::sigma(fit)),
    1
  )
}

pearson_variance <- function(fit, rows) {
  family <- fit$family$family
  if (family == "betabinomial" && !any(rows$zprob > 0)) {
    family <- "binomial"
  }
  n <- length(rows$mu)
  variance <- engine_call("tmbresult.variances", list(
    family = family, psi = fit$parameters[fit$index$psi], mu = rows$mu, phi = rep_len(rows$phi, n),
    trials = rep_len(trial_counts(fit), n)
  ))$variances
  (1 - rows$zprob) * (variance + rows$zprob * rows$conditional^2)
}

residual_families <- c("gaussian", "poisson", "binomial", "Gamma", "nbinom1", "nbinom2")

lacks_residuals <- function(fit, type) {
  paste0("The ", fit$family$family, " family has no residuals of `type` \"", type, "\".")
}

# The negative binomial's size at a mean, or NULL for a family of glm().
residual_size <- function(fit, mu, phi) {
  switch(fit$family$family, nbinom1 = mu / phi, nbinom2 = phi)
}

deviance_residuals <- function(fit, rows) {
  if (!fit$family$family %in% residual_families) {
    warn_user(lacks_residuals(fit, "deviance"), " They are given as NA.")
    return(rep.int(NA_real_, length(fit$y)))
  }
  mu <- rows$response
  size <- residual_size(fit, mu, rows$phi)
  y <- fit$y
  squares <- if (is.null(size)) {
    getExportedValue("stats", fit$family$family)()$dev.resids(y, mu, rep(1, length(y)))
  } else {
    size_deviance(y, mu, 1, size)
  }
  sign(y - mu) * sqrt(pmax(squares * fit$weights, 0))
}

# Dunn and Smyth (1996): the normal quantile of a uniform draw within the step of the distribution
# function at the response.
quantile_residuals <- function(fit, rows) {
  family <- fit$family$family
  if (!family %in% residual_families) {
    stop_argument(lacks_residuals(fit, "dunn-smyth"))
  }
  size <- residual_size(fit, rows$mu, rows$phi)
  discrete <- !family %in% c("gaussian", "Gamma")
  y <- if (discrete) round(fit$y * trial_counts(fit)) else fit$y
  below <- function(q) {
    switch(family,
      gaussian = stats::pnorm(q, rows$mu, rows$phi),
      Gamma = stats::pgamma(q, rows$phi, rows$phi / rows$mu),
      poisson = stats::ppois(q, rows$mu),
      binomial = stats::pbinom(q, trial_counts(fit), rows$mu),
      stats::pnbinom(q, size, mu = rows$mu)
    )
  }
  lower <- rows$zprob * (y > 0) + (1 - rows$zprob) * below(y - discrete)
  upper <- rows$zprob * (y >= 0) + (1 - rows$zprob) * below(y)
  stats::qnorm(stats::runif(length(y), lower, upper))
}
