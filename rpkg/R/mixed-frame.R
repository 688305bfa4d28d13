# The model frame, which serves every formula of a model. Nothing here copies a column that needs
# no change.

row_arguments <- c("subset", "weights", "offset", "mustart", "etastart")

# `formula` names all the variables. `call` holds the expressions for `subset`, `weights`, `offset`
# and `na.action`, and `env` is the frame that it was made in.
mixed_frame <- function(formula, data, call, env) {
  data <- as_model_data(data)
  request <- quote(stats::model.frame.default(formula, data, na.action = NULL))
  frame <- withCallingHandlers(
    {
      for (name in names(call)[names(call) %in% row_arguments]) {
        request[name] <- list(row_argument(call[[name]], data, environment(formula), env))
      }
      plain <- if (length(request) == 4L) frame_of_columns(formula, data)
      if (is.null(plain)) eval(request) else plain
    },
    error = function(e) stop_frame(e, formula, data, request[["subset"]])
  )
  action <- eval(call[["na.action"]], env)
  if (!is.null(action)) {
    action <- check_function_or_name(action, "na.action", env)
  }
  with_used_levels(without_missing(frame, action, request[["subset"]]))
}

# What model.frame() gives when each variable is a column of `data`, but far sooner; NULL
# when one is not.
frame_of_columns <- function(formula, data) {
  terms <- stats::terms.formula(formula, data = data)
  variables <- attr(terms, "variables")
  if (!is.data.frame(data) || !all(vapply(variables, is.name, NA))) {
    return(NULL)
  }
  names <- all.vars(variables)
  frame <- .subset(data, names)
  classes <- vapply(frame, column_class, "")
  if (length(frame) == 0L || anyNA(classes)) {
    return(NULL)
  }
  attr(terms, "predvars") <- variables
  attr(terms, "dataClasses") <- classes
  rows <- .row_names_info(data, 0L)
  attributes(frame) <- list(
    names = names, terms = terms, row.names = if (anyNA(rows)) abs(rows) else rows,
    class = "data.frame"
  )
  frame
}

column_class <- function(x) {
  if (is.atomic(x) && !is.null(x)) stats::.MFclass(x) else NA_character_
}

as_model_data <- function(data) {
  if (is.matrix(data)) {
    return(as.data.frame(data))
  }
  if (!is.null(data) && !is.list(data) && !is.environment(data)) {
    stop_must_be("data", "a data frame", data)
  }
  data
}

# As in lm(), the data come first and then the formula's environment; failing those, the caller's.
row_argument <- function(expression, data, home, caller) {
  unknown <- unknown_variables(expression, data, home)
  eval(expression, data, if (length(unknown) > 0L) caller else home)
}

unknown_variables <- function(expression, data, env) {
  names <- setdiff(all.vars(expression), names(data))
  names[!vapply(names, function(name) {
    exists(name, env) && !is.function(get(name, env))
  }, NA)]
}

stop_frame <- function(error, formula, data, subset) {
  text <- conditionMessage(error)
  unknown <- unknown_variables(formula, data, environment(formula))
  unknown <- unknown[vapply(unknown, function(name) grepl(name, text, fixed = TRUE), NA)]
  if (length(unknown) > 0L) {
    stop_argument("The variable `", unknown[1L], "` was not found in the data.")
  }
  # In any language, model.frame() calls the column of `weights` "(weights)".
  blamed <- Filter(function(name) grepl(paste0("(", name, ")"), text, fixed = TRUE), row_arguments)
  if (length(blamed) > 0L) {
    stop_argument("`", blamed[1L], "` must have one number for each row of the data.")
  }
  if (inherits(try(logical()[subset], silent = TRUE), "try-error")) {
    stop_must_be("subset", "flags, row names, or row numbers of one sign", subset)
  }
  stop_argument("The model's variables could not be evaluated: ", text, ".")
}

without_missing <- function(frame, action, subset = NULL) {
  incomplete <- vapply(unclass(frame), has_missing, NA)
  if (.row_names_info(frame, 2L) == 0L) {
    stop_argument("There are no rows to fit: `data` is empty, or `subset` selects none.")
  }
  if (!any(incomplete)) {
    return(frame)
  }
  action <- if (is.null(action)) getOption("na.action", "na.omit") else action
  action <- check_function_or_name(action, "na.action")
  culprits <- join_words(paste0("`", names(frame)[incomplete], "`"), "and")
  if (!is.null(subset) && any(rowSums(!is.na(frame)) == 0)) {
    culprits <- paste(culprits, "(`subset` may be NA, or pick rows that the data lack)")
  }
  kept <- if (identical(action, stats::na.fail)) frame else action(frame)
  if (any(vapply(kept, anyNA, NA))) {
    stop_argument(
      "There are missing values in ", culprits, ". `na.action = na.omit` leaves their rows out."
    )
  }
  if (nrow(kept) == 0L) {
    stop_argument("No row is complete: there are missing values in ", culprits, ".")
  }
  attr(kept, "terms") <- attr(frame, "terms")
  kept
}

# anyNA() builds a flag for each row of a factor.
has_missing <- function(x) {
  anyNA(if (inherits(x, "factor")) unclass(x) else x)
}

# Text becomes factors, and factors lose the levels that no row has. The response keeps its levels,
# because the first one means failure.
with_used_levels <- function(frame) {
  response <- attr(attr(frame, "terms"), "response")
  for (j in seq_along(frame)) {
    column <- .subset2(frame, j)
    if (is.character(column) || (j != response && has_unused_levels(column))) {
      if (!is.null(attr(column, "contrasts"))) {
        warn_user("`", names(frame)[j], "` has unused levels, so its contrasts were dropped.")
      }
      frame[[j]] <- factor(column, exclude = NULL)
    }
  }
  frame
}

has_unused_levels <- function(x) {
  inherits(x, "factor") && any(tabulate(x, length(attr(x, "levels"))) == 0L)
}

# The sum is the quickest pass, and only overflow makes it a false alarm.
check_finite_column <- function(x, what) {
  if (is.double(x) && !is.finite(sum(x)) && !all(is.finite(x))) {
    first <- which(!is.finite(x))[1L]
    if (is.matrix(x) && !is.null(colnames(x))) {
      what <- paste0(what, " `", colnames(x)[(first - 1L) %/% nrow(x) + 1L], "`")
    }
    stop_argument(what, " must be finite, but has the value ", x[first], ".")
  }
  x
}

# NULL when there are none.
frame_weights <- function(frame) {
  weights <- .subset2(frame, "(weights)")
  if (!is.null(weights)) {
    check_numbers(weights, "weights", min = 0, lengths = nrow(frame))
    if (!any(weights > 0)) {
      stop_argument("`weights` must not all be zero.")
    }
    as.double(weights)
  }
}

# The sum of the offsets in `terms` and of `extra`; NULL when there are none.
frame_offset <- function(frame, terms, extra = .subset2(frame, "(offset)")) {
  offsets <- lapply(attr(terms, "offset"), function(i) {
    .subset2(frame, expression_text(attr(terms, "variables")[[i + 1L]]))
  })
  total <- NULL
  for (offset in c(offsets, if (!is.null(extra)) list(extra))) {
    if (!is.numeric(offset) || length(offset) != nrow(frame)) {
      stop_must_be("offset", "a number for each row", offset)
    }
    total <- if (is.null(total)) as.double(offset) else total + as.double(offset)
  }
  total
}

response_label <- function(frame) {
  paste0("The response `", names(frame)[1L], "`")
}

numeric_response <- function(frame) {
  numeric_values(.subset2(frame, 1L), response_label(frame))
}

numeric_values <- function(y, label) {
  if (!(is.numeric(y) || is.logical(y) || inherits(y, "difftime")) || NCOL(y) != 1L) {
    stop_argument(label, " must be one numeric column, not ", describe_value(y), ".")
  }
  check_finite_column(as.double(y), label)
}
