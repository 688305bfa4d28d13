#' Linear mixed models with nested groups and structured residuals
#'
#' Fits the model of `nlme::lme()`: random effects for nested groups, and within the innermost
#' group residuals that may be correlated and have unequal variances. The structures are described
#' with nlme's own constructors, which javelin re-exports.
#'
#' @section Structures:
#' | Argument | Structures |
#' |---|---|
#' | `random` | `pdLogChol`, `pdSymm`, `pdNatural`, `pdDiag`, `pdIdent`, `pdCompSymm`, `pdBlocked` |
#' | `correlation`, in time | `corAR1`, `corARMA`, `corCAR1`, `corCompSymm`, `corSymm` |
#' | `correlation`, in space | `corExp`, `corGaus`, `corLin`, `corRatio`, `corSpher` |
#' | `weights` | `varIdent`, `varFixed`, `varPower`, `varExp`, `varConstPower`, `varComb` |
#'
#' Values in a `correlation` or `weights` structure are held if they are `fixed`, and are otherwise
#' a second start for the search. Values in a `pd` object are not needed, and do not change the fit.
#' A variance covariate such as `fitted(.)` is held during each search, and updated until the fit
#' no longer moves.
#'
#' @param fixed A two-sided formula for the fixed effects. Grouped data, or the result of
#'   `nlme::lmList()`, stand for their formula, data and groups.
#' @param data A data frame, which may be grouped data.
#' @param random A formula such as `~ time | school/class`; a `pd` object; a list of either, named
#'   after the groups, outermost first; or a `reStruct`. Grouped data supply missing groups, and
#'   then the default is the right-hand side of `fixed`.
#' @param correlation A correlation structure, whose groups lie within those of `random`.
#' @param weights A variance function, or a formula such as `~ v` for variances proportional to `v`.
#' @param subset Which rows to use.
#' @param method `"REML"` or `"ML"`.
#' @param na.action What to do with missing values. The default refuses them.
#' @param control A list, as from `lmeControl()`. `allow.n.lt.q` is honoured, and a positive `sigma`
#'   holds the residual standard deviation, as a meta-analysis with known variances needs. The
#'   other entries tune nlme's optimisers, and have no effect.
#' @param contrasts A list of contrasts, named after factors.
#' @param keep.data Whether the fit keeps `data`, for `getData()`.
#' @param formula An older name for `fixed`.
#' @param model,x Older arguments that have no effect: the fit always has its frame and design.
#' @return A list of class `javelin_lme`, with the fields of an `lme` object except `apVar`, for
#'   which see [intervals()][lme-inference]. Its methods are in [lme-methods], [lme-inference],
#'   [lme-diagnostics], [augPred.javelin_lme()] and [simulate.javelin_lme()].
#' @examples
#' fit <- lme(distance ~ age + Sex, nlme::Orthodont, ~ 1 | Subject,
#'   correlation = corAR1(), weights = varIdent(form = ~ 1 | Sex)
#' )
#' summary(fit)
#' coef(fit$modelStruct$corStruct, unconstrained = FALSE)
#' @importFrom stats na.fail
#' @export
lme <- function(fixed, data = NULL, random = NULL, correlation = NULL, weights = NULL, subset,
                method = c("REML", "ML"), na.action = na.fail, control = list(), contrasts = NULL,
                keep.data = TRUE, formula, model = TRUE, x = FALSE) {
  call <- match.call()
  env <- parent.frame()
  if (!missing(formula)) {
    if (!missing(fixed)) {
      stop_argument("`formula` is an older name for `fixed`: give only one of them.")
    }
    fixed <- formula
    names(call)[names(call) == "formula"] <- "fixed"
  }
  if (inherits(check_given(fixed), "lmList")) {
    return(call_as("lme", pooled_call(fixed, call, random, env), env))
  }
  if (is.data.frame(fixed) && !is.null(attr(fixed, "formula"))) {
    data <- fixed
    fixed <- attr(data, "formula")
    fixed[[3L]] <- bar_sides(fixed)$left
    call[c("data", "fixed")] <- list(call$fixed, fixed)
  }
  fixed <- as_model_formula(fixed, env, "fixed")
  method <- check_choice(method, c("REML", "ML"), partial = TRUE)
  data <- as_model_data(data)
  check_flag(keep.data)
  sigma <- held_sigma(control)
  request <- list(
    levels = random_levels(random, fixed, data), correlation = correlation_request(correlation),
    spreads = variance_requests(weights), contrasts = contrasts,
    rows = list(subset = right_side(call[["subset"]]), na.action = na.action)
  )
  parts <- lme_parts(fixed, data, request, env)
  check_lme_groups(parts$random, !is.null(correlation), isTRUE(control[["allow.n.lt.q"]]))
  parts[c("call", "method", "reml")] <- list(call, method, method == "REML")
  parts$data <- if (keep.data && is.data.frame(data)) data
  fit <- fit_lme(parts, request$spreads, sigma)
  if (!fit$converged) {
    warn_user(
      "The fit did not converge. The data may not identify every parameter: try a simpler ",
      "`random`, `correlation` or `weights`.",
      class = "javelin_convergence_warning"
    )
  }
  fit
}

# The call for the model, data and groups of nlme's separate fits to each group.
pooled_call <- function(fits, call, random, env) {
  separate <- attr(fits, "call")
  fixed <- eval(separate$object, env)
  if (!inherits(fixed, "formula")) {
    stop_argument("`fixed` must be a result of nlme's lmList() that was given a formula.")
  }
  fixed[[3L]] <- bar_sides(fixed)$left
  group <- expression_text(right_side(attr(fits, "groupsForm")))
  if (is.null(random) || (is.language(random) && is.null(bar_sides(random)$group)) ||
    inherits(random, "pdMat")) {
    call$random <- stats::setNames(list(if (is.null(random)) fixed[-2L] else random), group)
  }
  call[c("fixed", "data")] <- list(fixed, separate$data)
  call
}

# NULL if the residual standard deviation is to be estimated, which nlme writes as 0.
held_sigma <- function(control) {
  if (!is.null(control) && !is.list(control)) {
    stop_must_be("control", "a list, as from lmeControl()", control)
  }
  sigma <- control[["sigma"]]
  if (!is.null(sigma) && check_number(sigma, "control$sigma", min = 0) > 0) as.double(sigma)
}

# The rows used of every variable that the expressions name. As in nlme, bases such as poly() are
# then built from these rows alone.
lme_variables <- function(expressions, data, rows, home, env) {
  names <- setdiff(unique(unlist(lapply(expressions, all.vars))), ".")
  constant <- vapply(names, function(name) {
    value <- if (!name %in% names(data)) get0(name, if (is.environment(data)) data else home)
    size <- NROW(if (is.data.frame(data)) data else eval(expressions[[1L]], data, home))
    !is.null(value) && (is.function(value) || is.list(value) || NROW(value) != size)
  }, NA)
  right <- Reduce(add_terms, lapply(names[!constant], as.name), 1)
  rows <- rows[!vapply(rows, is.null, NA)]
  variables <- mixed_frame(new_formula(NULL, right, home), data, rows, env)
  texts <- attr(attr(variables, "terms"), "dataClasses") == "character"
  variables[texts] <- lapply(variables[texts], as.character)
  attr(variables, "terms") <- NULL
  variables
}

# All of the model but its variance functions, which may depend on the fit.
lme_parts <- function(fixed, data, request, env) {
  home <- environment(fixed)
  parsed <- parse_mixed_formula(fixed, data)
  if (length(parsed$bars) > 0L) {
    stop_argument("`fixed` cannot have a random term. Put it in `random`, or use lmer().")
  }
  levels <- request$levels
  needed <- do.call(c, lapply(unname(levels), function(level) {
    c(lapply(level$blocks, function(block) block$effects), group_variables(level$group))
  }))
  whole <- new_formula(fixed[[2L]], Reduce(add_terms, needed, parsed$variables), home)
  forms <- lapply(c(list(request$correlation), request$spreads), function(x) x$formula)
  variables <- lme_variables(c(fixed[[2L]], whole, forms), data, request$rows, home, env)
  frame <- mixed_frame(whole, variables, list(na.action = stats::na.fail), env)
  attr(frame, "na.action") <- attr(variables, "na.action")
  contrasts <- check_contrasts(request$contrasts, frame)
  x <- design_matrix(parsed$terms, frame, contrasts)
  check_finite_column(x, "The fixed-effects column")
  offset <- check_finite_column(frame_offset(frame, parsed$terms), "The `offset`")
  own <- lapply(levels, function(level) grouping_factor(level$group, frame))
  groups <- stats::setNames(Reduce(function(done, inner) {
    c(done, list(nest_factors(done[[length(done)]], inner)))
  }, own[-1L], own[1L]), names(levels))
  nesting <- Reduce(function(a, b) call("/", a, b), lapply(levels, function(level) level$group))
  list(
    formula = fixed, terms = with_fitted_bases(parsed$terms, frame), frame = frame, X = x,
    y = numeric_response(frame), variables = variables, na.action = attr(variables, "na.action"),
    weighted = FALSE, offset = offset, has_offset = !is.null(offset), levels = levels,
    nesting = nesting, random = level_terms(levels, groups, frame, home, contrasts),
    groups = structure(groups, class = "data.frame", row.names = .row_names_info(frame, 0L)),
    correlation = if (!is.null(request$correlation)) {
      correlation_part(request$correlation, variables, groups[[length(groups)]], nesting)
    }
  )
}

# Covariates that depend on the fit have settled when the fitted values move by less than this many
# residual standard deviations. Each search is itself good to about a tenth of it.
settled_change <- 1e-5
most_updates <- 100L

fit_lme <- function(parts, requests, sigma) {
  # nlme sorts the rows by the finest groups, and meets the strata in that order.
  finest <- parts$groups[[length(parts$groups)]]
  if (nlevels(parts$correlation$engine$group) > nlevels(finest)) {
    finest <- parts$correlation$engine$group
  }
  sorted <- order(as.integer(finest))
  refit <- function(chosen, latest) {
    parts$spreads <- lapply(chosen, variance_part, parts$variables, sorted, latest)
    parts$engine_residuals <- engine_residuals(parts$correlation, parts$spreads, sigma)
    new_lme_fit(parts, engine_call("lme.fit", lme_job(parts)))
  }
  moving <- vapply(requests, depends_on_fit, NA)
  fit <- refit(requests[!moving], NULL)
  if (!any(moving)) {
    return(fit)
  }
  for (update in seq_len(most_updates)) {
    previous <- fit$fitted
    fit <- refit(requests, without_na_padding(fit))
    if (max(abs(fit$fitted - previous) / fit$deviations) < settled_change) {
      return(fit)
    }
  }
  fit$converged <- FALSE
  fit
}

lme_job <- function(parts) {
  list(model = engine_model(parts), residuals = parts$engine_residuals)
}

is_sigma_held <- function(fit) {
  !is.null(fit$engine_residuals$sigma)
}

without_na_padding <- function(fit) {
  fit$na.action <- NULL
  fit
}
