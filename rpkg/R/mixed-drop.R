#' @rdname mixed-anova
#' @export
drop1.javelin_mer <- function(object, scope, scale = 0, test = c("none", "Chisq", "user"), k = 2,
                              trace = FALSE, sumFun = NULL, ddf = "lme4", ...) {
  if (object$kind == "nlmer") {
    stop_argument("A fit of nlmer() has no terms to drop. Compare two fits with anova().")
  }
  ddf <- check_ddf(object, ddf)
  test <- check_deletion_test(test, ddf, c(sumFun = sumFun, list(...)))
  labels <- droppable_terms(object, if (!missing(scope)) scope)
  model <- c("\nModel:", expression_text(object$formula))
  if (ddf != "lme4") {
    hypotheses <- lapply(stats::setNames(nm = labels), deletion_hypothesis, fit = object)
    heading <- c(paste0("Single term deletions using ", ddf, "'s method:"), model)
    return(structure(hypothesis_anova(object, hypotheses, ddf, heading), ddf = ddf))
  }
  traced <- if (is.logical(trace)) check_flag(trace) else check_number(trace) > 0
  without <- function(fit, label) {
    if (traced) cat("trying -", label, "\n")
    refit_parts(parts_without(fit, label))
  }
  heading <- c("Single term deletions", model)
  if (test == "user") {
    check_function(sumFun)
    rows <- lapply(labels, function(label) {
      sumFun(object, without(object, label), scale = scale, k = k, ...)
    })
    first <- sumFun(object, scale = scale, k = k, ...)
    return(user_deletions(c(list(first), rows), labels, heading))
  }
  check_number(k)
  full <- refitML(object)
  summarise <- function(fit) c(parameter_count(fit), fit$criterion)
  fits <- cbind(summarise(full), vapply(labels, function(x) summarise(without(full, x)), c(0, 0)))
  new_anova(deletion_columns(fits[1L, ], fits[2L, ], k, test), c("<none>", labels), heading)
}

# `extras` are the arguments that only the user's own test takes.
check_deletion_test <- function(test, ddf, extras) {
  if (identical(test, "LRT")) {
    test <- "Chisq"
  }
  test <- check_choice(test, c("none", "Chisq", "user"), partial = TRUE)
  if (test != "user" && length(extras) > 0L) {
    stop_argument("drop1() uses `", c(names(extras), "...")[1L], "` only with `test = \"user\"`.")
  }
  if (test != "none" && ddf != "lme4") {
    stop_argument("Give `test` or `ddf`, not both: `ddf` asks for F tests.")
  }
  test
}

droppable_terms <- function(fit, scope) {
  if (is.null(scope)) {
    return(stats::drop.scope(fit$terms))
  }
  labels <- attr(fit$terms, "term.labels")
  if (inherits(scope, "formula")) {
    whole <- stats::update.formula(formula.javelin_mer(fit, fixed.only = TRUE), nobars(scope))
    scope <- attr(stats::terms(whole), "term.labels")
  }
  if (!is.character(scope)) {
    stop_must_be("scope", "a formula or the labels of fixed terms", scope)
  }
  if (!all(scope %in% labels)) {
    stop_argument("`scope` has `", setdiff(scope, labels)[1L], "`, which is not a fixed term.")
  }
  unique(scope)
}

refit_parts <- function(parts) {
  fit <- if (parts$kind == "glmer") fit_general(parts) else fit_linear(parts)
  if (!fit$converged) {
    warn_user("The fit of ", expression_text(fit$formula), " did not converge.")
  }
  fit
}

# The full model comes first.
deletion_columns <- function(counts, deviances, k, test) {
  degrees <- c(NA, counts[1L] - counts[-1L])
  columns <- list(npar = degrees, AIC = deviances + k * counts)
  if (test == "none") {
    return(columns)
  }
  losses <- c(NA, deviances[-1L] - deviances[1L])
  c(columns, list(LRT = losses, "Pr(Chi)" = chisq_tail(losses, degrees)))
}

user_deletions <- function(rows, labels, heading) {
  if (!all(vapply(rows, is.numeric, NA)) || any(lengths(rows) != length(rows[[1L]]))) {
    stop_argument("`sumFun` must return a numeric vector of the same length each time.")
  }
  method <- attr(rows[[length(rows)]], "method")
  new_anova(
    as.data.frame(do.call(rbind, rows)), c("<none>", labels),
    c(heading, if (!is.null(method)) c("Method: ", method, "\n"))
  )
}
