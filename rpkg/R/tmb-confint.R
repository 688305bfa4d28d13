#' Confidence intervals for a fit of glmmTMB()
#'
#' Wald intervals for standard deviations and for `sigma` are built on the log scale, and those for
#' a correlation r on the scale of its parameter or, if it depends on several, of
#' `tan(asin(r))`. `"profile"` and `"uniroot"` both solve for the limits of the profile
#' likelihood, on all cores. They report variance parameters on their internal scales, and an
#' infinite limit where the likelihood sets none.
#'
#' @param object A fit of [glmmTMB()].
#' @param parm Positions or names of parameters, as in `vcov(object, full = TRUE)`; or `"beta_"` for
#'   the fixed effects, `"theta_"` for the random terms, and `"disp_"` or `"sigma"` for the
#'   dispersion.
#' @param level The confidence level.
#' @param method `"wald"`, `"profile"` or `"uniroot"`.
#' @param component Any of `"all"`, `"cond"`, `"zi"` and `"other"`.
#' @param estimate Whether the estimates are a third column. `"profile"` has none.
#' @param include_nonest Whether held parameters and aliased columns have rows, with limits of `NA`.
#' @param parallel,ncpus,cl Cannot change the result.
#' @param full Whether a constant dispersion and the family's parameters have rows.
#' @param ... Not used.
#' @return A matrix with a row for each parameter.
#' @examples
#' fit <- glmmTMB(weight ~ Time + (1 | Chick), ChickWeight)
#' confint(fit, full = TRUE)
#' confint(fit, "Time", method = "uniroot")
#' @name glmmTMB-confint
#' @export
confint.javelin_glmmTMB <- function(object, parm = NULL, level = 0.95, method = "wald",
                                    component = "all", estimate = TRUE, include_nonest = FALSE,
                                    parallel = "no", ncpus = 1L, cl = NULL, full = FALSE, ...) {
  check_no_dots(...)
  check_number(level, above = 0, below = 1)
  method <- check_choice(tolower(method), c("wald", "profile", "uniroot"), "method", TRUE)
  object <- with_errors(object)
  table <- chosen_rows(interval_rows(object, check_flag(full)), parm, component, full)
  table <- table[check_flag(include_nonest) | table$free, ]
  limits <- if (method == "wald") {
    wald_rows(object, table, level)
  } else {
    limits <- held_limits(object, table$at, level)
    structure(cbind(limits, object$parameters[table$at]), dimnames = list(table$internal, NULL))
  }
  bounds <- label_limits(limits[, 1:2], rownames(limits), level)
  cbind(bounds, Estimate = if (check_flag(estimate) && method != "profile") limits[, 3L])
}

# A row for each parameter and each aliased column: its place `at` in the parameter vector, its
# `kind`, `part` and random `term`, its `label` in a Wald table and its `internal` name.
interval_rows <- function(fit, full) {
  parts <- part_views(fit)
  names <- parameter_labels(fit)
  prefixed <- length(modelled_parts(fit)) > 1L || (full && has_constant_dispersion(fit))
  rows <- function(at, kind, part, label, term = 0L) {
    if (length(at) > 0L) {
      prefix <- if (prefixed && kind %in% c("beta", "theta")) paste0(part, ".") else ""
      data.frame(at, kind, part, term, prefix, label, stringsAsFactors = FALSE)
    }
  }
  fixed <- lapply(parts, function(part) {
    at <- part$beta_at[match(part$all_columns, names(part$beta))]
    if (part$name == "disp" && has_constant_dispersion(fit)) {
      return(rows(at, "sigma", "disp", "sigma"))
    }
    rows(at, "beta", part$name, part$all_columns)
  })
  random <- lapply(parts, function(part) {
    do.call(rbind, Map(function(at, term) {
      rows(at, "theta", part$name, names[at], term)
    }, part$theta_at, seq_along(part$theta_at)))
  })
  shape <- rows(fit$index$psi, "psi", "disp", "Tweedie.power")
  table <- do.call(rbind, c(fixed, random, list(shape)))
  table$internal <- ifelse(is.na(table$at), table$label, names[table$at])
  table$free <- !is.na(table$at) & !held_parameters(fit)[table$at]
  table
}

chosen_rows <- function(table, parm, component, full) {
  check_choices(component, c("all", "cond", "zi", "other"))
  if (!"all" %in% component) {
    table <- table[sub("disp", "other", table$part, fixed = TRUE) %in% component, ]
  }
  if (is.null(parm)) {
    return(table[full | table$kind %in% c("beta", "theta") | !"all" %in% component, ])
  }
  if (!is.character(parm)) {
    return(table[table$free, ][check_whole_numbers(parm, min = 1, max = sum(table$free)), ])
  }
  dispersion <- table$part == "disp" & table$kind %in% c("beta", "sigma")
  table[unique(unlist(lapply(parm, function(name) {
    found <- switch(name,
      beta_ = table$kind == "beta",
      theta_ = table$kind == "theta",
      psi_ = table$kind == "psi",
      disp_ = ,
      sigma = dispersion,
      name == table$internal | name == paste0(table$prefix, table$label)
    )
    if (!any(found)) {
      stop_argument("`parm` has \"", name, "\", which is none of ", toString(table$internal), ".")
    }
    which(found)
  }))), ]
}

# The lower limit, upper limit and estimate of the parameters `at`, on their own scales.
internal_limits <- function(fit, at, level) {
  errors <- sqrt(diag(fit$covariance)[at])
  errors[which(held_parameters(fit)[at])] <- NA
  margins <- stats::qnorm((1 + level) / 2) * errors
  unname(fit$parameters[at] + cbind(-margins, margins, 0))
}

# Any parameter of a random term brings in the whole term.
wald_rows <- function(fit, table, level) {
  table <- table[table$kind != "theta" | !duplicated(table[c("part", "term")]), ]
  parts <- part_views(fit)
  blocks <- lapply(seq_len(nrow(table)), function(i) {
    row <- table[i, ]
    limits <- internal_limits(fit, row$at, level)
    limits <- switch(row$kind,
      beta = limits,
      sigma = ordered_limits(predicted(fit, list(disp = limits), "disp")),
      psi = 1 + stats::plogis(limits),
      theta = labelled_term_limits(fit, parts[[row$part]], row$term, level)
    )
    rownames(limits) <- paste0(row$prefix, if (row$kind == "theta") rownames(limits) else row$label)
    limits
  })
  do.call(rbind, c(list(matrix(0, 0L, 3L)), blocks))
}

ordered_limits <- function(x) {
  cbind(pmin(x[, 1L], x[, 2L]), pmax(x[, 1L], x[, 2L]), x[, 3L])
}

# A term's standard deviations and then its correlations, if its structure has any.
labelled_term_limits <- function(fit, part, index, level) {
  term <- part$random[[index]]
  cells <- diag(length(term$columns))
  i <- row(cells)
  j <- col(cells)
  paired <- i > j & term$structure != "diag"
  limits <- term_limits(fit, part, index, level)
  labels <- ifelse(i == j, "Std.Dev.", paste0("Cor.", term$columns[i], "."))
  rownames(limits) <- paste0(labels, term$columns[j], "|", term$name)
  limits[c(which(i == j), which(paired)), , drop = FALSE]
}

# Wald limits and estimates for the cells of a term's matrix of standard deviations and
# correlations, by columns.
term_limits <- function(fit, part, index, level) {
  at <- part$theta_at[[index]]
  theta <- unname(fit$parameters[at])
  cells <- function(theta) c(term_sdcor(part$random[[index]], theta))
  estimates <- cells(theta)
  own <- c(diag(sqrt(length(estimates))) == 1)
  unbounded <- function(x) ifelse(own, log(abs(x)), x / sqrt(abs(1 - x^2)))
  moved <- function(j, shift) cells(replace(theta, j, theta[j] + shift))
  slopes <- matrix(vapply(seq_along(at), function(j) {
    (unbounded(moved(j, delta_step)) - unbounded(moved(j, -delta_step))) / (2 * delta_step)
  }, estimates), ncol = length(at))
  quantile <- stats::qnorm((1 + level) / 2)
  covariance <- fit$covariance[at, at, drop = FALSE]
  margins <- quantile * sqrt(rowSums((slopes %*% covariance) * slopes))
  limits <- unbounded(estimates) + cbind(-margins, margins)
  limits[own, ] <- exp(limits[own, ])
  limits[!own, ] <- sin(atan(limits[!own, ]))
  last <- length(at)
  if (part$random[[index]]$structure %in% c("cs", "ou") && !is.na(covariance[last, last])) {
    margin <- quantile * sqrt(covariance[last, last])
    limits[!own, ] <- cbind(moved(last, -margin), moved(last, margin))[!own, ]
  }
  limits[which(margins == 0), ] <- NA
  ordered_limits(cbind(limits, estimates))
}
