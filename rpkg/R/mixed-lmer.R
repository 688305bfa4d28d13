#' Fit a linear mixed model
#'
#' @param formula,data,REML,control,start,verbose,subset,weights,na.action,offset As in lme4.
#' @param contrasts,devFunOnly,... As in lme4.
#' @export
lmer <- function(formula, data = NULL, REML = TRUE, control = NULL, start = NULL,
                 verbose = 0L, subset, weights, na.action, offset, contrasts = NULL,
                 devFunOnly = FALSE, ...) {
  parts <- mixed_parts(formula, data, contrasts, match.call(), parent.frame())
  parts <- c(parts, list(
    kind = "lmer", y = numeric_response(parts$frame), family = identity_gaussian,
    reml = check_flag(REML), nAGQ = 1L
  ))
  new_mixed_fit(parts, engine_call("mixed.fit", list(model = engine_model(parts), start = start)))
}
