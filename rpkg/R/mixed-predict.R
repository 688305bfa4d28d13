#' Predictions from a mixed model
#'
#' New data get the fitted bases (`poly()`, `scale()`), contrasts and levels. Levels are matched by
#' label. A row with a missing value gets `NA`.
#'
#' @param object A fit of [lmer()] or [glmer()].
#' @param newdata A data frame; by default, the rows that were fitted. An `offset` argument of the
#'   fit is evaluated in it.
#' @param newparams A list of `beta`, `theta` or both, to use in place of the estimates.
#' @param re.form The random effects to include: `NULL` for all, `NA` or `~0` for none, or a formula
#'   of some, such as `~ (1 | g)`.
#' @param random.only Whether to leave out the fixed effects and the offset.
#' @param type Whether to predict the linear predictor or the mean.
#' @param allow.new.levels Whether a new or missing level of a grouping factor gets an effect of
#'   zero. Otherwise a new one is an error.
#' @param na.action What to do with incomplete rows of `newdata`.
#' @param se.fit Whether to give standard errors, which take theta as known.
#' @param ... `ReForm`, `REForm` and `REform` are older names of `re.form`.
#' @return A vector named after the rows; with `se.fit`, a list of `fit` and `se.fit`.
#' @examples
#' fit <- lmer(weight ~ Time + (Time | Chick), ChickWeight)
#' predict(fit, data.frame(Time = 10, Chick = c("1", "new")), allow.new.levels = TRUE)
#' predict(fit, data.frame(Time = 10), re.form = NA, se.fit = TRUE)
#' @aliases mixed-predict
#' @importFrom stats predict na.pass
#' @export
predict.javelin_mer <- function(object, newdata = NULL, newparams = NULL, re.form = NULL,
                                random.only = FALSE, type = c("link", "response"),
                                allow.new.levels = FALSE, na.action = na.pass, se.fit = FALSE,
                                ...) {
  older <- list(...)
  if (!is.null(older[["terms"]])) {
    stop_argument("`terms` is not supported: predictions are for the whole linear predictor.")
  }
  for (name in intersect(names(older), c("ReForm", "REForm", "REform"))) {
    re.form <- older[[name]]
  }
  on_mean <- check_choice(type, c("link", "response"), partial = TRUE) == "response"
  fit <- with_parameters(object, newparams)
  rows <- prediction_rows(
    fit, newdata, chosen_terms(fit, re.form), !check_flag(random.only),
    check_flag(allow.new.levels), na.action
  )
  eta <- linear_predictor(fit, rows)
  values <- by_row(if (on_mean) fit$family$linkinv(eta) else eta, rows$frame)
  if (!check_flag(se.fit)) {
    return(values)
  }
  errors <- prediction_errors(fit, rows) * if (on_mean) abs(fit$family$mu.eta(eta)) else 1
  list(fit = values, se.fit = by_row(errors, rows$frame))
}

# A new theta rescales the modes, whose spherical form stays.
with_parameters <- function(fit, parameters) {
  if (is.null(parameters)) {
    return(fit)
  }
  if (!is.list(parameters) || !all(names(parameters) %in% c("beta", "theta", "sigma"))) {
    stop_must_be("newparams", "a list of `beta`, `theta` or `sigma`", parameters)
  }
  for (name in names(parameters)) {
    given <- parameters[[name]]
    check_numbers(given, paste0("newparams$", name), lengths = length(fit[[name]]))
    labels <- if (name == "theta") theta_names(fit$random) else names(fit[[name]])
    by_name <- !is.null(labels) && setequal(names(given), labels)
    fit[[name]][] <- if (by_name) given[labels] else given
  }
  fit$modes <- Map(function(modes, block) {
    modes$b <- c(block %*% matrix(modes$u, nrow(block)))
    modes
  }, fit$modes, relative_factors(fit))
  fit
}

# For each random term, which of its columns `re.form` includes.
chosen_terms <- function(fit, re.form) {
  chosen <- lapply(fit$random, function(term) rep(is.null(re.form), length(term$columns)))
  if (is.null(re.form) || (is.atomic(re.form) && identical(is.na(re.form), TRUE))) {
    return(chosen)
  }
  if (!inherits(re.form, "formula")) {
    stop_must_be("re.form", "NULL, NA or a formula of random terms", re.form)
  }
  for (bar in split_terms(right_side(re.form))$bars) {
    terms <- stats::terms(new_formula(NULL, bar$effects, environment(fit$formula)))
    known <- all(term_variables(terms) %in% names(fit$frame))
    columns <- if (known) colnames(design_matrix(terms, fit$frame))
    found <- lapply(fit$random, function(term) {
      setequal(group_names(term), group_names(bar)) & term$columns %in% columns
    })
    if (!known || sum(unlist(found)) < length(columns)) {
      stop_argument("`re.form` has (", expression_text(bar_call(bar)), "), which the model lacks.")
    }
    chosen <- Map(`|`, chosen, found)
  }
  chosen
}

group_names <- function(bar) {
  vapply(group_variables(bar$group), expression_text, "")
}

# The rows to predict: their `frame`, `X` and `offset`, and `random`, in which each chosen term has
# its `index`, its `matrix` with zeros in the other columns, and each row's `level` (0 if new).
prediction_rows <- function(fit, newdata, chosen, with_fixed, allow_new, na.action) {
  frame <- if (!is.null(newdata)) {
    fixed <- if (with_fixed) list(stats::delete.response(fit$terms))
    new_frame(fit, newdata, fixed, fit$random[vapply(chosen, any, NA)], na.action)
  }
  frame_rows(fit, frame, chosen, with_fixed, allow_new)
}

# The same from a frame of new_frame(), or from NULL for the rows that were fitted.
frame_rows <- function(fit, frame, chosen, with_fixed, allow_new) {
  indices <- which(vapply(chosen, any, NA))
  rows <- list(frame = fit$frame, X = fit$X, offset = fit$offset)
  if (!is.null(frame)) {
    rows$frame <- frame
    if (with_fixed) {
      fixed <- stats::delete.response(fit$terms)
      rows$X <- new_columns(fixed, rows$frame, fit$frame, fit$X)
      rows$offset <- frame_offset(rows$frame, fixed)
    }
  }
  if (!with_fixed) {
    rows[c("X", "offset")] <- list(matrix(0, nrow(rows$frame), length(fit$beta)), NULL)
  }
  rows$random <- lapply(indices, function(index) {
    term <- fit$random[[index]]
    level <- as.integer(term$factor)
    if (!is.null(frame)) {
      level <- new_levels(term, rows$frame, fit$frame, allow_new)
      term$matrix <- new_columns(term$terms, rows$frame, fit$frame, term$matrix)
    }
    term$matrix[, !chosen[[index]]] <- 0
    list(index = index, matrix = term$matrix, level = level)
  })
  rows
}

linear_predictor <- function(fit, rows) {
  eta <- c(rows$X %*% fit$beta) + if (is.null(rows$offset)) 0 else rows$offset
  for (term in rows$random) {
    modes <- rbind(0, unname(term_modes(fit, term$index)))
    eta <- eta + rowSums(term$matrix * modes[term$level + 1L, , drop = FALSE])
  }
  eta
}

prediction_errors <- function(fit, rows) {
  if (length(rows$random) == 0L) {
    return(sqrt(rowSums((rows$X %*% fit$vcov) * rows$X)))
  }
  conditional_errors(fit, rows)
}
