# Rebuilds a model's columns and groups on new data.

# A model frame of just the variables that a list of `fixed` terms and the `random` ones need.
new_frame <- function(fit, newdata, fixed, random, na.action) {
  if (!is.list(newdata) && !is.matrix(newdata)) {
    stop_must_be("newdata", "a data frame", newdata)
  }
  if (!is.data.frame(newdata)) {
    newdata <- as.data.frame(newdata, optional = TRUE)
  }
  needed <- c(unlist(lapply(fixed, term_variables)), unlist(lapply(random, function(term) {
    c(term_variables(term$terms), group_names(term))
  })))
  bases <- fitted_bases(fit$frame)[unique(needed)]
  if (length(fixed) > 0L && "(offset)" %in% names(fit$frame)) {
    bases[["(offset)"]] <- fit$call$offset
  }
  columns <- Map(new_variable, bases, names(bases), list(newdata), list(environment(fit$formula)))
  frame <- structure(columns,
    names = as.character(names(bases)), row.names = .row_names_info(newdata, 0L),
    class = "data.frame"
  )
  action <- check_function_or_name(na.action)
  structure(action(frame), terms = attr(fit$frame, "terms"))
}

new_variable <- function(expression, name, newdata, env) {
  unknown <- unknown_variables(expression, newdata, env)
  value <- tryCatch(eval(expression, newdata, env), error = function(e) {
    if (length(unknown) == 0L) {
      stop_argument("`", name, "` cannot be evaluated in `newdata`: ", conditionMessage(e), ".")
    }
  })
  if (is.null(value) || is.function(value)) {
    stop_argument("`newdata` lacks the variable `", c(unknown, name)[1L], "`.")
  }
  if (NROW(value) != nrow(newdata)) {
    stop_argument(
      "`", expression_text(expression), "` has ", NROW(value), " values for the ", nrow(newdata),
      " rows of `newdata`, which should hold it."
    )
  }
  value
}

# The columns of `fitted`, a matrix made from `terms` and the frame `old`, on the frame `new`.
new_columns <- function(terms, new, old, fitted) {
  for (name in term_variables(terms)) {
    new[[name]] <- like_fitted(new[[name]], old[[name]], name)
  }
  design_matrix(terms, new, attr(fitted, "contrasts"))[, colnames(fitted), drop = FALSE]
}

like_fitted <- function(new, old, name) {
  if (is.factor(old)) {
    codes <- match(new, levels(old))
    stop_new_levels(new[is.na(codes) & !is.na(new)], name)
    return(structure(codes, levels = levels(old), class = "factor"))
  }
  if (is.logical(new) && all(is.na(new))) {
    storage.mode(new) <- storage.mode(old)
  }
  if (is.factor(new) || is.character(new) || is.logical(new) != is.logical(old)) {
    stop_argument("`", name, "` was fitted as ", mode(old), ", but is not so in `newdata`.")
  }
  new
}

stop_new_levels <- function(labels, name, ...) {
  if (length(labels) > 0L) {
    stop_argument(
      "`newdata` has new levels of `", name, "`: ", toString(unique(labels), width = 60L), ".", ...
    )
  }
}

# Each new row's level of a term's factor: 0 if it is new and that is allowed, NA if it is missing.
new_levels <- function(term, new, old, allow_new) {
  examples <- match(seq_len(nlevels(term$factor)), as.integer(term$factor))
  variables <- group_names(term)
  known <- lapply(.subset(old, variables), `[`, examples)
  given <- .subset(new, variables)
  keys <- function(values) Reduce(paste, Map(match, values, known))
  level <- match(keys(given), keys(known))
  if (allow_new) {
    level[is.na(level)] <- 0L
  } else if (anyNA(level)) {
    unseen <- is.na(level) & !Reduce(`|`, lapply(given, is.na))
    stop_new_levels(
      do.call(paste, c(unname(given), sep = ":"))[unseen], term$name,
      " Use `allow.new.levels = TRUE` to give them an effect of zero."
    )
  }
  level
}
