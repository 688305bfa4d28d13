# Fitted values, residuals and predictions of an lme fit, at any levels of grouping.

# `values` has a column for each level asked for. `labels` names the rows of a single one.
by_level_result <- function(values, labels, as_list, label, omitted = NULL) {
  check_flag(as_list, "asList")
  if (ncol(values) > 1L) {
    return(stats::naresid(omitted, values))
  }
  result <- if (as_list && !is.null(labels)) {
    split(stats::setNames(values[, 1L], labels), factor(labels, unique(labels)))
  } else {
    stats::setNames(stats::naresid(omitted, values[, 1L]), stats::naresid(omitted, labels))
  }
  structure(result, label = label)
}

# The population's values are named like those of the outermost groups.
level_labels <- function(fit, level) {
  as.character(fit$groups[[max(1L, level[1L])]])
}

#' @rdname lme-methods
#' @export
fitted.javelin_lme <- function(object, level = object$dims$Q, asList = FALSE, ...) {
  check_no_dots(...)
  level <- check_whole_numbers(level, min = 0, max = object$dims$Q)
  values <- object$fitted[, level + 1L, drop = FALSE]
  labels <- level_labels(object, level)
  by_level_result(values, labels, asList, "Fitted values", object$na.action)
}

#' @rdname lme-methods
#' @export
residuals.javelin_lme <- function(object, level = object$dims$Q,
                                  type = c("response", "pearson", "normalized"), asList = FALSE,
                                  ...) {
  check_no_dots(...)
  level <- check_whole_numbers(level, min = 0, max = object$dims$Q)
  type <- check_choice(type, c("response", "pearson", "normalized"), partial = TRUE)
  values <- object$residuals[, level + 1L, drop = FALSE]
  if (type != "response") {
    values <- values / object$deviations
  }
  correlation <- object$modelStruct$corStruct
  if (type == "normalized" && !is.null(correlation)) {
    values[] <- apply(values, 2L, function(column) {
      engine_call("lme.whiten", list(
        correlation = correlation$engine, internal = correlation$internal, values = unname(column)
      ))$values
    })
  }
  label <- switch(type,
    response = "Residuals", pearson = "Standardized residuals", "Normalized residuals"
  )
  labels <- level_labels(object, level)
  by_level_result(values, labels, asList, label, object$na.action)
}

#' @rdname lme-methods
#' @export
predict.javelin_lme <- function(object, newdata = NULL, level = object$dims$Q, asList = FALSE,
                                na.action = na.fail, ...) {
  check_no_dots(...)
  level <- sort(check_whole_numbers(level, min = 0, max = object$dims$Q))
  if (is.null(newdata)) {
    if (length(level) == 1L) {
      return(fitted.javelin_lme(object, level, asList))
    }
    return(level_table(object$groups[level], object$fitted[, level + 1L], object$na.action))
  }
  na.action <- check_function_or_name(na.action)
  terms <- Filter(function(term) term$level <= max(level), object$random)
  fixed <- stats::delete.response(object$terms)
  frame <- new_frame(object, newdata, list(fixed), terms, function(frame) {
    if (anyNA(frame) && !identical(na.action, stats::na.pass)) {
      frame <- without_missing(frame, na.action)
    }
    frame
  })
  levels <- object$levels[seq_len(max(level))]
  labels <- new_group_labels(levels, frame)
  values <- predict_levels(object, frame, terms, levels)[, level + 1L, drop = FALSE]
  omitted <- attr(frame, "na.action")
  if (length(level) > 1L) {
    groups <- Map(function(label, fitted) {
      factor(label, union(intersect(levels(fitted), label), label))
    }, labels, object$groups[seq_along(labels)])
    return(level_table(data.frame(groups, row.names = rownames(frame)), values, omitted))
  }
  by_level_result(values, if (level > 0L) labels[[level]], asList, "Predicted values", omitted)
}

level_table <- function(groups, values, omitted) {
  table <- cbind(groups, predict = values)
  table[stats::naresid(omitted, seq_len(nrow(table))), ]
}

# Each level's "outer/inner" labels.
new_group_labels <- function(levels, frame) {
  labels <- lapply(levels, function(level) {
    do.call(paste, c(unname(.subset(frame, group_names(level))), sep = ":"))
  })
  for (i in seq_along(labels)[-1L]) {
    labels[[i]] <- paste(labels[[i - 1L]], labels[[i]], sep = "/")
  }
  labels
}

predict_levels <- function(fit, frame, terms, levels) {
  fixed <- stats::delete.response(fit$terms)
  population <- drop(new_columns(fixed, frame, fit$frame, fit$X) %*% fit$beta)
  if (fit$has_offset) {
    population <- population + frame_offset(frame, fixed)
  }
  reached <- list(random = terms, levels = levels)
  matrices <- lapply(terms, function(term) new_columns(term$terms, frame, fit$frame, term$matrix))
  codes <- by_level(reached, terms, function(own) {
    code <- new_levels(own[[1L]], frame, fit$frame, TRUE)
    replace(code, code == 0L, NA)
  })
  level_predictions(population, by_level(reached, matrices), fit$coefficients$random, codes)
}
