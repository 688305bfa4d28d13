#' Plot an event study, or the cohorts' effects
#'
#' Thick bars are pointwise intervals. Thin bars are the band of [simultaneousCIs()], which covers
#' all the plotted effects at once.
#'
#' @param x A result of [fetwfe()], [betwfe()], [etwfe()] or [twfeCovs()].
#' @param type `"event_study"`, or `"catt"` for cohorts. `NULL` means the first, except for
#'   `twfeCovs()`, which has only the second.
#' @param conf_int Whether to draw the intervals, if the fit has standard errors.
#' @param alpha One minus their level. `NULL` means the fit's.
#' @param ... Passed to [graphics::plot.default()], such as `main`, `ylim` or `col`.
#' @return The plotted estimates with their pointwise intervals, invisibly.
#' @examples
#' panel <- simulateData(genCoefs(3, 6, 2, 0.3, 2, seed = 1), 120, 1, 1)
#' fit <- etwfeWithSimulatedData(panel)
#' plot(fit)
#' plot(fit, type = "catt", alpha = 0.1)
#' @name panel-plot
#' @export
plot.fetwfe <- function(x, type = NULL, conf_int = TRUE, alpha = NULL, ...) {
  if (is.null(type)) type <- if (inherits(x, "twfeCovs")) "catt" else "event_study"
  by_event <- check_choice(type, c("event_study", "catt"), partial = TRUE) == "event_study"
  check_panel_fit(x, "x", by_period = by_event)
  check_flag(conf_int)
  bars <- conf_int && !is.null(x$cells$covariance)
  family <- effect_family(x, if (by_event) "event_study" else "cohort", alpha, bars)
  at <- seq_along(family$estimate)
  labels <- if (by_event) list(event_time = at - 1L) else list(cohort = x$catt_df$Cohort)
  band <- family$simultaneous
  heights <- range(0, family$estimate, band$ci_low, band$ci_high)
  defaults <- list(
    x = at, y = family$estimate, xaxt = "n", pch = 19, las = 1, xlim = range(at) + c(-0.3, 0.3),
    ylim = heights + c(0, 0.12 * bars * diff(heights)), ylab = "Effect on the treated",
    xlab = if (by_event) "Periods since treatment began" else "Cohort",
    panel.first = as.call(list(draw_effect_bars, at, family))
  )
  given <- list(...)
  do.call(graphics::plot.default, c(given, defaults[setdiff(names(defaults), names(given))]))
  graphics::axis(1L, at, labels[[1L]])
  invisible(family_table(labels, family, NULL))
}

draw_effect_bars <- function(at, family) {
  graphics::abline(h = 0, lty = 2, col = "grey50")
  if (is.null(family$simultaneous)) {
    return(invisible())
  }
  widths <- c(pointwise = 5, simultaneous = 1.5)
  for (kind in names(widths)) {
    graphics::segments(
      at, family[[kind]]$ci_low, at, family[[kind]]$ci_high,
      lwd = widths[[kind]], col = "steelblue", lend = "butt"
    )
  }
  graphics::legend(
    "top", sprintf("%g%% %s", 100 * (1 - family$alpha), names(widths)),
    lwd = widths, col = "steelblue", horiz = TRUE, bty = "n"
  )
}

#' @export
plot.betwfe <- plot.fetwfe

#' @export
plot.etwfe <- plot.fetwfe

#' @export
plot.twfeCovs <- plot.fetwfe
