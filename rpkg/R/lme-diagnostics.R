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
  values <- row_lme_residuals(object, resType)[order(group)]
  group <- sort(group)
  sums <- vapply(lags, function(lag) {
    first <- seq_len(length(group) - lag)
    first <- first[group[first] == group[first + lag]]
    c(sum(values[first] * values[first + lag]), length(first))
  }, numeric(2L))
  means <- sums[1L, ] / sums[2L, ]
  structure(data.frame(lag = lags, ACF = means / means[1L]),
    n.used = sums[2L, ], class = c("ACF", "data.frame")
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
  pairs <- residual_pairs(
    object, row_lme_residuals(object, resType), c(form, spatial$formula, ~1)[[1L]], data,
    c(metric, spatial$request$metric, "euclidean")[1L], distance
  )
  ends <- range(pairs$dist)
  if (!is.null(maxDist)) {
    pairs <- pairs[pairs$dist <= check_number(maxDist, min = ends[1L]), ]
  }
  binned <- collapse != "none" || !is.null(breaks)
  if (binned) {
    bins <- distance_bins(pairs$dist, collapse, check_whole_number(nint, min = 1), breaks)
    pairs <- binned_pairs(pairs, bins, check_flag(robust))
  }
  rownames(pairs) <- NULL
  structure(pairs,
    modelVariog = if (!is.null(spatial) && !startsWith("normalized", resType)) {
      sill <- if (startsWith("response", resType)) object$sigma^2 else 1
      fitted_variogram(spatial, sill, ends, check_whole_number(length.out, min = 1))
    },
    collapse = binned, class = c("Variogram", "data.frame")
  )
}

residual_pairs <- function(fit, values, form, data, metric, distance) {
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
  check_values_size("The variogram of all pairs of rows in a group", sum(tabulate(group)^2))
  halves <- within_distances(values, group)^2 / 2
  if (length(halves) == 0L) {
    stop_argument("No group of `form` has two rows, so there is no pair of residuals.")
  }
  if (is.null(distance)) {
    places <- correlation_positions("corExp", sides$left, data, environment(form), group, "form")
    distance <- within_distances(places, group, metric)
  }
  distance <- check_numbers(unlist(distance), "distance", min = 0, lengths = length(halves))
  data.frame(variog = halves, dist = unname(distance))
}

# The distances of all pairs of rows of `x` that are in one group, group by group.
within_distances <- function(x, group, metric = "euclidean") {
  x <- matrix(x, length(group))
  sets <- split(seq_along(group), group)
  unlist(lapply(sets, function(rows) stats::dist(x[rows, , drop = FALSE], metric)), FALSE, FALSE)
}

distance_bins <- function(distance, collapse, count, breaks) {
  if (!is.null(breaks)) {
    ends <- range(check_numbers(breaks))
    breaks <- c(min(ends, distance), breaks, max(ends, distance))
  } else if (length(unique(distance)) <= count) {
    return(distance)
  } else if (collapse == "fixed") {
    breaks <- seq(min(distance), max(distance), length.out = count + 1L)
  } else {
    breaks <- stats::quantile(distance, seq(0, 1, 1 / count), names = FALSE)
  }
  bins <- findInterval(distance, sort(unique(breaks)), left.open = TRUE)
  replace(bins, bins == 0L, NA)
}

binned_pairs <- function(pairs, bins, robust) {
  average <- function(halves) {
    if (robust) mean((2 * halves)^0.25)^4 / (0.457 + 0.494 / length(halves)) / 2 else mean(halves)
  }
  halves <- split(pairs$variog, bins)
  data.frame(
    variog = vapply(halves, average, 0), dist = vapply(split(pairs$dist, bins), stats::median, 0),
    n.pairs = lengths(halves)
  )
}

# Pinheiro and Bates (2000), table 5.2.
fitted_variogram <- function(spatial, sill, ends, count) {
  check_values_size("The fitted variogram of `length.out` points", count)
  distance <- seq(ends[1L], ends[2L], length.out = count)
  r <- distance / spatial$parameters$value[1L]
  nugget <- c(spatial$parameters$value, 0)[2L]
  rise <- switch(spatial$kind,
    corExp = 1 - exp(-r), corGaus = 1 - exp(-r^2), corLin = pmin(r, 1), corRatio = r^2 / (1 + r^2),
    corSpher = 1.5 * pmin(r, 1) - 0.5 * pmin(r, 1)^3
  )
  structure(data.frame(variog = sill * (nugget + (1 - nugget) * rise), dist = distance),
    class = c("Variogram", "data.frame")
  )
}
