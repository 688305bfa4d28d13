# Satterthwaite and Kenward-Roger tests of any contrasts of a fit's fixed effects.

check_ddf <- function(fit, ddf) {
  ddf <- check_choice(ddf, c("lme4", "Satterthwaite", "Kenward-Roger"), partial = TRUE)
  if (ddf != "lme4" && fit$kind != "lmer") {
    stop_argument(
      "`ddf = \"", ddf, "\"` is for lmer() fits, but this one is from ", fit$kind, "(). ",
      "Use `ddf = \"lme4\"`, or compare fits with anova()."
    )
  }
  ddf
}

# Plain data from which contrast_t() and contrast_f() test any contrasts without the model's rows.
# Its `vcov` is the covariance that the tests use, which Kenward and Roger's method adjusts.
contrast_tests <- function(fit, ddf) {
  tests <- engine_call("contrast.prepare", list(
    model = engine_model(fit), kenward_roger = ddf == "Kenward-Roger"
  ))
  dimnames(tests$vcov) <- dimnames(fit$vcov)
  tests
}

# A t test for each row of `contrasts`, or for one vector.
contrast_t <- function(tests, contrasts) {
  contrasts <- rbind(contrasts, deparse.level = 0L)
  reply <- engine_call("contrast.t", list(tests = tests, contrasts = as.double(t(contrasts))))
  table <- t(reply$results)
  dimnames(table) <- list(
    rownames(contrasts), c("Estimate", "Std. Error", "df", "t value", "Pr(>|t|)")
  )
  table
}

# An F test for each matrix in the list `hypotheses`. `unscaled` is the Wald statistic over NumDF.
contrast_f <- function(tests, hypotheses) {
  flat <- lapply(unname(hypotheses), function(rows) list(contrasts = as.double(t(rows))))
  table <- t(engine_call("contrast.f", list(tests = tests, hypotheses = flat))$results)
  table[is.nan(table)] <- NA
  dimnames(table) <- list(names(hypotheses), c("NumDF", "DenDF", "F value", "Pr(>F)", "unscaled"))
  table
}

# The table of fixed effects in a summary.
coefficient_table <- function(fit, ddf = "lme4") {
  ddf <- check_ddf(fit, ddf)
  if (ddf != "lme4") {
    contrasts <- diag(1, length(fit$beta))
    rownames(contrasts) <- names(fit$beta)
    return(contrast_t(contrast_tests(fit, ddf), contrasts))
  }
  errors <- sqrt(diag(fit$vcov))
  ratios <- fit$beta / errors
  table <- cbind(Estimate = fit$beta, "Std. Error" = errors, ratios)
  colnames(table)[3L] <- if (has_scale(fit)) "t value" else "z value"
  if (fit$kind == "glmer") cbind(table, "Pr(>|z|)" = 2 * stats::pnorm(-abs(ratios))) else table
}
