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
    parts$frame <- with_response(parts$frame, fitted_rows_of(newresp, parts$frame))
    if (check_flag(rename.response)) {
      parts <- with_response_name(parts, label)
    }
    parts <- read_response(parts, control)
  }
  fit <- switch(parts$kind,
    lmer = fit_linear(parts, list(theta = parts$theta)),
    nlmer = fit_nonlinear(parts),
    glmer = refit_general(parts)
  )
  report_fit(fit, control, 0L)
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
with_response <- function(frame, response) {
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
read_response <- function(parts, control) {
  if (parts$kind == "glmer") {
    return(read_general_response(parts, control))
  }
  parts$y <- numeric_response(parts$frame)
  parts
}

# A function that gives the parts a response as the engine draws it, in the frame too.
response_setter <- function(parts, trials) {
  shape <- response_shaper(parts, trials)
  frame <- parts$frame
  function(y) {
    parts$y <- y
    parts$frame <- with_response(frame, shape(y))
    parts
  }
}

# A function from a response as the engine draws it to the form that the model was given.
response_shaper <- function(fit, trials) {
  given <- .subset2(fit$frame, 1L)
  if (fit$kind != "glmer" || (fit$family$family == "binomial") && NCOL(given) == 1L) {
    return(if (is.factor(given)) function(y) factor(levels(given)[1L + y], levels(given)) else identity)
  }
  if (fit$family$family != "binomial") {
    return(identity)
  }
  function(y) {
    successes <- round(y * trials)
    matrix(c(successes, trials - successes), ncol = 2L, dimnames = list(NULL, colnames(given)))
  }
}
