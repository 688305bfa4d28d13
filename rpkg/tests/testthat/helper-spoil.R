# Calls an export with each argument spoiled in turn. A call must give a result with no silent NaN,
# or an error that names the argument.

# Far above what any of these small calls takes on a busy machine, so only a hang reaches it.
spoiled_call_seconds <- 30

# The numbers of a good vector or matrix are spoiled in one place, so that its shape stays right.
spoiled_values <- function(good) {
  values <- list("NA" = NA, "NaN" = NaN, "Inf" = Inf, negative = -1, fraction = 0.37)
  if (is.numeric(good) && length(good) > 1L) {
    values <- lapply(values, function(value) replace(good, 1L, value))
  }
  repeatable <- is.atomic(good) && length(good) > 0L
  long <- if (repeatable) rep_len(good, length(good) + 10L) else rep(1, 11L)
  c(values, list(empty = numeric(), text = "spoilt", "wrong length" = long))
}

# The value of a constant default, which shows the type that the argument takes.
constant_default <- function(defaults, argument) {
  if (is.atomic(defaults[[argument]])) defaults[[argument]]
}

# The places in a result that hold NaN. The record of the call is not part of the answer.
nan_places <- function(x, place = "result") {
  if (!is.list(x)) {
    return(if (is.double(x) && any(is.nan(x))) place)
  }
  x <- unclass(x)
  labels <- if (is.null(names(x))) character(length(x)) else names(x)
  unlist(lapply(which(labels != "call"), function(i) {
    nan_places(x[[i]], paste0(place, "$", labels[i]))
  }))
}

# A list of the `value` or the `error`, and whether the call `warned`.
try_export <- function(name, arguments, env) {
  outcome <- list(warned = FALSE)
  set.seed(1L)
  sink(nullfile())
  setTimeLimit(elapsed = spoiled_call_seconds)
  on.exit({
    setTimeLimit()
    sink()
  })
  tryCatch(
    withCallingHandlers(
      outcome$value <- do.call(name, arguments, envir = env),
      warning = function(w) {
        outcome$warned <<- outcome$warned || inherits(w, "javelin_warning")
        invokeRestart("muffleWarning")
      },
      message = function(m) invokeRestart("muffleMessage")
    ),
    error = function(e) outcome$error <<- e
  )
  outcome
}

names_argument <- function(text, argument) {
  grepl(paste0("[`'\"\u2018]\\Q", argument, "\\E[`'\"\u2019$\\[(]"), text, perl = TRUE)
}

# What is wrong with an outcome, or NULL. `usual` lists the NaNs that the good call gives too.
spoiling_fault <- function(outcome, argument, usual) {
  if (is.null(outcome$error)) {
    places <- setdiff(nan_places(outcome$value), usual)
    return(if (length(places) > 0L && !outcome$warned) paste("silent NaN in", places[1L]))
  }
  text <- conditionMessage(outcome$error)
  internal <- inherits(outcome$error, "javelin_internal_error") ||
    grepl("java\\.|javelinstat|Exception|time limit", text)
  if (internal || !names_argument(text, argument)) substr(text, 1L, 160L)
}

# `good_arguments` is a named list, which may hold quoted expressions and arguments that go to
# `...`. `skip` names arguments to leave alone. Returns the spoilings that were accepted.
expect_survives_spoiling <- function(name, good_arguments, skip = character(), refusal = NULL) {
  env <- parent.frame()
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  good <- try_export(name, good_arguments, env)
  if (!is.null(refusal)) {
    # An export that is there only to refuse must say the same whatever it is given.
    first <- names(formals(name))[1L]
    calls <- c(list(good_arguments), lapply(lapply(spoiled_values(NULL), list), `names<-`, first))
    texts <- vapply(calls, function(x) conditionMessage(try_export(name, x, env)$error), "")
    return(testthat::expect_match(texts, refusal))
  }
  if (!is.null(good$error)) {
    return(testthat::fail(paste0("The good ", name, "() fails: ", conditionMessage(good$error))))
  }
  usual <- nan_places(good$value)
  defaults <- as.list(formals(get(name, asNamespace("javelin"))))
  faults <- accepted <- character()
  for (argument in setdiff(c(names(defaults), names(good_arguments)), c("...", "", skip))) {
    given <- good_arguments[[argument]]
    values <- spoiled_values(if (is.null(given)) constant_default(defaults, argument) else given)
    for (kind in names(values)) {
      outcome <- try_export(name, replace(good_arguments, argument, values[kind]), env)
      label <- paste0(name, "(", argument, " = <", kind, ">)")
      faults <- c(faults, sprintf("%s: %s", label, spoiling_fault(outcome, argument, usual)))
      accepted <- c(accepted, if (is.null(outcome$error)) label)
    }
  }
  testthat::expect(length(faults) == 0L, paste(c("Spoiled calls:", faults), collapse = "\n"))
  invisible(accepted)
}
