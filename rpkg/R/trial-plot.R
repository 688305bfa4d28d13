#' Plot a stepped-wedge trial
#'
#' Draws the mean responses of [swSummary()] against time, with a line for each wave or cluster and
#' marks coloured by treatment. Times that are not numbers are spaced evenly.
#'
#' @inheritParams swSummary
#' @param choose.mfrow The rows and columns of panels. By default a grid that fits the waves, up to
#'   12 on a page.
#' @param by.wave `TRUE` for a line for each wave, `FALSE` for one for each cluster.
#' @param combined.plot `TRUE` for one panel, `FALSE` for a panel for each wave on common axes.
#' @param choose.xlab The label of the time axis.
#' @param choose.main The title: one, or one for each panel.
#' @param choose.pch Plotting symbols: one, or one for each wave; or, unless `by.wave`, one for each
#'   cluster. By default waves get symbols 0, 1, 2, ... and clusters their labels.
#' @param choose.cex The size of the marks.
#' @param choose.tx.col A colour for each value of the treatment, in sorted order.
#' @param choose.tx.lty The line types of control and of treated stretches. With more than two
#'   values of the treatment all lines are solid.
#' @param choose.ncol The number of columns in the key of waves.
#' @param xlim,ylim The axis limits. By default the range of what is drawn.
#' @param choose.tx.pos,choose.legend.pos Where to put the key of treatments and the key of waves: a
#'   keyword of [graphics::legend()], `"mouseclick"` to place it by hand, or `NULL` for none. Only a
#'   combined plot has a key of waves.
#' @param imputeNA Whether to fill gaps in the design before finding waves, as in [swSummary()].
#' @return `NULL`, invisibly.
#' @examples
#' set.seed(1)
#' trial <- swSim(swDsn(c(2, 2, 2)), "gaussian", n = 20, mu0 = 5, mu1 = 6, sigma = 1, tau = 0.3)
#' swPlot(response.var, tx.var, time.var, cluster.var, trial)
#' swPlot(response.var, tx.var, time.var, cluster.var, trial,
#'        by.wave = FALSE, combined.plot = FALSE)
#' @export
swPlot <- function(response.var, tx.var, time.var, cluster.var, data = NULL, choose.mfrow = NULL,
                   by.wave = TRUE, combined.plot = TRUE, choose.xlab = "Time", choose.main = NULL,
                   choose.pch = NULL, choose.cex = 1, choose.tx.col = NULL, choose.tx.lty = c(2, 1),
                   choose.ncol = 2, xlim = NULL, ylim = NULL, choose.tx.pos = "topright",
                   choose.legend.pos = "right", imputeNA = FALSE) {
  columns <- trial_columns(environment(), parent.frame(), data)
  series <- trial_series(summarise_waves(columns, "mean", imputeNA, 16), check_flag(by.wave))
  style <- series_style(series, choose.pch, choose.cex, choose.tx.col, choose.tx.lty)
  limits <- series_limits(series, xlim, ylim)
  panels <- series_panels(series, check_flag(combined.plot), choose.main)
  if (is.atomic(choose.xlab) && !is.null(choose.xlab)) check_length(choose.xlab, 1L)
  check_whole_number(choose.ncol, min = 1)
  check_key_position(choose.tx.pos, "choose.tx.pos")
  check_key_position(choose.legend.pos, "choose.legend.pos")

  # A lone panel leaves the layout alone, so that it can take its place in the caller's own.
  if (!combined.plot || !is.null(choose.mfrow)) {
    grid <- panel_grid(choose.mfrow, length(panels$rows))
    old <- graphics::par(c("mfrow", "cex", "mex", "mar"))
    on.exit(graphics::par(old))
    graphics::par(mfrow = grid, mar = c(4, 4, 3, 1))
  }
  for (i in seq_along(panels$rows)) {
    graphics::plot(limits$x, limits$y, type = "n", xlim = limits$x, ylim = limits$y, xaxt = "n",
                   xlab = choose.xlab, ylab = "Mean Response", main = panels$titles[i])
    graphics::axis(1, series$x, series$times)
    for (row in panels$rows[[i]]) draw_series(series, style, row)
    draw_key(choose.tx.pos, legend = signif(series$treatments, 3), fill = style$colours,
             title = "Treatment", horiz = TRUE)
  }
  if (combined.plot) {
    draw_key(choose.legend.pos, legend = series$wave_names, ncol = choose.ncol,
             pch = style$pch[!duplicated(series$wave)])
  }
  invisible(NULL)
}

# The lines to draw, one a row.
trial_series <- function(summary, by_wave) {
  times <- summary$time.at.each.wave
  waves <- seq_len(summary$n.waves)
  series <- list(
    by_wave = by_wave, times = as.character(times),
    x = if (is.numeric(times)) times else seq_along(times),
    y = summary$response.wave, treatment = summary$swDsn.unique.clusters,
    wave = waves, wave_names = paste("Wave", waves)
  )
  if (!by_wave) {
    series$y <- summary$response.cluster
    series$treatment <- summary$swDsn
    series$wave <- summary$swDsn.waves
    series$labels <- sub("^[(]cluster (.*)[)]$", "\\1", rownames(series$y))
    members <- vapply(waves, function(w) label_ranges(series$labels, series$wave == w), "")
    series$wave_names <- paste0(series$wave_names, ": ", members)
  }
  if (!any(is.finite(series$y) & !is.na(series$treatment))) {
    stop_argument("There is nothing to plot: no time has a finite `response.var` and a `tx.var`.")
  }
  series$treatments <- sort(unique(c(series$treatment)))
  series
}

# The chosen labels, with neighbours joined: "1-3, 7".
label_ranges <- function(labels, chosen) {
  first <- labels[chosen & !c(FALSE, chosen[-length(chosen)])]
  last <- labels[chosen & !c(chosen[-1L], FALSE)]
  toString(ifelse(first == last, first, paste0(first, "-", last)))
}

series_style <- function(series, pch, cex, colours, lty) {
  waves <- length(series$wave_names)
  if (is.null(pch)) {
    # R has 26 symbols.
    if (series$by_wave) pch <- (series$wave - 1L) %% 26L
  } else {
    check_length(pch, c(1L, waves, length(series$wave)), "choose.pch")
    if (length(pch) != length(series$wave)) pch <- rep_len(pch, waves)[series$wave]
  }
  lty <- rep_len(check_line_types(lty, "choose.tx.lty"), 2L)
  list(
    pch = pch, cex = check_number(cex, "choose.cex", above = 0),
    colours = treatment_colours(colours, length(series$treatments)),
    lty = if (length(series$treatments) > 2L) c(1, 1) else lty
  )
}

# A line type is a number, a name, or up to four pairs of hexadecimal lengths (see ?par).
check_line_types <- function(lty, name) {
  if (!is.character(lty)) {
    return(check_whole_numbers(lty, name, min = 0, lengths = 1:2))
  }
  known <- c("blank", "solid", "dashed", "dotted", "dotdash", "longdash", "twodash")
  if (!all(lty %in% known | grepl("^([1-9A-Fa-f]{2}){1,4}$", lty))) {
    stop_must_be(name, "line types such as 2 or \"dashed\"", lty)
  }
  check_length(lty, 1:2, name)
}

treatment_colours <- function(colours, count) {
  if (is.null(colours)) {
    usual <- c("blue", "red", "green3", "orange", "brown", "purple", "lavender")
    return(if (count <= length(usual)) usual[seq_len(count)] else grDevices::hcl.colors(count))
  }
  tryCatch(grDevices::col2rgb(colours), error = function(e) {
    stop_must_be("choose.tx.col", "colours", colours)
  })
  check_length(colours, count, "choose.tx.col")
}

series_limits <- function(series, xlim, ylim) {
  if (is.null(xlim)) xlim <- range(series$x) + if (series$by_wave) 0 else c(-0.5, 0.5)
  if (is.null(ylim)) ylim <- range(series$y, finite = TRUE)
  list(x = check_numbers(xlim, lengths = 2L), y = check_numbers(ylim, lengths = 2L))
}

series_panels <- function(series, combined, main) {
  rows <- seq_along(series$wave)
  rows <- if (combined) list(rows) else split(rows, series$wave)
  if (is.null(main)) {
    whole <- paste("Mean response by", if (series$by_wave) "wave" else "cluster")
    main <- if (combined) whole else series$wave_names
  }
  if (is.language(main)) main <- as.expression(main)
  check_length(main, c(1L, length(rows)), "choose.main")
  list(rows = rows, titles = rep(main, length.out = length(rows)))
}

panel_grid <- function(mfrow, panels) {
  if (!is.null(mfrow)) {
    return(check_whole_numbers(mfrow, "choose.mfrow", min = 1, lengths = 2L))
  }
  grids <- list(c(1, 1), c(1, 2), c(2, 2), c(2, 3), c(2, 4), c(3, 3), c(3, 4))
  grids[[findInterval(panels, c(1, 2, 3, 5, 7, 9, 10))]]
}

# A stretch takes the line type of the time at which it ends. A gap breaks the line.
draw_series <- function(series, style, row) {
  x <- series$x
  y <- series$y[row, ]
  treatment <- series$treatment[row, ]
  last <- length(x)
  treated <- !treatment[-1L] %in% 0
  if (last > 1L) {
    graphics::segments(x[-last], y[-last], x[-1L], y[-1L], "grey", style$lty[1L + treated])
  }
  colour <- style$colours[match(treatment, series$treatments)]
  if (is.null(style$pch)) {
    graphics::text(x, y, series$labels[row], col = colour, cex = style$cex)
  } else {
    graphics::points(x, y, pch = style$pch[row], col = colour, cex = style$cex)
  }
}

check_key_position <- function(position, name) {
  places <- c("bottomright", "bottom", "bottomleft", "left", "topleft", "top", "topright", "right",
              "center", "mouseclick")
  if (!is.null(position)) check_choice(position, places, name)
}

draw_key <- function(position, ...) {
  if (identical(position, "mouseclick")) {
    # A file device takes no clicks.
    position <- if (grDevices::dev.interactive()) graphics::locator(1L) else "right"
  }
  if (!is.null(position)) graphics::legend(position, ..., cex = 0.8, bty = "n")
}
