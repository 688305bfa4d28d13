#' Random effects of a fit of glmmTMB()
#'
#' `ranef()` gives the conditional modes, and `coef()` their sums with the fixed effects. The
#' conditional covariances include the uncertainty of all the estimated parameters, so they are
#' larger than those of [lmer()].
#'
#' @param object A fit of [glmmTMB()].
#' @param condVar Whether each data frame has its levels' covariances in the attribute `"condVar"`.
#'   For an `ar1` or `ou` term only the variances are given, and the rest is `NA`. `coef()` refuses
#'   `TRUE`.
#' @param x,data The result of `ranef()`; `data` has no meaning.
#' @param component The model whose effects are plotted.
#' @param row.names,optional Not used.
#' @param ... For the plots, as in [mixed-plots].
#' @return A list of `cond`, `zi` and `disp`, each with a data frame for each grouping factor.
#' @examples
#' fit <- glmmTMB(weight ~ Time + (1 | Chick), ChickWeight)
#' head(as.data.frame(ranef(fit)))
#' plot(ranef(fit))
#' @name glmmTMB-ranef
#' @export
ranef.javelin_glmmTMB <- function(object, condVar = TRUE, ...) {
  check_no_dots(...)
  if (check_flag(condVar)) {
    object <- with_effects(with_errors(object))
  }
  parts <- lapply(part_views(object), function(part) {
    lapply(ranef.javelin_mer(part, condVar), rename_attribute, "postVar", "condVar")
  })
  structure(parts, class = c("javelin_tmb_ranef", "javelin_tmb_levels"))
}

rename_attribute <- function(x, old, new) {
  attr(x, new) <- attr(x, old)
  attr(x, old) <- NULL
  x
}

#' @rdname glmmTMB-ranef
#' @export
coef.javelin_glmmTMB <- function(object, condVar = FALSE, ...) {
  if (check_flag(condVar)) {
    stop_argument("`condVar` must be FALSE for coef(). predict() has standard errors by level.")
  }
  parts <- Map(
    function(beta, effects) unclass(level_coefficients(beta, effects)),
    unclass(fixef(object))[names(part_titles)], ranef(object, condVar = FALSE, ...)
  )
  structure(parts, class = "javelin_tmb_levels")
}

# One model's effects, in the form that lmer()'s have.
part_effects <- function(effects, component) {
  tables <- effects[[check_choice(component, names(part_titles))]]
  if (length(tables) == 0L) {
    stop_argument("The `component` \"", component, "\" has no random effects.")
  }
  structure(lapply(tables, rename_attribute, "condVar", "postVar"), class = "javelin_ranef")
}

#' @rdname glmmTMB-ranef
#' @export
as.data.frame.javelin_tmb_ranef <- function(x, row.names = NULL, optional = FALSE, ...) {
  stack_parts(names(which(lengths(x) > 0L)), function(name) as.data.frame(part_effects(x, name)))
}

# Binds the data frame that `rows` gives for each model, under a column that names the model.
stack_parts <- function(names, rows) {
  tables <- lapply(stats::setNames(nm = names), function(name) {
    table <- rows(name)
    data.frame(component = rep(name, nrow(table)), table, stringsAsFactors = FALSE)
  })
  if (length(tables) == 0L) data.frame() else do.call(rbind, tables)
}

#' @rdname glmmTMB-ranef
#' @export
plot.javelin_tmb_ranef <- function(x, ..., component = "cond") {
  plot.javelin_ranef(part_effects(x, component), ...)
}

#' @rdname glmmTMB-ranef
#' @exportS3Method lattice::dotplot
dotplot.javelin_tmb_ranef <- function(x, data, ..., component = "cond") {
  dotplot.javelin_ranef(part_effects(x, component), ...)
}

#' @rdname glmmTMB-ranef
#' @exportS3Method lattice::qqmath
qqmath.javelin_tmb_ranef <- function(x, data, ..., component = "cond") {
  qqmath.javelin_ranef(part_effects(x, component), ...)
}
