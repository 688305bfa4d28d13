#' Settings for a mixed-model fit
#'
#' The settings of lme4, for the `control` argument of [lmer()] and [glmer()]. A plain list of the
#' same names will do too.
#'
#' javelin has one optimiser, which uses exact gradients on internally scaled columns and runs until
#' it converges. So the settings that choose or tune lme4's optimisers, and its convergence and
#' scaling checks, cannot change a result. Nor can the older list entries, such as `msVerbose`,
#' `maxIter` and `maxFN`.
#'
#' @param optimizer `NULL` holds the variance parameters at `start`. Any other value has no effect.
#' @param optCtrl A `maxfun`, `maxeval` or `maxit` of 0 or 1 holds the variance parameters at
#'   `start`. Other entries have no effect.
#' @param check.nlev.gtr.1,check.nlev.gtreq.5 What to do when a grouping factor has one level, or
#'   fewer than five: `"stop"`, `"warning"`, `"message"` or `"ignore"`.
#' @param check.nobs.vs.nlev,check.nobs.vs.nRE,check.nobs.vs.rankZ The same, when there are too few
#'   observations for a factor's levels, a term's effects, or the rank of all the effects.
#'   `"stopSmall"` and `"warningSmall"` act only if Z has fewer than a million cells.
#' @param check.response.not.const The same, when the response is constant.
#' @param check.rankX What to do about aliased fixed-effects columns. Every choice but
#'   `"stop.deficient"` drops them.
#' @param check.conv.singular What to do about a singular fit: an action, or a list of `action` and
#'   the `tol` of [isSingular()].
#' @param restart_edge,boundary.tol,calc.derivs,use.last.params,sparseX,standardize.X No effect.
#' @param check.scaleX,check.formula.LHS,check.conv.grad,check.conv.hess,mod.type No effect.
#' @param tolPwrss,compDev,nAGQ0initStep No effect.
#' @param ... The arguments of `lmerControl()`.
#' @return A list in lme4's layout, which either package accepts.
#' @examples
#' pairs <- subset(ChickWeight, Time <= 2)
#' lmer(weight ~ Time + (Time | Chick), pairs, control = lmerControl(check.nobs.vs.nRE = "ignore"))
#' quiet <- glmerControl(check.conv.singular = "ignore")
#' glmer(breaks ~ wool + (1 | tension), warpbreaks, poisson, control = quiet)
#' @export
lmerControl <- function(optimizer = "nloptwrap", restart_edge = TRUE, boundary.tol = 1e-5,
                        calc.derivs = TRUE, use.last.params = FALSE, sparseX = FALSE,
                        standardize.X = FALSE, check.nobs.vs.rankZ = "ignore",
                        check.nobs.vs.nlev = "stop", check.nlev.gtreq.5 = "ignore",
                        check.nlev.gtr.1 = "stop", check.nobs.vs.nRE = "stop",
                        check.rankX = "message+drop.cols", check.scaleX = "warning",
                        check.formula.LHS = "stop", check.conv.grad = "warning",
                        check.conv.singular = "message", check.conv.hess = "warning",
                        optCtrl = list(), mod.type = "lmer") {
  if (!is.list(optCtrl)) {
    stop_must_be("optCtrl", "a list", optCtrl)
  }
  check_settings_known(mget(names(formals(lmerControl))))
  check_settings_known(list(optCtrl = search_limits(optCtrl)))
  checks <- mget(size_checks)
  checks[] <- Map(check_action, checks, size_checks)
  checks$check.rankX <- check_choice(check.rankX[1L], names(rank_actions), "check.rankX", TRUE)
  checks[c("check.scaleX", "check.formula.LHS")] <- list(check.scaleX[1L], check.formula.LHS)
  structure(class = c("lmerControl", "merControl"), list(
    optimizer = optimizer, restart_edge = restart_edge, boundary.tol = boundary.tol,
    calc.derivs = calc.derivs, use.last.params = use.last.params,
    checkControl = checks,
    checkConv = list(
      check.conv.grad = tolerance_check(check.conv.grad, 2e-3, "check.conv.grad"),
      check.conv.singular = tolerance_check(check.conv.singular, 1e-4, "check.conv.singular"),
      check.conv.hess = tolerance_check(check.conv.hess, 1e-6, "check.conv.hess")
    ),
    optCtrl = optCtrl
  ))
}

#' @rdname lmerControl
#' @export
glmerControl <- function(optimizer = c("bobyqa", "Nelder_Mead"), restart_edge = FALSE, ...,
                         tolPwrss = 1e-7, compDev = TRUE, nAGQ0initStep = TRUE,
                         check.response.not.const = "stop") {
  if (length(optimizer) == 1L) {
    optimizer <- c(optimizer, optimizer)
  }
  control <- lmerControl(optimizer, restart_edge, ...)
  own <- c("tolPwrss", "compDev", "nAGQ0initStep")
  control[own] <- check_settings_known(mget(own))
  control$checkControl$check.response.not.const <-
    check_action(check.response.not.const, "check.response.not.const")
  class(control)[1L] <- "glmerControl"
  control
}

size_checks <- c(
  "check.nobs.vs.rankZ", "check.nobs.vs.nlev", "check.nlev.gtreq.5", "check.nlev.gtr.1",
  "check.nobs.vs.nRE"
)

rank_actions <- c(
  "message+drop.cols" = "message", silent.drop.cols = "ignore", "warn+drop.cols" = "warning",
  stop.deficient = "stop", ignore = "ignore"
)

# The entries of control lists before lme4 1.0, all of which tuned an optimiser.
old_control_names <- c(
  "msVerbose", "maxIter", "maxFN", "msMaxIter", "msTol", "tolerance", "niterEM", "EMverbose",
  "PQLmaxIt", "usePQL", "gradient", "Hessian", "analyticHessian", "trace", "maxfun", "maxit"
)

# A setting with no effect may take any form that some version of its package does, but for NA.
check_settings_known <- function(settings) {
  for (name in names(settings)) {
    if (is.atomic(settings[[name]]) && anyNA(settings[[name]])) {
      stop_argument("`", name, "` must not be NA or NaN. Leave it out for its default.")
    }
  }
  settings
}

search_limits <- function(optCtrl) unlist(optCtrl[c("maxfun", "maxeval", "maxit")])

check_action <- function(action, name) {
  actions <- c("stop", "warning", "message", "ignore", "stopSmall", "warningSmall")
  check_choice(action, actions, name, partial = TRUE)
}

tolerance_check <- function(setting, tol, name) {
  given <- if (is.list(setting)) setting else list(action = setting)
  check <- utils::modifyList(list(tol = tol), given)
  check$action <- check_action(check$action, name)
  if (!is.null(check$tol)) {
    check_number(check$tol, paste0(name, "$tol"), min = 0)
  }
  check
}

# A full control list from any form of the argument. NULL stands for the defaults.
mixed_control <- function(control) {
  if (is.null(control)) {
    return(default_control)
  }
  if (inherits(control, "merControl")) {
    return(control)
  }
  known <- c(names(formals(lmerControl)), names(formals(glmerControl)), old_control_names)
  if (!is.list(control) || sum(nzchar(names(control))) != length(control)) {
    stop_must_be("control", "a named list, or made by lmerControl() or glmerControl()", control)
  }
  if (!all(names(control) %in% known)) {
    stop_argument("`control` has no setting called `", setdiff(names(control), known)[1L], "`.")
  }
  do.call(glmerControl, control[!names(control) %in% old_control_names])
}

default_control <- glmerControl()

# Whether the caller wants the model evaluated at its start, with no search.
holds_start <- function(control) {
  is.null(control$optimizer) || any(search_limits(control$optCtrl) <= 1)
}
