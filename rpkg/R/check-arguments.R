# Shared argument checks. Each returns its value invisibly, or raises a javelin_argument_error that
# names the argument, what would do and what was given. `name` defaults to the expression passed,
# and is evaluated only for an error. `min` and `max` are allowed values; `above` and `below` are
# not. `lengths` lists the allowed lengths, and NULL allows any but zero.

check_given <- function(x, name = deparse(substitute(x))) {
  if (missing(x) || is.null(x)) {
    stop_argument("`", name, "` must be given.")
  }
  invisible(x)
}

check_number <- function(x, name = deparse(substitute(x)), min = -Inf, max = Inf,
                         above = -Inf, below = Inf) {
  check_numbers(x, name, min, max, above, below, lengths = 1L)
}

# Returns an integer.
check_whole_number <- function(x, name = deparse(substitute(x)), min = -Inf, max = Inf) {
  check_whole_numbers(x, name, min, max, lengths = 1L)
}

check_numbers <- function(x, name = deparse(substitute(x)), min = -Inf, max = Inf,
                          above = -Inf, below = Inf, lengths = NULL) {
  check_given(x, name)
  valid <- if (is.numeric(x)) is.finite(x) & x >= min & x <= max & x > above & x < below else FALSE
  if (!all(valid) || !has_length(x, lengths)) {
    stop_numbers(x, name, valid, "finite number", describe_range(min, max, above, below), lengths)
  }
  invisible(x)
}

# Returns integers, with the names and dimensions of `x`.
check_whole_numbers <- function(x, name = deparse(substitute(x)), min = -Inf, max = Inf,
                                lengths = NULL) {
  check_given(x, name)
  valid <- if (is.numeric(x)) is.finite(x) & x >= min & x <= max & x == round(x) else FALSE
  if (!all(valid) || !has_length(x, lengths)) {
    stop_numbers(x, name, valid, "whole number", describe_range(min, max), lengths)
  }
  limit <- .Machine$integer.max
  if (any(abs(x) > limit)) {
    range <- describe_range(base::max(min, -limit), base::min(max, limit))
    stop_numbers(x, name, abs(x) <= limit, "whole number", range, lengths)
  }
  storage.mode(x) <- "integer"
  invisible(x)
}

check_length <- function(x, lengths, name = deparse(substitute(x))) {
  check_given(x, name)
  if (!has_length(x, lengths)) {
    stop_argument(
      "`", name, "` must have length ", describe_lengths(lengths), ", but ", describe_value(x),
      " has length ", length(x), "."
    )
  }
  invisible(x)
}

# `x` needs a value for each of the `n` rows of the argument `other`. Either may be the wrong one.
check_same_rows <- function(x, n, other, name = deparse(substitute(x))) {
  check_given(x, name)
  if (length(x) != n) {
    stop_argument(
      "`", name, "` must have length ", n, " to match `", other, "`, but ", describe_value(x),
      " has length ", length(x), "."
    )
  }
  invisible(x)
}

check_flag <- function(x, name = deparse(substitute(x))) {
  check_given(x, name)
  if (!is.logical(x) || length(x) != 1L || is.na(x)) {
    stop_must_be(name, "TRUE or FALSE", x)
  }
  invisible(x)
}

check_string <- function(x, name = deparse(substitute(x))) {
  check_given(x, name)
  if (!is.character(x) || length(x) != 1L || is.na(x)) {
    stop_must_be(name, "a single string", x)
  }
  invisible(x)
}

check_function <- function(x, name = deparse(substitute(x))) {
  check_given(x, name)
  if (!is.function(x)) {
    stop_must_be(name, "a function", x)
  }
  invisible(x)
}

# Returns the function, which may be given by its name.
check_function_or_name <- function(x, name = deparse(substitute(x)), env = parent.frame(2L)) {
  named <- is.name(x) || (is.character(x) && length(x) == 1L && nzchar(x))
  found <- if (named) get0(as.character(x), env, mode = "function") else x
  if (!is.function(found)) {
    stop_must_be(name, "a function, or the name of one", x)
  }
  invisible(found)
}

# Returns the choice. `partial = TRUE` follows match.arg(): a unique prefix will do, and the whole
# vector of choices means the first.
check_choice <- function(x, choices, name = deparse(substitute(x)), partial = FALSE) {
  check_given(x, name)
  if (partial && identical(x, choices)) {
    return(invisible(choices[[1L]]))
  }
  matcher <- if (partial) pmatch else match
  found <- if (is.character(x) && length(x) == 1L) matcher(x, choices) else NA
  if (is.na(found)) {
    stop_must_be(name, join_words(paste0("\"", choices, "\"")), x)
  }
  invisible(choices[[found]])
}

# One or more of the choices.
check_choices <- function(x, choices, name = deparse(substitute(x))) {
  for (one in check_length(x, NULL, name)) {
    check_choice(one, choices, name)
  }
  invisible(x)
}

# For a method whose `...` is there only because its generic has one.
check_no_dots <- function(...) {
  if (nargs() > 0L) {
    name <- c(names(substitute(list(...)))[-1L], "")[1L]
    stop_argument("The argument `", if (nzchar(name)) name else "...", "` cannot be used here.")
  }
}

has_length <- function(x, lengths) {
  if (is.null(lengths)) length(x) > 0L else any(length(x) == lengths)
}

stop_must_be <- function(name, requirement, x) {
  stop_argument("`", name, "` must be ", requirement, ", not ", describe_value(x), ".")
}

stop_numbers <- function(x, name, valid, noun, range, lengths) {
  if (length(lengths) > 0L && all(lengths == 1L)) {
    stop_must_be(name, paste0("a single ", noun, range), x)
  }
  requirement <- paste0(noun, "s", range)
  if (!is.numeric(x) || length(x) == 0L) {
    stop_must_be(name, requirement, x)
  }
  check_length(x, lengths, name)
  first <- which(!valid)[1L]
  stop_argument(
    "`", name, "` must be ", requirement, ", but element ", first, " is ",
    describe_value(x[[first]]), "."
  )
}

describe_range <- function(min, max, above = -Inf, below = Inf) {
  if (min > -Inf && max < Inf) {
    return(paste(" from", describe_value(min), "to", describe_value(max)))
  }
  bounds <- c(min, above, max, below)
  words <- c(" no less than", " above", " no more than", " below")
  paste(paste(words, vapply(bounds, describe_value, ""))[is.finite(bounds)], collapse = " and")
}

describe_lengths <- function(lengths) {
  if (is.null(lengths)) "1 or more" else join_words(sprintf("%.0f", unique(lengths)))
}

# A short value as the user would type it, and any other by its kind.
describe_value <- function(x) {
  if (is.function(x)) {
    "a function"
  } else if (is.matrix(x)) {
    sprintf("a %d by %d %s matrix", nrow(x), ncol(x), mode(x))
  } else if (is.null(x)) {
    "NULL"
  } else if (is.object(x) || !is.atomic(x)) {
    paste0("an object of class \"", class(x)[1L], "\"")
  } else if (length(x) > 8L) {
    sprintf("a %s vector of length %.0f", mode(x), length(x))
  } else {
    paste(deparse(as.vector(x), width.cutoff = 500L, control = NULL), collapse = " ")
  }
}

# R writes numbers with the mark of options(OutDec) or of LC_NUMERIC, but reads only a point.
with_decimal_point <- function(numbers) {
  sub(gsub("[05]", "", as.character(0.5)), ".", as.character(numbers), fixed = TRUE)
}

# "a", "a or b", "a, b or c".
join_words <- function(words, last = "or") {
  n <- length(words)
  if (n < 2L) words else paste(paste(words[-n], collapse = ", "), last, words[n])
}

# `what` is the feature that needs the suggested package.
check_installed <- function(package, what) {
  if (!requireNamespace(package, quietly = TRUE)) {
    stop_javelin(what, " needs the package ", package, ". Run install.packages(\"", package, "\").")
  }
}
