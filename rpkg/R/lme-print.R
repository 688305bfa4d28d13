# Prints an lme fit and its summary in nlme's layout.

pd_descriptions <- c(
  pdLogChol = "General positive-definite, Log-Cholesky parametrization",
  pdSymm = "General positive-definite",
  pdNatural = "General positive-definite, Natural parametrization", pdDiag = "Diagonal",
  pdIdent = "Multiple of an Identity", pdCompSymm = "Compound Symmetry", pdBlocked = "Blocked"
)

#' @export
print.javelin_lme <- function(x, ...) {
  print_lme_heading(x)
  cat("  Log-", if (x$reml) "restricted-", "likelihood: ", format(x$logLik), "\n", sep = "")
  cat("  Fixed:", expression_text(x$formula), "\n")
  print(x$coefficients$fixed, ...)
  cat("\n")
  print_lme_structures(x, ...)
  print_lme_sizes(x)
  invisible(x)
}

#' @export
print.summary.javelin_lme <- function(x, ...) {
  print_lme_heading(x)
  print(data.frame(AIC = x$AIC, BIC = x$BIC, logLik = x$logLik, row.names = " "), ...)
  cat("\n")
  print_lme_structures(x, ...)
  cat("Fixed effects: ", expression_text(x$formula), "\n")
  table <- as.data.frame(x$tTable)
  table[1:4] <- lapply(table[1:4], function(column) format(zapsmall(column)))
  table[[5L]] <- format(round(table[[5L]], 4L), scientific = FALSE)
  print(table, ...)
  p <- nrow(table)
  if (p > 1L) {
    shown <- matrix("", p, p, dimnames = list(rownames(table), abbreviate(rownames(table), 6L)))
    shown[lower.tri(shown)] <- format(round(x$corFixed[lower.tri(shown)], 3L))
    cat(" Correlation: \n")
    print(shown[-1L, -p, drop = FALSE], quote = FALSE)
  }
  cat("\nStandardized Within-Group Residuals:\n")
  print(x$residuals, ...)
  cat("\n")
  print_lme_sizes(x)
  invisible(x)
}

print_lme_heading <- function(x) {
  cat("Linear mixed-effects model fit by ", if (x$reml) "REML" else "maximum likelihood", "\n",
    sep = ""
  )
  cat("  Data:", if (is.list(x$call$data)) "(a data frame)" else expression_text(x$call$data), "\n")
  if (is.language(x$call$subset)) {
    cat("  Subset:", expression_text(right_side(x$call$subset)), "\n")
  }
}

# "class %in% school" for each level.
nesting_labels <- function(x) {
  vapply(seq_along(x$levels), function(i) paste(names(x$levels)[i:1], collapse = " %in% "), "")
}

print_lme_structures <- function(x, ...) {
  cat("Random effects:\n")
  for (i in seq_along(x$levels)) {
    print_lme_level(x, i, ...)
    cat("\n")
  }
  for (part in x$modelStruct[-1L]) {
    print(part, ...)
  }
}

print_lme_level <- function(x, i, ...) {
  level <- x$levels[[i]]
  effects <- vapply(level$blocks, function(block) expression_text(block$effects), "")
  effects <- paste0("~", effects, collapse = ", ")
  cat(" Formula: ", effects, " | ", nesting_labels(x)[i], "\n", sep = "")
  deviations <- sqrt(diag(x$covariances[[i]]))
  if (length(deviations) > 1L) {
    cat(" Structure: ", pd_descriptions[[level$class]], "\n", sep = "")
  }
  deviations <- c(deviations, if (i == x$dims$Q) c(Residual = x$sigma))
  chosen <- which(vapply(x$random, function(term) term$level == i, NA))
  correlations <- correlation_text(x, 3L, chosen)
  if (is.null(correlations)) {
    print(rbind(`StdDev:` = deviations), ...)
  } else {
    rows <- seq_along(deviations)
    print(cbind(StdDev = format(deviations), correlations[rows, , drop = FALSE]), quote = FALSE)
  }
}

print_lme_sizes <- function(x) {
  counts <- vapply(x$groups, nlevels, 0L)
  cat("Number of Observations: ", x$dims$N, "\nNumber of Groups: ", sep = "")
  if (length(counts) == 1L) {
    cat(counts, "\n")
  } else {
    cat("\n")
    print(stats::setNames(counts, nesting_labels(x)))
  }
}
