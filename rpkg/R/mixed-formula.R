# Takes a mixed model's formula apart. A "bar" is one random term: a list of its `effects` and its
# `group`, both expressions, and the name of its covariance `structure`.

called_name <- function(x) {
  if (is.call(x) && is.name(x[[1L]])) as.character(x[[1L]]) else ""
}

is_call_to <- function(x, names) {
  is.call(x) && is.name(x[[1L]]) && any(as.character(x[[1L]]) == names)
}

# An expression as one string; a plain name has no backticks, as in a model frame's names.
expression_text <- function(x) {
  if (is.name(x)) as.character(x) else paste(deparse(x, 500L, backtick = TRUE), collapse = " ")
}

# Far quicker than as.formula(). `response` may be NULL.
new_formula <- function(response, right, env) {
  formula <- if (is.null(response)) call("~", right) else call("~", response, right)
  class(formula) <- "formula"
  environment(formula) <- env
  formula
}

right_side <- function(x) {
  if (is_call_to(x, "~")) x[[length(x)]] else x
}

add_terms <- function(left, right) {
  if (is.null(left)) right else if (is.null(right)) left else call("+", left, right)
}

# A two-sided formula from a formula, a call or text, which then belongs to `env`.
as_model_formula <- function(formula, env, name = "formula") {
  check_given(formula, name)
  if (is.character(formula)) {
    text <- paste(formula, collapse = " ")
    formula <- tryCatch(parse(text = text, keep.source = FALSE)[[1L]], error = function(e) text)
  }
  if (!is_call_to(formula, "~")) {
    stop_must_be(name, "a formula such as y ~ x + (1 | group)", formula)
  }
  if (length(formula) != 3L) {
    stop_argument("`", name, "` must be two-sided, with the response on the left of the ~.")
  }
  if (!is.null(environment(formula))) {
    env <- environment(formula)
  }
  new_formula(formula[[2L]], formula[[3L]], env)
}

# Splits a right-hand side into its `fixed` part (NULL if it has none) and its `bars`, in formula
# order. `structures` are the functions that may wrap a bar, as in ar1(0 + time | id).
# `double_bar(effects, group)` gives the bars that `||` stands for.
split_terms <- function(x, structures = NULL, double_bar = independent_bars) {
  if (!is.call(x)) {
    return(list(fixed = x, bars = list()))
  }
  operator <- called_name(x)
  expand <- switch(operator, "|" = nested_bars, "||" = double_bar)
  if (!is.null(expand)) {
    return(list(fixed = NULL, bars = expand(x[[2L]], x[[3L]])))
  }
  if (any(operator == structures) && is_call_to(x[[2L]], "|")) {
    return(list(fixed = NULL, bars = nested_bars(x[[2L]][[2L]], x[[2L]][[3L]], operator)))
  }
  if (!any(operator == c("+", "-", "(", "*", ":", "/", "^", "%in%"))) {
    return(list(fixed = x, bars = list()))
  }
  first <- split_terms(x[[2L]], structures, double_bar)
  last <- if (length(x) == 2L) first else split_terms(x[[3L]], structures, double_bar)
  if (length(first$bars) + length(last$bars) == 0L) {
    return(list(fixed = x, bars = list()))
  }
  join_sides(x, operator, first, last)
}

join_sides <- function(x, operator, first, last) {
  if (operator == "(" || (operator == "+" && length(x) == 2L)) {
    return(first)
  }
  if (operator == "+") {
    return(list(fixed = add_terms(first$fixed, last$fixed), bars = c(first$bars, last$bars)))
  }
  if (operator != "-" || length(last$bars) > 0L) {
    stop_argument(
      "A random term can only be added to a formula, but it is part of `", expression_text(x), "`."
    )
  }
  list(fixed = as.call(c(x[[1L]], first$fixed, last$fixed)), bars = first$bars)
}

nested_bars <- function(effects, group, structure = "us") {
  lapply(expand_groups(group), function(one) {
    list(effects = effects, group = one, structure = structure)
  })
}

# a/b/c stands for c:(b:a), b:a and a.
expand_groups <- function(group) {
  if (!is_call_to(group, c("(", "/", "+", "*"))) {
    return(list(group))
  }
  outer <- expand_groups(group[[2L]])
  if (length(group) == 2L) {
    return(outer)
  }
  inner <- expand_groups(group[[3L]])
  switch(as.character(group[[1L]]),
    "/" = c(lapply(inner, function(one) call(":", one, outer[[1L]])), outer),
    "+" = c(outer, inner),
    "*" = c(outer, inner, unlist(lapply(outer, function(left) {
      lapply(inner, function(right) call(":", left, right))
    })))
  )
}

# Each term as an expression. Parsing its label would fail where R writes a decimal comma.
term_calls <- function(terms) {
  variables <- as.list(attr(terms, "variables"))[-1L]
  lapply(seq_along(attr(terms, "term.labels")), function(j) {
    Reduce(function(a, b) call(":", a, b), variables[attr(terms, "factors")[, j] > 0L])
  })
}

# (x || g) stands for (1 | g) + (0 + x | g).
independent_bars <- function(effects, group) {
  layout <- stats::terms(new_formula(NULL, effects, baseenv()))
  slopes <- lapply(term_calls(layout), function(term) call("+", 0, term))
  pieces <- c(if (attr(layout, "intercept") == 1L) list(1), slopes)
  unlist(lapply(pieces, nested_bars, group), recursive = FALSE)
}

# The formula with each `||` written out, which is how lme4 reports it.
without_double_bars <- function(x) {
  if (!any(all.names(x) == "||")) {
    return(x)
  }
  if (is_call_to(x, "||")) {
    return(sum_of_bars(independent_bars(x[[2L]], x[[3L]])))
  }
  if (is_call_to(x, c("~", "+", "-", "("))) {
    for (i in seq_along(x)[-1L]) {
      x[[i]] <- without_double_bars(x[[i]])
    }
  }
  x
}

# Adds the bars, each in brackets, to the expression `start`.
sum_of_bars <- function(bars, start = NULL) {
  Reduce(add_terms, lapply(bars, function(bar) call("(", bar_call(bar))), start)
}

# The expressions whose interaction is the grouping factor.
group_variables <- function(group) {
  if (!is_call_to(group, c(":", "("))) {
    return(list(group))
  }
  unlist(lapply(as.list(group)[-1L], group_variables), recursive = FALSE)
}

# The pieces of one formula: the `terms` of its fixed part, its `bars`, and `variables`, a
# right-hand side that names all that they need. `...` goes to split_terms().
parse_mixed_formula <- function(formula, data = NULL, ...) {
  pieces <- split_terms(right_side(formula), ...)
  response <- if (length(formula) == 3L) formula[[2L]]
  variables <- if (is.null(pieces$fixed)) 1 else pieces$fixed
  fixed <- new_formula(response, variables, environment(formula))
  if (any(all.vars(variables) == ".")) {
    if (!is.list(data)) {
      stop_argument("A formula with `.` needs a data frame as `data`.")
    }
    fixed[[length(fixed)]] <- variables <- right_side(stats::terms(fixed, data = data))
  }
  for (bar in pieces$bars) {
    for (needed in c(bar$effects, group_variables(bar$group))) {
      variables <- call("+", variables, needed)
    }
  }
  list(terms = stats::terms.formula(fixed), bars = pieces$bars, variables = variables)
}

bar_call <- function(bar) {
  call("|", bar$effects, bar$group)
}

#' Take a mixed-model formula apart
#'
#' `findbars()` lists the random terms, with `||` and `/` written out. `nobars()` removes them, and
#' `subbars()` turns their bars into `+`. `dummy()` makes indicator columns, so that single levels
#' of a factor can have random effects of their own.
#'
#' @param term A formula, or its right-hand side.
#' @param f A factor, or a vector to turn into one.
#' @param levelsToKeep The levels that get a column; by default all but the first.
#' @return `findbars()` gives a list of calls, or `NULL`; `nobars()` and `subbars()` give an object
#'   like `term`; `dummy()` gives a matrix.
#' @examples
#' findbars(y ~ x + (x || a / b))
#' nobars(y ~ x + (1 | g))
#' subbars(y ~ x + (1 | g))
#' dummy(c("a", "b", "c", "b"), "b")
#' @export
findbars <- function(term) {
  bars <- split_terms(right_side(check_term(term)))$bars
  if (length(bars) > 0L) lapply(bars, bar_call)
}

#' @rdname findbars
#' @export
nobars <- function(term) {
  fixed <- split_terms(right_side(check_term(term)))$fixed
  if (is.null(fixed)) {
    fixed <- 1
  }
  if (!is_call_to(term, "~")) {
    return(fixed)
  }
  term[[length(term)]] <- fixed
  term
}

#' @rdname findbars
#' @export
subbars <- function(term) {
  if (is_call_to(check_term(term), c("|", "||"))) {
    term[[1L]] <- as.name("+")
  }
  if (is_call_to(term, c("~", "+", "-", "("))) {
    for (i in which(vapply(as.list(term), is.call, NA))) {
      term[[i]] <- subbars(term[[i]])
    }
  }
  term
}

# A number, such as the 1 of an intercept, is a part of a formula too.
check_term <- function(term) {
  number <- is.numeric(term) && length(term) == 1L && is.finite(term)
  if (!is.language(term) && !is.null(term) && !number) {
    stop_must_be("term", "a formula, or a part of one", term)
  }
  term
}

#' @rdname findbars
#' @export
dummy <- function(f, levelsToKeep) {
  f <- as.factor(f)
  kept <- if (missing(levelsToKeep)) levels(f)[-1L] else levelsToKeep
  if (is.numeric(kept)) {
    kept <- levels(f)[kept]
  }
  if (anyNA(kept)) {
    stop_must_be("levelsToKeep", "names or numbers of levels of `f`", levelsToKeep)
  }
  columns <- outer(as.character(f), as.character(kept), "==") + 0
  dimnames(columns) <- list(seq_along(f), kept)
  columns
}
