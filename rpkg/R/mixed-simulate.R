#' Simulate responses from a mixed model
#'
#' Draws new random effects and then new responses, on R's random stream and in lme4's order: the
#' effects of all replicates come first. Prior weights divide a normal variance and multiply a
#' Gamma shape; they are the trials of a binomial proportion.
#'
#' @param object A fit of [lmer()], [glmer()], [glmer.nb()] or [nlmer()]; or a formula, which needs
#'   `newdata` and `newparams`, and may lack a response.
#' @param nsim The number of replicates.
#' @param seed `NULL`, or a number for [set.seed()].
#' @param use.u Whether to keep the fitted random effects: `TRUE` is `re.form = NULL`.
#' @param re.form The random terms whose fitted effects are kept: `NA` or `~0` for none, `NULL` for
#'   all, or a formula. The others are drawn anew.
#' @param newdata A data frame of the rows to simulate.
#' @param newparams A list of `beta`, `theta` and `sigma`, to use in place of the estimates.
#' @param family For a formula, the family; by default normal.
#' @param allow.new.levels Whether `newdata` may have groups that the fit lacks.
#' @param na.action `na.exclude` gives `NA` for incomplete rows and `na.omit` leaves them out. By
#'   default the fit's own action holds, and incomplete rows of `newdata` give `NA`.
#' @param weights,offset Prior weights, and a further offset, for the rows simulated.
#' @param cond.sim Whether to draw the responses, or only give their means.
#' @param ... Not used.
#' @return A data frame with a column for each replicate, in the form of the model's response. Its
#'   attribute `"seed"` is the `.Random.seed` from which the draws began.
#' @examples
#' fit <- lmer(weight ~ Time + (1 | Chick), ChickWeight)
#' head(simulate(fit, nsim = 3, seed = 1))
#' @importFrom stats simulate
#' @export
simulate.javelin_mer <- function(object, nsim = 1, seed = NULL, use.u = FALSE, re.form = NA,
                                 newdata = NULL, newparams = NULL, family = NULL,
                                 allow.new.levels = FALSE, na.action = na.pass, weights = NULL,
                                 offset = NULL, cond.sim = TRUE, ...) {
  check_whole_number(nsim, min = 1, max = .Machine$integer.max)
  if (!is.null(family)) {
    stop_argument("`family` is only for a formula; a fit has its own.")
  }
  if (length(list(...)) > 0L) {
    warn_user("simulate() does not use the argument `", names(list(...))[1L], "`.")
  }
  re.form <- conditioning(use.u, re.form, !missing(use.u), !missing(re.form))
  action <- check_function_or_name(na.action)
  check_flag(allow.new.levels)
  fit <- with_parameters(object, newparams)
  rows <- simulated_rows(fit, re.form, newdata, allow.new.levels)
  rows <- with_row_settings(rows, weights, offset)
  check_replicates_size(nsim, nrow(rows$frame))
  simulator <- rows_simulator(fit, rows, check_flag(cond.sim))
  omitted <- attr(rows$frame, "na.action")
  if (!is.null(omitted) && !missing(na.action)) {
    class(omitted) <- omission_class(action, !is.null(newdata))
  }
  start_stream(seed)
  state <- globalenv()[[".Random.seed"]]
  reply <- engine_call("resample.simulate", list(simulator = simulator, nsim = nsim),
    random = TRUE, answer = if (fit$kind == "nlmer") curve_answer(fit, rows$frame, rows$offset)
  )
  shape <- if (cond.sim) response_shaper(fit, simulator$trials) else fit$family$linkinv
  simulation_table(lapply(drawn_responses(reply), shape), rows$frame, omitted, state)
}

drawn_responses <- function(reply) {
  responses <- lapply(reply$draws, `[[`, "y")
  if (anyNA(responses, recursive = TRUE)) {
    warn_user("Some draws are NaN, because the model gives their rows an impossible mean.")
  }
  responses
}

# The `re.form` that `use.u` and `re.form` stand for.
conditioning <- function(use.u, re.form, has_use_u, has_re_form) {
  if (has_use_u && has_re_form) {
    stop_argument("Give only one of `use.u` and `re.form`.")
  }
  if (!check_flag(use.u)) re.form
}

start_stream <- function(seed) {
  if (!is.null(seed)) {
    set.seed(check_number(seed, min = -.Machine$integer.max, max = .Machine$integer.max))
  } else if (is.null(globalenv()[[".Random.seed"]])) {
    set.seed(NULL)
  }
}

omission_class <- function(action, is_new) {
  kind <- class(attr(action(NA), "na.action"))
  if (kind == "exclude" || (kind == "NULL" && is_new)) "exclude" else "omit"
}

simulation_table <- function(columns, frame, omitted, state) {
  rows <- stats::naresid(omitted, stats::setNames(seq_len(nrow(frame)), row.names(frame)))
  if (anyNA(rows)) {
    index <- unname(rows)
    columns <- lapply(columns, function(y) if (is.matrix(y)) y[index, , drop = FALSE] else y[index])
  }
  structure(columns,
    names = paste0("sim_", seq_along(columns)), row.names = names(rows), class = "data.frame",
    na.action = omitted, seed = state
  )
}

# What Java's SimulateJob reads, for the fit's own rows.
simulator_of <- function(fit, re.form) {
  rows_simulator(fit, simulated_rows(fit, re.form, NULL, FALSE), TRUE)
}

# The rows' `frame`, `weights` and `offset`; the `predictor` with the kept effects and no offset;
# and the terms to draw, as `random` and their `theta`.
simulated_rows <- function(fit, re.form, newdata, allow_new) {
  rows <- list(frame = fit$frame, weights = fit$weights, offset = fit$offset, newdata = newdata)
  linear <- fit
  if (fit$kind == "nlmer") {
    if (!is.null(newdata)) {
      rows$frame <- curve_frame(fit, newdata, fit$random, stats::na.exclude)
      rows$offset <- frame_offset(rows$frame, NULL)
      newdata <- stacked_newdata(fit, newdata, rows$frame)
    }
    linear <- stacked_fit(fit)
    re.form <- parameter_form(re.form)
  }
  chosen <- chosen_terms(linear, re.form)
  kept <- vapply(chosen, any, NA)
  if (!all(unlist(chosen[kept]))) {
    stop_argument("`re.form` must name whole random terms of the model.")
  }
  every <- lapply(chosen, function(columns) columns | TRUE)
  design <- prediction_rows(linear, newdata, every, TRUE, allow_new, stats::na.exclude)
  if (fit$kind != "nlmer") {
    rows[c("frame", "offset")] <- list(design$frame, design$offset)
  }
  if (nrow(rows$frame) == 0L) {
    stop_argument("`newdata` has no complete row.")
  }
  if (!is.null(newdata)) {
    rows$weights <- NULL
  }
  drawn <- drawn_terms(linear, design, which(!kept), !is.null(newdata))
  design <- list(X = design$X, random = design$random[kept])
  c(rows, drawn, list(predictor = linear_predictor(linear, design)))
}

# Terms are put in order by the levels that the simulated rows have, as in a fit to those rows.
drawn_terms <- function(fit, design, indices, is_new) {
  blocks <- relative_factors(fit)
  random <- lapply(indices, function(index) {
    term <- fit$random[[index]]
    term$theta <- blocks[[index]][lower.tri(blocks[[index]], TRUE)]
    if (is_new) {
      term$factor <- factor(grouping_factor(term$group, design$frame))
      term$matrix <- design$random[[index]]$matrix
    }
    term
  })
  if (length(random) > 1L && (is_new || length(random) < length(blocks))) {
    written <- bar_labels(split_terms(right_side(fit$formula))$bars)
    random <- by_level_count(random[order(match(bar_labels(random), written))])
  }
  list(random = random, theta = as.double(unlist(lapply(random, `[[`, "theta"))))
}

with_row_settings <- function(rows, weights, offset) {
  omitted <- attr(rows$frame, "na.action")
  count <- nrow(rows$frame)
  by_row <- function(x, name, min) {
    if (length(omitted) > 0L && length(x) == count + length(omitted)) x <- x[-omitted]
    rep_len(as.double(check_numbers(x, name, min = min, lengths = c(1L, count))), count)
  }
  if (!is.null(weights)) {
    rows$weights <- rows$trials <- by_row(weights, "weights", 0)
  }
  if (!is.null(offset)) {
    rows$offset <- by_row(offset, "offset", -Inf) + if (is.null(rows$offset)) 0 else rows$offset
  }
  rows
}

rows_simulator <- function(fit, rows, noisy) {
  nonlinear <- fit$kind == "nlmer"
  simulator <- list(
    rows = length(rows$predictor), fixed = numeric(),
    terms = lapply(rows$random, engine_term, NULL),
    theta = rows$theta, scale = effect_scale(fit), sigma = fit$sigma, nonlinear = nonlinear,
    predictor = rows$predictor + if (nonlinear || is.null(rows$offset)) 0 else rows$offset,
    weights = if (is.null(rows$weights)) rep.int(1, nrow(rows$frame)) else rows$weights,
    noise = if (noisy) "normal" else "none"
  )
  if (fit$kind == "glmer") family_simulator(simulator, fit, rows, noisy) else simulator
}
