#' Fit a mixed model to a new response
#'
#' Fits the same design by the same criterion, starting from the fit's estimates. The result is that
#' of a new fit to the new response.
#'
#' @param object A fit of [lmer()], [glmer()], [glmer.nb()] or [nlmer()]. A fit of lme4 is handed to
#'   lme4.
#' @param newresp The response in any form that the model takes, or a data frame of one such column,
#'   as from `simulate()`. It may include the rows that the fit left out as incomplete. `NULL` keeps
#'   the fit's own.
#' @param rename.response Whether the formula and the frame take the name of `newresp`.
#' @param control As for the original fit. By default a singular fit gives a message.
#' @param maxit,... Accepted for older scripts; they cannot change the result.
#' @return A fit of the class of `object`.
#' @examples
#' fit <- lmer(weight ~ Time + (1 | Chick), ChickWeight)
#' fixef(refit(fit, simulate(fit, seed = 1)))
#' @export
refit <- function(object, newresp, ...) UseMethod("refit")

#' @export
refit.default <- function(object, newresp = NULL, ...) pass_to_lme4("refit", object, newresp, ...)

#' @rdname refit
#' @export
#' @rawNamespace S3method(lme4::refit, javelin_mer)
refit.javelin_mer <- function(object, newresp = NULL, rename.response = FALSE, maxit = 100L,
                              control = NULL, ...) {
  label <- substitute(newresp)
  control <- mixed_control(control)
  control$checkControl$check.rankX <- "ignore"
  parts <- unclass(object)
  if (!is.null(newresp)) {
    parts$frame <- with_frame_response(parts$frame, fitted_rows_of(newresp, parts$frame))
    if (check_flag(rename.response)) {
      parts <- with_response_name(parts, label)
    }
    parts <- blaming_newresp(read_response(parts))
  }
  fit <- switch(parts$kind,
    lmer = fit_linear(parts, list(theta = parts$theta)),
    nlmer = fit_nonlinear(parts),
    glmer = fit_general(parts, list(theta = parts$theta, fixef = parts$beta))
  )
  report_fit(fit, control, 0L)
}

# The checks of a response know it by its name in the formula.
blaming_newresp <- function(checked) {
  withCallingHandlers(checked, javelin_argument_error = function(e) {
    stop_argument("`newresp` cannot be used. ", conditionMessage(e))
  })
}

fitted_rows_of <- function(response, frame) {
  if (is.list(response)) {
    if (length(response) != 1L) {
      stop_argument("`newresp` must be one response, but has ", length(response), " columns.")
    }
    response <- response[[1L]]
  }
  omitted <- attr(frame, "na.action")
  if (length(omitted) > 0L && NROW(response) == nrow(frame) + length(omitted)) {
    response <- if (is.matrix(response)) response[-omitted, , drop = FALSE] else response[-omitted]
  }
  if (NROW(response) != nrow(frame)) {
    stop_argument("`newresp` has ", NROW(response), " rows, but the fit has ", nrow(frame), ".")
  }
  if (anyNA(response)) {
    stop_argument("`newresp` has missing values in rows that the fit uses.")
  }
  if (is.character(response)) factor(response) else response
}

# Far quicker than the data frame's own method.
with_frame_response <- function(frame, response) {
  oldClass(frame) <- NULL
  frame[[1L]] <- response
  oldClass(frame) <- "data.frame"
  frame
}

with_response_name <- function(parts, label) {
  name <- as.name(expression_text(label))
  rename <- function(terms) {
    terms[[2L]] <- attr(terms, "variables")[[2L]] <- name
    if (!is.null(attr(terms, "predvars"))) attr(terms, "predvars")[[2L]] <- name
    terms
  }
  names(parts$frame)[1L] <- as.character(name)
  attr(parts$frame, "terms") <- rename(attr(parts$frame, "terms"))
  parts$terms <- rename(parts$terms)
  parts$formula[[if (parts$kind == "nlmer") c(2L, 2L) else 2L]] <- name
  parts$call$formula <- parts$formula
  parts
}

# The parts with the response that their frame now holds.
read_response <- function(parts) {
  if (parts$kind == "glmer") {
    return(with_response(with_prior_weights(parts), .subset2(parts$frame, 1L)))
  }
  parts$y <- numeric_response(parts$frame)
  parts
}

# An earlier response may have put its trials into the weights.
with_prior_weights <- function(parts) {
  prior <- frame_weights(parts$frame)
  parts$weights <- if (is.null(prior)) rep.int(1, nrow(parts$frame)) else prior
  parts$weighted <- !is.null(prior)
  parts
}

# A function from one of the bootstrap's replies to its fit. A reply has the response `y` as the
# engine draws it. Estimates are written over those of `fit`, at a fraction of a new fit's cost.
replicate_builder <- function(fit, trials) {
  classes <- class(fit)
  parts <- unclass(fit)
  shape <- response_shaper(parts, trials)
  afresh <- if (parts$kind == "nlmer") new_nonlinear_fit else if (isTRUE(parts$size_estimated)) {
    new_mixed_fit
  }
  copied <- c(
    "y", "theta", "sigma", "criterion", "modes", "singular", "converged", "evaluations",
    if (parts$kind == "glmer") c("separated", "dispersion")
  )
  places <- match(c(copied, "beta", "vcov", "eta", "frame"), names(parts))
  offset <- if (parts$has_offset) parts$offset
  function(reply) {
    if (!is.null(reply$failure) || !is.finite(reply$criterion)) {
      stop_javelin(c(reply$failure, "The model could not be fitted to a simulated response.")[1L])
    }
    if (!reply$converged) {
      warn_user("The fit to a simulated response did not converge.")
    }
    beta <- replace(parts$beta, seq_along(reply$beta), reply$beta)
    covariance <- replace(parts$vcov, seq_along(reply$vcov), reply$vcov)
    eta <- if (is.null(offset)) reply$predictor else reply$predictor + offset
    frame <- with_frame_response(parts$frame, shape(reply$y))
    parts[places] <- c(reply[copied], list(beta, covariance, eta, frame))
    class(parts) <- classes
    if (is.null(afresh)) parts else afresh(parts, reply)
  }
}
