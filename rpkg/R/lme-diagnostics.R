#' Serial and spatial dependence in the residuals of an lme fit
#'
#' `ACF()` gives the autocorrelation of the residuals within the innermost groups, taken in the
#' order of the data. `Variogram()` gives half the squared difference of each pair of residuals of
#' one group, or averages of these by distance. `plot()` draws either result.
#'
#' @param object A fit of [lme()].
#' @param maxLag The largest lag; by default `10 * log10(n)` for the largest group of `n` rows.
#' @param resType `"pearson"`, `"response"` or `"normalized"`, as in [residuals()][lme-methods].
#' @param distance The pairs' distances: a list with a vector for each group, as [dist()] gives it.
#' @param form In place of `distance`, the coordinates, and after a bar any groups within those of
#'   the fit. The default is the formula of a spatial `correlation`, or else the order of the rows.
#' @param data Where `form` is evaluated: a data frame with the fitted rows; by default the fit's.
#' @param na.action Has no effect: a missing coordinate is refused.
#' @param maxDist Pairs that are further apart are left out.
#' @param length.out The number of points of the fitted variogram, for a spatial `correlation`.
#' @param collapse Whether the intervals of distance hold equally many pairs (`"quantiles"`) or are
#'   equally long (`"fixed"`). `"none"` returns every pair. An interval is open on the left, so the
#'   pairs at the very least distance fall in none, as in nlme.
#' @param nint The number of intervals. If there are no more distances than this, each is its own.
#' @param breaks The ends of the intervals, in place of `collapse` and `nint`.
#' @param robust Whether to average as Cressie and Hawkins (1980) do, which resists outliers.
#' @param metric `"euclidean"`, `"maximum"` or `"manhattan"`.
#' @param ... Not used.
#' @return A data frame of `lag` and `ACF`, or of `variog`, `dist` and `n.pairs`, in nlme's class.
#' @examples
#' fit <- lme(weight ~ Time * Diet, nlme::BodyWeight, ~ Time | Rat)
#' ACF(fit, maxLag = 4)
#' Variogram(fit, form = ~Time, maxDist = 14)
#' @name lme-diagnostics
#' @export
ACF.javelin_lme <- function(object, maxLag = NULL, resType = "pearson", ...) {
  check_no_dots(...)
  group <- as.integer(object$groups[[object$dims$Q]])
  longest <- max(tabulate(group))
  if (is.null(maxLag)) {
    maxLag <- min(longest - 1, floor(10 * log10(longest)))
  }
  lags <- 0:check_whole_number(maxLag, min = 0, max = longest - 1)
  found <- engine_call("dependence.serial", list(
    group = group, residuals = row_lme_residuals(object, resType), lag = max(lags)
  ))
  structure(data.frame(lag = lags, ACF = found$ACF),
    n.used = found$pairs, class = c("ACF", "data.frame")
  )
}

row_lme_residuals <- function(fit, resType) {
  type <- check_choice(resType, c("pearson", "response", "normalized"), partial = TRUE)
  as.double(residuals.javelin_lme(without_na_padding(fit), type = type))
}

#' @rdname lme-diagnostics
#' @export
Variogram.javelin_lme <- function(object, distance = NULL, form = NULL, resType = "pearson",
                                  data = getData(object), na.action = na.fail, maxDist = NULL,
                                  length.out = 50, collapse = c("quantiles", "fixed", "none"),
                                  nint = 20, breaks = NULL, robust = FALSE, metric = NULL, ...) {
  check_no_dots(...)
  collapse <- check_choice(collapse, c("quantiles", "fixed", "none"), partial = TRUE)
  spatial <- object$modelStruct$corStruct
  spatial <- if (any(spatial$kind == names(spatial_shapes))) spatial
  request <- pair_request(
    object, c(form, spatial$formula, ~1)[[1L]], data,
    c(metric, spatial$request$metric, "euclidean")[1L], distance
  )
  request$residuals <- row_lme_residuals(object, resType)
  request$farthest <- if (!is.null(maxDist)) check_number(maxDist, min = 0)
  binned <- collapse != "none" || !is.null(breaks)
  if (binned) {
    request$bins <- list(
      count = check_whole_number(nint, min = 1), equally_long = collapse == "fixed",
      breaks = if (!is.null(breaks)) check_numbers(breaks), robust = check_flag(robust)
    )
  }
  if (!is.null(spatial) && !startsWith("normalized", resType)) {
    sill <- if (startsWith("response", resType)) object$sigma^2 else 1
    request$model <- variogram_model(spatial, sill, check_whole_number(length.out, min = 1))
  }
  tables <- lapply(engine_call("dependence.spatial", request), function(columns) {
    structure(as.data.frame(columns), class = c("Variogram", "data.frame"))
  })
  structure(tables$found, modelVariog = tables$implied, collapse = binned)
}

# The groups whose rows pair up, and either the pairs' distances or the rows' positions.
pair_request <- function(fit, form, data, metric, distance) {
  metric <- check_choice(metric, c("euclidean", "maximum", "manhattan"), partial = TRUE)
  if (!inherits(form, "formula")) {
    stop_must_be("form", "a one-sided formula such as ~ time | group", form)
  }
  if (!is.data.frame(data) || !all(rownames(fit$frame) %in% rownames(data))) {
    stop_must_be("data", "a data frame that holds the fitted rows", data)
  }
  data <- as.data.frame(data)[rownames(fit$frame), , drop = FALSE]
  sides <- bar_sides(form)
  group <- fit$groups[[fit$dims$Q]]
  if (!is.null(sides$group)) {
    group <- structure_factor(sides$group, data, environment(form), "form")
  }
  sizes <- as.double(tabulate(group))
  check_values_size("The variogram of all pairs of rows in a group", sum(sizes^2))
  if (all(sizes < 2)) {
    stop_argument("No group of `form` has two rows, so there is no pair of residuals.")
  }
  request <- list(group = as.integer(group), metric = toupper(metric))
  if (is.null(distance)) {
    places <- correlation_positions("corExp", sides$left, data, environment(form), group, "form")
    return(c(request, list(position = as.double(places))))
  }
  count <- sum(choose(sizes, 2))
  c(request, list(distance = check_numbers(unlist(distance), "distance", min = 0, lengths = count)))
}

variogram_model <- function(spatial, sill, count) {
  check_values_size("The fitted variogram of `length.out` points", 2 * count)
  values <- c(spatial$parameters$value, 0)
  list(
    shape = spatial_shapes[[spatial$kind]], range = values[1L], nugget = values[2L], sill = sill,
    count = count
  )
}
