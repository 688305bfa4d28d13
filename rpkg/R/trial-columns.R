# Reads the four columns that swSummary() and swPlot() take, from the `frame` of such a call.

trial_columns <- function(frame, caller, data, by_value = FALSE) {
  if (!is.null(data) && !is.list(data)) {
    stop_must_be("data", "a data frame", data)
  }
  arguments <- c("response.var", "tx.var", "time.var", "cluster.var")
  columns <- lapply(arguments, read_column, frame, caller, data, by_value)
  names(columns) <- arguments
  rows <- length(check_length(columns$response.var, NULL, "response.var"))
  for (name in arguments[-1L]) {
    check_same_rows(columns[[name]], rows, "response.var", name)
  }
  for (name in c("response.var", "tx.var")) {
    columns[[name]] <- as_measurements(columns[[name]], name)
  }
  drop_unlabelled_rows(columns)
}

read_column <- function(name, frame, caller, data, by_value) {
  if (eval(call("missing", as.name(name)), frame)) {
    stop_argument("`", name, "` must be given.")
  }
  written <- eval(call("substitute", as.name(name)), frame)
  value <- tryCatch(
    if (is.null(data) || by_value) frame[[name]] else eval(written, data, caller),
    error = function(e) stop_argument("`", name, "` cannot be evaluated: ", conditionMessage(e))
  )
  is_column <- !by_value && is.name(written) && as.character(written) %in% names(data)
  if (!is.null(data) && !is_column) {
    value <- look_up_column(value, data, name)
  }
  if (!is.atomic(value) || NCOL(value) != 1L) {
    stop_must_be(name, "a vector or a column of `data`", value)
  }
  if (is.null(dim(value))) value else c(value)
}

# A single string names a column; any other value is the column itself.
look_up_column <- function(value, data, name) {
  if (!is.character(value) || length(value) != 1L) {
    return(value)
  }
  if (!value %in% names(data)) {
    stop_argument("`", name, "` is \"", value, "\", but `data` has no such column.")
  }
  data[[value]]
}

# A factor counts by its labels, never by its codes.
as_measurements <- function(x, name) {
  if (is.factor(x)) {
    numbers <- suppressWarnings(as.numeric(with_decimal_point(levels(x))))
    if (!anyNA(numbers)) {
      return(numbers[x])
    }
  }
  if (!is.numeric(x) && !is.logical(x)) {
    stop_must_be(name, "numbers, logicals or a factor of numbers", x)
  }
  if (is.integer(x)) as.vector(x) else as.double(x)
}

drop_unlabelled_rows <- function(columns) {
  if (!anyNA(columns$time.var) && !anyNA(columns$cluster.var)) {
    return(columns)
  }
  labelled <- !is.na(columns$time.var) & !is.na(columns$cluster.var)
  if (!any(labelled)) {
    stop_argument("No row has both a `time.var` and a `cluster.var`.")
  }
  warn_user("Dropped ", sum(!labelled), " row(s) with a missing `time.var` or `cluster.var`.")
  lapply(columns, `[`, labelled)
}
