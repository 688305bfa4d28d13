# Reads a user's long data frame into the engine's Panel.

# Returns a list of
#   units, periods   N and T, without the units treated from the first period
#   cohort           each unit's cohort from 0, or -1 if it is never treated
#   starts           each cohort's first treated period, from 0
#   covariates       an N by d matrix of first-period values
#   response         the NT responses, unit by unit and not centred
#   unit_labels, time_labels, cohort_labels, covariate_labels   text
read_panel <- function(pdata, time_var, unit_var, treatment, response, covs = NULL) {
  check_data_frame(pdata, "pdata")
  time <- period_codes(pdata, time_var, "time_var")
  unit <- unit_codes(pdata, unit_var, "unit_var")
  treated <- treatment_column(pdata, treatment)
  y <- numeric_column(pdata, response, "response")
  check_distinct_columns(c(time_var, unit_var, treatment, response), covs)

  periods <- length(time$labels)
  rows <- balanced_rows(unit, time)
  start <- first_treated(treated[rows], unit$labels, time$labels)
  kept <- start > 0L
  starts <- cohort_starts(start, periods, unit$labels)
  rows <- rows[, kept, drop = FALSE]
  unit_labels <- unit$labels[kept]
  y <- y[rows]
  if (!all(is.finite(y))) {
    stop_argument(
      "The `response` \"", response, "\" is missing or infinite for ",
      describe_slot(which(!is.finite(y))[1L], unit_labels, time$labels), "."
    )
  }
  covariates <- read_covariates(pdata, covs, rows[1L, ], unit_labels)
  list(
    units = length(unit_labels), periods = periods,
    cohort = match(start[kept], starts, nomatch = 0L) - 1L, starts = starts,
    covariates = unname(covariates), response = y,
    unit_labels = unit_labels, time_labels = time$labels, cohort_labels = time$labels[starts + 1L],
    covariate_labels = as.character(colnames(covariates))
  )
}

check_distinct_columns <- function(roles, covs) {
  if (length(covs) > 0L && (!is.character(covs) || anyNA(covs))) {
    stop_must_be("covs", "names of columns", covs)
  }
  if (anyDuplicated(roles) > 0L) {
    stop_argument(
      "`time_var`, `unit_var`, `treatment` and `response` must name different columns, but \"",
      roles[anyDuplicated(roles)], "\" is named twice."
    )
  }
  if (anyDuplicated(covs) > 0L) {
    stop_argument("`covs` names \"", covs[anyDuplicated(covs)], "\" twice.")
  }
}

treatment_column <- function(pdata, treatment) {
  x <- panel_column(pdata, treatment, "treatment")
  if (is.factor(x) || is.character(x)) {
    values <- c(0, 1, 0, 1)[match(x, c("0", "1", "FALSE", "TRUE"))]
    if (any(is.na(values) & !is.na(x))) {
      stop_column(treatment, "treatment", "be 0 or 1, or logical", x)
    }
    return(values)
  }
  numeric_column(pdata, treatment, "treatment")
}

# The T by N matrix of the data's row numbers.
balanced_rows <- function(unit, time) {
  slots <- panel_slots(unit, time)
  periods <- length(time$labels)
  if (length(slots) == as.double(periods) * length(unit$labels)) {
    rows <- matrix(0L, periods, length(unit$labels))
    rows[slots] <- seq_along(slots)
    if (min(rows) > 0L) {
      return(rows)
    }
  }
  check_no_repeats(slots, unit, time, "pdata")
  absent <- which(c(sort(slots), Inf) != seq_len(length(slots) + 1L))[1L]
  stop_argument(
    "`pdata` must be a balanced panel, but it has no row for ",
    describe_slot(absent, unit$labels, time$labels), "."
  )
}

# Each unit's number of periods before treatment, from treatments laid out unit by unit.
first_treated <- function(treated, unit_labels, time_labels) {
  periods <- length(time_labels)
  if (anyNA(treated) || any(treated != 0 & treated != 1)) {
    slot <- which(!treated %in% c(0, 1))[1L]
    stop_argument(
      "`treatment` must be 0 or 1, but it is ", treated[slot], " for ",
      describe_slot(slot, unit_labels, time_labels), "."
    )
  }
  # An untreated row after a treated one is allowed only where the next unit begins.
  after <- which(treated == 1) + 1L
  off <- after[(after - 1L) %% periods != 0L & treated[after] == 0]
  if (length(off) > 0L) {
    stop_argument(
      "`treatment` must be absorbing (once on, it stays on), but it switches off for ",
      describe_slot(off[1L], unit_labels, time_labels), "."
    )
  }
  periods - as.integer(colSums(matrix(treated, periods)))
}

cohort_starts <- function(start, periods, unit_labels) {
  starts <- sort(setdiff(start, c(0L, periods)))
  if (length(starts) == 0L) {
    stop_argument("`treatment` starts for no unit after the first period, so there is no cohort.")
  }
  if (!any(start == periods)) {
    stop_argument(
      "`pdata` has no never-treated unit to compare with. Drop the periods from the last cohort's ",
      "start on, so that it stays untreated."
    )
  }
  early <- unit_labels[start == 0L]
  if (length(early) > 0L) {
    warn_user(
      "Dropped ", length(early), if (length(early) == 1L) " unit" else " units",
      " treated in the first period: ", toString(utils::head(early, 5L)),
      if (length(early) > 5L) " and others", "."
    )
  }
  starts
}

# The covariates in `rows`, without those that are missing there or the same in all.
read_covariates <- function(pdata, covs, rows, unit_labels) {
  x <- matrix(0, length(rows), 0L)
  if (length(covs) == 0L) {
    return(x)
  }
  x <- do.call(cbind, lapply(unname(covs), covariate_columns, pdata, rows))
  if (any(is.infinite(x))) {
    at <- which(is.infinite(x), arr.ind = TRUE)[1L, ]
    stop_argument(
      "\"", colnames(x)[at[2L]], "\" in `covs` is infinite for unit \"", unit_labels[at[1L]], "\"."
    )
  }
  differing <- colSums(x != rep(unname(x[1L, ]), each = nrow(x)))
  warn_dropped(colnames(x)[is.na(differing)], "missing for some unit in the first period")
  warn_dropped(colnames(x)[differing %in% 0], "the same for all units in the first period")
  x[, which(differing > 0), drop = FALSE]
}

warn_dropped <- function(columns, reason) {
  if (length(columns) > 0L) {
    warn_user("Dropped from `covs`, as ", reason, ": ", toString(columns), ".")
  }
}

# A number gives one column; a factor or text gives a dummy for each level but the first.
covariate_columns <- function(name, pdata, rows) {
  x <- panel_column(pdata, name, "covs")[rows]
  if (is.character(x)) {
    x <- factor(x)
  }
  if (nlevels(x) < 2L) {
    return(matrix(as.double(x), dimnames = list(NULL, name)))
  }
  check_values_size(
    sprintf("The matrix of dummies for the %d levels of `%s` in `covs`", nlevels(x), name),
    as.double(length(x)) * nlevels(x)
  )
  dummies <- 1 * outer(as.integer(x), 2:nlevels(x), "==")
  colnames(dummies) <- paste(name, levels(x)[-1L], sep = "_")
  dummies
}
