# Turns the columns of a user's data frame, whatever their classes, into plain vectors and codes.

check_data_frame <- function(x, name) {
  check_given(x, name)
  if (!is.data.frame(x)) {
    stop_must_be(name, "a data frame", x)
  }
  if (nrow(x) == 0L) {
    stop_argument("`", name, "` has no rows.")
  }
}

# The column that the argument called `argument` names.
panel_column <- function(data, column, argument) {
  check_string(column, argument)
  found <- sum(names(data) == column, na.rm = TRUE)
  if (found != 1L) {
    stop_argument(
      "`", argument, "` names the column \"", column, "\", but the data have ",
      if (found == 0L) "no such column." else "several of that name."
    )
  }
  x <- .subset2(data, column)
  if (inherits(x, "POSIXlt")) {
    x <- as.POSIXct(x)
  }
  if (!typeof(x) %in% c("logical", "integer", "double", "character") || length(x) != nrow(data)) {
    stop_column(column, argument, "hold one value in each row", x)
  }
  plain_values(x)
}

# Stata's and SPSS's labelled columns become their values, and one-column matrices become vectors.
plain_values <- function(x) {
  has_meaning <- inherits(x, c("factor", "Date", "POSIXct"))
  if (inherits(x, c("haven_labelled", "labelled", "AsIs")) && !has_meaning) {
    x <- replace(as.vector(unclass(x)), is.na(x), NA)
  }
  if (is.null(dim(x))) x else as.vector(x)
}

stop_column <- function(column, argument, requirement, x) {
  stop_argument(
    "The column \"", column, "\" (`", argument, "`) must ", requirement, ", but it is ",
    describe_value(x), "."
  )
}

check_complete_column <- function(x, column, argument) {
  if (anyNA(x)) {
    stop_argument(
      "The column \"", column, "\" (`", argument, "`) is missing in row ", which(is.na(x))[1L], "."
    )
  }
}

numeric_column <- function(data, column, argument) {
  x <- panel_column(data, column, argument)
  if (!is.numeric(x) && !is.logical(x)) {
    stop_column(column, argument, "be numeric or logical", x)
  }
  as.double(x)
}

# Text for ids and times, in which 100000 is not "1e+05".
value_labels <- function(x) {
  if (is.object(x) || !is.double(x)) {
    return(as.character(x))
  }
  whole <- x == round(x)
  labels <- sprintf("%.0f", x)
  labels[!whole] <- as.character(x[!whole])
  labels
}

# The distinct values of `x`, and each element's position among them.
distinct_values <- function(x) {
  key <- if (inherits(x, "integer64")) as.character(x) else as.vector(unclass(x))
  first <- which(!duplicated(key))
  list(values = x[first], code = match(key, key[first]))
}

# Each row's `code`, and the `labels` that the codes index, with distinct values put in `ranking`.
ranked_codes <- function(distinct, labels, ranking) {
  list(code = order(ranking)[distinct$code], labels = labels[ranking])
}

# Units are in the order of their names as text.
unit_codes <- function(data, column, argument) {
  x <- panel_column(data, column, argument)
  check_complete_column(x, column, argument)
  distinct <- distinct_values(x)
  labels <- value_labels(distinct$values)
  # Sorting by bytes is many times quicker than by the locale, and usually agrees with it.
  ranking <- order(enc2utf8(labels), method = "radix")
  if (is.unsorted(labels[ranking])) {
    ranking <- order(labels)
  }
  ranked_codes(distinct, labels, ranking)
}

period_codes <- function(data, column, argument) {
  x <- panel_column(data, column, argument)
  check_complete_column(x, column, argument)
  distinct <- distinct_values(x)
  labels <- value_labels(distinct$values)
  key <- time_key(distinct$values)
  if (is.null(key)) {
    stop_argument(
      "The column \"", column, "\" (`", argument, "`) has labels such as \"", labels[1L],
      "\", whose order in time is unknown. Make it a number, a date or an ordered factor."
    )
  }
  ranked_codes(distinct, labels, order(key))
}

# Numbers that put times in order, or NULL if only the alphabet would.
time_key <- function(times) {
  if (is.ordered(times) || !(is.factor(times) || is.character(times))) {
    return(as.double(times))
  }
  text <- as.character(times)
  # The digits of "2020-03-01", "2020-03" and "2020Q1" rise with time.
  for (form in c("-[0-9]{2}-[0-9]{2}", "-[0-9]{2}", "[- ]?[Qq][1-4]")) {
    if (all(grepl(paste0("^[0-9]{4}", form, "$"), text))) {
      return(as.double(gsub("[^0-9]", "", text)))
    }
  }
  numbers <- suppressWarnings(as.double(text))
  if (!anyNA(numbers)) numbers
}

# "unit "Ohio" in period 2004", for a position in a panel laid out unit by unit.
describe_slot <- function(slot, unit_labels, time_labels) {
  periods <- length(time_labels)
  paste0(
    "unit \"", unit_labels[(slot - 1) %/% periods + 1], "\" in period ",
    time_labels[(slot - 1) %% periods + 1]
  )
}

# Each row's position in a panel laid out unit by unit.
panel_slots <- function(unit, time) {
  (unit$code - 1) * length(time$labels) + time$code
}

check_no_repeats <- function(slots, unit, time, name) {
  if (anyDuplicated(slots) > 0L) {
    first <- min(slots[duplicated(slots)])
    stop_argument(
      "`", name, "` has duplicate rows for ", describe_slot(first, unit$labels, time$labels),
      " (rows ", join_words(which(slots == first)[1:2], "and"), "). A unit has one row a period."
    )
  }
}
