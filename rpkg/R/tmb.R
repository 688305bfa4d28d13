#' Fit a mixed model with zero inflation, a dispersion model or structured covariances
#'
#' Fits by maximum likelihood under the Laplace approximation, with the arguments of glmmTMB's
#' function. The mean, the probability of a structural zero and the dispersion each have a formula,
#' and each formula may have random terms. A row that is incomplete in one is left out of all.
#'
#' A random term is unstructured unless it is wrapped in `diag()`, `cs()`, `toep()`, `ar1()` or
#' `ou()`; `(x || g)` means `diag(x | g)`. The last two take one factor of times and no intercept,
#' as in `ar1(0 + time | id)`, and `ou()` needs that factor to come from [numFactor()].
#'
#' `start` and `map` name these vectors: `beta`, `betazi` and `betadisp`, the coefficients, without
#' aliased columns; `theta`, `thetazi` and `thetadisp`, each term's log standard deviations and then
#' its correlation parameters (see [get_cor()]); and `psi`, for which the Tweedie power is
#' `1 + plogis(psi)`. `start` may also have `b`, `bzi` and `bdisp`, which have no effect.
#'
#' @inheritParams lmer
#' @param formula The model of the mean. Random terms are optional.
#' @param family `gaussian`, `poisson`, `binomial`, `Gamma`, `ziGamma`, `nbinom1`, `nbinom2`,
#'   `beta_family`, `betabinomial`, `truncated_poisson`, `truncated_nbinom2` or `tweedie`: the
#'   function, its name or its result.
#' @param ziformula A one-sided formula for the logit of the probability of a structural zero. In
#'   it, `.` stands for the right-hand side of `formula` without its offsets. With a family that
#'   cannot give zero, the result is a hurdle model.
#' @param dispformula A one-sided formula for the log of the dispersion, which for the Gaussian
#'   family is the standard deviation. There `~0` leaves all the variance to the random terms. It
#'   has no effect on the Poisson and binomial families, which have no dispersion.
#' @param weights Multipliers of the rows' log densities, or the trials of a proportion.
#' @param se Whether to find the covariance of the estimates now, or only when it is asked for.
#' @param verbose Whether to print the criterion and the number of evaluations.
#' @param doFit `FALSE` returns the model unfitted, for `fitTMB()`. Its `parameters` and `mapArg`
#'   may be changed first, and stand for `start` and `map`.
#' @param control Settings from [glmmTMBControl()].
#' @param REML Whether the coefficients of the mean are integrated out too.
#' @param start A named list of starting values.
#' @param map A named list of factors, each as long as its vector. Elements with the same level
#'   share one value. Those that are `NA` are held at `start`, or without it at 0 (1 for `beta`
#'   under the identity, inverse and square-root links).
#' @param sparseX Flags named `cond`, `zi` or `disp`. No effect: the engine chooses its storage.
#' @param priors A data frame with a row for each prior, whose log density is added to the
#'   log-likelihood. Its columns are:
#' \describe{
#'   \item{`prior`}{`"normal(mean, sd)"`, `"t(mean, sd, df)"` or `"cauchy(location, scale)"` on the
#'     parameter; `"gamma(mean, shape)"` on its exponential; `"lkj(eta)"` on the correlations of an
#'     unstructured term.}
#'   \item{`class`}{`"fixef"` or `"ranef"`, with `"_zi"` or `"_disp"` for those formulas, or
#'     `"psi"`. Adding `"_sd"` or `"_cor"` to a `ranef` class takes that part of a term.}
#'   \item{`coef`}{Optional: a column, a grouping factor, a whole term, or the number of a column or
#'     term. A blank means all of the class but the intercept.}
#' }
#' @param TMBStruc The result of `glmmTMB(doFit = FALSE)`.
#' @param doOptim Must be `TRUE`: there is no TMB object to return.
#' @return A fit of class `javelin_glmmTMB`. See [tmb-estimates] and [tmb-parts].
#' @examples
#' fit <- glmmTMB(breaks ~ wool + (1 | tension), warpbreaks, nbinom2, dispformula = ~wool)
#' fixef(fit)
#' inflated <- transform(InsectSprays, count = count * c(1, 1, 1, 0))
#' VarCorr(glmmTMB(count ~ 1 + (1 | spray), inflated, poisson, ziformula = ~1))
#' unfitted <- glmmTMB(breaks ~ wool + (1 | tension), warpbreaks, poisson, doFit = FALSE)
#' logLik(fitTMB(unfitted))
#' @export
glmmTMB <- function(formula, data = NULL, family = gaussian(), ziformula = ~0, dispformula = ~1,
                    weights = NULL, offset = NULL, contrasts = NULL, na.action, se = TRUE,
                    verbose = FALSE, doFit = TRUE, control = glmmTMBControl(), REML = FALSE,
                    start = NULL, map = NULL, sparseX = NULL, priors = NULL) {
  call <- match.call()
  env <- parent.frame()
  family <- if (missing(family)) identity_gaussian else as_tmb_family(family, env)
  check_sparse_flags(sparseX)
  formulas <- list(cond = as_model_formula(formula, env), zi = ziformula, disp = dispformula)
  model <- tmb_model(formulas, data, family, contrasts, call, env)
  model$reml <- check_flag(REML)
  model$se <- check_flag(se)
  model$verbose <- check_verbose(verbose) > 0
  model$control <- if (missing(control)) default_tmb_control else as_tmb_control(control)
  if (!check_flag(doFit)) {
    return(unfitted_tmb(without_aliased(model), start, map, priors))
  }
  if (length(start) + length(map) + length(priors) > 0L) {
    model <- with_constraints(without_aliased(model), start, map, priors)
  }
  report_tmb_fit(fit_tmb(model))
}

#' @rdname glmmTMB
#' @export
fitTMB <- function(TMBStruc, doOptim = TRUE) {
  check_given(TMBStruc)
  if (!inherits(TMBStruc, "javelin_unfitted")) {
    stop_must_be("TMBStruc", "the result of javelin's glmmTMB(doFit = FALSE)", TMBStruc)
  }
  if (!check_flag(doOptim)) {
    stop_argument("`doOptim` must be TRUE: javelin builds no TMB object to return.")
  }
  model <- TMBStruc$model
  defaults <- default_parameters(model)
  start <- TMBStruc$parameters
  chosen <- vapply(names(start), function(name) !identical(start[[name]], defaults[[name]]), NA)
  start <- start[chosen | names(start) %in% TMBStruc$started]
  report_tmb_fit(fit_tmb(with_constraints(model, start, TMBStruc$mapArg, TMBStruc$priors)))
}

unfitted_tmb <- function(model, start, map, priors) {
  with_constraints(model, start, map, priors)
  parameters <- default_parameters(model)
  start <- parameter_list(start, "start", lengths(parameters))
  parameters[names(start)] <- start
  structure(class = "javelin_unfitted", list(
    parameters = parameters, mapArg = map, priors = priors, started = names(start), model = model
  ))
}

check_sparse_flags <- function(sparseX) {
  named <- sum(names(sparseX) %in% tmb_components) == length(sparseX)
  if (!is.null(sparseX) && !(is.logical(sparseX) && !anyNA(sparseX) && named)) {
    stop_must_be("sparseX", "flags named cond, zi or disp, such as c(cond = TRUE)", sparseX)
  }
}
