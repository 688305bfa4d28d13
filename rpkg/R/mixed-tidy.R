#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' @importFrom generics augment
#' @export
generics::augment

#' Tidy tables of a mixed model
#'
#' The tables have broom.mixed's shapes. `tidy()` has a row for each estimate, `glance()` one for
#' the fit, and `augment()` one for each observation.
#'
#' @param x A fit of [lmer()], [glmer()] or [nlmer()].
#' @param effects Any of `"fixed"`, `"ran_pars"` (standard deviations and correlations),
#'   `"ran_vals"` (conditional modes) and `"ran_coefs"` (each level's coefficients).
#' @param scales A value for each of `effects`. That for `"ran_pars"` is `"sdcor"` or `"vcov"`, and
#'   the others are `NA`.
#' @param exponentiate Whether fixed effects and their limits are exponentiated. Standard errors
#'   then come from the delta method.
#' @param ran_prefix The two prefixes of the terms of `"ran_pars"`, or `NA` for none.
#' @param conf.int,conf.level Whether to add confidence limits, and their level.
#' @param conf.method `"Wald"`, `"profile"` or `"boot"`. Only the last two give limits for
#'   `"ran_pars"`, and none does for covariances.
#' @param ddf.method `"Satterthwaite"` or `"Kenward-Roger"` adds degrees of freedom and p-values.
#' @param profile A result of `profile()`, for `conf.method = "profile"`. The parameters that it
#'   leaves out get no limits.
#' @param data The data that were fitted, to which columns are added.
#' @param newdata Other data, which get `.fitted` alone.
#' @param ... Passed to `confint()` by `tidy()`, and to `predict()` by `augment()`.
#' @return A tibble, or a data frame if that package is not installed.
#' @examples
#' fit <- lmer(weight ~ Time + (Time | Chick), ChickWeight)
#' tidy(fit, conf.int = TRUE)
#' glance(fit)
#' head(augment(fit))
#' @name mixed-tidy
NULL

#' @rdname mixed-tidy
#' @export
tidy.javelin_mer <- function(x, effects = c("ran_pars", "fixed"), scales = NULL,
                             exponentiate = FALSE, ran_prefix = NULL, conf.int = FALSE,
                             conf.level = 0.95, conf.method = "Wald", ddf.method = NULL,
                             profile = NULL, ...) {
  check_choices(effects, c("fixed", "ran_pars", "ran_vals", "ran_coefs"))
  method <- check_choice(conf.method, c("Wald", "profile", "boot"))
  level <- if (check_flag(conf.int)) check_number(conf.level, above = 0, below = 1)
  limits <- if (conf.int && method != "Wald") {
    likelihood_limits(x, effects, level, method, profile, ...)
  }
  ddf <- check_choice(
    c(ddf.method, "lme4")[1L], c("Satterthwaite", "Kenward-Roger", "lme4"), "ddf.method", TRUE
  )
  bind_tidy(list(
    fixed = if ("fixed" %in% effects) {
      tidy_fixed(coefficient_table(x, ddf), level, limits, check_flag(exponentiate))
    },
    ran_pars = if ("ran_pars" %in% effects) {
      tidy_parameters(VarCorr(x), parameter_scale(scales, effects), ran_prefix, level, limits)
    },
    ran_vals = if ("ran_vals" %in% effects) tidy_levels(ranef(x), level),
    ran_coefs = if ("ran_coefs" %in% effects) tidy_levels(stats::coef(x), NULL)
  ))
}

#' @rdname mixed-tidy
#' @export
glance.javelin_mer <- function(x, ...) {
  criteria <- criteria_table(stats::logLik(x), stats::nobs(x))
  as_tidy(data.frame(c(
    list(nobs = stats::nobs(x), sigma = x$sigma), criteria[c("logLik", "AIC", "BIC")],
    if (x$reml) list(REMLcrit = x$criterion) else list(deviance = stats::deviance(x)),
    list(df.residual = as.integer(criteria[["df.resid"]]))
  )))
}

#' @rdname mixed-tidy
#' @export
augment.javelin_mer <- function(x, data = stats::model.frame(x), newdata = NULL, ...) {
  if (!is.null(newdata)) {
    return(with_columns(newdata, list(.fitted = stats::predict(x, newdata, ...)), "newdata"))
  }
  with_fitted_columns(data, observation_columns(without_padding(x), ...), x)
}

# `columns` have a value for each row that the fit `x` used.
with_fitted_columns <- function(data, columns, x) {
  rows <- fitted_positions(data, x$frame)
  left_out <- attr(x$frame, "na.action")
  kept <- !is.na(rows) | (inherits(left_out, "exclude") & rownames(data) %in% names(left_out))
  with_columns(data[kept, , drop = FALSE], lapply(columns, `[`, rows[kept]), "data")
}

# Each row's place in the model frame, or NA. Rows are found by name. A tibble has lost its names,
# so the order of the rows decides where it agrees with more of the frame's columns.
fitted_positions <- function(data, frame) {
  if (!is.data.frame(data)) {
    stop_must_be("data", "a data frame", data)
  }
  by_name <- match(rownames(data), rownames(frame))
  named <- sum(!is.na(by_name)) == nrow(frame)
  if (nrow(data) == nrow(frame)) {
    in_order <- seq_len(nrow(data))
    if (!named || equal_columns(data, frame, in_order) > equal_columns(data, frame, by_name)) {
      return(in_order)
    }
  }
  if (!named) {
    stop_argument("`data` must hold the rows that were fitted. Give other data as `newdata`.")
  }
  by_name
}

equal_columns <- function(data, frame, rows) {
  sum(vapply(intersect(names(data), names(frame)), function(name) {
    identical(as.vector(data[[name]]), as.vector(frame[[name]][rows]))
  }, NA))
}

observation_columns <- function(fit, ...) {
  family <- fit$family
  mu <- stats::fitted(fit)
  weights <- prior_weights(fit)
  root_weights <- sqrt(weights / family$variance(mu))
  list(
    .fitted = stats::predict(fit, ...), .resid = stats::residuals(fit),
    .hat = stats::hatvalues(fit), .cooksd = stats::cooks.distance(fit),
    .fixed = stats::predict(fit, re.form = NA), .mu = mu, .offset = row_offsets(fit),
    .sqrtXwt = if (fit$kind != "nlmer") root_weights * family$mu.eta(fit$eta),
    .sqrtrwt = root_weights, .weights = weights, .wtres = row_residuals(fit, "pearson"),
    .eta = if (fit$kind == "glmer") fit$eta
  )
}

# Row names that are more than the rows' numbers become the first column.
with_columns <- function(data, columns, name) {
  if (!is.data.frame(data)) {
    stop_must_be(name, "a data frame", data)
  }
  labels <- rownames(data)
  table <- c(if (any(labels != seq_along(labels))) list(.rownames = labels), data[names(data)])
  columns <- columns[lengths(columns) > 0L]
  table[names(columns)] <- lapply(columns, unname)
  as_tidy(structure(table, class = "data.frame", row.names = seq_along(labels)))
}

as_tidy <- function(table) {
  rownames(table) <- NULL
  if (requireNamespace("tibble", quietly = TRUE)) tibble::as_tibble(table) else table
}

# Stacks the named `tables`, with NA for the columns that one lacks.
bind_tidy <- function(tables) {
  tables <- tables[lengths(tables) > 0L]
  columns <- intersect(c(
    "component", "group", "level", "term", "estimate", "std.error", "statistic", "df", "p.value",
    "conf.low", "conf.high"
  ), unlist(lapply(tables, names)))
  stacked <- lapply(stats::setNames(nm = columns), function(column) {
    unlist(lapply(tables, function(table) {
      if (is.null(table[[column]])) rep(NA, nrow(table)) else table[[column]]
    }), use.names = FALSE)
  })
  as_tidy(data.frame(effect = rep(names(tables), vapply(tables, nrow, 0L)), stacked))
}

# A row for each parameter of the fit, with NA for those that the run left out.
likelihood_limits <- function(fit, effects, level, method, profile, ...) {
  for (name in intersect(c("parm", "FUN"), names(list(...)))) {
    stop_argument("`", name, "` cannot be used here: `effects` chooses the parameters.")
  }
  labels <- interval_names(fit, TRUE)
  limits <- matrix(NA_real_, length(labels), 2L, dimnames = list(labels, NULL))
  parm <- unname(c(fixed = "beta_", ran_pars = "theta_")[c("fixed", "ran_pars") %in% effects])
  if (method == "profile" && !is.null(profile)) {
    if (!inherits(profile, "javelin_profile") ||
      !identical(interval_names(profile$fit, TRUE), labels)) {
      stop_must_be("profile", "the result of profile() for this fit", profile)
    }
    limits[sort(profile$parameters), ] <- stats::confint(profile, level = level)
  } else if (length(parm) > 0L) {
    limits[chosen_parameters(fit, parm, TRUE), ] <- stats::confint(fit, parm, level, method, ...)
  }
  limits
}

with_wald_limits <- function(table, level) {
  if (!is.null(level)) {
    df <- if (is.null(table$df)) Inf else table$df
    margin <- stats::qt((1 + level) / 2, df) * table$std.error
    table$conf.low <- table$estimate - margin
    table$conf.high <- table$estimate + margin
  }
  table
}

# `level` is NULL for no limits, and `limits` is NULL for Wald's.
tidy_fixed <- function(coefficients, level, limits, exponentiate) {
  table <- data.frame(term = as.character(rownames(coefficients)), unname(coefficients))
  names(table)[-1L] <- c(
    Est = "estimate", Std = "std.error", df = "df", "t v" = "statistic", "z v" = "statistic",
    "Pr(" = "p.value"
  )[substr(colnames(coefficients), 1L, 3L)]
  table <- with_wald_limits(table, level)
  if (!is.null(limits)) {
    table[c("conf.low", "conf.high")] <- limits[match(table$term, rownames(limits)), , drop = FALSE]
  }
  if (exponentiate) {
    scaled <- intersect(c("estimate", "conf.low", "conf.high"), names(table))
    table[scaled] <- lapply(table[scaled], exp)
    table$std.error <- table$std.error * table$estimate
  }
  table
}

parameter_scale <- function(scales, effects) {
  scale <- if (!is.null(scales)) check_length(scales, length(effects))[effects == "ran_pars"][1L]
  if (is.null(scale) || is.na(scale)) "sdcor" else check_choice(scale, c("sdcor", "vcov"), "scales")
}

tidy_parameters <- function(varcor, scale, prefix, level, limits, order = "lower.tri") {
  rows <- as.data.frame(varcor, order = order)
  paired <- !is.na(rows$var2)
  term <- ifelse(paired, paste(rows$var1, rows$var2, sep = "."), rows$var1)
  term[is.na(term)] <- "Observation"
  if (is.null(prefix)) {
    prefix <- if (scale == "sdcor") c("sd", "cor") else c("var", "cov")
  }
  if (!all(is.na(prefix))) {
    term <- paste(check_length(prefix, 2L, "ran_prefix")[1L + paired], term, sep = "__")
  }
  table <- data.frame(group = rows$grp, term = term, estimate = rows[[scale]])
  if (!is.null(level)) {
    bounds <- if (is.null(limits)) matrix(NA_real_, nrow(rows), 2L) else limits
    bounds <- bounds[seq_len(nrow(rows)), , drop = FALSE]
    if (scale == "vcov") {
      bounds <- bounds^2 * ifelse(paired, NA, 1)
    }
    table[c("conf.low", "conf.high")] <- bounds
  }
  table
}

# `tables` has a data frame for each grouping factor, as from ranef() or coef().
tidy_levels <- function(tables, level) {
  long <- as.data.frame.javelin_ranef(tables)
  table <- data.frame(
    group = long$grpvar, level = as.character(long$grp), term = as.character(long$term),
    estimate = long$condval
  )
  table$std.error <- long$condsd
  with_wald_limits(table, level)
}
