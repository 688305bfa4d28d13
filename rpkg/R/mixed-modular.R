#' The matrices of a mixed model, without a fit
#'
#' @inheritParams glmer
#' @inheritParams lmer
#' @param ... Other arguments of [lmer()] or [glmer()], which do not change the matrices.
#' @return A list of the frame `fr`, the fixed-effects matrix `X`, the `formula`, `REML` or
#'   `family`, and `reTrms`, which holds `Zt`, `theta`, `Lind`, `Gp`, `lower`, `Lambdat`, `flist`,
#'   `cnms`, `Ztlist` and `nl` as [getME()] describes them.
#' @examples
#' lFormula(weight ~ Time + (Time | Chick), ChickWeight)$reTrms$cnms
#' head(glFormula(breaks ~ wool + (1 | tension), warpbreaks, poisson)$X)
#' @export
lFormula <- function(formula, data = NULL, REML = TRUE, subset, weights, na.action, offset,
                     contrasts = NULL, control = lmerControl(), ...) {
  call <- match.call()
  call$doFit <- FALSE
  call_as("lmer", call, parent.frame())
}

#' @rdname lFormula
#' @export
glFormula <- function(formula, data = NULL, family = gaussian, subset, weights, na.action, offset,
                      contrasts = NULL, start, mustart, etastart, control = glmerControl(), ...) {
  call <- match.call()
  call$doFit <- FALSE
  call_as("glmer", call, parent.frame())
}

modular_parts <- function(parts, control) {
  random <- parts$random
  theta <- held_theta(parts, list())
  rows <- row.names(parts$frame)
  blocks <- with_matrix_attached(lapply(random, function(term) stacked_zt(list(term), rows)))
  names(blocks) <- bar_labels(random)
  groups <- factor_list(random)
  terms <- list(
    Zt = stacked_zt(random, rows), theta = theta, Lind = lambda_index(random),
    Gp = effect_starts(random), lower = theta_lower(random),
    Lambdat = lambda_transposed(random, theta), flist = groups,
    cnms = column_names(random), Ztlist = blocks, nl = vapply(groups, nlevels, 0L)
  )
  parts$X <- independent_columns(parts, control)
  c(
    list(fr = model.frame.javelin_mer(parts), X = labelled_matrix(parts$X, parts), reTrms = terms),
    if (parts$kind == "lmer") list(REML = parts$reml) else list(family = parts$family),
    list(formula = parts$formula)
  )
}

kept_indices <- function(parts) {
  engine_call("mixed.columns", list(model = engine_model(parts)))$kept + 1L
}

independent_columns <- function(parts, control) {
  kept <- kept_indices(parts)
  if (length(kept) == ncol(parts$X)) {
    return(parts$X)
  }
  x <- kept_columns(parts$X, kept)
  report_dropped(x, control)
  x
}
