#' Components of a mixed model
#'
#' The model's linear predictor is X beta + Z b, with b = Lambda u. Theta lists the lower triangle
#' of each term's block of Lambda, by columns.
#'
#' @param object A fit of [lmer()], [glmer()] or `nlmer()`. A fit of lme4 is handed to lme4.
#' @param name One or more of these, or `"ALL"`:
#' \describe{
#'   \item{`X`, `y`, `offset`, `mu`}{The fixed-effects matrix, response, offset and fitted means.}
#'   \item{`Z`, `Zt`, `Ztlist`, `mmList`}{The sparse random-effects matrix, its transpose, the same
#'     for each column of each term, and each term's plain columns.}
#'   \item{`beta`, `fixef`, `theta`, `sigma`, `u`, `b`, `glmer.nb.theta`}{The estimates.}
#'   \item{`Lambda`, `Lambdat`, `Lind`, `Tlist`, `ST`, `lower`}{Lambda, its transpose, the element
#'     of theta in each stored cell of that, its blocks, the blocks with scales on the diagonal and
#'     unit triangles below, and theta's lower bounds.}
#'   \item{`A`, `L`, `RZX`, `RX`}{Lambda' Z', and the blocks of the Cholesky factor of the penalised
#'     least-squares problem.}
#'   \item{`flist`, `cnms`, `Gp`, `Tp`}{The grouping factors, each term's column names, and where
#'     each term starts in b and in theta.}
#'   \item{`N`, `n`, `p`, `q`, `m`, `k`, `n_rtrms`, `n_rfacs`}{The numbers of rows (twice), fixed
#'     effects, random effects, elements of theta, terms (twice) and grouping factors.}
#'   \item{`p_i`, `q_i`, `m_i`, `l_i`}{Each term's columns, effects and elements of theta, and each
#'     factor's levels.}
#'   \item{`REML`, `is_REML`, `devcomp`, `devfun`}{p under REML and otherwise 0, the same as a flag,
#'     the pieces of the criterion, and the criterion as a function.}
#' }
#' @param ... Not used.
#' @return The component, or a named list of them. One that is an object of the Matrix package
#'   attaches that package, so that `t()` and the like work on it from then on.
#' @examples
#' fit <- lmer(weight ~ Time + (Time | Chick), ChickWeight)
#' getME(fit, c("theta", "q"))
#' @name getME
NULL

#' @export
#' @rawNamespace S3method(lme4::getME, javelin_mer)
getME.javelin_mer <- function(object, name, ...) {
  check_given(name)
  if (identical(name, "ALL")) {
    name <- names(components)
  }
  if (length(name) != 1L) {
    return(lapply(stats::setNames(nm = name), getME.javelin_mer, object = object))
  }
  with_matrix_attached(components[[check_choice(name, names(components), partial = TRUE)]](object))
}

components <- list(
  X = function(fit) labelled_matrix(fit$X, fit),
  Z = function(fit) Matrix::t(components$Zt(fit)),
  Zt = function(fit) stacked_zt(fit$random, row.names(fit$frame)),
  Ztlist = function(fit) column_zts(fit$random, row.names(fit$frame)),
  mmList = function(fit) {
    columns <- lapply(fit$random, function(term) labelled_matrix(term$matrix, fit))
    stats::setNames(columns, bar_labels(fit$random))
  },
  y = function(fit) fit$y,
  mu = function(fit) fitted_means(fit),
  u = function(fit) unlist(lapply(fit$modes, `[[`, "u")),
  b = function(fit) Matrix::Matrix(stacked_modes(fit), sparse = FALSE),
  Gp = function(fit) effect_starts(fit$random),
  Tp = function(fit) {
    counts <- components$m_i(fit)
    stats::setNames(cumsum(c(0, counts)), c("beg__", term_names(fit$random)))
  },
  L = function(fit) penalized_blocks(fit)$L,
  Lambda = function(fit) Matrix::t(components$Lambdat(fit)),
  Lambdat = function(fit) lambda_transposed(fit$random, fit$theta),
  Lind = function(fit) lambda_index(fit$random),
  Tlist = function(fit) by_term(fit, lapply(relative_factors(fit), unname)),
  A = function(fit) components$Lambdat(fit) %*% components$Zt(fit),
  RX = function(fit) fixed_factor(fit),
  RZX = function(fit) penalized_blocks(fit)$RZX,
  sigma = function(fit) fit$sigma,
  flist = function(fit) factor_list(fit$random),
  fixef = function(fit) fit$beta,
  beta = function(fit) unname(fit$beta),
  theta = function(fit) stats::setNames(fit$theta, theta_names(fit$random)),
  ST = function(fit) lapply(components$Tlist(fit), scales_and_triangle),
  REML = function(fit) fit$reml * length(fit$beta),
  is_REML = function(fit) fit$reml,
  n_rtrms = function(fit) length(fit$random),
  n_rfacs = function(fit) length(factor_list(fit$random)),
  N = function(fit) nrow(fit$X),
  n = function(fit) length(fit$y),
  p = function(fit) length(fit$beta),
  q = function(fit) sum(components$q_i(fit)),
  p_i = function(fit) stats::setNames(term_widths(fit$random), bar_labels(fit$random)),
  l_i = function(fit) vapply(factor_list(fit$random), nlevels, 0L),
  q_i = function(fit) components$p_i(fit) * level_counts(fit$random),
  k = function(fit) length(fit$random),
  m_i = function(fit) choose(components$p_i(fit) + 1, 2),
  m = function(fit) length(fit$theta),
  cnms = function(fit) column_names(fit$random),
  devcomp = function(fit) deviance_components(fit),
  offset = function(fit) row_offsets(fit),
  lower = function(fit) stats::setNames(theta_lower(fit$random), theta_names(fit$random)),
  devfun = function(fit) deviance_function(fit),
  glmer.nb.theta = function(fit) if (is.null(fit[["size"]])) NA else fit[["size"]]
)

by_term <- function(fit, values) {
  stats::setNames(values, term_names(fit$random))
}

bar_labels <- function(random) {
  vapply(random, function(term) expression_text(bar_call(term)), "")
}

column_names <- function(random) {
  stats::setNames(lapply(random, `[[`, "columns"), term_names(random))
}

factor_list <- function(random) {
  names <- term_names(random)
  factors <- stats::setNames(lapply(random, `[[`, "factor"), names)[!duplicated(names)]
  structure(factors, assign = match(names, names(factors)))
}

effect_starts <- function(random) {
  cumsum(c(0L, level_counts(random) * term_widths(random)))
}

theta_lower <- function(random) {
  unlist(lapply(term_widths(random), function(k) {
    ifelse(diag(k) == 1, 0, -Inf)[lower.tri(diag(k), TRUE)]
  }))
}

theta_names <- function(random) {
  unlist(lapply(random, function(term) {
    pairs <- outer(term$columns, term$columns, paste, sep = ".")
    diag(pairs) <- term$columns
    paste(term$name, pairs[lower.tri(pairs, TRUE)], sep = ".")
  }))
}

scales_and_triangle <- function(block) {
  scales <- diag(block)
  block <- sweep(block, 2L, ifelse(scales == 0, 1, scales), "/")
  diag(block) <- scales
  block
}

deviance_components <- function(fit) {
  n <- observation_count(fit)
  p <- length(fit$beta)
  general <- fit$kind == "glmer"
  wrss <- sum(row_residuals(fit, "pearson")^2)
  ussq <- sum(components$u(fit)^2)
  cmp <- c(
    ldL2 = penalized_blocks(fit)$log_determinant, ldRX2 = 2 * sum(log(diag(fixed_factor(fit)))),
    wrss = wrss, ussq = ussq, pwrss = wrss + ussq,
    drsum = if (general) deviance.javelin_mer(fit) else NA,
    REML = if (fit$reml) fit$criterion else NA, dev = if (fit$reml) NA else fit$criterion,
    sigmaML = if (general) NA else sqrt((wrss + ussq) / n),
    sigmaREML = if (general) NA else sqrt((wrss + ussq) / (n - p))
  )
  dims <- c(
    N = n, n = n, p = p, nmp = n - p, q = components$q(fit), nth = length(fit$theta),
    nAGQ = if (general) fit$nAGQ, useSc = has_scale(fit), reTrms = length(fit$random), spFe = 0L,
    REML = components$REML(fit), GLMM = general, NLMM = fit$kind == "nlmer"
  )
  list(cmp = cmp, dims = dims)
}
