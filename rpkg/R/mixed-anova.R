#' Tests of a mixed model's terms, and comparisons of fits
#'
#' `anova()` of one fit tests its fixed terms, and of several compares their likelihoods. `drop1()`
#' leaves out one fixed term at a time.
#'
#' With neither `type` nor `ddf`, the tables are lme4's: `anova()` is sequential and has no
#' p-values, and `drop1()` compares ML fits to the same rows. With either, they are lmerTest's F
#' tests, for a fit of [lmer()]. Kenward and Roger's method needs a REML fit, and also adjusts the
#' covariance of the fixed effects. [nlmer()] has a row for each parameter, and no terms to drop.
#'
#' @param object A fit of [lmer()], [glmer()] or [nlmer()].
#' @param ... For `anova()`, other fits to the same observations, which may come from [lm()] or
#'   [glm()]. For `drop1()`, arguments of `sumFun`.
#' @param refit Whether to refit REML fits by ML before comparing them.
#' @param model.names A row name for each fit.
#' @param type The hypotheses: each term after the earlier ones (1 or `"I"`), after all that do not
#'   contain it (2 or `"II"`), or averaged equally over the levels of those that do (3 or `"III"`,
#'   the default when `ddf` is given). None depends on the fit's contrasts.
#' @param ddf `"Satterthwaite"` (the default when `type` is given), `"Kenward-Roger"` or `"lme4"`.
#' @param test For `drop1()`: `"none"`, `"Chisq"` for likelihood-ratio tests, or `"user"` to call
#'   `sumFun`. Several fits are always compared by `"Chisq"`, also called `"LRT"`.
#' @param scope The terms to drop, as labels or a formula. By default, all that no other contains.
#' @param scale Passed to `sumFun`; it has no other effect.
#' @param k The penalty for each parameter in the AIC.
#' @param trace Whether to name each term as it is dropped.
#' @param sumFun A function of the fit and the reduced fit that gives a named row of the table. For
#'   the first row it gets no reduced fit.
#' @return A data frame of class `"anova"`. F tests have their contrast matrices in the attribute
#'   `"hypotheses"`.
#' @examples
#' fit <- lmer(weight ~ Time * Diet + (Time | Chick), ChickWeight)
#' anova(fit, ddf = "Kenward-Roger")
#' anova(update(fit, . ~ . - Time:Diet), fit)
#' drop1(fit, test = "Chisq")
#' @name mixed-anova
#' @importFrom stats anova drop1
#' @export
anova.javelin_mer <- function(object, ..., refit = TRUE, model.names = NULL, type = NULL,
                              ddf = NULL, test = NULL) {
  others <- list(...)
  if (length(others) == 0L) {
    if (!is.null(model.names) || !is.null(test)) {
      stop_argument("`model.names` and `test` are for comparing fits. To test one, give `ddf`.")
    }
    return(term_anova(object, type, ddf))
  }
  if (!is.null(type) || !(is.null(ddf) || identical(ddf, "lme4"))) {
    stop_argument("`type` and `ddf` are for one fit; several are compared by their likelihoods.")
  }
  if (!is.null(test)) {
    check_choice(test, c("Chisq", "LRT"), partial = TRUE)
  }
  fits <- c(list(object), others)
  check_comparable(fits)
  names(fits) <- fit_labels(as.list(substitute(list(object, ...)))[-1L], model.names)
  likelihood_anova(fits, check_flag(refit))
}

new_anova <- function(columns, rows, heading, ...) {
  structure(lapply(columns, unname),
    row.names = as.character(rows), class = c("anova", "data.frame"), heading = heading, ...
  )
}

term_anova <- function(fit, type, ddf) {
  ddf <- check_ddf(fit, if (!is.null(ddf)) ddf else if (is.null(type)) "lme4" else "Satterthwaite")
  numerals <- c("I", "II", "III")
  if (!is.null(type)) {
    type <- check_choice(if (is.numeric(type)) as.character(type) else type,
      c(numerals, 1:3), "type"
    )
    type <- (match(type, c(numerals, 1:3)) - 1L) %% 3L + 1L
  }
  if (ddf == "lme4") {
    if (any(type > 1L)) {
      stop_argument("`type` must be 1 with `ddf = \"lme4\"`, whose table is sequential.")
    }
    return(sequential_anova(fit))
  }
  type <- if (is.null(type)) 3L else type
  heading <- paste0("Type ", numerals[type], " Analysis of Variance Table with ", ddf, "'s method")
  hypothesis_anova(fit, term_hypotheses(fit, type), ddf, heading)
}

# The squares of R_X beta, summed by term.
sequential_anova <- function(fit) {
  nonlinear <- fit$kind == "nlmer"
  assign <- if (nonlinear) seq_along(fit$beta) else attr(fit$X, "assign")
  labels <- if (nonlinear) names(fit$beta) else attr(fit$terms, "term.labels")
  terms <- unique(assign[assign > 0L])
  squares <- if (length(terms) > 0L) c(getME(fit, "RX") %*% fit$beta)^2
  sums <- vapply(terms, function(term) sum(squares[assign == term]), 0)
  counts <- tabulate(assign)[terms]
  columns <- list(
    npar = counts, "Sum Sq" = sums, "Mean Sq" = sums / counts,
    "F value" = sums / counts / effect_scale(fit)^2
  )
  new_anova(columns, labels[terms], "Analysis of Variance Table")
}

hypothesis_anova <- function(fit, hypotheses, ddf, heading) {
  tests <- contrast_f(contrast_tests(fit, ddf), hypotheses)
  means <- tests[, "unscaled"] * fit$sigma^2
  columns <- list(
    "Sum Sq" = means * tests[, "NumDF"], "Mean Sq" = means, NumDF = as.integer(tests[, "NumDF"]),
    DenDF = tests[, "DenDF"], "F value" = tests[, "F value"], "Pr(>F)" = tests[, "Pr(>F)"]
  )
  new_anova(columns, names(hypotheses), heading, hypotheses = hypotheses)
}

check_comparable <- function(fits, classes = c("javelin_mer", "merMod", "lm"),
                             wanted = "a fit of lmer(), glmer(), nlmer(), lm() or glm()") {
  for (i in seq_along(fits)) {
    if (!inherits(fits[[i]], classes)) {
      name <- if (isTRUE(nzchar(names(fits)[i]))) names(fits)[i] else "..."
      stop_must_be(name, wanted, fits[[i]])
    }
  }
  counts <- vapply(fits, function(fit) as.double(stats::nobs(fit)), 0)
  if (any(counts != counts[1L])) {
    stop_argument(
      "The fits must use the same observations, but they have ", join_words(counts, "and"),
      ". Leave out the rows that any of them lacks."
    )
  }
  sources <- lapply(fits, function(fit) as.list(stats::getCall(fit))[c("data", "subset")])
  if (length(unique(sources)) > 1L) {
    responses <- lapply(fits, function(fit) sort(as.double(stats::model.frame(fit)[[1L]])))
    if (length(unique(responses)) > 1L) {
      stop_argument("The fits must use the same observations, but their `data` or `subset` differ.")
    }
  }
}

# The arguments as typed, unless do.call() has put the fits themselves in their place.
fit_labels <- function(expressions, given) {
  if (!is.null(given)) {
    if (!is.character(given) || length(given) != length(expressions) || anyNA(given)) {
      stop_must_be("model.names", paste(length(expressions), "names, one for each fit"), given)
    }
    return(make.unique(given))
  }
  labels <- vapply(expressions, function(x) if (is.language(x)) expression_text(x) else "", "")
  if (all(nzchar(labels))) make.unique(unname(labels)) else paste0("MODEL", seq_along(labels))
}

likelihood_anova <- function(fits, refit) {
  restricted <- vapply(fits, function(fit) !inherits(fit, "lm") && isREML(fit), NA)
  if (refit && any(restricted)) {
    inform_user("refitting model(s) with ML (instead of REML)")
    fits[restricted] <- lapply(fits[restricted], function(fit) refitML(fit))
  } else if (any(restricted)) {
    columns <- lapply(fits, function(fit) sort(colnames(stats::model.matrix(fit))))
    if (!all(restricted) || length(unique(columns)) > 1L) {
      warn_user(
        "A REML criterion compares only with that of the same fixed effects. Use `refit = TRUE`."
      )
    }
  }
  likelihood_table(fits, function(fit) expression_text(stats::formula(fit)))
}

# `describe` gives a fit's line of the heading.
likelihood_table <- function(fits, describe) {
  likelihoods <- lapply(fits, stats::logLik)
  counts <- vapply(likelihoods, function(x) as.double(attr(x, "df")), 0)
  fits <- fits[order(counts)]
  deviances <- -2 * vapply(likelihoods, as.double, 0)[order(counts)]
  counts <- sort(counts)
  gains <- c(NA, pmax(0, -diff(deviances)))
  degrees <- c(NA, diff(counts))
  columns <- list(
    npar = counts, AIC = deviances + 2 * counts,
    BIC = deviances + log(stats::nobs(fits[[1L]])) * counts, logLik = -deviances / 2,
    deviance = deviances, Chisq = gains, Df = degrees, "Pr(>Chisq)" = chisq_tail(gains, degrees)
  )
  new_anova(columns, names(fits), comparison_heading(fits, describe))
}

chisq_tail <- function(statistics, degrees) {
  stats::pchisq(statistics, replace(degrees, degrees <= 0, NA), lower.tail = FALSE)
}

comparison_heading <- function(fits, describe) {
  call <- stats::getCall(fits[[1L]])
  line <- function(label, x) if (is.language(x)) paste(label, expression_text(x))
  formulas <- vapply(fits, describe, "")
  c(
    line("Data:", call[["data"]]), line("Subset:", call[["subset"]]), "Models:",
    paste0(names(fits), ": ", formulas)
  )
}
