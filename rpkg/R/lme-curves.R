#' Each group's fitted curve from an lme fit
#'
#' Predicts along one covariate for each group, with every other variable at the group's mean or
#' most frequent value. `plot()` draws the curves over the data.
#'
#' @param object A fit of [lme()].
#' @param primary A one-sided formula that names a numeric variable; by default the covariate of
#'   grouped data.
#' @param minimum,maximum,length.out The grid of its values; by default over its range.
#' @param level One or more levels of grouping, where 0 is the population.
#' @param ... Not used.
#' @return A data frame of nlme's class `augPred`: the covariate, `.groups`, the response and
#'   `.type`, with the data's rows first and then the predictions.
#' @examples
#' fit <- lme(distance ~ age, nlme::Orthodont, ~ age | Subject)
#' tail(augPred(fit, length.out = 2, level = 0:1))
#' @export
augPred.javelin_lme <- function(object, primary = NULL, minimum = NULL, maximum = NULL,
                                length.out = 51, level = object$dims$Q, ...) {
  check_no_dots(...)
  level <- sort(unique(check_whole_numbers(level, min = 0, max = object$dims$Q)))
  data <- getData.javelin_lme(object)
  name <- primary_name(primary, data)
  count <- check_whole_number(length.out, min = 1)
  group <- object$groups[[max(level, 1L)]]
  check_values_size("The grid of `length.out` points", ncol(data) * nlevels(group) * (count + 0))
  grid <- seq(
    if (is.null(minimum)) min(data[[name]]) else check_number(minimum),
    if (is.null(maximum)) max(data[[name]]) else check_number(maximum),
    length.out = count
  )
  shown <- rep(unique(group), each = count)
  typical <- lapply(object$variables, typical_values, group)
  new <- as_table(lapply(typical, `[`, as.integer(shown)), seq_along(shown))
  new[[name]] <- rep_len(grid, length(shown))
  curves <- lapply(level, function(one) as.double(predict.javelin_lme(object, new, one)))
  types <- if (length(level) > 1L) paste0("predict.", colnames(object$fitted)[level + 1L])
  types <- c(if (is.null(types)) "predicted" else types, "original")
  table <- data.frame(
    c(data[[name]], rep(new[[name]], length(level))),
    group[c(seq_along(group), rep(match(shown, group), length(level)))],
    c(object$y, unlist(curves)),
    ordered(rep(types[c(length(types), seq_along(level))], c(nrow(data), lengths(curves))), types)
  )
  response <- expression_text(object$formula[[2L]])
  names(table) <- c(name, ".groups", response, ".type")
  labels <- list(x = name, y = response)
  grouped <- attr(data, "formula")
  own <- labels == vapply(list(bar_sides(grouped)$left, grouped[[2L]]), expression_text, "")
  described <- function(what) attr(data, what)[names(attr(data, what)) %in% names(labels)[own]]
  structure(table,
    labels = utils::modifyList(labels, as.list(described("labels"))), units = described("units"),
    formula = new_formula(as.name(response), call("|", as.name(name), quote(.groups)), baseenv()),
    class = c("augPred", "data.frame")
  )
}

primary_name <- function(primary, data) {
  given <- if (is.null(primary)) attr(data, "formula") else primary
  name <- if (inherits(given, "formula")) expression_text(bar_sides(given)$left)
  if (is.null(name) || !is.numeric(data[[name]])) {
    stop_must_be("primary", "a formula that names a numeric column, such as ~ time", primary)
  }
  name
}

# A value for each level of `group`. A grouping variable has only one, whose mean is exact.
typical_values <- function(x, group) {
  if (is.numeric(x)) {
    return(vapply(split(x, group), mean, 0, USE.NAMES = FALSE))
  }
  codes <- as.integer(factor(x))
  x[match(vapply(split(codes, group), function(own) which.max(tabulate(own)), 0L), codes)]
}
