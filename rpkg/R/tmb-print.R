#' Print and summarise a fit of glmmTMB()
#'
#' The layouts are glmmTMB's, with a section for each of the conditional, zero-inflation and
#' dispersion models.
#'
#' @param x,object A fit of [glmmTMB()]; for `print()`, also its summary, or the result of
#'   `VarCorr()`, `ranef()` or `coef()`.
#' @param digits The number of significant digits.
#' @param ranef.comp,comp `"Variance"`, `"Std.Dev."` or both.
#' @param signif.stars Whether p-values get stars.
#' @param formatter A function like [format()], for variances and standard deviations.
#' @param simplify Whether to leave out the models that have no random effects.
#' @param ... Passed to `formatter` for variances, and to `print()` for tables of effects.
#' @return `summary()` gives a list of `logLik`, `family`, `link`, `ngrps`, `nobs`, `coefficients`,
#'   `sigma`, `vcov`, `varcor`, `AICtab` and `call`.
#' @examples
#' fit <- glmmTMB(count ~ spray, InsectSprays, nbinom2)
#' fit
#' coef(summary(fit))$cond
#' @name glmmTMB-print
NULL

part_titles <- c(
  cond = "Conditional model", zi = "Zero-inflation model", disp = "Dispersion model"
)

#' @rdname glmmTMB-print
#' @export
print.javelin_glmmTMB <- function(x, digits = max(3, getOption("digits") - 3),
                                  ranef.comp = "Std.Dev.", ...) {
  check_whole_number(digits, min = 1, max = 22)
  shown <- tmb_description(x)
  print_formulas(shown)
  print_criteria(shown$AICtab[-4L], 4L)
  groups <- shown$ngrps[lengths(shown$ngrps) > 0L]
  if (length(groups) > 0L) {
    cat("Random-effects (co)variances:\n")
    print(shown$varcor, digits, chosen_components(ranef.comp, "ranef.comp"), ...)
  }
  sizes <- sprintf(" / %s: %s", part_titles[names(groups)], vapply(groups, group_sizes, ""))
  cat("\nNumber of obs: ", shown$nobs, sizes, "\n", sep = "")
  print_dispersion(shown)
  cat("\nFixed Effects:\n")
  for (name in modelled_parts(x)) {
    print_estimates(fixef(x)[[name]], digits, paste0("\n", part_titles[[name]], ":"))
  }
  invisible(x)
}

#' @rdname glmmTMB-print
#' @export
summary.javelin_glmmTMB <- function(object, ...) {
  check_no_dots(...)
  object <- with_errors(object)
  tables <- lapply(part_views(object), function(part) {
    if (part$name %in% modelled_parts(object)) z_table(part, object)
  })
  fields <- c(tmb_description(object), list(coefficients = tables, vcov = stats::vcov(object)))
  structure(fields, class = "summary.javelin_glmmTMB")
}

# The fields of a summary that need no standard errors.
tmb_description <- function(object) {
  log_lik <- stats::logLik(object)
  list(
    logLik = log_lik, family = object$family$family, link = object$family$link,
    ngrps = lapply(object$parts, function(part) vapply(factor_list(part$random), nlevels, 0L)),
    nobs = stats::nobs(object), sigma = stats::sigma(object),
    varcor = VarCorr(object), AICtab = criteria_table(log_lik, stats::nobs(object)),
    call = object$call, formulas = part_formulas(object),
    dispersed = has_constant_dispersion(object), shape = family_params(object)
  )
}

# Aliased columns have rows of NA, and held coefficients no standard errors.
z_table <- function(part, fit) {
  estimates <- fixef.javelin_mer(part, add.dropped = TRUE)
  errors <- replace(sqrt(diag(part$vcov)), held_parameters(fit)[part$beta_at], NA)
  errors <- unname(errors[match(names(estimates), names(part$beta))])
  ratios <- estimates / errors
  cbind(
    Estimate = estimates, "Std. Error" = errors, "z value" = ratios,
    "Pr(>|z|)" = 2 * stats::pnorm(-abs(ratios))
  )
}

#' @rdname glmmTMB-print
#' @export
print.summary.javelin_glmmTMB <- function(x, digits = max(3, getOption("digits") - 3),
                                          signif.stars = getOption("show.signif.stars"),
                                          ranef.comp = c("Variance", "Std.Dev."), ...) {
  check_whole_number(digits, min = 1, max = 22)
  ranef.comp <- chosen_components(ranef.comp, "ranef.comp")
  print_family(x)
  print_formulas(x)
  cat("\n")
  print_criteria(x$AICtab, 1L)
  cat("\n")
  random <- names(which(lengths(x$ngrps) > 0L))
  if (length(random) > 0L) {
    cat("Random effects:\n")
  }
  for (name in random) {
    print_part_covariances(x$varcor, name, digits, ranef.comp, ...)
    print_group_sizes(x$nobs, x$ngrps[[name]])
  }
  print_dispersion(x)
  for (name in names(which(lengths(x$coefficients) > 0L))) {
    heading <- paste0("\n", part_titles[[name]], ":")
    table <- x$coefficients[[name]]
    table[, "z value"] <- zapsmall(table[, "z value"], digits)
    print_coefficients(table, digits, check_flag(signif.stars), heading)
  }
  invisible(x)
}

print_formulas <- function(summary) {
  formulas <- vapply(summary$formulas, expression_text, "")
  labels <- c("Formula:          ", "Zero inflation:         ", "Dispersion:                ")
  writeLines(paste0(labels, formulas)[formulas != c("", "~0", "~1")])
  for (name in c("Data", "Weights", "Offset")) {
    given <- summary$call[[tolower(name)]]
    if (is.language(given)) cat(name, ": ", expression_text(given), "\n", sep = "")
  }
}

print_dispersion <- function(summary) {
  if (summary$dispersed) {
    squared <- summary$family %in% c("gaussian", "Gamma", "ziGamma")
    cat(sprintf(
      "\nDispersion %s for %s family (%s): %s \n", if (squared) "estimate" else "parameter",
      summary$family, if (squared) "sigma^2" else "",
      formatC(summary$sigma^(1 + squared), digits = 3L)
    ))
  }
  if (length(summary$shape) > 0L) {
    cat("\n", names(summary$shape), " estimate: ", formatC(summary$shape, digits = 3L), " \n",
      sep = ""
    )
  }
}

#' @rdname glmmTMB-print
#' @export
print.javelin_tmb_varcorr <- function(x, digits = max(3, getOption("digits") - 2),
                                      comp = "Std.Dev.", formatter = format, ...) {
  for (name in names(which(lengths(x) > 0L))) {
    print_part_covariances(x, name, digits, comp, formatter, ...)
  }
  invisible(x)
}

print_part_covariances <- function(varcor, name, digits, comp, ...) {
  blocks <- varcor[[name]]
  blocks[] <- lapply(blocks, abridged_block)
  cat("\n", part_titles[[name]], ":\n", sep = "")
  print(formatVC(blocks, digits, comp, ...), quote = FALSE)
}

# One correlation describes an ar1 or cs term, and one standard deviation the first.
abridged_block <- function(block) {
  kind <- names(attr(block, "blockCode"))
  if (nrow(block) < 2L || !isTRUE(kind %in% c("ar1", "cs"))) {
    return(block)
  }
  kept <- if (kind == "ar1") 1L else seq_len(nrow(block))
  structure(block[kept, 1L, drop = FALSE],
    stddev = attr(block, "stddev")[kept],
    shared = stats::setNames(attr(block, "correlation")[2L, 1L], kind)
  )
}

#' @export
print.javelin_tmb_vcov <- function(x, ...) {
  for (name in names(x)) {
    cat(part_titles[[name]], ":\n", sep = "")
    print(x[[name]], ...)
    cat("\n")
  }
  invisible(x)
}

#' @export
print.javelin_tmb_fixef <- function(x, digits = max(3, getOption("digits") - 3), ...) {
  constant <- identical(names(x$disp), "(Intercept)")
  for (name in setdiff(names(which(lengths(x) > 0L)), if (constant) "disp")) {
    print_estimates(x[[name]], digits, paste0("\n", part_titles[[name]], ":"))
  }
  invisible(x)
}

#' @rdname glmmTMB-print
#' @export
print.javelin_tmb_levels <- function(x, simplify = TRUE, ...) {
  parts <- lapply(x, unclass)
  if (check_flag(simplify)) {
    parts <- parts[lengths(parts) > 0L]
  }
  print(if (simplify && identical(names(parts), "cond")) parts$cond else parts, ...)
  invisible(x)
}
