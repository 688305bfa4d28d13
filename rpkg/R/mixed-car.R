# car's Wald tests. Its chi-squared tests use the fit's covariance, and its F tests are Kenward and
# Roger's.

#' @exportS3Method car::Anova
Anova.javelin_mer <- function(mod, type = c("II", "III", 2, 3), test.statistic = c("Chisq", "F"),
                              vcov. = NULL, singular.ok = NULL, ...) {
  if (mod$kind == "nlmer") {
    stop_argument("`mod` is an nlmer() fit, which has no terms to test. Use linearHypothesis().")
  }
  last <- check_choice(as.character(type), c("II", "III", "2", "3"), "type", TRUE) %in% c("III", 3)
  statistic <- check_choice(test.statistic, c("Chisq", "F"), partial = TRUE)
  if (identical(singular.ok, FALSE) && !is.null(attr(mod$X, "col.dropped"))) {
    stop_argument("The model has aliased coefficients, and `singular.ok` is FALSE.")
  }
  tests <- wald_tests(mod, statistic, vcov.)
  hypotheses <- wald_hypotheses(mod$terms, attr(mod$X, "assign"), tests$vcov, last)
  table <- if (statistic == "F") {
    columns <- c(F = "F value", Df = "NumDF", Df.res = "DenDF", "Pr(>F)" = "Pr(>F)")
    stats::setNames(as.data.frame(contrast_f(tests, hypotheses))[columns], names(columns))
  } else {
    chisq_table(hypotheses, mod$beta, tests$vcov)
  }
  title <- sprintf(
    "Analysis of Deviance Table (Type %s Wald %s)\n", if (last) "III" else "II",
    if (statistic == "F") "F tests with Kenward-Roger df" else "chisquare tests"
  )
  structure(table,
    heading = c(title, paste("Response:", expression_text(mod$formula[[2L]]))),
    class = c("anova", "data.frame")
  )
}

#' @exportS3Method car::linearHypothesis
linearHypothesis.javelin_mer <- function(model, hypothesis.matrix, rhs = NULL, vcov. = NULL,
                                         test = c("Chisq", "F"), ...) {
  test <- check_choice(test, c("Chisq", "F"), partial = TRUE)
  tests <- wald_tests(model, test, vcov.)
  table <- car::linearHypothesis.default(
    model, hypothesis.matrix, rhs,
    test = "Chisq", vcov. = tests$vcov, coef. = model$beta, error.df = Inf,
    suppress.vcov.msg = is.null(vcov.), ...
  )
  if (test == "Chisq") {
    return(table)
  }
  rows <- if (is.character(hypothesis.matrix)) {
    rbind(car::makeHypothesis(names(model$beta), hypothesis.matrix, rhs))
  } else {
    rbind(hypothesis.matrix)
  }
  found <- contrast_f(tests, list(rows[, seq_along(model$beta), drop = FALSE]))[1L, ]
  # The scale factor and the degrees of freedom do not depend on the right-hand side.
  df <- found[["NumDF"]]
  statistic <- table$Chisq[2L] / df * found[["F value"]] / found[["unscaled"]]
  p_value <- stats::pf(statistic, df, found[["DenDF"]], lower.tail = FALSE)
  result <- data.frame(
    Res.Df = found[["DenDF"]] + c(df, 0), Df = c(NA, df), F = c(NA, statistic),
    "Pr(>F)" = c(NA, p_value), check.names = FALSE
  )
  attributes(result) <- utils::modifyList(attributes(table), list(names = names(result)))
  result
}

# A list whose `vcov` is the covariance that the tests use.
wald_tests <- function(fit, statistic, covariance) {
  if (statistic == "F") {
    if (fit$kind != "lmer" || !fit$reml || !is.null(covariance)) {
      stop_argument("An F test needs an lmer() fit by REML, and no `vcov.`. Use \"Chisq\".")
    }
    return(contrast_tests(fit, "Kenward-Roger"))
  }
  if (is.function(covariance)) {
    covariance <- covariance(fit)
  }
  if (!is.null(covariance) && !identical(dim(covariance), dim(fit$vcov))) {
    stop_must_be("vcov.", "a square matrix with a row for each fixed effect", covariance)
  }
  list(vcov = if (is.null(covariance)) fit$vcov else as.matrix(covariance))
}

# Type III (`last`) tests each term's own coefficients. Type II first takes out their regression on
# the coefficients of the terms that have all of the term's variables and more.
wald_hypotheses <- function(terms, assign, covariance, last) {
  labels <- attr(terms, "term.labels")
  used <- attr(terms, "factors") > 0L
  tested <- stats::setNames(seq_along(labels), labels)
  if (last && any(assign == 0L)) {
    tested <- c("(Intercept)" = 0L, tested)
  }
  lapply(tested, function(term) {
    own <- assign == term
    rows <- diag(1, length(assign))[own, , drop = FALSE]
    higher <- if (!last) !own & assign %in% which(colSums(used[, term] & !used) == 0L)
    if (any(own) && any(higher)) {
      rows[, higher] <- -t(solve_covariance(
        covariance[higher, higher, drop = FALSE], covariance[higher, own, drop = FALSE]
      ))
    }
    rows
  })
}

chisq_table <- function(hypotheses, estimates, covariance) {
  df <- vapply(hypotheses, nrow, 0L)
  statistic <- vapply(hypotheses, function(rows) {
    value <- rows %*% estimates
    spread <- rows %*% covariance %*% t(rows)
    if (nrow(rows) == 0L) NA else sum(value * solve_covariance(spread, value))
  }, 0)
  p_value <- stats::pchisq(statistic, df, lower.tail = FALSE)
  data.frame(Chisq = statistic, Df = df, "Pr(>Chisq)" = p_value, check.names = FALSE)
}

# Solves on the scale of correlations, so that the predictors' units do not matter.
solve_covariance <- function(covariance, right) {
  scale <- sqrt(diag(covariance))
  solve(stats::cov2cor(covariance), right / scale) / scale
}
