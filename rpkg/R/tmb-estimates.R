#' Estimates of a glmmTMB() fit
#'
#' `fixef()`, `vcov()` and `VarCorr()` give a list with the parts `cond`, `zi` and `disp`. An
#' aliased column has the coefficient `NA`, and a coefficient that `map` holds has the variance
#' `NA`. The log-likelihood includes any priors, and its `df` counts the free parameters.
#'
#' `sigma()` is the dispersion: the standard deviation of a Gaussian model, the coefficient of
#' variation of a Gamma model, 1 for a family with none, and `NA` if `dispformula` has several
#' coefficients. `family_params()` gives the Tweedie power.
#'
#' @param object,x A fit of [glmmTMB()].
#' @param full Whether to give one matrix, for the coefficients, then theta, then psi.
#' @param include_nonest Whether aliased and held parameters keep their rows.
#' @param sigma No effect: the random effects are not relative to the dispersion.
#' @param ... Not used.
#' @return As described above.
#' @examples
#' fit <- glmmTMB(breaks ~ wool + (1 | tension), warpbreaks, nbinom2)
#' fixef(fit)$cond
#' vcov(fit, full = TRUE)
#' sigma(fit)
#' logLik(fit)
#' set.seed(1)
#' catches <- transform(InsectSprays, mass = rgamma(72, shape = count))
#' family_params(glmmTMB(mass ~ (1 | spray), catches, tweedie))
#' @name tmb-estimates
NULL

#' @rdname tmb-estimates
#' @export
fixef.javelin_glmmTMB <- function(object, ...) {
  structure(lapply(object$parts, fixef.javelin_mer, TRUE), class = "javelin_tmb_fixef")
}

#' @rdname tmb-estimates
#' @export
vcov.javelin_glmmTMB <- function(object, full = FALSE, include_nonest = TRUE, ...) {
  rows <- parameter_rows(object)
  rows[] <- lapply(rows, function(at) replace(at, at %in% which(held_parameters(object)), NA))
  if (!check_flag(include_nonest)) {
    rows <- lapply(rows, function(at) at[!is.na(at)])
  }
  covariance <- tmb_covariance(object)
  block <- function(at) {
    matrix(covariance[at, at], length(at), length(at), dimnames = list(names(at), names(at)))
  }
  if (check_flag(full)) {
    return(block(unlist(unname(rows))))
  }
  rows <- rows[tmb_components]
  structure(lapply(rows[lengths(rows) > 0L], block), class = "javelin_tmb_vcov")
}

# The labelled places in the parameter vector of each part's coefficients, with NA for aliased
# ones, and of the `rest`.
parameter_rows <- function(fit) {
  rows <- lapply(tmb_components, function(name) {
    part <- fit$parts[[name]]
    part$beta <- fit$index[[paste0("beta", tmb_suffixes[[name]])]]
    stats::setNames(fixef.javelin_mer(part, TRUE), coefficient_labels(part$all_columns, name))
  })
  rest <- unlist(fit$index[-(1:3)], use.names = FALSE)
  c(rows, list(rest = stats::setNames(rest, parameter_labels(fit)[rest])))
}

#' @rdname tmb-estimates
#' @export
VarCorr.javelin_glmmTMB <- function(x, sigma = 1, ...) {
  scale <- sigma.javelin_glmmTMB(x)
  residual <- x$family$family == "gaussian" && length(x$parts$disp$beta) == 1L
  parts <- lapply(tmb_components, function(name) {
    part <- x$parts[[name]]
    if (length(part$random) > 0L) {
      new_varcorr(Map(term_covariance, part$random, part$modes), part$random, scale,
        residual = residual && name == "cond"
      )
    }
  })
  structure(parts, sc = residual, class = "javelin_tmb_varcorr")
}

# A serial term's factor is its standard deviation, then the correlations of neighbouring times.
term_covariance <- function(term, mode) {
  k <- length(term$columns)
  if (is_serial(term)) {
    covariance <- diag(mode$factor[1L]^2, k)
    for (j in seq_len(k)[-1L]) {
      earlier <- seq_len(j - 1L)
      covariance[j, earlier] <- covariance[earlier, j] <-
        covariance[earlier, j - 1L] * mode$factor[j]
    }
  } else {
    covariance <- tcrossprod(matrix(mode$factor, k, k))
  }
  dimnames(covariance) <- list(term$columns, term$columns)
  structure(covariance_block(covariance), blockCode = stats::setNames(
    match(term$structure, c("diag", "us", "cs", "ar1", "ou", "exp", "gau", "mat", "toep")) - 1,
    term$structure
  ))
}

#' @rdname tmb-estimates
#' @export
sigma.javelin_glmmTMB <- function(object, ...) {
  if (!has_dispersion(object$family)) {
    return(1)
  }
  part <- object$parts$disp
  log_dispersion <- if (is_empty_part(part)) zero_dispersion else unname(part$beta)
  if (length(log_dispersion) != 1L) {
    return(NA_real_)
  }
  exp(log_dispersion * if (object$family$family %in% c("Gamma", "ziGamma")) -0.5 else 1)
}

#' @rdname tmb-estimates
#' @export
family_params <- function(object) {
  if (inherits(object, "glmmTMB") && requireNamespace("glmmTMB", quietly = TRUE)) {
    return(glmmTMB::family_params(object))
  }
  if (!inherits(object, "javelin_glmmTMB")) {
    stop_must_be("object", "a fit of glmmTMB()", object)
  }
  psi <- object$parameters[object$index$psi]
  if (length(psi) == 0L) numeric() else c("Tweedie power" = 1 + stats::plogis(psi[[1L]]))
}

#' @rdname tmb-estimates
#' @export
logLik.javelin_glmmTMB <- function(object, ...) {
  n <- length(object$y)
  structure(-object$criterion / 2,
    nobs = n, nall = n, df = free_parameter_count(object), class = "logLik"
  )
}

#' @rdname tmb-estimates
#' @export
nobs.javelin_glmmTMB <- function(object, ...) {
  length(object$y)
}

#' @rdname tmb-estimates
#' @export
df.residual.javelin_glmmTMB <- function(object, ...) {
  length(object$y) - free_parameter_count(object)
}
