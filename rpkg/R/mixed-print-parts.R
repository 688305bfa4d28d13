# The blocks that the printouts of all mixed models are made of.

# The formula and those arguments of the call that say which data were fitted.
print_call_lines <- function(call, formula, control = FALSE) {
  shown <- list(
    Formula = formula, Data = call$data, Weights = call$weights, Offset = call$offset,
    Control = if (control) call$control, Subset = call$subset
  )
  for (label in names(shown)) {
    # do.call() puts values in a call, and a whole data set is no label.
    if (is.language(shown[[label]])) {
      text <- paste(trimws(deparse(shown[[label]], width.cutoff = 500L)), collapse = " ")
      cat(sprintf("%7s: %s\n", label, text))
    }
  }
}

criteria_table <- function(log_lik, n) {
  c(
    AIC = stats::AIC(log_lik), BIC = stats::BIC(log_lik), logLik = c(log_lik),
    deviance = -2 * c(log_lik), df.resid = n - attr(log_lik, "df")
  )
}

print_criteria <- function(criteria, decimals) {
  if (identical(names(criteria), "REML")) {
    cat("REML criterion at convergence: ", format(round(criteria, decimals)), "\n", sep = "")
  } else {
    text <- format(round(criteria, decimals))
    text[["df.resid"]] <- sprintf("%.0f", criteria[["df.resid"]])
    print(text, quote = FALSE)
  }
}

print_residual_quartiles <- function(residuals, digits, heading = "Scaled residuals: ") {
  quartiles <- zapsmall(stats::quantile(residuals, na.rm = TRUE, names = FALSE), digits + 1L)
  cat(heading, "\n", sep = "")
  print(stats::setNames(quartiles, c("Min", "1Q", "Median", "3Q", "Max")), digits = digits)
}

print_group_sizes <- function(n, groups) {
  cat(sprintf("Number of obs: %.0f, groups:  %s\n", n, group_sizes(groups)))
}

group_sizes <- function(groups) {
  paste(names(groups), sprintf("%.0f", groups), sep = ", ", collapse = "; ")
}

print_estimates <- function(estimates, digits, heading = "Fixed Effects:") {
  if (length(estimates) == 0L) {
    cat("No fixed effect coefficients\n")
  } else {
    cat(heading, "\n", sep = "")
    print(format(estimates, digits = digits), print.gap = 2L, quote = FALSE)
  }
}

# A table of estimates, standard errors, perhaps df, a statistic and perhaps a p-value.
print_coefficients <- function(table, digits, signif.stars, heading = "Fixed effects:") {
  if (nrow(table) == 0L) {
    cat("No fixed effect coefficients\n")
  } else {
    cat(heading, "\n", sep = "")
    statistic <- grep("^[tz] value$", colnames(table))
    stats::printCoefmat(
      table,
      digits = digits, signif.stars = signif.stars, cs.ind = 1:2, tst.ind = statistic
    )
  }
}

# The lower triangle of the estimates' correlations.
print_correlation <- function(covariance, symbolic, heading = "Correlation of Fixed Effects:") {
  p <- nrow(covariance)
  scale <- sqrt(diag(covariance))
  correlation <- covariance / outer(scale, scale)
  cat(heading, "\n", sep = "")
  if (symbolic) {
    print(stats::symnum(correlation, abbr.colnames = NULL))
  } else {
    labels <- rownames(covariance)
    text <- matrix(
      format(round(correlation, 3L), nsmall = 3L), p,
      dimnames = list(abbreviate(labels, 11L), abbreviate(labels, 6L))
    )
    text[upper.tri(text, diag = TRUE)] <- ""
    print(text[-1L, -p, drop = FALSE], quote = FALSE)
  }
}

#' @rdname mixed-print
#' @export
formatVC <- function(varcor, digits = max(3, getOption("digits") - 2), comp = "Std.Dev.",
                     formatter = format, useScale = attr(varcor, "useSc"), ...) {
  if (!is.list(varcor) || length(varcor) == 0L || !all(vapply(varcor, is.matrix, NA))) {
    stop_must_be("varcor", "the result of VarCorr()", varcor)
  }
  check_whole_number(digits, min = 1, max = 22)
  check_function(formatter)
  comp <- chosen_components(comp, "comp")
  blocks <- lapply(varcor, function(block) attr(block, "stddev"))
  if (isTRUE(useScale)) {
    blocks <- c(blocks, list(Residual = stats::setNames(attr(varcor, "sc"), "")))
  }
  first_rows <- cumsum(c(1L, lengths(blocks)))
  deviations <- unlist(blocks, use.names = FALSE)
  groups <- character(length(deviations))
  groups[first_rows[seq_along(blocks)]] <- names(blocks)
  table <- cbind(
    Groups = groups,
    Name = unlist(lapply(blocks, names), use.names = FALSE),
    Variance = if ("Variance" %in% comp) formatter(deviations^2, digits = digits, ...),
    Std.Dev. = if ("Std.Dev." %in% comp) formatter(deviations, digits = digits, ...),
    correlation_columns(varcor, first_rows, max(2L, digits - 2L))
  )
  rownames(table) <- character(nrow(table))
  table
}

chosen_components <- function(comp, name) {
  choices <- c("Variance", "Std.Dev.")
  found <- if (is.character(comp)) pmatch(comp, choices)
  if (length(found) == 0L || anyNA(found)) {
    stop_must_be(name, "\"Variance\", \"Std.Dev.\" or both", comp)
  }
  choices[found]
}

# Each term's correlations below their diagonal, on that term's rows; NULL if there are none.
# A term with the attribute "shared" has that one correlation, which is named after its structure.
correlation_columns <- function(varcor, first_rows, decimals) {
  shared <- lapply(varcor, attr, "shared")
  width <- max(1L, vapply(varcor, ncol, 0L) + lengths(shared)) - 1L
  if (width == 0L) {
    return(NULL)
  }
  columns <- matrix("", max(first_rows) - 1L, width)
  colnames(columns) <- c("Corr", character(width - 1L))
  for (term in seq_along(varcor)) {
    if (!is.null(shared[[term]])) {
      text <- sprintf("%.*f (%s)", decimals, shared[[term]], names(shared[[term]]))
      columns[first_rows[term], 1L] <- text
      next
    }
    correlation <- attr(varcor[[term]], "correlation")
    below <- which(lower.tri(correlation), arr.ind = TRUE)
    text <- format(round(correlation, decimals), nsmall = decimals)
    columns[cbind(first_rows[term] - 1L + below[, 1L], below[, 2L])] <- text[below]
  }
  columns
}
