#' Likelihood and size of a mixed model
#'
#' `logLik()` gives the maximised log-likelihood, restricted for a REML fit; [AIC()] and [BIC()]
#' use it. `REMLcrit()` is minus twice the restricted log-likelihood. `deviance()` is minus twice
#' the log-likelihood of a linear model, and the sum of squared deviance residuals of a generalised
#' one. `refitML()` fits a REML fit again by maximum likelihood, and `extractAIC()` does so first.
#'
#' `isSingular()` tells whether some random term's covariance is on the boundary: a variance of
#' zero, or a correlation of 1 or -1. That is a true optimum, but a simpler model fits as well.
#' `rePCA()` gives the principal components of each grouping factor's covariance, relative to sigma.
#'
#' Given a fit of lme4, these functions call lme4's.
#'
#' @param object,x,fit A fit of [lmer()], [glmer()] or `nlmer()`.
#' @param REML For a linear model, which criterion to evaluate at the fitted theta. By default, the
#'   one that was fitted.
#' @param k The penalty for each parameter.
#' @param tol The relative standard deviation that counts as zero. The default is applied to scaled
#'   columns, so that units do not matter; any other value to the diagonal entries of theta.
#' @param scale,... Not used.
#' @return A number or a flag, except that `ngrps()` has a count for each grouping factor,
#'   `refitML()` gives a fit, and `rePCA()` a list of `prcomp` objects.
#' @examples
#' fit <- lmer(weight ~ Time + (Time | Chick), ChickWeight)
#' c(REMLcrit(fit), AIC(refitML(fit)))
#' isSingular(fit)
#' c(isREML(fit), isLMM(fit), isGLMM(fit), isNLMM(fit))
#' ngrps(fit)
#' summary(rePCA(fit))
#' @name mixed-criteria
NULL

#' @rdname mixed-criteria
#' @importFrom stats logLik nobs deviance df.residual extractAIC
#' @export
logLik.javelin_mer <- function(object, REML = NULL, ...) {
  n <- observation_count(object)
  value <- -criterion_of(object, REML) / 2
  structure(value, nobs = n, nall = n, df = parameter_count(object), class = "logLik")
}

criterion_of <- function(fit, REML) {
  if (is.null(REML) || check_flag(REML) == fit$reml) {
    return(fit$criterion)
  }
  if (fit$kind != "lmer") {
    stop_argument("Only a linear mixed model has a REML criterion.")
  }
  fit$reml <- REML
  deviance_function(fit)(fit$theta)
}

parameter_count <- function(fit) {
  length(fit$beta) + length(fit$theta) + (has_scale(fit) || isTRUE(fit$size_estimated))
}

#' @rdname mixed-criteria
#' @export
deviance.javelin_mer <- function(object, REML = NULL, ...) {
  if (object$kind != "glmer") {
    return(criterion_of(object, REML))
  }
  sum(object$family$dev.resids(object$y, fitted_means(object), prior_weights(object)))
}

#' @rdname mixed-criteria
#' @export
REMLcrit <- function(object) {
  if (!inherits(object, "javelin_mer")) {
    return(pass_to_lme4("REMLcrit", object))
  }
  criterion_of(object, TRUE)
}

#' @rdname mixed-criteria
#' @export
extractAIC.javelin_mer <- function(fit, scale = 0, k = 2, ...) {
  count <- parameter_count(fit)
  c(count, refitML.javelin_mer(fit)$criterion + check_number(k) * count)
}

#' @rdname mixed-criteria
#' @export
nobs.javelin_mer <- function(object, ...) {
  observation_count(object)
}

#' @rdname mixed-criteria
#' @export
df.residual.javelin_mer <- function(object, ...) {
  observation_count(object) - parameter_count(object)
}

#' @rdname mixed-criteria
#' @export
isSingular <- function(x, tol = 1e-4) {
  if (!inherits(x, "javelin_mer")) {
    return(pass_to_lme4("isSingular", x, tol))
  }
  is_singular_at(x, check_number(tol, min = 0))
}

is_singular_at <- function(fit, tol) {
  if (tol == 1e-4) fit$singular else any(fit$theta[theta_lower(fit$random) == 0] < tol)
}

#' @export
#' @rawNamespace S3method(lme4::refitML, javelin_mer)
refitML.javelin_mer <- function(x, ...) {
  if (!x$reml) {
    return(x)
  }
  x$reml <- x$call$REML <- FALSE
  x$call$method <- NULL
  fit_linear(x, list(theta = x$theta))
}

#' @export
#' @rawNamespace S3method(lme4::ngrps, javelin_mer)
ngrps.javelin_mer <- function(object, ...) {
  vapply(factor_list(object$random), nlevels, 0)
}

#' @export
#' @rawNamespace S3method(lme4::isREML, javelin_mer)
isREML.javelin_mer <- function(x, ...) x$reml

#' @export
#' @rawNamespace S3method(lme4::isLMM, javelin_mer)
isLMM.javelin_mer <- function(x, ...) x$kind == "lmer"

#' @export
#' @rawNamespace S3method(lme4::isGLMM, javelin_mer)
isGLMM.javelin_mer <- function(x, ...) x$kind == "glmer"

#' @export
#' @rawNamespace S3method(lme4::isNLMM, javelin_mer)
isNLMM.javelin_mer <- function(x, ...) x$kind == "nlmer"

#' @export
#' @rawNamespace S3method(lme4::rePCA, javelin_mer)
rePCA.javelin_mer <- function(x) {
  blocks <- relative_factors(x)
  groups <- term_names(x$random)
  components <- lapply(stats::setNames(nm = unique(groups)), function(group) {
    axes <- svd(block_diagonal(blocks[groups == group]), nv = 0L)
    found <- list(sdev = axes$d, rotation = axes$u, center = FALSE, scale = FALSE)
    structure(found, class = "prcomp")
  })
  structure(components, class = "javelin_pca")
}

#' @export
summary.javelin_pca <- function(object, ...) {
  lapply(object, summary)
}

block_diagonal <- function(blocks) {
  owner <- rep(seq_along(blocks), vapply(blocks, nrow, 0L))
  whole <- matrix(0, length(owner), length(owner))
  whole[outer(owner, owner, "==")] <- unlist(blocks)
  whole
}
