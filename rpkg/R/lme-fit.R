# The fit of lme(): the parts of lme_parts(), the fields of nlme's object, and `covariances` (each
# level's, of its random effects) and `deviations` (each row's residual standard deviation).

new_lme_fit <- function(parts, estimates) {
  check_lme_estimates(parts, estimates)
  names <- as.character(colnames(parts$X))
  beta <- stats::setNames(estimates$beta, names)
  parts$modes <- estimates$modes
  modes <- by_level(parts, lapply(seq_along(parts$random), term_modes, fit = parts))
  blocks <- lapply(estimates$factors, function(x) tcrossprod(estimates$sigma * x$lambda))
  covariances <- Map(function(covariance, effects) {
    structure(covariance, dimnames = dimnames(effects)[c(2L, 2L)])
  }, by_level(parts, blocks, block_diagonal), modes)
  vcov <- matrix(estimates$vcov, length(beta), length(beta), dimnames = list(names, names))
  fitted <- level_predictions(
    drop(parts$X %*% beta) + if (parts$has_offset) parts$offset else 0,
    level_matrices(parts), modes, lapply(parts$groups, as.integer)
  )
  rownames(fitted) <- rownames(parts$frame)
  fit <- c(parts[setdiff(names(parts), c("correlation", "spreads", "modes"))], list(
    format_version = mixed_format_version,
    modelStruct = model_structure(parts, estimates, covariances), dims = lme_dims(parts, modes),
    contrasts = fitted_contrasts(parts), coefficients = list(fixed = beta, random = modes),
    kind = "lme", beta = beta, vcov = vcov, varFix = vcov,
    sigma = estimates$unit_sigma, logLik = -estimates$criterion / 2, fitted = fitted,
    residuals = parts$y - fitted, fixDF = fixed_degrees(parts), covariances = covariances,
    deviations = estimates$deviations, numIter = estimates$evaluations,
    variance_count = length(estimates$theta) + sum(!parts$engine_residuals$held) +
      as.double(!is_sigma_held(parts)),
    singular = estimates$singular, converged = estimates$converged
  ))
  structure(fit, class = c("javelin_lme", "javelin_mixed"))
}

check_lme_estimates <- function(parts, estimates) {
  aliased <- colnames(parts$X)[!seq_len(ncol(parts$X)) %in% (estimates$kept + 1L)]
  if (length(aliased) > 0L) {
    stop_argument(
      "The fixed-effects column `", aliased[1L], "` is a combination of earlier ones. Remove it ",
      "from `fixed`."
    )
  }
  if (!is.finite(estimates$criterion)) {
    stop_argument(
      response_label(parts$frame), " cannot be fitted: the fixed effects leave it no variance, or ",
      "a value in `correlation`, `weights` or `control` is impossible for these data."
    )
  }
}

# Joins a list of the terms' values into one value for each level.
by_level <- function(fit, values, join = function(own) do.call(cbind, own)) {
  level <- vapply(fit$random, function(term) term$level, 0L)
  joined <- lapply(seq_along(fit$levels), function(i) join(values[level == i]))
  stats::setNames(joined, names(fit$levels))
}

level_matrices <- function(fit) {
  by_level(fit, lapply(fit$random, function(term) term$matrix))
}

# A column for the population, and one more for each level's effects.
level_predictions <- function(population, matrices, modes, codes) {
  values <- list(fixed = population)
  for (i in seq_along(matrices)) {
    effects <- unname(modes[[i]])[codes[[i]], , drop = FALSE]
    values[[i + 1L]] <- values[[i]] + rowSums(matrices[[i]] * effects)
  }
  matrix(unlist(values, use.names = FALSE),
    ncol = length(values), dimnames = list(NULL, c("fixed", names(matrices)))
  )
}

lme_dims <- function(parts, modes) {
  widths <- rev(vapply(modes, ncol, 0))
  list(
    N = nrow(parts$X), Q = length(modes), qvec = c(widths, 0, 0),
    ngrps = c(rev(vapply(modes, nrow, 0L)), X = 1L, y = 1L), ncol = c(widths, ncol(parts$X), 1)
  )
}

# Each factor's contrasts as a matrix, so that no later change of options alters them.
fitted_contrasts <- function(parts) {
  matrices <- c(list(parts$X), lapply(parts$random, function(term) term$matrix))
  used <- do.call(c, lapply(matrices, attr, "contrasts"))
  used <- used[!duplicated(names(used))]
  Map(function(contrast, name) {
    column <- parts$frame[[name]]
    column <- if (is.logical(column)) factor(column, c(FALSE, TRUE)) else column
    stats::contrasts(structure(column, contrasts = contrast))
  }, used, names(used))
}

# The denominator degrees of freedom of each column and each term (Pinheiro and Bates 2000, 2.4.2).
fixed_degrees <- function(parts) {
  x <- parts$X
  # Stratum 0 is that of a constant, and the one after the last level that of the observations.
  stratum <- rep.int(length(parts$groups) + 1L, ncol(x))
  codes <- c(list(rep.int(1L, nrow(x))), lapply(parts$groups, as.integer))
  open <- seq_len(ncol(x))
  for (i in rev(seq_along(codes))) {
    last <- integer(max(codes[[i]]))
    last[codes[[i]]] <- seq_len(nrow(x))
    last <- last[codes[[i]]]
    open <- open[vapply(open, function(j) is_constant_within(x[, j], last), NA)]
    stratum[open] <- i - 1L
  }
  labels <- c("(Intercept)", attr(parts$terms, "term.labels"))[attr(x, "assign") + 1L]
  assign <- split(seq_along(labels), factor(labels, unique(labels)))
  of_term <- vapply(assign, function(columns) max(stratum[columns]), 0L)
  sizes <- c(vapply(parts$groups, nlevels, 0L), nrow(x))
  structure(list(
    X = stats::setNames(stratum_degrees(stratum, 1L, sizes), colnames(x)),
    terms = stats::setNames(stratum_degrees(of_term, lengths(assign), sizes), names(assign))
  ), assign = assign)
}

# Bases such as poly() give equal values only to rounding.
is_constant_within <- function(column, representative) {
  max(abs(column - column[representative])) <= 1e-10 * (max(column) - min(column))
}

# As in nlme, the intercept has the most that any stratum has, and on its own takes none.
stratum_degrees <- function(stratum, widths, sizes) {
  degrees <- diff(c(0, unname(sizes))) - tabulate(rep(stratum, widths), length(sizes))
  if (!any(stratum == 0L)) {
    degrees[-1L] <- degrees[-1L] + 1
  } else if (any(stratum > 0L)) {
    degrees[1L] <- degrees[1L] - 1
  }
  c(max(degrees), degrees)[stratum + 1L]
}

model_structure <- function(parts, estimates, covariances) {
  used <- 0L
  with_estimates <- function(part) {
    own <- used + seq_along(part$parameters$name)
    used <<- used + length(own)
    part$parameters$value <- estimates$parameters[own]
    c(part, list(internal = estimates$internal[own]))
  }
  relative <- Map(function(covariance, level) {
    structure(covariance / estimates$unit_sigma^2, level = level, class = "javelin_pd")
  }, covariances, parts$levels)
  found <- list(reStruct = structure(rev(relative), class = "javelin_reStruct"))
  if (!is.null(parts$correlation)) {
    found$corStruct <- structure(with_estimates(parts$correlation), class = "javelin_corStruct")
  }
  if (length(parts$spreads) > 0L) {
    found$varStruct <- structure(list(
      parts = lapply(parts$spreads, with_estimates),
      weights = estimates$unit_sigma / estimates$deviations
    ), class = "javelin_varFunc")
  }
  found
}
