# Reads lme()'s `weights` into parts like that of lme-correlation.R, one for each variance function.

variance_titles <- c(
  varIdent = "Different standard deviations per stratum", varFixed = "fixed weights",
  varPower = "Power of variance covariate", varExp = "Exponential of variance covariate",
  varConstPower = "Constant plus power of variance covariate"
)

# A request has `given`: for each kind of parameter, the `start` and `held` values, which are named
# after strata or else serve all of them.
variance_requests <- function(x) {
  if (is.null(x)) {
    return(list())
  }
  if (inherits(x, "javelin_varFunc")) {
    return(lapply(x$parts, function(part) part$request))
  }
  if (inherits(x, "varComb")) {
    return(do.call(c, lapply(unclass(x), variance_requests)))
  }
  if (inherits(x, "formula")) {
    x <- structure(numeric(), formula = x, class = c("varFixed", "varFunc"))
  }
  if (!inherits(x, "varFunc")) {
    stop_must_be("weights", "a variance function such as varPower(), or a formula ~ variance", x)
  }
  kind <- class(x)[1L]
  given <- switch(kind,
    varIdent = list(given_values(x, exp)),
    varFixed = list(list(held = 0.5)),
    varPower = list(power = given_values(x)),
    varExp = list(expon = given_values(x)),
    varConstPower = list(const = given_values(x[[1L]], exp), power = given_values(x[[2L]])),
    stop_unknown_structure("weights", x, c(names(variance_titles), "varComb"))
  )
  list(list(kind = kind, formula = attr(x, "formula"), given = given))
}

given_values <- function(x, decode = identity) {
  start <- stats::setNames(as.double(x), names(x))
  list(start = decode(start), held = decode(c(numeric(), attr(x, "fixed"))))
}

# Whether the covariate is a function of the fit, as fitted(.) is.
depends_on_fit <- function(request) {
  "." %in% all.vars(request$formula)
}

# `sorted` lists the rows by group, which decides the order of the strata. `fit` is the latest.
variance_part <- function(request, variables, sorted, fit = NULL) {
  sides <- bar_sides(request$formula)
  env <- environment(request$formula)
  kind <- request$kind
  strata <- variance_strata(request, sides$group, variables, env, sorted)
  covariate <- if (kind != "varIdent") {
    structure_covariate(sides$left, c(variables, list(. = fit)), env, "weights")
  }
  parameters <- variance_parameters(request, strata$labels)
  list(
    kind = kind, request = request, formula = request$formula, parameters = parameters,
    strata = strata$labels,
    engine = list(
      kind = kind, stratum = strata$code, strata = max(strata$code), covariate = covariate,
      constant_held = length(request$given$const$held) > 0L
    )
  )
}

variance_strata <- function(request, group, variables, env, sorted) {
  named <- lapply(request$given, function(x) c(names(x$start), names(x$held)))
  named <- unlist(named, use.names = FALSE)
  if (is.null(group)) {
    return(list(code = rep.int(1L, length(sorted))))
  }
  if (request$kind == "varFixed") {
    stop_argument("Known variances in `weights` have no strata. Use varIdent() for those.")
  }
  stratum <- structure_factor(group, variables, env, "weights")
  labels <- levels(stratum)[unique(as.integer(stratum)[sorted])]
  if (!all(named %in% labels)) {
    stop_argument("`weights` names \"", setdiff(named, labels)[1L], "\", which is not a stratum.")
  }
  if (request$kind == "varIdent") {
    # The reference is the first stratum that has no value, or failing that no fixed one.
    labels <- c(setdiff(labels, named), unique(named))
    if (labels[1L] %in% names(request$given[[1L]]$held)) {
      stop_argument("`weights` must leave one stratum unfixed, to which the others are relative.")
    }
  }
  list(code = match(levels(stratum), labels)[as.integer(stratum)], labels = labels)
}

variance_parameters <- function(request, strata) {
  ratios <- request$kind == "varIdent"
  labels <- if (ratios) as.character(strata[-1L]) else if (is.null(strata)) "" else strata
  pick <- function(values) {
    if (is.null(names(values)) || is.null(strata)) {
      rep_len(c(values, if (length(values) == 0L) NA), length(labels))
    } else {
      unname(values[labels])
    }
  }
  held <- unlist(lapply(request$given, function(x) pick(x$held)), use.names = FALSE)
  start <- unlist(lapply(request$given, function(x) pick(x$start)), use.names = FALSE)
  role <- rep(c(names(request$given), "")[seq_along(request$given)], each = length(labels))
  name <- if (is.null(strata)) {
    role
  } else if (length(request$given) > 1L) {
    paste(role, labels, sep = ".")
  } else {
    labels
  }
  lower <- ifelse(ratios | role == "const", 0, -Inf)
  parameter_table(name, ifelse(is.na(held), start, held), !is.na(held), lower)
}

# One table from those of several parts.
joined_parameters <- function(parts) {
  tables <- lapply(unname(parts), function(part) part$parameters)
  do.call(Map, c(list(c, parameter_table(character(), NaN, FALSE)), tables))
}

# What Java's ResidualReader reads.
engine_residuals <- function(correlation, spreads, sigma) {
  parameters <- joined_parameters(c(if (!is.null(correlation)) list(correlation), spreads))
  list(
    correlation = correlation$engine, spreads = lapply(unname(spreads), function(x) x$engine),
    values = replace(parameters$value, is.na(parameters$value), NaN), held = parameters$held,
    sigma = sigma
  )
}
