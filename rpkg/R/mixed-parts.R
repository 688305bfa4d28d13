#' The formula, data and matrices of a mixed model
#'
#' `update()` changes the call and runs it again, where `update()` is called or else where the
#' formula was made.
#'
#' @param object,x,formula A fit of [lmer()], [glmer()] or `nlmer()`.
#' @param fixed.only,random.only Whether to keep only the fixed part, or only the random terms.
#' @param type For `model.matrix()`: X, the sparse Z, or each random term's columns. For
#'   `weights()`: the prior weights (times the trials of a binomial response), or the working
#'   weights at the fit.
#' @param formula. Changes to the formula, as in [update.formula()].
#' @param evaluate Whether to fit the new call, or return it.
#' @param ... For `update()`, the arguments to change; `NULL` removes one. Otherwise not used.
#' @return What the generic returns for a fit of [glm()].
#' @examples
#' fit <- lmer(weight ~ Time + (1 | Chick), ChickWeight)
#' formula(fit, fixed.only = TRUE)
#' head(model.matrix(fit))
#' fixef(update(fit, . ~ . + Diet))
#' @name mixed-parts
#' @importFrom stats family formula terms model.frame model.matrix update weights gaussian
NULL

#' @rdname mixed-parts
#' @export
formula.javelin_mer <- function(x, fixed.only = FALSE, random.only = FALSE, ...) {
  formula <- x$formula
  if (check_flag(fixed.only) + check_flag(random.only) == 2L) {
    stop_argument("`fixed.only` and `random.only` cannot both be TRUE.")
  }
  if (fixed.only) {
    formula[[3L]] <- x$terms[[3L]]
  } else if (random.only) {
    formula[[3L]] <- sum_of_bars(split_terms(formula[[3L]])$bars)
  }
  formula
}

#' @rdname mixed-parts
#' @export
terms.javelin_mer <- function(x, fixed.only = !random.only, random.only = FALSE, ...) {
  if (!check_flag(fixed.only) && !check_flag(random.only)) {
    return(attr(x$frame, "terms"))
  }
  with_fitted_bases(stats::terms(subbars(formula.javelin_mer(x, fixed.only, random.only))), x$frame)
}

# The frame's names for the variables of `terms`.
term_variables <- function(terms) {
  vapply(as.list(attr(terms, "variables"))[-1L], expression_text, "")
}

# `terms`, able to rebuild poly(), scale() and the like from new data as they were in `frame`.
with_fitted_bases <- function(terms, frame) {
  all <- attr(frame, "terms")
  found <- match(term_variables(terms), term_variables(all))
  structure(terms,
    predvars = attr(all, "predvars")[c(1L, found + 1L)],
    dataClasses = attr(all, "dataClasses")[found]
  )
}

# For each variable of a frame, the call that makes it for new data, as with poly() and scale().
fitted_bases <- function(frame) {
  terms <- attr(frame, "terms")
  stats::setNames(as.list(attr(terms, "predvars"))[-1L], term_variables(terms))
}

#' @rdname mixed-parts
#' @export
model.frame.javelin_mer <- function(formula, fixed.only = FALSE, ...) {
  if (check_flag(fixed.only)) {
    return(formula$frame[term_variables(formula$terms)])
  }
  structure(formula$frame, formula = formula$formula)
}

#' @rdname mixed-parts
#' @export
model.matrix.javelin_mer <- function(object, type = c("fixed", "random", "randomListRaw"), ...) {
  type <- check_choice(type, c("fixed", "random", "randomListRaw"), partial = TRUE)
  getME.javelin_mer(object, c(fixed = "X", random = "Z", randomListRaw = "mmList")[[type]])
}

#' @export
getData.javelin_mer <- function(object) {
  eval(object$call$data, environment(object$formula))
}

labelled_matrix <- function(x, fit) {
  rownames(x) <- row.names(fit$frame)
  x
}

#' @rdname mixed-parts
#' @export
family.javelin_mer <- function(object, ...) {
  object$family
}

#' @rdname mixed-parts
#' @export
weights.javelin_mer <- function(object, type = c("prior", "working"), ...) {
  working <- check_choice(type, c("prior", "working"), partial = TRUE) == "working"
  if (working) working_weights(object) else prior_weights(object)
}

working_weights <- function(fit) {
  prior_weights(fit) * fit$family$mu.eta(fit$eta)^2 / fit$family$variance(fitted_means(fit))
}

#' @rdname mixed-parts
#' @export
update.javelin_mer <- function(object, formula., ..., evaluate = TRUE) {
  updated_fit(
    object, if (isTRUE(object$size_estimated)) "glmer.nb" else object$kind,
    if (!missing(formula.)) formula., match.call(expand.dots = FALSE)$..., evaluate, parent.frame()
  )
}

# Calls the function named `fitter` from `env`, with the unevaluated arguments in `changes`.
updated_fit <- function(object, fitter, formula., changes, evaluate, env) {
  call <- object$call
  if (!is.null(formula.)) {
    call$formula <- stats::update.formula(expanded_formula(object), formula.)
  }
  if (sum(nzchar(names(changes))) != length(changes)) {
    stop_argument("The arguments that update() is to change must be named.")
  }
  for (name in names(changes)) {
    if (!is.null(changes[[name]]) || name %in% names(call)) call[[name]] <- changes[[name]]
  }
  if (!check_flag(evaluate)) {
    return(call)
  }
  # Variables that the caller cannot see are those of the place where the model was first fitted.
  home <- environment(object$formula)
  borrowed <- setdiff(unknown_variables(call, NULL, env), unknown_variables(call, NULL, home))
  borrowed <- setdiff(borrowed, all.vars(call$formula))
  if (length(borrowed) > 0L) {
    env <- list2env(mget(borrowed, home, inherits = TRUE), parent = env)
  }
  call_as(fitter, call, env)
}

# The formula with any `.` written out.
expanded_formula <- function(fit) {
  formula <- fit$formula
  if ("." %in% all.vars(formula)) {
    formula[[3L]] <- sum_of_bars(split_terms(formula[[3L]])$bars, fit$terms[[3L]])
  }
  formula
}
