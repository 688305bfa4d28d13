#' Simulate from a fit of glmmTMB(), and fit it to a new response
#'
#' `simulate()` draws on R's random stream, replicate by replicate: new random effects for the mean,
#' the zero inflation and the dispersion, and then each row's response. Weights are the trials of a
#' binomial proportion, and otherwise do not change the draws. `refit()` fits the same model, with
#' its `start`, `map` and `priors`, to another response.
#'
#' @param object A fit of [glmmTMB()].
#' @param nsim The number of replicates.
#' @param seed `NULL`, or a number for [set.seed()].
#' @param re.form `NULL`, `NA` or `~0`, which all draw new random effects. The fitted ones cannot be
#'   kept.
#' @param use.u Must be `FALSE`, for the same reason. lme4's `bootMer()` passes it.
#' @param na.action `na.exclude` gives `NA` for the rows that the fit left out as incomplete.
#' @param newresp The response in any form that the model takes, or a data frame of one such column,
#'   as from `simulate()`. It may include the rows that the fit left out as incomplete.
#' @param control Must be `NULL`. lme4's `bootMer()` passes it.
#' @param ... Not used.
#' @return `simulate()` gives a data frame with a column for each replicate and a row for each
#'   fitted row. A binomial or beta-binomial column is a matrix of successes and failures.
#'   `refit()` gives a fit.
#' @examples
#' fit <- glmmTMB(breaks ~ wool + (1 | tension), warpbreaks, nbinom2)
#' fixef(refit(fit, simulate(fit, seed = 1)))
#' @export
simulate.javelin_glmmTMB <- function(object, nsim = 1, seed = NULL, re.form = NULL,
                                     use.u = FALSE, na.action = stats::na.omit, ...) {
  check_whole_number(nsim, min = 1, max = .Machine$integer.max)
  check_no_dots(...)
  if (!is.null(re.form) && !expression_text(re.form) %in% c("NA", "~0")) {
    stop_argument("`re.form` must be NULL, NA or ~0: simulate() always draws new random effects.")
  }
  if (check_flag(use.u)) {
    stop_argument("`use.u` must be FALSE: simulate() always draws new random effects.")
  }
  kind <- omission_class(check_function_or_name(na.action), FALSE)
  omitted <- if (kind == "exclude") attr(object$frame, "na.action")
  rows <- seq_along(object$y)
  check_replicates_size(nsim, length(rows))
  simulator <- tmb_simulator(object)
  trials <- simulator$trials
  start_stream(seed)
  state <- globalenv()[[".Random.seed"]]
  reply <- engine_call("resample.distributional", c(simulator, list(nsim = nsim)), random = TRUE)
  columns <- drawn_responses(reply)
  if (has_trials(object)) {
    columns <- lapply(columns, function(y) cbind(y, trials - y, deparse.level = 0L))
  }
  if (is.null(omitted)) {
    return(simulation_table(columns, data.frame(rows), NULL, state))
  }
  simulation_table(columns, object$frame, structure(omitted, class = kind), state)
}

# What Java's DistributionalSimulateJob reads.
tmb_simulator <- function(object) {
  trials <- simulated_trials(object, list(frame = object$frame))
  parts <- lapply(object$parts, function(part) {
    list(theta = part$theta, predictor = as.double(part$X %*% part$beta) + part$offset)
  })
  if (is_empty_part(object$parts$zi)) {
    parts$zi$predictor <- numeric()
  }
  if (is_empty_part(object$parts$disp)) {
    parts$disp$predictor[] <- zero_dispersion
  }
  c(parts, list(
    model = tmb_engine_model(object), psi = unname(object$parameters[object$index$psi]),
    trials = trials
  ))
}

#' @rdname simulate.javelin_glmmTMB
#' @export
#' @rawNamespace S3method(lme4::refit, javelin_glmmTMB)
refit.javelin_glmmTMB <- function(object, newresp, control = NULL, ...) {
  check_given(newresp)
  if (!is.null(control)) {
    stop_argument("`control` must be NULL: refit() keeps the fit's own. Use update() to change it.")
  }
  check_no_dots(...)
  model <- unclass(object)
  response <- fitted_rows_of(newresp, model$frame)
  if (has_trials(model) && NCOL(response) == 2L && NCOL(.subset2(model$frame, 1L)) == 1L) {
    response <- as_fitted_proportions(response, model$weights)
  }
  model$frame <- with_frame_response(model$frame, response)
  model <- blaming_newresp(with_tmb_response(with_prior_weights(model), response))
  model$control$rank_check <- "skip"
  report_tmb_fit(fit_tmb(model))
}

has_trials <- function(fit) tmb_supports[[fit$family$family]] == "trials"

# Successes and failures for a model of proportions, whose weights are already the trials.
as_fitted_proportions <- function(counts, trials) {
  if (!is.numeric(counts) || any(abs(rowSums(counts) - trials) > 1e-8)) {
    stop_argument("The two columns of `newresp` must add up to the fit's trials in each row.")
  }
  ifelse(trials > 0, counts[, 1L] / trials, 0)
}
