# The parts of a nonlinear model. Beside the usual ones they have `curve`, the model's `expression`
# with its `parameters` and `variables`, and `stacked`, the linear model of the parameters. That has
# the rows once for each parameter, and each parameter's name stands for a column that marks its own
# rows.

nonlinear_parts <- function(formula, data, start, contrasts, call, env) {
  call$formula <- formula <- as_model_formula(formula, env)
  if (!is_call_to(formula[[2L]], "~") || length(formula[[2L]]) != 3L) {
    stop_argument("`formula` must have three parts, as in y ~ f(x, a, b) ~ (a | group).")
  }
  home <- environment(formula)
  response <- formula[[2L]][[2L]]
  expression <- formula[[2L]][[3L]]
  data <- as_model_data(data)
  start <- nonlinear_start(start)
  parameters <- curve_parameters(expression, start$fixef, home)
  effects <- parameter_effects(formula, parameters)
  variables <- row_variables(setdiff(all.vars(expression), parameters), response, data, home)
  inputs <- Reduce(add_terms, c(1, lapply(variables, as.name), effects$fixed_covariates))
  needed <- Reduce(add_terms, effects$covariates, inputs)
  frame <- mixed_frame(new_formula(response, needed, home), data, call, env)
  stacked <- stacked_design(effects, frame, parameters, check_contrasts(contrasts, frame))
  weights <- frame_weights(frame)
  offset <- check_finite_column(frame_offset(frame, NULL), "The `offset`")
  rows <- seq_len(nrow(frame))
  parts <- list(
    call = call, formula = formula, terms = stats::terms(new_formula(response, inputs, home)),
    frame = frame, all_columns = colnames(stacked$X),
    X = structure(stacked$X[rows, , drop = FALSE], assign = attr(stacked$X, "assign")),
    weights = if (is.null(weights)) rep.int(1, nrow(frame)) else weights,
    weighted = !is.null(weights), has_offset = !is.null(offset),
    offset = if (is.null(offset)) numeric(nrow(frame)) else offset,
    random = lapply(stacked$random, function(term) {
      term[c("factor", "matrix")] <- list(term$factor[rows], term$matrix[rows, , drop = FALSE])
      term
    }),
    kind = "nlmer", y = numeric_response(frame), family = identity_gaussian, reml = FALSE,
    curve = list(expression = expression, parameters = parameters, variables = variables),
    stacked = stacked
  )
  parts$theta <- mixed_start(start$theta, parts)$theta
  parts$beta <- starting_coefficients(parts, start$fixef)
  parts
}

nonlinear_start <- function(start) {
  named <- is.list(start) && any(names(start) %in% c("nlpars", "fixef", "theta"))
  if (!named) {
    start <- list(fixef = unlist(start))
  } else if (!all(names(start) %in% c("nlpars", "fixef", "theta"))) {
    stop_argument("A list as `start` may hold only `nlpars`, `fixef` and `theta`.")
  } else if (!is.null(start$nlpars)) {
    start$fixef <- unlist(start$nlpars)
  }
  labels <- names(start$fixef)
  if (!is.null(start$fixef)) {
    check_numbers(start$fixef, "start")
    if (sum(nzchar(unique(labels))) != length(start$fixef)) {
      stop_argument("`start` must name each parameter once, as in c(Asym = 200, xmid = 725).")
    }
  }
  start
}

# The names in `start` that the model uses, or else the parameters of a self-starting model.
curve_parameters <- function(expression, start, env) {
  if (!is.null(start)) {
    parameters <- intersect(names(start), all.vars(expression))
    if (length(parameters) == 0L) {
      stop_argument("`start` names nothing that is in `", expression_text(expression), "`.")
    }
    return(parameters)
  }
  model <- if (is.call(expression)) eval(expression[[1L]], env)
  given <- if (inherits(model, "selfStart")) {
    as.list(match.call(model, expression))[attr(model, "pnames")]
  }
  if (length(given) == 0L || !all(vapply(given, is.name, NA))) {
    stop_argument("`start` must give a named value for each parameter of this model.")
  }
  unname(vapply(given, as.character, ""))
}

# Of the model's other names, those with a value for each row; the rest are constants.
row_variables <- function(names, response, data, env) {
  unknown <- unknown_variables(Reduce(add_terms, lapply(names, as.name)), data, env)
  unknown <- unknown[!vapply(unknown, exists, NA, env)]
  if (length(unknown) > 0L) {
    stop_argument("`", unknown[1L], "` is neither a variable of the data nor a name in `start`.")
  }
  count <- tryCatch(NROW(eval(response, data, env)), error = function(e) 0L)
  names[vapply(names, function(name) {
    value <- eval(as.name(name), data, env)
    is.atomic(value) && NROW(value) == count
  }, NA)]
}

# Bars without an intercept, which would be an effect shared by all the parameters.
parameter_bars <- function(right) {
  bars <- split_terms(right, double_bar = function(effects, group) {
    independent_bars(call("-", effects, 1), group)
  })$bars
  lapply(bars, function(bar) {
    bar$effects <- call("-", bar$effects, 1)
    bar
  })
}

parameter_form <- function(re.form) {
  if (!inherits(re.form, "formula")) {
    return(re.form)
  }
  bars <- lapply(parameter_bars(right_side(re.form)), function(bar) call("(", bar_call(bar)))
  new_formula(NULL, Reduce(add_terms, bars, 0), environment(re.form))
}

# The `terms` and `bars` of the parameters' model, which need `fixed_covariates` and `covariates`.
parameter_effects <- function(formula, parameters) {
  home <- environment(formula)
  bars <- parameter_bars(formula[[3L]])
  if (length(bars) == 0L) {
    stop_argument("`formula` has no random term, such as (Asym | group). Use nls() for it.")
  }
  own <- Reduce(add_terms, lapply(parameters, as.name))
  terms <- stats::terms(new_formula(NULL, add_terms(own, split_terms(formula[[3L]])$fixed), home))
  # With an intercept, whose column is dropped, a factor is coded by its contrasts.
  attr(terms, "intercept") <- 1L
  layouts <- lapply(bars, function(bar) stats::terms(new_formula(NULL, bar$effects, home)))
  variables <- lapply(c(list(terms), layouts), function(layout) {
    factors <- attr(layout, "factors")
    marks <- term_variables(layout) %in% parameters
    if (length(factors) == 0L || any(colSums(factors[marks, , drop = FALSE] > 0) != 1L) ||
      !is.null(attr(layout, "offset"))) {
      stop_argument(
        "Each effect in `formula` must belong to one parameter (", join_words(parameters),
        "), as in (", parameters[1L], " | group) or ", parameters[1L], ":x."
      )
    }
    as.list(attr(layout, "variables"))[-1L][!marks]
  })
  groups <- unlist(lapply(bars, function(bar) group_variables(bar$group)))
  list(
    terms = terms, bars = bars, fixed_covariates = variables[[1L]],
    covariates = c(unlist(variables[-1L]), groups)
  )
}

stacked_design <- function(effects, frame, parameters, contrasts) {
  layout <- attr(frame, "terms")
  for (name in c("variables", "predvars")) {
    attr(layout, name) <- as.call(c(as.list(attr(layout, name)), lapply(parameters, as.name)))
  }
  used <- setdiff(names(frame), c("(weights)", "(offset)"))
  stacked <- structure(stack_rows(.subset(frame, used), seq_len(nrow(frame)), parameters),
    terms = layout
  )
  x <- design_matrix(effects$terms, stacked, contrasts)
  x <- structure(x[, -1L, drop = FALSE],
    assign = attr(x, "assign")[-1L], contrasts = attr(x, "contrasts")
  )
  check_finite_column(x, "The fixed-effects column")
  random <- by_level_count(random_terms(effects$bars, stacked, environment(effects$terms)))
  list(terms = effects$terms, frame = stacked, X = x, random = random)
}

# The given rows of the columns, once for each parameter, with the parameters' marks.
stack_rows <- function(columns, rows, parameters) {
  index <- rep.int(rows, length(parameters))
  columns <- lapply(columns, function(x) if (is.matrix(x)) x[index, , drop = FALSE] else x[index])
  for (name in parameters) {
    columns[[name]] <- rep(as.double(parameters == name), each = length(rows))
  }
  structure(columns, row.names = c(NA_integer_, -length(index)), class = "data.frame")
}

starting_coefficients <- function(parts, start) {
  curve <- parts$curve
  if (is.null(start)) {
    model <- new_formula(quote(.response), curve$expression, environment(parts$formula))
    data <- parts$frame[curve$variables]
    data$.response <- parts$y - parts$offset
    start <- tryCatch(unlist(stats::getInitial(model, data)), error = function(e) {
      stop_argument("The model could not start itself (", conditionMessage(e), "). Give `start`.")
    })
    names(start) <- curve$parameters
  }
  columns <- gsub("`", "", parts$all_columns, fixed = TRUE)
  unknown <- setdiff(names(start), columns)
  if (length(unknown) > 0L) {
    stop_argument("`start` names `", unknown[1L], "`, which is not in the model.")
  }
  beta <- stats::setNames(numeric(length(columns)), parts$all_columns)
  beta[match(names(start), columns)] <- start
  beta
}

# The fit as a linear model of its parameters.
stacked_fit <- function(fit) {
  fit <- unclass(fit)
  fit[names(fit$stacked)] <- fit$stacked
  fit[c("offset", "has_offset", "weighted")] <- list(NULL, FALSE, FALSE)
  fit
}

# The frame of `newdata` that the model, the fixed effects and the terms `random` need.
curve_frame <- function(fit, newdata, random, na.action) {
  without_marks <- function(terms, extra = NULL) {
    variables <- as.list(attr(terms, "variables"))[-1L]
    variables <- c(variables[!term_variables(terms) %in% fit$curve$parameters], extra)
    structure(list(), variables = as.call(c(quote(list), variables)))
  }
  for (t in seq_along(random)) {
    random[[t]]$terms <- without_marks(random[[t]]$terms)
  }
  fixed <- without_marks(fit$stacked$terms, lapply(fit$curve$variables, as.name))
  frame <- new_frame(fit, newdata, list(fixed), random, na.action)
  for (name in fit$curve$variables) {
    frame[[name]] <- like_fitted(frame[[name]], fit$frame[[name]], name)
  }
  frame
}

stacked_newdata <- function(fit, newdata, frame) {
  newdata <- as.data.frame(newdata, optional = TRUE)
  rows <- setdiff(seq_len(nrow(newdata)), attr(frame, "na.action"))
  stack_rows(newdata, rows, fit$curve$parameters)
}
