# The fit object: the parts of mixed_parts(), with `kind` ("lmer", "glmer" or "nlmer"), `y`,
# `family`, `reml` and `nAGQ`, and then the estimates. It is a plain list.

mixed_format_version <- 1L

# What Java's MixedReader and GlmmReader read, from a fit or from its parts. `theta`, `beta`,
# `sigma` and `dispersion` are a fit's.
engine_model <- function(fit) {
  fit <- unclass(fit)
  model <- list(
    rows = nrow(fit$X), fixed = fit$X, response = fit[["y"]],
    weights = if (fit$weighted) fit$weights, offset = if (fit$has_offset) fit$offset,
    terms = lapply(fit$random, engine_term, fit$X), reml = fit$reml,
    theta = fit[["theta"]], beta = fit[["beta"]], sigma = fit[["sigma"]]
  )
  if (!identical(fit$kind, "glmer")) {
    return(model)
  }
  c(model, list(
    family = family_name(fit$family), link = fit$family$link, nAGQ = fit$nAGQ,
    trials = fit[["trials"]], size = if (!isTRUE(fit$size_estimated)) fit[["size"]],
    dispersion = fit[["dispersion"]]
  ))
}

engine_term <- function(term, fixed) {
  source <- if (identical(term$columns, "(Intercept)")) {
    "ones"
  } else if (identical(term$matrix, fixed)) {
    "fixed"
  } else {
    "own"
  }
  list(
    level = term$factor, levels = length(attr(term$factor, "levels")), structure = term$structure,
    source = source, columns = if (source == "own") term$matrix
  )
}

# `estimates` is what Java's MixedWriter wrote. `parts` may be an earlier fit, whose estimates are
# replaced. Each entry of `modes` has `b`, `u` and `covariances`, which run level by level. `eta`
# includes the offset.
new_mixed_fit <- function(parts, estimates) {
  fit <- unclass(parts)
  if (!is.null(estimates$kept) && length(estimates$kept) < ncol(fit$X)) {
    fit$X <- kept_columns(fit$X, estimates$kept + 1L)
  }
  names <- as.character(dimnames(fit$X)[[2L]])
  beta <- estimates$beta
  names(beta) <- names
  values <- list(
    format_version = mixed_format_version, beta = beta,
    vcov = matrix(estimates$vcov, length(names), length(names), dimnames = list(names, names)),
    theta = estimates$theta, sigma = estimates$sigma, criterion = estimates$criterion,
    modes = estimates$modes,
    eta = if (fit$has_offset) estimates$predictor + fit$offset else estimates$predictor,
    singular = estimates$singular, converged = estimates$converged,
    evaluations = estimates$evaluations, separated = isTRUE(estimates$separated),
    dispersion = estimates$dispersion
  )
  if (isTRUE(fit$size_estimated)) {
    fit$size <- estimates$dispersion
    fit$family <- negative_binomial_family(fit$size, fit$family$link)
  }
  fit[names(values)] <- values
  class(fit) <- c(paste0("javelin_", fit$kind), "javelin_mer", "javelin_mixed")
  fit
}

kept_columns <- function(x, kept) {
  dropped <- seq_len(ncol(x))[!seq_len(ncol(x)) %in% kept]
  structure(x[, kept, drop = FALSE],
    assign = attr(x, "assign")[kept], contrasts = attr(x, "contrasts"),
    col.dropped = stats::setNames(dropped, colnames(x)[dropped])
  )
}

theta_count <- function(random) {
  widths <- term_widths(random)
  sum(widths * (widths + 1L)) %/% 2L
}

# Each term's lower-triangular block of Lambda, with its columns' names.
relative_factors <- function(fit, theta = fit$theta) {
  used <- 0L
  lapply(fit$random, function(term) {
    k <- length(term$columns)
    block <- matrix(0, k, k, dimnames = list(term$columns, term$columns))
    count <- k * (k + 1L) / 2L
    block[lower.tri(block, TRUE)] <- theta[used + seq_len(count)]
    used <<- used + count
    block
  })
}

# Whether sigma is estimated.
has_scale <- function(fit) {
  fit$family$family %in% c("gaussian", "Gamma", "inverse.gaussian")
}

# What theta is relative to. A generalised model's is on the scale of the linear predictor.
effect_scale <- function(fit) {
  if (fit$kind == "glmer") 1 else fit$sigma
}

# A term's conditional modes, with a row for each level.
term_modes <- function(fit, index) {
  term <- fit$random[[index]]
  matrix(fit$modes[[index]]$b,
    ncol = length(term$columns), byrow = TRUE, dimnames = list(levels(term$factor), term$columns)
  )
}

# Built once, because gaussian() costs a tenth of a small fit.
identity_gaussian <- stats::gaussian()
