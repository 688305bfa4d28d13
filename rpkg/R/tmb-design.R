# From glmmTMB()'s three formulas to a model: one frame and response, and three `parts`. A part has
# the `formula`, `terms`, `X`, `all_columns`, `offset`, `has_offset` and `random` of mixed_parts().

tmb_components <- c(cond = "cond", zi = "zi", disp = "disp")

tmb_structures <- c("us", "diag", "cs", "toep", "ar1", "ou")

# glmmTMB's other structures, which must not be taken for functions of the same name.
other_structures <- c(
  "exp", "gau", "mat", "rr", "homdiag", "homcs", "homtoep", "hetar1", "propto", "equalto"
)

tmb_model <- function(formulas, data, family, contrasts, call, env) {
  formula <- call$formula <- formulas$cond
  home <- environment(formula)
  cond <- parse_tmb_formula(formula, data)
  zi <- one_sided(formulas$zi, "ziformula", home)
  if (any(all.vars(zi) == ".")) {
    zi[[2L]] <- do.call(substitute, list(zi[[2L]], list(. = copied_terms(cond))))
  }
  disp <- one_sided(formulas$disp, "dispformula", home)
  if (!has_dispersion(family)) {
    disp[[2L]] <- 0
  }
  parsed <- list(cond = cond, zi = parse_tmb_formula(zi), disp = parse_tmb_formula(disp, data))
  variables <- call("+", call("+", cond$variables, parsed$zi$variables), parsed$disp$variables)
  frame <- mixed_frame(new_formula(formula[[2L]], variables, home), data, call, env)
  contrasts <- check_contrasts(contrasts, frame)
  parts <- list(
    cond = tmb_design(cond, frame, contrasts, .subset2(frame, "(offset)")),
    zi = tmb_design(parsed$zi, frame, contrasts), disp = tmb_design(parsed$disp, frame, contrasts)
  )
  check_empty_parts(parts, family)
  weights <- frame_weights(frame)
  model <- list(
    kind = "glmmTMB", call = call, formula = formula, family = family, frame = frame, parts = parts,
    weights = if (is.null(weights)) rep.int(1, nrow(frame)) else weights,
    weighted = !is.null(weights)
  )
  with_tmb_response(model, .subset2(frame, 1L))
}

one_sided <- function(formula, name, env) {
  valid <- is_call_to(formula, "~") && length(formula) == 2L
  if (!valid || (is.numeric(formula[[2L]]) && !formula[[2L]] %in% 0:1)) {
    stop_must_be(name, "a one-sided formula such as ~1 or ~x", formula)
  }
  new_formula(NULL, formula[[2L]], env)
}

parse_tmb_formula <- function(formula, data = NULL) {
  right <- right_side(formula)
  if (is.numeric(right)) {
    return(list(formula = formula, terms = stats::terms.formula(formula), variables = right))
  }
  check_structures(right, environment(formula))
  parsed <- parse_mixed_formula(formula, data, tmb_structures, function(effects, group) {
    nested_bars(effects, group, "diag")
  })
  c(list(formula = formula), parsed)
}

check_structures <- function(x, env) {
  name <- called_name(x)
  if (any(name == c("+", "-", "("))) {
    lapply(as.list(x)[-1L], check_structures, env)
  } else if (nzchar(name) && length(x) > 1L && is_call_to(x[[2L]], c("|", "||"))) {
    if (name %in% tmb_structures) {
      if (length(x) > 2L || is_call_to(x[[2L]], "||")) {
        stop_argument("`", expression_text(x), "` must have the form ", name, "(effects | group).")
      }
    } else if (name %in% other_structures || !exists(name, env, mode = "function")) {
      stop_argument(
        "There is no covariance structure `", name, "`. The structures are ",
        join_words(tmb_structures, "and"), "."
      )
    }
  }
}

# What `.` stands for in `ziformula`.
copied_terms <- function(parsed) {
  labels <- term_calls(parsed$terms)
  intercept <- attr(parsed$terms, "intercept")
  fixed <- c(if (intercept == 0L || length(labels) == 0L) as.double(intercept), labels)
  Reduce(add_terms, c(fixed, lapply(parsed$bars, structured_call)))
}

structured_call <- function(bar) {
  call(if (bar$structure == "us") "(" else bar$structure, bar_call(bar))
}

tmb_design <- function(parsed, frame, contrasts, extra_offset = NULL) {
  x <- design_matrix(parsed$terms, frame, contrasts)
  check_finite_column(x, "The fixed-effects column")
  offset <- check_finite_column(frame_offset(frame, parsed$terms, extra_offset), "The `offset`")
  home <- environment(parsed$formula)
  random <- random_terms(parsed$bars, frame, home, list(terms = parsed$terms, matrix = x))
  list(
    formula = parsed$formula, terms = parsed$terms, X = x,
    all_columns = as.character(dimnames(x)[[2L]]),
    offset = if (is.null(offset)) numeric(nrow(x)) else offset, has_offset = !is.null(offset),
    random = lapply(random, with_times, frame)
  )
}

is_serial <- function(term) {
  term$structure == "ar1" || term$structure == "ou"
}

# Checks a serial term, and gives one of ou() its `times`.
with_times <- function(term, frame) {
  if (!is_serial(term)) {
    return(term)
  }
  label <- attr(term$terms, "term.labels")
  time <- if (length(label) == 1L) .subset2(frame, term_variables(term$terms)[1L])
  if (nlevels(time) != ncol(term$matrix) || attr(term$terms, "intercept") == 1L) {
    stop_argument(
      "`", expression_text(structured_call(term)), "` must have one factor of times and no ",
      "intercept, as in ", term$structure, "(0 + time | group)."
    )
  }
  if (term$structure == "ou") {
    term$times <- suppressWarnings(as.double(sub("^[(](.*)[)]$", "\\1", levels(time))))
    if (!all(is.finite(term$times)) || is.unsorted(term$times, strictly = TRUE)) {
      stop_argument("The levels of `", label, "` must be rising times, as numFactor() makes them.")
    }
  }
  term
}

is_empty_part <- function(part) {
  ncol(part$X) == 0L && length(part$random) == 0L
}

check_empty_parts <- function(parts, family) {
  for (name in c("zi", "disp")) {
    if (parts[[name]]$has_offset && is_empty_part(parts[[name]])) {
      stop_argument(
        "`", name, "formula` has only an offset. Give it an intercept, and hold that at 0 with ",
        "`map = list(beta", name, " = factor(NA))`."
      )
    }
  }
  if (is_empty_part(parts$disp) && has_dispersion(family) && family$family != "gaussian") {
    stop_argument("`dispformula = ~0` is for the gaussian family, not ", family$family, ".")
  }
}
