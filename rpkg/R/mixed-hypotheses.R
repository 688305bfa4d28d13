# The contrast matrix that tests each fixed term, for the three types of analysis of variance.
# Satterthwaite's F depends on a hypothesis's rows and not only on their span, so they are scaled as
# in SAS and lmerTest: a row has 1 for its own coefficient.

term_hypotheses <- function(fit, type) {
  labels <- attr(fit$terms, "term.labels")
  assign <- attr(fit$X, "assign")
  hypothesis <- if (type == 3L && length(labels) > 1L) {
    averaged_hypothesis(fit)
  } else {
    root <- upper_root(fit$X)
    containing <- containing_terms(fit)
    function(term) {
      later <- if (type == 1L) assign > term else assign %in% containing[[term]]
      if (type == 1L || any(later) || length(labels) == 1L) {
        adjusted_rows(root, assign == term, later)
      } else {
        own_rows(fit, assign == term)
      }
    }
  }
  lapply(stats::setNames(seq_along(labels), labels), function(term) {
    rows <- hypothesis(term)
    colnames(rows) <- names(fit$beta)
    rows
  })
}

# The R of a QR decomposition that keeps the columns in order.
upper_root <- function(x) {
  if (ncol(x) == 0L) matrix(0, 0L, 0L) else qr.R(qr(x, tol = 0))
}

# Tests that the coefficients `own` are zero.
own_rows <- function(fit, own) {
  rows <- diag(1, length(own))[own, , drop = FALSE]
  dimnames(rows) <- list(names(fit$beta)[own], names(fit$beta))
  rows
}

# Tests the columns `own` after all the others but `later`.
adjusted_rows <- function(root, own, later) {
  order <- order(own + 2L * later)
  reordered <- upper_root(root[, order, drop = FALSE])
  rows <- (reordered / diag(reordered))[own[order], order(order), drop = FALSE]
  rownames(rows) <- colnames(root)[own]
  rows
}

# Whether each variable of the fixed terms is a factor, named as in the model frame.
factor_variables <- function(fit) {
  names <- term_variables(fit$terms)
  is_factor <- vapply(.subset(fit$frame, names), function(x) is.factor(x) || is.logical(x), NA)
  used <- attr(fit$terms, "factors")
  is_factor & (if (length(used) > 0L) rowSums(used) > 0L else FALSE)
}

# For each term, those that contain it: they have the same covariates, its factors and more.
containing_terms <- function(fit) {
  used <- attr(fit$terms, "factors") > 0L
  is_factor <- factor_variables(fit)
  terms <- seq_along(attr(fit$terms, "term.labels"))
  lapply(terms, function(term) {
    own <- used[, term]
    setdiff(which(colSums(used != own & (own | !is_factor)) == 0L), term)
  })
}

# Type III. With one parameter for every level, a term's hypothesis is made orthogonal to those of
# the terms that contain it, which averages over their levels with equal weights (Goodnight 1980).
# Treatment coding gives the starting rows, so that the fit's own contrasts do not matter.
averaged_hypothesis <- function(fit) {
  factors <- names(which(factor_variables(fit)))
  coded <- function(first) {
    contrasts <- lapply(.subset(fit$frame, factors), function(x) {
      k <- if (is.logical(x)) 2L else nlevels(x)
      diag(k)[, first:k, drop = FALSE]
    })
    design_matrix(fit$terms, fit$frame, contrasts)
  }
  treatment <- coded(2L)
  decomposition <- qr(treatment, tol = 1e-10)
  kept <- decomposition$pivot[seq_len(decomposition$rank)]
  assign <- attr(treatment, "assign")[kept]
  by_level <- qr.coef(decomposition, coded(1L))[kept, , drop = FALSE]
  from_fit <- qr.coef(decomposition, fit$X)[kept, , drop = FALSE]
  containing <- containing_terms(fit)
  function(term) {
    own <- assign == term
    outer <- assign %in% containing[[term]]
    rows <- from_fit[own, , drop = FALSE]
    if (any(own) && any(outer)) {
      shares <- qr.coef(qr(t(by_level[outer, , drop = FALSE])), t(by_level[own, , drop = FALSE]))
      rows <- rows - crossprod(shares, from_fit[outer, , drop = FALSE])
    }
    rows
  }
}

# The parts of the model without one fixed term, on the same rows.
parts_without <- function(fit, label) {
  parts <- unclass(fit)
  parts$formula <- stats::update.formula(expanded_formula(fit), paste(". ~ . -", label))
  parts$call$formula <- parts$formula
  parts$terms <- parse_mixed_formula(parts$formula)$terms
  parts$X <- design_matrix(parts$terms, fit$frame, attr(fit$X, "contrasts"))
  parts$all_columns <- as.character(colnames(parts$X))
  parts$beta <- NULL
  parts
}

# The hypothesis that the model without one term is enough. The others may take over some of the
# term's columns, when those were aliased or the coding changes.
deletion_hypothesis <- function(fit, label) {
  own <- attr(fit$X, "assign") == match(label, attr(fit$terms, "term.labels"))
  reduced <- parts_without(fit, label)$X
  if (ncol(reduced) == sum(!own)) {
    return(own_rows(fit, own))
  }
  both <- qr(cbind(reduced, fit$X))
  new <- which(both$pivot[seq_len(both$rank)] > ncol(reduced))
  root <- qr.R(both)
  root[new, match(ncol(reduced) + seq_along(own), both$pivot), drop = FALSE] / diag(root)[new]
}
