# From a model frame to X and the random terms. No matrix here has row names.

# model.matrix(), with a short cut for plain numeric columns.
design_matrix <- function(terms, frame, contrasts = NULL) {
  labels <- attr(terms, "term.labels")
  columns <- .subset(frame, labels)
  if (all(vapply(columns, function(x) is.numeric(x) && is.null(dim(x)), NA))) {
    intercept <- attr(terms, "intercept") == 1L
    rows <- .row_names_info(frame, 2L)
    x <- rep.int(1, as.double(rows) * (intercept + length(labels)))
    attributes(x) <- list(
      dim = c(rows, intercept + length(labels)),
      dimnames = list(NULL, c(if (intercept) "(Intercept)", labels)),
      assign = c(if (intercept) 0L, seq_along(labels))
    )
    for (j in seq_along(labels)) {
      x[, intercept + j] <- columns[[j]]
    }
    return(x)
  }
  terms <- stats::delete.response(terms)
  used <- term_variables(terms)
  for (name in used) {
    if (nlevels(.subset2(frame, name)) == 1L) {
      stop_argument("The factor `", name, "` has one level in the rows used, so it has no effect.")
    }
  }
  check_model_matrix_size(terms, frame)
  contrasts <- contrasts[names(contrasts) %in% used]
  x <- stats::model.matrix.default(terms, frame, if (length(contrasts) > 0L) contrasts)
  dimnames(x) <- list(NULL, dimnames(x)[[2L]])
  x
}

check_contrasts <- function(contrasts, frame) {
  if (length(contrasts) == 0L) {
    return(NULL)
  }
  if (!is.list(contrasts) || is.null(names(contrasts))) {
    stop_must_be("contrasts", "a list named after factors", contrasts)
  }
  for (name in names(contrasts)) {
    if (!is.factor(frame[[name]]) && !is.logical(frame[[name]])) {
      warn_user("`contrasts` names `", name, "`, which is not a factor of the model.")
      contrasts[[name]] <- NULL
    }
  }
  contrasts
}

# A factor of the combinations that occur, with the first variable changing slowest.
grouping_factor <- function(group, frame) {
  factors <- lapply(group_variables(group), function(variable) {
    x <- .subset2(frame, expression_text(variable))
    if (is.null(x) || NCOL(x) != 1L) {
      stop_argument("The grouping factor `", expression_text(variable), "` must be one column.")
    }
    if (is.factor(x)) x else quick_factor(x)
  })
  if (length(factors) == 1L) factors[[1L]] else Reduce(cross_factors, factors)
}

# factor(), without turning each row into text.
quick_factor <- function(x) {
  coded <- code_labels(if (is.null(dim(x))) x else c(x))
  labels <- as.character(coded$labels)
  if (anyDuplicated(labels)) {
    return(factor(x))
  }
  structure(coded$codes, levels = labels, class = "factor")
}

cross_factors <- function(first, second) {
  width <- nlevels(second)
  coded <- code_labels((as.integer(first) - 1) * width + as.integer(second))
  seen <- coded$labels - 1
  labels <- paste(levels(first)[seen %/% width + 1], levels(second)[seen %% width + 1], sep = ":")
  structure(coded$codes, levels = make.unique(labels), class = "factor")
}

# One random term for each bar, in the bars' order. `known` is a list of `terms` and their `matrix`,
# at first those of X, which a term with the same columns shares.
random_terms <- function(bars, frame, env, known = NULL) {
  if (!is.null(attr(known$matrix, "contrasts"))) {
    known <- NULL
  }
  known <- list(known)
  lapply(bars, function(bar) {
    terms <- stats::terms.formula(new_formula(NULL, bar$effects, env))
    columns <- shared_columns(terms, known)
    if (is.null(columns)) {
      columns <- check_finite_column(design_matrix(terms, frame), "The random-effects column")
      known <<- c(known, list(list(terms = terms, matrix = columns)))
    }
    if (ncol(columns) == 0L) {
      stop_argument("The random term (", expression_text(bar_call(bar)), ") has no effects.")
    }
    c(bar, list(
      name = expression_text(bar$group), factor = grouping_factor(bar$group, frame),
      columns = dimnames(columns)[[2L]], matrix = columns, terms = terms
    ))
  })
}

shared_columns <- function(terms, known) {
  for (other in known) {
    if (identical(attr(terms, "term.labels"), attr(other$terms, "term.labels")) &&
      identical(attr(terms, "intercept"), attr(other$terms, "intercept"))) {
      return(other$matrix)
    }
  }
}

level_counts <- function(random) {
  vapply(random, function(term) length(attr(term$factor, "levels")), 0L)
}

term_names <- function(random) {
  vapply(random, function(term) term$name, "")
}

term_widths <- function(random) {
  vapply(random, function(term) length(term$columns), 0L)
}

# lme4's order: the most levels first, and ties backwards if anything has to move.
by_level_count <- function(random) {
  counts <- level_counts(random)
  if (is.unsorted(-counts)) random[rev(order(counts))] else random
}

# All of a model that does not depend on its family. `call` and `env` are as for mixed_frame().
# `weighted` and `has_offset` say whether there are `weights` and an `offset`.
mixed_parts <- function(formula, data, contrasts, call, env) {
  formula <- without_double_bars(as_model_formula(formula, env))
  parsed <- parse_mixed_formula(formula, data)
  if (length(parsed$bars) == 0L) {
    stop_argument("`formula` has no random term, such as (1 | group). Use lm() or glm() for it.")
  }
  home <- environment(formula)
  call$formula <- formula
  frame <- mixed_frame(new_formula(formula[[2L]], parsed$variables, home), data, call, env)
  x <- design_matrix(parsed$terms, frame, check_contrasts(contrasts, frame))
  check_finite_column(x, "The fixed-effects column")
  weights <- frame_weights(frame)
  offset <- check_finite_column(frame_offset(frame, parsed$terms), "The `offset`")
  random <- random_terms(parsed$bars, frame, home, list(terms = parsed$terms, matrix = x))
  list(
    call = call, formula = formula, terms = parsed$terms, frame = frame, X = x,
    all_columns = as.character(dimnames(x)[[2L]]),
    weights = weights, weighted = !is.null(weights), offset = offset, has_offset = !is.null(offset),
    random = by_level_count(random)
  )
}

prior_weights <- function(fit) {
  if (fit$weighted) fit$weights else rep.int(1, nrow(fit$frame))
}

row_offsets <- function(fit) {
  if (fit$has_offset) fit$offset else numeric(nrow(fit$frame))
}

# Rows of weight zero are not observations.
observation_count <- function(parts) {
  if (parts$weighted) sum(parts$weights > 0) else nrow(parts$X)
}
