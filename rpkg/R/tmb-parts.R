#' The formulas, data and matrices of a glmmTMB() fit
#'
#' @param object,x,formula A fit of [glmmTMB()].
#' @param component `"cond"`, `"zi"` or `"disp"`.
#' @param fixed.only Whether to leave out the random terms.
#' @param part Only `"fixed"`. `getME()` gives the random-effects matrices.
#' @param type Only `"prior"`.
#' @param name `"X"`, `"Z"`, `"b"`, `"beta"` or `"theta"`. For the other formulas add `zi` or
#'   `disp`, as in `"Xzi"`. As in glmmTMB, `"beta"` and `"b"` give those of all three formulas.
#'   `"Gp"` gives where each term of the mean starts in b.
#' @param ... Not used.
#' @return What the generic returns for a fit of [glm()], except that `weights()` is `NULL` if none
#'   were given.
#' @examples
#' fit <- glmmTMB(breaks ~ wool + (1 | tension), warpbreaks, nbinom2, dispformula = ~wool)
#' formula(fit, component = "disp")
#' head(model.matrix(fit))
#' getME(fit, "theta")
#' @name tmb-parts
NULL

#' @rdname tmb-parts
#' @export
formula.javelin_glmmTMB <- function(x, fixed.only = FALSE, component = "cond", ...) {
  part <- tmb_part(x, component)
  formula <- part$formula
  if (check_flag(fixed.only)) {
    formula[[length(formula)]] <- right_side(part$terms)
  }
  formula
}

#' @rdname tmb-parts
#' @export
terms.javelin_glmmTMB <- function(x, component = "cond", part = "fixed", ...) {
  check_choice(part, "fixed")
  with_fitted_bases(tmb_part(x, component)$terms, x$frame)
}

#' @rdname tmb-parts
#' @export
model.frame.javelin_glmmTMB <- function(formula, ...) {
  formula$frame
}

#' @rdname tmb-parts
#' @export
model.matrix.javelin_glmmTMB <- function(object, component = "cond", part = "fixed", ...) {
  check_choice(part, "fixed")
  labelled_matrix(tmb_part(object, component)$X, object)
}

#' @rdname tmb-parts
#' @export
family.javelin_glmmTMB <- function(object, ...) {
  object$family
}

#' @rdname tmb-parts
#' @export
weights.javelin_glmmTMB <- function(object, type = "prior", ...) {
  check_choice(type, "prior")
  frame_weights(object$frame)
}

#' @rdname tmb-parts
#' @export
#' @rawNamespace S3method(lme4::getME, javelin_glmmTMB)
getME.javelin_glmmTMB <- function(object, name, ...) {
  check_given(name)
  kinds <- rep(c("X", "Z", "b", "beta", "theta"), each = 3L)
  names <- paste0(kinds, tmb_suffixes)
  name <- check_choice(if (identical(name, "Xd")) "Xdisp" else name, c(names, "Gp"), "name")
  if (name == "Gp") {
    return(effect_starts(object$parts$cond$random))
  }
  if (name == "beta") {
    return(object$parameters[unlist(object$index[1:3])])
  }
  if (name == "b") {
    return(unlist(lapply(object$parts, stacked_modes), use.names = FALSE))
  }
  at <- match(name, names)
  part <- object$parts[[(at - 1L) %% 3L + 1L]]
  switch(kinds[at],
    X = labelled_matrix(part$X, object),
    Z = with_matrix_attached(if (length(part$random) > 0L) {
      Matrix::t(stacked_zt(part$random, row.names(object$frame)))
    } else {
      Matrix::Matrix(0, length(object$y), 0L, sparse = TRUE)
    }),
    b = stacked_modes(part),
    beta = unname(part$beta),
    theta = part$theta
  )
}

# The random effects of a fit, or of one formula of it, term after term.
stacked_modes <- function(part) {
  as.double(unlist(lapply(part$modes, `[[`, "b")))
}

#' @export
#' @rawNamespace S3method(lme4::isLMM, javelin_glmmTMB)
isLMM.javelin_glmmTMB <- function(x, ...) is_linear(x$family)
