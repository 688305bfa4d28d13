#' Fit a nonlinear mixed model
#'
#' Each parameter of a nonlinear function is a fixed effect, plus any random effects named after
#' it. The fit minimises the Laplace approximation to the deviance, and the covariance of the fixed
#' effects is that of the model linearised at the conditional modes.
#'
#' @param formula `response ~ model ~ effects`, such as
#'   `y ~ SSlogis(age, Asym, xmid, scal) ~ (Asym + xmid | Tree)`. A term such as `Asym:sex` lets a
#'   parameter depend on a covariate. The model gives each row's mean from that row's parameters;
#'   its `"gradient"` attribute is used if it has one, and differences otherwise.
#' @param data,subset,weights,na.action,contrasts,verbose As for [lmer()].
#' @param control The result of `nlmerControl()`, or a list.
#' @param start The parameters' starting values: a named vector, or a list of that vector as
#'   `nlpars` (or `fixef`) and perhaps `theta`. A self-starting model needs none.
#' @param nAGQ 1 for the Laplace approximation; 0 finds the fixed effects with the random ones,
#'   which is quicker and cruder.
#' @param offset Added to the model's mean.
#' @param devFunOnly Whether to return the criterion as a function of `c(theta, beta)`, or with
#'   `nAGQ = 0` of `theta`.
#' @param ... The older arguments `model` and `x`, which cannot change the fit.
#' @param optimizer,tolPwrss,optCtrl Accepted for lme4's scripts. They cannot change the result,
#'   which is always the criterion's minimum.
#' @param object A fit of `nlmer()`.
#' @param newdata,newparams,re.form,type,allow.new.levels As for [predict.javelin_mer()].
#' @return A fit of class `"javelin_nlmer"`, with the methods of an [lmer()] fit. Its model matrices
#'   are those of the linearised model.
#' @examples
#' fit <- nlmer(circumference ~ SSlogis(age, Asym, xmid, scal) ~ Asym | Tree, Orange)
#' fixef(fit)
#' predict(fit, data.frame(age = c(500, 1000)), re.form = NA)
#' @export
nlmer <- function(formula, data = NULL, control = nlmerControl(), start = NULL, verbose = 0L,
                  nAGQ = 1L, subset, weights, na.action, offset, contrasts = NULL,
                  devFunOnly = FALSE, ...) {
  check_older_arguments(list(...), NULL, "nlmer")
  control <- mixed_control(if (!missing(control)) control)
  check_whole_number(nAGQ, min = 0, max = 1)
  check_verbose(verbose)
  parts <- nonlinear_parts(formula, data, start, contrasts, match.call(), parent.frame())
  parts$nAGQ <- as.integer(nAGQ)
  check_design_size(parts, control)
  if (check_flag(devFunOnly)) {
    return(deviance_function(parts))
  }
  report_fit(fit_nonlinear(parts), control, verbose)
}

#' @rdname nlmer
#' @export
nlmerControl <- function(optimizer = "Nelder_Mead", tolPwrss = 1e-10, optCtrl = list()) {
  control <- glmerControl(optimizer, tolPwrss = tolPwrss, optCtrl = optCtrl)
  class(control)[1L] <- "nlmerControl"
  control
}

# What Java's NonlinearJob reads. The search starts from the parts' `beta` and any `theta`.
curve_model <- function(parts) {
  model <- engine_model(stacked_fit(parts))
  model[c("weights", "laplace")] <- list(parts$weights, parts$nAGQ > 0L)
  model
}

fit_nonlinear <- function(parts) {
  request <- list(model = curve_model(parts))
  estimates <- withCallingHandlers(
    engine_call("nonlinear.fit", request, answer = curve_answer(parts)),
    javelin_argument_error = function(e) blame_curve_data(parts)
  )
  new_nonlinear_fit(parts, estimates)
}

# Some curves have a limit at an infinite input, so the data are blamed only once a fit has failed.
blame_curve_data <- function(parts) {
  for (name in parts$curve$variables) {
    check_finite_column(parts$frame[[name]], paste0("The variable `", name, "`"))
  }
  if (min(parts$y) == max(parts$y)) {
    stop_argument(response_label(parts$frame), " is constant.")
  }
}

# `X` and the terms' matrices become the derivatives of the mean in their coefficients.
new_nonlinear_fit <- function(parts, estimates) {
  row <- rep_len(seq_along(parts$y), length(estimates$gradient))
  linearised <- function(stacked, like) {
    like[] <- rowsum(stacked * estimates$gradient, row, reorder = FALSE)
    like
  }
  parts$X <- linearised(parts$stacked$X, parts$X)
  for (t in seq_along(parts$random)) {
    stacked <- parts$stacked$random[[t]]$matrix
    parts$random[[t]]$matrix <- linearised(stacked, parts$random[[t]]$matrix)
  }
  estimates$predictor <- estimates$predictor - parts$offset
  new_mixed_fit(parts, estimates)
}

nonlinear_deviance <- function(parts) {
  model <- curve_model(parts)
  answer <- curve_answer(parts)
  variances <- seq_len(theta_count(parts$random))
  function(pars) {
    check_numbers(pars, lengths = length(variances) + parts$nAGQ * length(parts$beta))
    request <- list(model = model, theta = pars[variances], beta = pars[-variances])
    engine_call("nonlinear.deviance", request, answer = answer)$criterion
  }
}

# A function from the rows' stacked parameters to their `means` and `gradient`.
curve_function <- function(fit, frame, offset) {
  curve <- fit$curve
  count <- nrow(frame)
  scope <- list2env(.subset(frame, curve$variables), parent = environment(fit$formula))
  places <- lapply(seq_along(curve$parameters) - 1L, function(j) j * count + seq_len(count))
  function(values) {
    for (j in seq_along(places)) {
      assign(curve$parameters[j], values[places[[j]]], envir = scope)
    }
    means <- eval(curve$expression, scope)
    if (!is.numeric(means) || length(means) != count) {
      stop_argument(
        "The model `", expression_text(curve$expression), "` must give a number for each of the ",
        count, " rows, not ", describe_value(means), "."
      )
    }
    gradient <- attr(means, "gradient")
    if (is.matrix(gradient) && all(curve$parameters %in% dimnames(gradient)[[2L]])) {
      gradient <- gradient[, curve$parameters]
    }
    list(
      means = as.double(means) + if (is.null(offset)) 0 else offset,
      gradient = if (is.numeric(gradient) && length(gradient) == length(values)) {
        as.double(gradient)
      } else {
        numeric()
      }
    )
  }
}

# Answers the engine's questions. A search tries points where the model is not defined, so only the
# first point's warnings are shown.
curve_answer <- function(fit, frame = fit$frame, offset = fit$offset) {
  curve <- curve_function(fit, frame, offset)
  first <- TRUE
  function(question) {
    if (first) {
      first <<- FALSE
      curve(question$sets[[1L]]$values)
    }
    list(values = suppressWarnings(lapply(question$sets, function(set) curve(set$values))))
  }
}

#' @rdname nlmer
#' @export
predict.javelin_nlmer <- function(object, newdata = NULL, newparams = NULL, re.form = NULL,
                                  type = c("link", "response"), allow.new.levels = FALSE,
                                  na.action = na.pass, ...) {
  check_choice(type, c("link", "response"), partial = TRUE)
  if (any(unlist(list(...)[c("se.fit", "random.only")]))) {
    stop_argument("`se.fit` and `random.only` are not available for a nonlinear model.")
  }
  linear <- stacked_fit(with_parameters(object, newparams))
  chosen <- chosen_terms(linear, parameter_form(re.form))
  frame <- object$frame
  offset <- object$offset
  if (!is.null(newdata)) {
    frame <- curve_frame(object, newdata, object$random[vapply(chosen, any, NA)], na.action)
    offset <- frame_offset(frame, NULL)
    newdata <- stacked_newdata(object, newdata, frame)
  }
  rows <- prediction_rows(linear, newdata, chosen, TRUE, check_flag(allow.new.levels), identity)
  by_row(curve_function(object, frame, offset)(linear_predictor(linear, rows))$means, frame)
}

#' @export
formula.javelin_nlmer <- function(x, fixed.only = FALSE, random.only = FALSE, ...) {
  formula <- NextMethod()
  if (fixed.only) {
    formula[[3L]] <- right_side(x$stacked$terms)
  }
  formula
}

# The terms of the frame's variables, since the three-part formula has none.
#' @export
terms.javelin_nlmer <- function(x, ...) {
  x$formula[[2L]] <- x$formula[[2L]][[2L]]
  x$formula[[3L]] <- add_terms(x$terms[[3L]], Reduce(add_terms, lapply(x$random, function(term) {
    call("(", call("|", 1, term$group))
  })))
  terms.javelin_mer(x, ...)
}
