# A bootstrap's progress, and the methods of its result.

bootstrap_bar <- function(style, arguments) {
  if (check_string(style, ".progress") == "none") {
    return(list(set = function(share) NULL, close = function() NULL))
  }
  name <- paste0(style, "ProgressBar")
  make <- get0(name, asNamespace("utils"), mode = "function")
  if (is.null(make)) {
    stop_must_be(".progress", "\"none\", \"txt\" or the prefix of another progress bar", style)
  }
  setter <- paste0("set", toupper(substr(name, 1L, 1L)), substring(name, 2L))
  set <- get(setter, asNamespace("utils"), mode = "function")
  bar <- tryCatch(do.call(make, as.list(arguments)), error = function(e) {
    stop_argument("`PBargs` do not suit ", name, "(): ", conditionMessage(e))
  })
  list(set = function(share) set(bar, share), close = function() close(bar))
}

print_replicates <- function(batches, done) {
  values <- do.call(cbind, lapply(batches, `[[`, "values"))
  for (i in seq_len(ncol(values))) {
    cat(sprintf("%5d :", done + i), format(values[, i], digits = 4L), "\n")
  }
}

#' @rdname bootMer
#' @export
print.javelin_boot <- function(x, ...) {
  cat("Bootstrap of a mixed model, with", x$R, "replicates\n\nCall:\n")
  print(x$call)
  cat("\nBootstrap Statistics:\n")
  table <- cbind(
    original = c(x$t0), bias = colMeans(x$t, na.rm = TRUE) - c(x$t0),
    "std. error" = apply(x$t, 2L, stats::sd, na.rm = TRUE)
  )
  if (is.null(rownames(table))) {
    rownames(table) <- paste0("t", seq_len(nrow(table)), "*")
  }
  print(table, ...)
  notes <- attr(x, "boot.all.msgs")
  for (kind in names(notes)[lengths(notes) > 0L]) {
    counts <- notes[[kind]]
    cat(sprintf("\n%d %s(s): %s", counts, sub("factory-", "", kind), names(counts)), "\n")
  }
  invisible(x)
}

#' @rdname bootMer
#' @export
confint.javelin_boot <- function(object, parm = seq_along(object$t0), level = 0.95,
                                 type = c("perc", "norm", "basic"), ...) {
  type <- check_choice(type, c("perc", "norm", "basic"), partial = TRUE)
  check_number(level, above = 0, below = 1)
  places <- stats::setNames(seq_along(object$t0), names(object$t0))
  chosen <- tryCatch(places[parm], error = function(e) NULL)
  if (length(chosen) == 0L || anyNA(chosen)) {
    stop_must_be("parm", "the positions or names of statistics", parm)
  }
  tails <- (1 + c(-level, level)) / 2
  count <- min(colSums(is.finite(object$t[, chosen, drop = FALSE])))
  if (type != "norm" && tails[1L] * (count + 1) < 1 - 1e-8) {
    warn_user("The limits are the extremes of only ", count, " replicates. Use a larger `nsim`.")
  }
  limits <- t(vapply(chosen, function(j) {
    bootstrap_limits(object$t0[[j]], object$t[, j], tails, type)
  }, numeric(2L)))
  label_limits(limits, rownames(limits), level)
}

# Davison and Hinkley (1997), section 5.2; order statistics are interpolated on the normal scale.
bootstrap_limits <- function(estimate, values, tails, type) {
  values <- sort(values[is.finite(values)])
  count <- length(values)
  if (count < 2L) {
    return(c(NA_real_, NA_real_))
  }
  if (type == "norm") {
    return(2 * estimate - mean(values) + stats::sd(values) * stats::qnorm(tails))
  }
  scores <- stats::qnorm(seq_len(count) / (count + 1))
  limits <- stats::approx(scores, values, stats::qnorm(tails), rule = 2L)$y
  if (type == "perc") limits else 2 * estimate - rev(limits)
}

#' @rdname bootMer
#' @export
as.data.frame.javelin_boot <- function(x, row.names = NULL, optional = FALSE, ...) {
  as.data.frame(x$t, row.names, optional)
}
