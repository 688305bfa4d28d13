#' @rdname mixed-plots
#' @export
plot.javelin_ranef <- function(x, y, ...) {
  if (!missing(y)) {
    stop_argument("`y` has no meaning in a plot of random effects.")
  }
  caterpillars(x, quantiles = FALSE, ...)
}

#' @rdname mixed-plots
#' @exportS3Method lattice::dotplot
dotplot.javelin_ranef <- function(x, data, main = TRUE, transf = identity, level = 0.95, ...) {
  caterpillars(x, quantiles = FALSE, main, transf, level, ...)
}

#' @rdname mixed-plots
#' @exportS3Method lattice::qqmath
qqmath.javelin_ranef <- function(x, data, main = TRUE, level = 0.95, ...) {
  caterpillars(x, quantiles = TRUE, main, identity, level, ...)
}

# One lattice plot for each grouping factor.
caterpillars <- function(modes, quantiles, main = TRUE, transf = identity, level = 0.95, ...) {
  check_installed("lattice", "This plot")
  check_function(transf)
  check_number(level, above = 0, below = 1)
  long <- as.data.frame(modes)
  margin <- if (is.null(long$condsd)) 0 else stats::qnorm((1 + level) / 2) * long$condsd
  long$lower <- transf(long$condval - margin)
  long$upper <- transf(long$condval + margin)
  long$centre <- transf(long$condval)
  plots <- lapply(names(modes), function(group) {
    title <- if (isTRUE(main)) group else if (!identical(main, FALSE)) main
    caterpillar(long[long$grpvar == group, ], quantiles, transf(0), main = title, ...)
  })
  structure(plots, names = names(modes), class = c("javelin_plots", "list"))
}

# Levels go up the page in the order of the first effect, or at each effect's normal scores.
caterpillar <- function(rows, quantiles, reference, ...) {
  rows$term <- factor(rows$term, unique(rows$term))
  first <- rows[rows$term == rows$term[1L], ]
  rows$height <- if (quantiles) {
    stats::ave(rows$condval, rows$term, FUN = normal_scores)
  } else {
    factor(rows$grp, as.character(first$grp[order(first$condval)]))
  }
  defaults <- list(
    x = height ~ centre | term, data = rows, xlab = NULL, pch = 16,
    ylab = if (quantiles) "Standard normal quantiles",
    prepanel = function(x, y, subscripts, ...) {
      list(xlim = range(x, rows$lower[subscripts], rows$upper[subscripts], finite = TRUE))
    },
    panel = function(x, y, subscripts, ...) {
      y <- as.numeric(y)
      lattice::panel.abline(h = if (!quantiles) y, col = "grey90")
      lattice::panel.abline(v = reference, col = "grey40")
      lattice::panel.segments(rows$lower[subscripts], y, rows$upper[subscripts], y)
      lattice::panel.xyplot(x, y, ...)
    }
  )
  draw_lattice(lattice::xyplot, defaults, ...)
}

normal_scores <- function(x) stats::qnorm((rank(x, ties.method = "first") - 0.5) / length(x))

#' @export
print.javelin_plots <- function(x, ...) {
  for (plot in x) {
    print(plot, ...)
  }
  invisible(x)
}
