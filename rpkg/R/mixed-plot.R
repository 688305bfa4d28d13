#' Plot a mixed model
#'
#' `plot(fit)` shows Pearson residuals against fitted values, or whatever `form` asks for, and
#' `lattice::qqmath(fit)` the scaled residuals against normal quantiles. `plot(ranef(fit))` and
#' `lattice::dotplot(ranef(fit))` draw a caterpillar plot: each level's conditional mode and its
#' interval, in order. `lattice::qqmath(ranef(fit))` spaces the levels by normal quantiles.
#'
#' @param x A fit of [lmer()], [glmer()], [nlmer()] or [glmmTMB()], or the result of `ranef()`.
#' @param form A formula `y ~ x | g` in the data's variables, in which `.` is the fit. A factor on
#'   either side gives box plots, and no left side a histogram. `| g` asks for panels.
#' @param abline A line to add: one value for its position, or an intercept and a slope. The default
#'   plot has a line at zero.
#' @param id Which points to label: a number, for those whose scaled residual is beyond that
#'   two-sided normal tail probability, or a one-sided formula with a logical value.
#' @param idLabels The labels: a vector, or a one-sided formula, where `~.obs` is the row's name.
#'   The default is the first grouping factor.
#' @param grid Whether a grid is drawn.
#' @param main Whether each plot is titled with its grouping factor; or a title.
#' @param transf A function that is applied to the modes and their limits, such as `exp`.
#' @param level The coverage of the intervals.
#' @param y,data Arguments of the generics, which have no meaning here.
#' @param ... Passed to the lattice function, such as `type = c("p", "smooth")` or `xlab`.
#' @return A lattice plot, which is drawn when it is printed; for random effects, a list with one
#'   for each grouping factor.
#' @examples
#' fit <- lmer(weight ~ Time + (Time | Chick), ChickWeight)
#' plot(fit)
#' plot(fit, resid(., scaled = TRUE) ~ fitted(.) | Diet, abline = 0)
#' plot(ranef(fit))
#' @name mixed-plots
NULL

#' @rdname mixed-plots
#' @export
plot.javelin_mer <- function(x, form = resid(., type = "pearson") ~ fitted(.), abline = NULL,
                             id = NULL, idLabels = NULL, grid = TRUE, ...) {
  if (missing(form) && missing(abline)) {
    abline <- 0
  }
  diagnostic_plot(plot_scope(x), form, abline, id, idLabels, grid, ...)
}

#' @rdname mixed-plots
#' @exportS3Method lattice::qqmath
qqmath.javelin_mer <- function(x, data, id = NULL, idLabels = NULL, ...) {
  scope <- plot_scope(x)
  scores <- normal_scores(scope$.scaled)
  quartiles <- stats::quantile(scope$.scaled, c(0.25, 0.75), names = FALSE)
  slope <- 2 * stats::qnorm(0.75) / diff(quartiles)
  line <- c(-slope * mean(quartiles), slope)
  scope[c("Standardized residuals", "Standard normal quantiles")] <- list(scope$.scaled, scores)
  form <- `Standard normal quantiles` ~ `Standardized residuals`
  diagnostic_plot(scope, form, line, id, idLabels, TRUE, ...)
}

# What a plot's formulas can name: the data in the rows fitted, and the fit as `.`.
plot_scope <- function(fit) {
  data <- fitted_rows(fit)
  fit <- without_padding(fit)
  distributional <- inherits(fit, "javelin_glmmTMB")
  random <- if (distributional) fit$parts$cond$random else fit$random
  scale <- if (distributional) pearson_scale(fit) else fit$sigma
  c(as.list(data), list(
    . = fit, .obs = rownames(data),
    .group = if (length(random) > 0L) random[[1L]]$factor else rownames(data),
    .scaled = stats::residuals(fit, type = "pearson") / scale
  ))
}

# The fit, with results for the rows used alone even under na.exclude.
without_padding <- function(fit) {
  attr(fit$frame, "na.action") <- NULL
  fit
}

# The model frame, and the other columns of the data if they can still be found.
fitted_rows <- function(fit) {
  frame <- fit$frame
  data <- tryCatch(eval(fit$call$data, environment(fit$formula)), error = function(e) NULL)
  rows <- if (is.data.frame(data)) match(rownames(frame), rownames(data)) else NA
  if (!anyNA(rows)) {
    for (name in setdiff(names(data), names(frame))) {
      frame[[name]] <- as.data.frame(data)[rows, name]
    }
  }
  frame
}

# `scope` is as from plot_scope().
diagnostic_plot <- function(scope, form, abline, id, idLabels, grid, ...) {
  check_installed("lattice", "This plot")
  check_flag(grid)
  if (!is.null(abline)) {
    check_numbers(abline, lengths = 1:2)
  }
  axes <- plot_axes(form, scope)
  labels <- point_labels(id, idLabels, scope)
  sideways <- is.factor(axes$data$y)
  kind <- if (is.null(axes$data$y)) {
    "histogram"
  } else if (sideways || is.factor(axes$data$x)) {
    "bwplot"
  } else {
    "xyplot"
  }
  panel <- function(x, y, subscripts, ...) {
    if (grid) lattice::panel.grid(h = -1L, v = -1L)
    if (kind == "histogram") {
      lattice::panel.histogram(x, ...)
    } else {
      getExportedValue("lattice", paste0("panel.", kind))(x, y, subscripts = subscripts, ...)
      if (!is.null(labels)) lattice::panel.text(x, y, labels[subscripts], pos = 4L, cex = 0.8)
    }
    draw_reference(abline, vertical = sideways || kind == "histogram")
  }
  draw_lattice(getExportedValue("lattice", kind), c(axes, panel = panel), ...)
}

draw_reference <- function(line, vertical) {
  if (length(line) == 2L) {
    lattice::panel.abline(line[1L], line[2L])
  } else if (length(line) == 1L) {
    lattice::panel.abline(v = if (vertical) line, h = if (!vertical) line)
  }
}

# The user's arguments, in `...`, replace the defaults.
draw_lattice <- function(draw, defaults, ...) {
  given <- list(...)
  do.call(draw, c(defaults[setdiff(names(defaults), names(given))], given))
}

# lattice's arguments for `form`, with each of its parts evaluated.
plot_axes <- function(form, scope) {
  if (!inherits(form, "formula")) {
    stop_must_be("form", "a formula such as resid(.) ~ fitted(.) | group", form)
  }
  right <- right_side(form)
  panels <- if (is_call_to(right, "|")) panel_variables(right[[3L]])
  names(panels) <- if (length(panels) > 0L) paste0("panel", seq_along(panels))
  parts <- c(
    list(x = if (length(panels) > 0L) right[[2L]] else right),
    if (length(form) == 3L) list(y = form[[2L]]), panels
  )
  data <- lapply(parts, plot_variable, scope, environment(form), "form")
  data[names(panels)] <- lapply(data[names(panels)], as.factor)
  text <- paste(
    if (length(form) == 3L) "y", "~ x", if (length(panels) > 0L) "|",
    paste(names(panels), collapse = " * ")
  )
  c(
    list(x = stats::as.formula(text), data = data, xlab = expression_text(parts$x)),
    if (length(form) == 3L) list(ylab = expression_text(parts$y))
  )
}

panel_variables <- function(x) {
  if (is_call_to(x, c("*", "+", "/"))) do.call(c, lapply(x[-1L], panel_variables)) else list(x)
}

plot_variable <- function(expression, scope, env, name) {
  value <- tryCatch(eval(expression, scope, env), error = function(e) {
    stop_argument("`", name, "` could not be evaluated: ", conditionMessage(e))
  })
  if (length(value) != length(scope$.obs)) {
    stop_argument(
      "`", expression_text(expression), "` in `", name, "` must have a value for each of the ",
      length(scope$.obs), " rows fitted, but has ", length(value), "."
    )
  }
  if (is.character(value)) factor(value) else value
}

# A label for each row, empty for most; NULL if none was asked for.
point_labels <- function(id, labels, scope) {
  if (is.null(id)) {
    return(NULL)
  }
  chosen <- if (inherits(id, "formula")) {
    plot_variable(right_side(id), scope, environment(id), "id")
  } else {
    abs(scope$.scaled) > stats::qnorm(1 - check_number(id, above = 0, below = 1) / 2)
  }
  if (inherits(labels, "formula")) {
    labels <- plot_variable(right_side(labels), scope, environment(labels), "idLabels")
  } else if (is.null(labels)) {
    labels <- scope$.group
  }
  ifelse(chosen, as.character(check_length(labels, length(chosen), "idLabels")), "")
}
