#' Compare and change fits of glmmTMB()
#'
#' `anova()` compares the likelihoods of several fits, and `drop1()` leaves out one fixed term of
#' the conditional model at a time, keeping the same rows. `update()` changes the call and runs it
#' again. For Wald tests of one fit's terms, use `car::Anova()`.
#'
#' @param object A fit of [glmmTMB()].
#' @param ... For `anova()`, other fits to the same observations. For `update()`, the arguments to
#'   change.
#' @param model.names A row name for each fit.
#' @param test `"none"`, or `"Chisq"` for likelihood-ratio tests, which `anova()` always gives.
#' @param scope The terms to drop, as labels or a formula. By default, all that no other contains.
#' @param scale Has no effect.
#' @param k The penalty for each parameter in the AIC.
#' @param trace Whether to name each term as it is dropped.
#' @param formula. Changes to the conditional formula, as in [update.formula()].
#' @param evaluate Whether to fit the new call, or return it.
#' @return A data frame of class `"anova"`; for `update()`, a fit.
#' @examples
#' fit <- glmmTMB(count ~ spray, InsectSprays, poisson)
#' anova(fit, update(fit, family = nbinom2))
#' drop1(fit, test = "Chisq")
#' @name glmmTMB-anova
#' @export
anova.javelin_glmmTMB <- function(object, ..., model.names = NULL, test = "Chisq") {
  check_choice(test, c("Chisq", "LRT"), partial = TRUE)
  fits <- list(object, ...)
  if (length(fits) == 1L) {
    stop_argument("anova() needs two or more fits of glmmTMB(). For one, use car::Anova().")
  }
  check_comparable(fits, "javelin_glmmTMB", "a fit of glmmTMB()")
  names(fits) <- fit_labels(as.list(substitute(list(object, ...)))[-1L], model.names)
  restricted <- vapply(fits, function(fit) fit$reml, NA)
  columns <- lapply(fits, function(fit) sort(names(fixef(fit)$cond)))
  if (any(restricted) && (!all(restricted) || length(unique(columns)) > 1L)) {
    stop_argument(
      "A REML fit compares only with a REML fit of the same fixed effects. Use `REML = FALSE`."
    )
  }
  table <- likelihood_table(fits, function(fit) {
    paste0(c("", "zi=", "disp="), vapply(part_formulas(fit), expression_text, ""), collapse = ", ")
  })
  names(table)[c(1L, 7L)] <- c("Df", "Chi Df")
  table
}

#' @rdname glmmTMB-anova
#' @export
drop1.javelin_glmmTMB <- function(object, scope, scale = 0, test = c("none", "Chisq"), k = 2,
                                  trace = FALSE, ...) {
  check_no_dots(...)
  test <- if (identical(test, "LRT")) "Chisq" else test
  test <- check_choice(test, c("none", "Chisq"), partial = TRUE)
  check_number(k)
  if (object$reml) {
    stop_argument("REML fits with other fixed effects do not compare. Fit with `REML = FALSE`.")
  }
  labels <- droppable_terms(part_views(object)$cond, if (!missing(scope)) scope)
  likelihoods <- c(list(stats::logLik(object)), lapply(labels, function(label) {
    if (check_verbose(trace) > 0) cat("trying -", label, "\n")
    stats::logLik(without_term(object, label))
  }))
  columns <- deletion_columns(
    vapply(likelihoods, function(x) as.double(attr(x, "df")), 0),
    -2 * vapply(likelihoods, as.double, 0), k, test
  )
  names(columns) <- c("Df", "AIC", "LRT", "Pr(>Chi)")[seq_along(columns)]
  heading <- c("Single term deletions", "\nModel:", expression_text(object$formula))
  new_anova(columns, c("<none>", labels), heading)
}

#' @export
extractAIC.javelin_glmmTMB <- function(fit, scale = 0, k = 2, ...) {
  count <- free_parameter_count(fit)
  c(count, fit$criterion + check_number(k) * count)
}

#' @rdname glmmTMB-anova
#' @export
update.javelin_glmmTMB <- function(object, formula., ..., evaluate = TRUE) {
  updated_fit(
    part_views(object)$cond, "glmmTMB", if (!missing(formula.)) formula.,
    match.call(expand.dots = FALSE)$..., evaluate, parent.frame()
  )
}
