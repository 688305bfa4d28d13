#' @param x A result of `power_curve()`.
#' @param along The argument on the horizontal axis. By default the first that varies. Each
#'   combination of the others gets a line, with its 95% intervals.
#' @param target The power at which a dashed line is drawn, or `NULL` for none.
#' @param col The colours of the lines. Their symbols and line types also differ, for print.
#' @param legend A position for [legend()], or `NULL` for none. `"auto"` takes the emptiest corner.
#' @rdname power_curve
#' @export
plot.javelin_power_curve <- function(x, along = NULL, target = 0.8, col = NULL, legend = "auto",
                                     ...) {
  if (!all(c("power", "lower", "upper") %in% names(x)) || all(is.na(x$power))) {
    stop_argument("`x` has no power with an interval to plot.")
  }
  if (!is.null(target)) check_numbers(target, min = 0, max = 1)
  arguments <- names(x)[seq_len(match("power", names(x)) - 1L)]
  if (length(arguments) == 0L) {
    stop_argument("`x` varies no argument, so there is no curve to plot.")
  }
  varied <- arguments[vapply(arguments, function(name) length(unique(x[[name]])) > 1L, NA)]
  along <- check_choice(c(along, varied, arguments)[1L], arguments, "along")
  ticks <- unique(x[[along]])
  place <- function(values) if (is.numeric(values)) values else match(values, ticks)
  at <- place(x[[along]])
  others <- setdiff(varied, along)
  labels <- lapply(others, function(name) paste(name, "=", tick_labels(x[[name]])))
  line <- if (length(others) > 0L) do.call(paste, c(labels, sep = ", ")) else character(nrow(x))
  lines <- unique(line)
  style <- curve_styles(length(lines), col)
  limits <- range(at)
  if (!is.numeric(ticks)) {
    # Categories stand side by side, so that their intervals do not hide each other.
    at <- at + 0.4 * ((match(line, lines) - 0.5) / length(lines) - 0.5)
    limits <- limits + c(-0.5, 0.5)
  }
  draw_curve_frame(limits, place(ticks), tick_labels(ticks), argument_title(along), target, ...)
  for (i in seq_along(lines)) {
    rows <- which(line == lines[i] & !is.na(x$power))
    rows <- rows[order(at[rows])]
    draw_curve_line(at[rows], x[rows, ], lapply(style, `[`, i), joined = is.numeric(ticks))
  }
  if (length(lines) > 1L && !is.null(legend)) {
    key <- c(list(legend = lines, lwd = 2, bg = "white", box.col = "grey80", inset = 0.02), style)
    if (identical(legend, "auto")) legend <- emptiest_corner(key, at, x$lower, x$upper)
    do.call(graphics::legend, c(list(legend), key))
  }
  invisible(x)
}

tick_labels <- function(values) {
  as.character(if (is.numeric(values)) signif(values, 4L) else values)
}

argument_title <- function(name) {
  switch(name,
    nclusters = "Number of clusters (nclusters)", ngroups = "Number of groups (ngroups)",
    nsubjects = "Subjects per cluster (nsubjects)", n = "Subjects per cluster and period (n)",
    name
  )
}

# The default colours are Okabe and Ito's, which colour-blind readers can tell apart.
curve_styles <- function(count, col) {
  if (is.null(col)) col <- c("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#000000")
  lapply(list(col = col, pch = c(16, 17, 15, 18, 1, 2, 0), lty = c(1, 5, 4, 6, 3)), rep_len, count)
}

draw_curve_frame <- function(limits, ticks, labels, title, target, ...) {
  frame <- list(
    x = limits, y = 0:1, type = "n", xlab = title, ylab = "Power", xaxt = "n", yaxt = "n",
    bty = "l"
  )
  do.call(graphics::plot.default, utils::modifyList(frame, list(...)))
  powers <- graphics::axTicks(2L)
  graphics::abline(h = powers, col = "grey92")
  graphics::abline(h = target, col = "grey35", lty = 2L)
  graphics::axis(1L, ticks, labels)
  graphics::axis(2L, powers, paste0(100 * powers, "%"), las = 1L)
}

draw_curve_line <- function(at, rows, style, joined) {
  if (joined && length(at) > 1L) {
    shade <- grDevices::adjustcolor(style$col, alpha.f = 0.15)
    graphics::polygon(c(at, rev(at)), c(rows$lower, rev(rows$upper)), col = shade, border = NA)
    graphics::lines(at, rows$power, col = style$col, lty = style$lty, lwd = 2)
  } else {
    graphics::segments(at, rows$lower, at, rows$upper, col = style$col, lwd = 2)
  }
  graphics::points(at, rows$power, col = style$col, pch = style$pch)
}

emptiest_corner <- function(key, at, lower, upper) {
  corners <- c("bottomright", "topleft", "bottomleft", "topright")
  covered <- vapply(corners, function(corner) {
    box <- do.call(graphics::legend, c(list(corner, plot = FALSE), key))$rect
    across <- at >= box$left & at <= box$left + box$w
    sum(across & lower <= box$top & upper >= box$top - box$h, na.rm = TRUE)
  }, 0)
  corners[which.min(covered)]
}
