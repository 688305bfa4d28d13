# Reads lme()'s `correlation`. Like a variance function, it becomes a list with its `kind`, its
# `formula`, what the `engine` needs, and `parameters`: a table of each one's `name`, `value` (NaN
# if none was given), whether it is `held`, and the `lower` and `upper` ends of its range.

correlation_titles <- c(
  corAR1 = "AR(1)", corARMA = "ARMA", corCAR1 = "Continuous AR(1)",
  corCompSymm = "Compound symmetry", corSymm = "General",
  corExp = "Exponential spatial correlation", corGaus = "Gaussian spatial correlation",
  corLin = "Linear spatial correlation", corRatio = "Rational quadratic spatial correlation",
  corSpher = "Spherical spatial correlation"
)

spatial_shapes <- c(
  corExp = "EXPONENTIAL", corGaus = "GAUSSIAN", corLin = "LINEAR", corRatio = "RATIONAL",
  corSpher = "SPHERICAL"
)

parameter_table <- function(name, value, held, lower = -Inf, upper = Inf) {
  columns <- list(name = name, value = as.double(value), held = held, lower = lower, upper = upper)
  lapply(columns, rep_len, length(name))
}

# What the user asked for, before it meets the data. An earlier fit's structure will do.
correlation_request <- function(x) {
  if (is.null(x)) {
    return(NULL)
  }
  if (inherits(x, "javelin_corStruct")) {
    x$request$value <- x$parameters$value
    return(x$request)
  }
  if (!inherits(x, "corStruct")) {
    stop_must_be("correlation", "a correlation structure such as corAR1()", x)
  }
  kind <- class(x)[1L]
  if (!kind %in% names(correlation_titles)) {
    stop_unknown_structure("correlation", x, names(correlation_titles))
  }
  # Until nlme has met the data, most of its structures hold their values as they were typed.
  encoded <- kind %in% c("corAR1", "corARMA", "corCAR1") || !is.null(attr(x, "Dim"))
  value <- as.double(if (encoded) stats::coef(x, unconstrained = FALSE) else x)
  held <- isTRUE(attr(x, "fixed"))
  if (!held && all(abs(value - if (kind == "corCAR1") 0.2 else 0) < 1e-12)) {
    value <- numeric()
  }
  list(
    kind = kind, formula = attr(x, "formula"), value = value, held = held, p = attr(x, "p"),
    q = attr(x, "q"), nugget = isTRUE(attr(x, "nugget")), metric = attr(x, "metric")
  )
}

# `innermost` is the innermost grouping factor of `random`, and `nesting` its expression.
correlation_part <- function(request, variables, innermost, nesting) {
  sides <- bar_sides(request$formula)
  env <- environment(request$formula)
  group <- correlation_groups(sides$group, variables, env, innermost)
  position <- correlation_positions(request$kind, sides$left, variables, env, group)
  kind <- request$kind
  list(
    kind = kind, request = request,
    formula = new_formula(NULL, call("|", sides$left, c(sides$group, nesting)[[1L]]), env),
    parameters = correlation_parameters(request, position, group),
    engine = list(
      kind = kind, group = group, position = position, p = request$p, q = request$q,
      shape = unname(spatial_shapes[names(spatial_shapes) == kind]), nugget = request$nugget,
      metric = toupper(request$metric)
    )
  )
}

structure_variable <- function(expression, variables, env, name) {
  value <- tryCatch(eval(expression, variables, env), error = function(e) {
    stop_argument("`", name, "` could not be evaluated: ", conditionMessage(e), ".")
  })
  if (length(value) != length(variables[[1L]]) || anyNA(value)) {
    stop_argument(
      "`", expression_text(expression), "` in `", name, "` must have a value for each row."
    )
  }
  value
}

structure_covariate <- function(expression, variables, env, name) {
  value <- structure_variable(expression, variables, env, name)
  what <- paste0("The covariate `", expression_text(expression), "` of `", name, "`")
  if (is.character(value) || (is.factor(value) && name == "weights")) {
    stop_argument(what, " must be numeric. Strata go after a bar, as in ~ 1 | group.")
  }
  check_finite_column(as.double(value), what)
}

structure_factor <- function(group, variables, env, name) {
  factors <- lapply(split_at(group, c("/", "*", ":", "+")), function(one) {
    value <- structure_variable(one, variables, env, name)
    if (is.factor(value) && !has_unused_levels(value)) value else factor(value)
  })
  separator <- if (is_call_to(group, "*")) "*" else "/"
  Reduce(function(outer, inner) nest_factors(outer, inner, separator), factors)
}

correlation_groups <- function(group, variables, env, innermost) {
  if (is.null(group)) {
    return(innermost)
  }
  own <- structure_factor(group, variables, env, "correlation")
  count <- nlevels(cross_factors(innermost, own))
  if (count == nlevels(own)) {
    return(own)
  }
  problem <- paste0(
    "The groups `", expression_text(group), "` of `correlation` do not lie within those of `random`"
  )
  if (count > nlevels(innermost)) {
    stop_argument(problem, ". Name the whole nesting, as in ~ 1 | outer/inner.")
  }
  warn_user(problem, ", so the latter are used.")
  innermost
}

# A vector, or the columns of a spatial structure's coordinates one after another.
correlation_positions <- function(kind, covariate, variables, env, group, name = "correlation") {
  if (length(all.vars(covariate)) == 0L || kind == "corCompSymm") {
    position <- numeric(length(group))
    position[order(as.integer(group))] <- sequence(tabulate(group))
    return(position)
  }
  axes <- if (kind %in% names(spatial_shapes)) split_at(covariate, "+") else list(covariate)
  axes <- axes[lengths(lapply(axes, all.vars)) > 0L]
  position <- unlist(lapply(axes, structure_covariate, variables, env, name))
  what <- paste0("The covariate `", expression_text(covariate), "` of ", kind, "()")
  if (kind %in% c("corAR1", "corARMA", "corSymm") && any(position != round(position))) {
    stop_argument(what, " must be whole numbers. corCAR1() takes any times.")
  }
  if (kind == "corSymm") {
    position <- position - min(position) + 1
    if (length(unique(position)) < max(position)) {
      stop_argument(what, " must take consecutive whole values.")
    }
  }
  position
}

correlation_parameters <- function(request, position, group) {
  layout <- correlation_layout(request, position, group)
  value <- request$value
  if (request$nugget && length(value) == 1L) {
    value <- c(value, 0.1)
  }
  count <- length(layout$name)
  if (length(value) != count && (request$held || length(value) > 0L)) {
    stop_argument("`correlation` needs ", count, " values, but has ", length(value), ".")
  }
  if (any(value <= layout$lower | value >= layout$upper)) {
    stop_argument(
      "The value of `correlation`, ", describe_value(value), ", is outside its range for the data."
    )
  }
  value <- if (length(value) == 0L) NaN else value
  parameter_table(layout$name, value, request$held, layout$lower, layout$upper)
}

correlation_layout <- function(request, position, group) {
  layout <- function(name, lower = -1, upper = 1) list(name = name, lower = lower, upper = upper)
  switch(request$kind,
    # nlme turns a series with gaps into an ARMA(1, 0), and names its parameter so.
    corAR1 = layout(if (has_gaps(position, group)) "Phi1" else "Phi"),
    corARMA = {
      orders <- c(request$p, request$q)
      bound <- rep(ifelse(orders > 1L, Inf, 1), orders)
      layout(paste0(rep(c("Phi", "Theta"), orders), sequence(orders)), -bound, bound)
    },
    corCAR1 = layout("Phi", 0),
    corCompSymm = layout("Rho", -1 / max(1, max(position) - 1)),
    corSymm = {
      pairs <- which(lower.tri(diag(max(position))), arr.ind = TRUE)
      layout(sprintf("cor(%d,%d)", pairs[, 2L], pairs[, 1L]))
    },
    if (request$nugget) layout(c("range", "nugget"), 0, c(Inf, 1)) else layout("range", 0, Inf)
  )
}

has_gaps <- function(position, group) {
  sorted <- order(as.integer(group))
  any(diff(position[sorted]) != 1 & diff(as.integer(group)[sorted]) == 0L)
}

# The fitted correlation matrix of each set of rows.
correlation_matrices <- function(structure, sets) {
  if (is.null(structure)) {
    return(lapply(sets, function(rows) diag(length(rows))))
  }
  reply <- engine_call("lme.correlations", list(
    correlation = structure$engine, internal = structure$internal,
    sets = lapply(unname(sets), function(rows) list(rows = rows))
  ))
  Map(function(rows, found) {
    group <- as.integer(structure$engine$group)[rows]
    found$matrix * outer(group, group, "==")
  }, sets, reply$matrices)
}
