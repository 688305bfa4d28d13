#' Fitted values, residuals and influence in a mixed model
#'
#' All are conditional on the modes of the random effects. Hat values count the estimation of both
#' the fixed and the random effects, with theta known; a generalised model's use its working
#' weights. `rstudent()` gives the approximate deletion residuals of Williams (1987), over sigma.
#'
#' @param object,model A fit of [lmer()], [glmer()] or `nlmer()`.
#' @param type `"response"`, `"pearson"`, `"deviance"` or `"working"`. The default is `"deviance"`
#'   for a generalised model and otherwise `"response"`.
#' @param scaled Whether to divide by sigma.
#' @param fullHatMatrix Whether to return the whole hat matrix, in place of its diagonal.
#' @param ... Not used.
#' @return A vector named after the rows, padded with `NA` under `na.exclude`.
#' @examples
#' fit <- lmer(weight ~ Time + (Time | Chick), ChickWeight)
#' head(cbind(fitted(fit), residuals(fit), hatvalues(fit), cooks.distance(fit)))
#' @name mixed-residuals
#' @importFrom stats fitted residuals hatvalues cooks.distance rstudent
NULL

fitted_means <- function(fit) {
  fit$family$linkinv(fit$eta)
}

# Names a value for each row of the frame, and pads it under na.exclude.
by_row <- function(values, frame) {
  names(values) <- row.names(frame)
  stats::naresid(attr(frame, "na.action"), values)
}

#' @rdname mixed-residuals
#' @export
fitted.javelin_mer <- function(object, ...) {
  by_row(fitted_means(object), object$frame)
}

#' @rdname mixed-residuals
#' @export
residuals.javelin_mer <- function(object, type = NULL, scaled = FALSE, ...) {
  if (is.null(type)) {
    type <- if (object$kind == "glmer") "deviance" else "response"
  }
  type <- check_choice(type, c("response", "pearson", "deviance", "working"), partial = TRUE)
  by_row(row_residuals(object, type) / if (check_flag(scaled)) object$sigma else 1, object$frame)
}

row_residuals <- function(fit, type) {
  mu <- fitted_means(fit)
  raw <- fit$y - mu
  switch(type,
    response = raw,
    working = raw / fit$family$mu.eta(fit$eta),
    pearson = raw * sqrt(prior_weights(fit) / fit$family$variance(mu)),
    deviance = sign(raw) * sqrt(pmax(fit$family$dev.resids(fit$y, mu, prior_weights(fit)), 0))
  )
}

# The weights of the penalised least-squares problem at the fit.
system_weights <- function(fit) {
  working_weights(fit) * (effect_scale(fit) / fit$sigma)^2
}

# Runs a Gaussian job on the linear model that approximates the fit at its modes.
working_call <- function(job, fit) {
  model <- engine_model(fit)
  model$weights <- system_weights(fit)
  model$response <- fit$eta + row_residuals(fit, "working")
  engine_call(job, list(model = model, at = fit$theta))
}

# The covariance of beta with theta known, relative to effect_scale()^2: the inverse of RX' RX.
unscaled_covariance <- function(fit) {
  covariance <- fit$vcov / fit$sigma^2
  if (fit$kind == "glmer") {
    working <- working_call("mixed.fit", fit)
    covariance[] <- working$vcov / working$sigma^2
  }
  covariance
}

fixed_factor <- function(fit) {
  covariance <- unscaled_covariance(fit)
  if (length(covariance) > 0L) {
    covariance[] <- chol(chol2inv(chol(covariance)))
  }
  covariance
}

#' @rdname mixed-residuals
#' @export
hatvalues.javelin_mer <- function(model, fullHatMatrix = FALSE, ...) {
  if (check_flag(fullHatMatrix)) {
    return(with_matrix_attached(hat_matrix(model)))
  }
  by_row(working_call("mixed.leverages", model)$leverages, model$frame)
}

#' @rdname mixed-residuals
#' @export
cooks.distance.javelin_mer <- function(model, ...) {
  hat <- hatvalues.javelin_mer(model)
  (residuals.javelin_mer(model, "pearson", TRUE) / (1 - hat))^2 * hat / length(model$beta)
}

#' @rdname mixed-residuals
#' @export
rstudent.javelin_mer <- function(model, ...) {
  hat <- hatvalues.javelin_mer(model)
  deviance <- residuals.javelin_mer(model, "deviance", TRUE)
  pearson <- residuals.javelin_mer(model, "pearson", TRUE)
  sign(deviance) * sqrt(deviance^2 + pearson^2 * hat / (1 - hat))
}
