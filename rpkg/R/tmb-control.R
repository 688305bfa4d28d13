#' Settings for glmmTMB()
#'
#' javelin has its own optimiser, so only the checks can be changed.
#'
#' @param optCtrl,optArgs,optimizer,profile,collect,start_method No effect: they tune glmmTMB's
#'   search for the same optimum.
#' @param parallel No effect: `options(javelin.threads = )` sets the number of threads.
#' @param eigval_check,conv_check `FALSE` for the first leaves out the warning about a Hessian that
#'   is not positive definite. `"skip"` for the second leaves out that about convergence too.
#' @param zerodisp_val The log standard deviation under `dispformula = ~0`, which cannot be changed.
#'   For another value, hold `betadisp` with `start` and `map`.
#' @param rank_check Aliased columns are always dropped: with a message (`"adjust"`), with a
#'   `"warning"` or silently (`"skip"`). `"stop"` makes them an error.
#' @return A list of the settings.
#' @examples
#' glmmTMB(breaks ~ wool, warpbreaks, nbinom2, control = glmmTMBControl(rank_check = "stop"))
#' @export
glmmTMBControl <- function(optCtrl = NULL, optArgs = list(), optimizer = stats::nlminb,
                           profile = FALSE, collect = FALSE, parallel = 1L, eigval_check = TRUE,
                           zerodisp_val = log(.Machine$double.eps) / 4,
                           start_method = list(method = NULL, jitter.sd = 0),
                           rank_check = c("adjust", "warning", "stop", "skip"),
                           conv_check = c("warning", "skip")) {
  # Older versions of glmmTMB give the same default as a log variance.
  if (all(abs(check_number(zerodisp_val) - c(1, 2) * zero_dispersion) > 1e-8)) {
    stop_argument("`zerodisp_val` cannot be changed. Hold `betadisp` with `start` and `map`.")
  }
  check_settings_known(list(
    optCtrl = optCtrl, optArgs = optArgs, optimizer = optimizer, profile = profile,
    collect = collect, parallel = parallel, eigval_check = check_flag(eigval_check),
    zerodisp_val = zero_dispersion, start_method = start_method,
    rank_check = check_choice(rank_check, names(tmb_rank_actions), partial = TRUE),
    conv_check = check_choice(conv_check, c("warning", "skip"), partial = TRUE)
  ))
}

zero_dispersion <- log(.Machine$double.eps) / 4

tmb_rank_actions <- c(adjust = "message", warning = "warning", stop = "stop", skip = "ignore")

# The settings that a fit keeps.
as_tmb_control <- function(control) {
  if (!is.list(control) || sum(nzchar(names(control))) != length(control)) {
    stop_must_be("control", "a named list, or made by glmmTMBControl()", control)
  }
  unknown <- setdiff(names(control), names(formals(glmmTMBControl)))
  if (length(unknown) > 0L) {
    stop_argument("`control` has no setting called `", unknown[1L], "`. Use glmmTMBControl().")
  }
  do.call(glmmTMBControl, control)[c("eigval_check", "rank_check", "conv_check")]
}

default_tmb_control <- as_tmb_control(list())

report_tmb_fit <- function(fit) {
  control <- fit$control
  if (fit$verbose) {
    cat(sprintf("-2 log-likelihood %.6f after %d evaluations\n", fit$criterion, fit$evaluations))
  }
  for (name in tmb_components) {
    label <- c(cond = "conditional", zi = "zero-inflation", disp = "dispersion")[[name]]
    report_aliased(fit$parts[[name]]$X, tmb_rank_actions[[control$rank_check]], label)
  }
  if (control$conv_check == "skip") {
    return(fit)
  }
  if (is.null(fit$constraints$map) && is.null(fit$priors)) {
    report_single_effects(fit)
  }
  if (control$eigval_check && any(fit$undetermined)) {
    warn_user(
      "The Hessian is not positive definite: the data do not determine ",
      join_words(paste0("`", parameter_labels(fit)[fit$undetermined], "`"), "and"),
      ". Try a simpler model, or `priors`.",
      class = c("javelin_hessian_warning", "javelin_convergence_warning")
    )
  } else if (!fit$converged) {
    warn_unconverged()
  }
  fit
}

# One group with many effects, such as a single series, does estimate their variance.
report_single_effects <- function(fit) {
  for (part in fit$parts) {
    for (term in part$random[level_counts(part$random) * term_widths(part$random) == 1L]) {
      warn_user("The grouping factor `", term$name, "` has one level, too few for a variance.")
    }
  }
}
