#' Marginal means and Wald tests from other packages
#'
#' Fits of [lmer()], [glmer()] and [glmer.nb()] work with `emmeans::emmeans()` and its relatives,
#' `car::Anova()`, `car::linearHypothesis()` and `multcomp::glht()`. Each takes the arguments that
#' it takes for lme4's fits, and javelin loads none of these packages.
#'
#' For a linear model emmeans has `mode` (or `lmer.df`): `"kenward-roger"`, `"satterthwaite"` or
#' `"asymptotic"`. Its options `pbkrtest.limit`, `lmerTest.limit`, `disable.pbkrtest` and
#' `disable.lmerTest` hold, although those packages are not used. For a fit by maximum likelihood,
#' Kenward and Roger's standard errors and degrees of freedom are those of the REML fit. car's F
#' tests are Kenward and Roger's too.
#'
#' @examples
#' fit <- lmer(weight ~ Time + Diet + (1 | Chick), ChickWeight)
#' if (requireNamespace("emmeans", quietly = TRUE)) emmeans::emmeans(fit, "Diet")
#' @name mixed-ecosystem
NULL

#' @exportS3Method emmeans::recover_data
recover_data.javelin_mer <- function(object, ...) {
  if (object$kind == "nlmer") {
    return("The parameters of an nlmer() fit have no marginal means.")
  }
  call <- object$call
  call$formula <- object$formula
  emmeans::recover_data(
    call, stats::delete.response(stats::terms(object)), attr(object$frame, "na.action"),
    frame = object$frame, ...
  )
}

#' @exportS3Method emmeans::emm_basis
emm_basis.javelin_mer <- function(object, trms, xlev, grid, vcov.,
                                  mode = emmeans::get_emm_option("lmer.df"), lmer.df = mode, ...) {
  basis <- linear_basis(object, trms, xlev, grid)
  if (!missing(vcov.)) {
    basis$V <- emmeans::.my.vcov(object, vcov.)
  }
  if (object$kind != "lmer") {
    basis$misc <- emmeans::.std.link.labels(object$family, list())
    return(basis)
  }
  mode <- marginal_mode(lmer.df, stats::nobs(object), !missing(vcov.), list(...))
  if (mode != "asymptotic") {
    tests <- marginal_tests(object, mode)
    if (missing(vcov.)) {
      basis$V <- tests$vcov
    }
    # emmeans takes away the environment of `dffun`.
    basis$dfargs <- list(tests = tests, test = contrast_t)
    basis$dffun <- function(k, dfargs) dfargs$test(dfargs$tests, k)[[1L, "df"]]
  }
  attr(basis$dffun, "mesg") <- mode
  basis
}

# Kenward and Roger's method is defined at the REML estimates.
marginal_tests <- function(fit, mode) {
  if (mode == "satterthwaite") {
    return(contrast_tests(fit, "Satterthwaite"))
  }
  if (!fit$reml) {
    fit$reml <- TRUE
    fit <- fit_linear(fit, list(theta = fit$theta))
  }
  contrast_tests(fit, "Kenward-Roger")
}

# The basis for the fixed effects, with infinite degrees of freedom.
linear_basis <- function(fit, terms, levels, grid) {
  contrasts <- attr(fit$X, "contrasts")
  frame <- stats::model.frame(terms, grid, na.action = stats::na.pass, xlev = levels)
  null_space <- if (is.null(attr(fit$X, "col.dropped"))) {
    estimability::all.estble
  } else {
    estimability::nonest.basis(design_matrix(fit$terms, fit$frame, contrasts))
  }
  list(
    X = stats::model.matrix(terms, frame, contrasts), bhat = fixef.javelin_mer(fit, TRUE),
    nbasis = null_space, V = fit$vcov, dffun = function(k, dfargs) Inf, dfargs = list(),
    misc = list()
  )
}

# The mode asked for or, as for lme4's fits, the next that emmeans' settings allow.
marginal_mode <- function(asked, n, own_covariance, settings) {
  modes <- c(pbkrtest = "kenward-roger", lmerTest = "satterthwaite", "asymptotic")
  asked <- check_choice(tolower(asked), unname(modes), "mode", partial = TRUE)
  setting <- function(name) {
    if (is.null(settings[[name]])) emmeans::get_emm_option(name) else settings[[name]]
  }
  allowed <- function(package) {
    !setting(paste0("disable.", package)) && n <= setting(paste0(package, ".limit"))
  }
  usable <- c(allowed("pbkrtest") && !own_covariance, allowed("lmerTest"), TRUE)
  mode <- modes[usable & seq_along(modes) >= match(asked, modes)][[1L]]
  if (mode != asked) {
    package <- names(modes)[modes == asked]
    inform_user(
      "Degrees of freedom are ", mode, ". For ", asked, ", set emm_options(", package, ".limit = ",
      n, ", disable.", package, " = FALSE)", if (own_covariance) " and give no `vcov.`", "."
    )
  }
  mode
}

#' @exportS3Method multcomp::modelparm
modelparm.javelin_mixed <- function(model, coef. = fixef, vcov. = stats::vcov, df = NULL, ...) {
  default <- utils::getS3method("modelparm", "default", envir = asNamespace("multcomp"))
  default(model, coef. = coef., vcov. = vcov., df = df, ...)
}
