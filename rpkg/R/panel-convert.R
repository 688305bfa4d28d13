#' Convert a panel from the layout of did or etwfe
#'
#' `did::att_gt()` and `etwfe::etwfe()` take each unit's first treated period. These functions turn
#' it into the treatment column that `fetwfe()` and its relatives take.
#'
#' @param data A data frame with at most one row for each unit and period.
#' @param yname,yvar The name of the response column.
#' @param tname,tvar The name of the time column, which holds whole numbers.
#' @param idname,idvar The name of the unit column.
#' @param gname,gvar The name of the column with each unit's first treated time: 0 or `Inf` for a
#'   unit that is never treated.
#' @param covars Names of further columns to carry over.
#' @param drop_first_period_treated Whether to drop the units that are treated from the earliest
#'   time. A message counts their rows.
#' @param out_names The names of the result's first four columns, under the keys `time`, `unit`,
#'   `treatment` and `response`.
#' @return A data frame of time (integer), unit (text), treatment (0 or 1), response and `covars`,
#'   sorted by unit and then time.
#' @examples
#' long <- data.frame(
#'   id = rep(1:3, each = 3), year = 2001:2003, first = rep(c(0, 2002, 2003), each = 3), y = 1:9
#' )
#' attgtToFetwfeDf(long, yname = "y", tname = "year", idname = "id", gname = "first")
#' etwfeToFetwfeDf(long, yvar = "y", tvar = "year", idvar = "id", gvar = "first")
#' @export
attgtToFetwfeDf <- function(data, yname, tname, idname, gname, covars = character(0),
                            drop_first_period_treated = TRUE,
                            out_names = list(time = "time_var", unit = "unit_var",
                                             treatment = "treatment", response = "response")) {
  columns <- list(
    yname = check_string(yname), tname = check_string(tname), idname = check_string(idname),
    gname = check_string(gname)
  )
  convert_panel(data, columns, covars, drop_first_period_treated, out_names)
}

#' @rdname attgtToFetwfeDf
#' @export
etwfeToFetwfeDf <- function(data, yvar, tvar, idvar, gvar, covars = character(0),
                            drop_first_period_treated = TRUE,
                            out_names = list(time = "time_var", unit = "unit_var",
                                             treatment = "treatment", response = "response")) {
  columns <- list(
    yvar = check_string(yvar), tvar = check_string(tvar), idvar = check_string(idvar),
    gvar = check_string(gvar)
  )
  convert_panel(data, columns, covars, drop_first_period_treated, out_names)
}

# `columns` holds the response, time, unit and cohort columns, under their arguments' names.
convert_panel <- function(data, columns, covars, drop_first_period_treated, out_names) {
  check_data_frame(data, "data")
  check_flag(drop_first_period_treated)
  out_names <- converted_names(out_names, covars)
  read <- function(reader, i, ...) reader(data, columns[[i]], names(columns)[i], ...)
  y <- read(numeric_column, 1L)
  time <- read(whole_times, 2L)
  unit <- read(unit_codes, 3L)
  first <- read(whole_times, 4L, never = Inf)
  for (name in covars) {
    panel_column(data, name, "covars")
  }
  times <- sort(unique(time))
  period <- list(code = match(time, times), labels = times)
  slots <- panel_slots(unit, period)
  check_no_repeats(slots, unit, period, "data")
  varies <- first != first[match(unit$code, unit$code)]
  if (any(varies)) {
    stop_argument(
      "The column \"", columns[[4L]], "\" (`", names(columns)[4L], "`) must be constant in each ",
      "unit, but it varies in unit \"", unit$labels[min(unit$code[varies])], "\"."
    )
  }

  rows <- order(slots)
  early <- first != 0L & first <= times[1L]
  if (drop_first_period_treated && any(early)) {
    inform_user("Dropped ", sum(early), " rows of units treated in the first period.")
    rows <- rows[!early[rows]]
  }
  treated <- as.integer(first != 0L & time >= first)
  out <- data.frame(
    time[rows], unit$labels[unit$code[rows]], treated[rows], y[rows], stringsAsFactors = FALSE
  )
  names(out) <- out_names
  for (name in covars) {
    out[[name]] <- .subset2(data, name)[rows]
  }
  out
}

converted_names <- function(out_names, covars) {
  keys <- c("time", "unit", "treatment", "response")
  if (length(out_names) != length(keys) || !setequal(names(out_names), keys)) {
    stop_argument("`out_names` must have the elements ", join_words(keys, "and"), ".")
  }
  chosen <- vapply(keys, function(key) {
    check_string(out_names[[key]], paste0("out_names$", key))
  }, "")
  if (length(covars) > 0L && !is.character(covars)) {
    stop_must_be("covars", "names of columns", covars)
  }
  all_names <- c(chosen, unique(covars))
  if (anyDuplicated(all_names) > 0L) {
    stop_argument(
      "`out_names` and `covars` give two columns the name \"",
      all_names[anyDuplicated(all_names)], "\"."
    )
  }
  unname(chosen)
}

# A column of times as integers. Factors count by their labels, and the value `never` becomes 0.
whole_times <- function(data, column, argument, never = NULL) {
  x <- panel_column(data, column, argument)
  check_complete_column(x, column, argument)
  times <- suppressWarnings(as.double(if (is.factor(x)) as.character(x) else x))
  times[times %in% never] <- 0
  valid <- is.finite(times) & times == round(times) & abs(times) <= .Machine$integer.max
  if (!all(valid)) {
    row <- which(!valid)[1L]
    stop_argument(
      "The column \"", column, "\" (`", argument, "`) must hold whole numbers, but row ", row,
      " has ", as.character(x[row]), "."
    )
  }
  as.integer(times)
}
