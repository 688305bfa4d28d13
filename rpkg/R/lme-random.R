# Reads lme()'s `random`. A "level" is a list of its `name`, its `group` expression, its pd `class`
# and its `blocks`; a block has the `effects`, `class` and `structure` of one engine term.

pd_structures <- c(
  pdLogChol = "us", pdSymm = "us", pdNatural = "us", pdDiag = "diag", pdIdent = "isotropic",
  pdCompSymm = "exchangeable"
)

stop_unknown_structure <- function(name, x, known) {
  stop_argument(
    "`", name, "` cannot be a ", class(x)[1L], " structure. It can be ", join_words(known), "."
  )
}

# The two sides of `covariate | group`; the group may be NULL.
bar_sides <- function(formula) {
  right <- right_side(formula)
  while (is_call_to(right, "(")) {
    right <- right[[2L]]
  }
  if (is_call_to(right, "|")) list(left = right[[2L]], group = right[[3L]]) else list(left = right)
}

# a/b/c as a list, outermost first.
split_at <- function(x, operators) {
  if (!is_call_to(x, c(operators, "("))) {
    return(if (!is.null(x)) list(x))
  }
  do.call(c, lapply(as.list(x)[-1L], split_at, operators))
}

# The levels, outermost first. NULL `random` repeats the fixed right-hand side.
random_levels <- function(random, fixed, data) {
  if (is.null(random)) {
    random <- fixed[-2L]
  }
  entries <- if (inherits(random, c("reStruct", "javelin_reStruct"))) {
    rev(unclass(random))
  } else if (is.list(random) && !is.object(random)) {
    random
  } else {
    list(random)
  }
  entries <- lapply(seq_along(entries), function(i) random_entry(entries[[i]], names(entries)[i]))
  if (length(entries) == 0L) {
    stop_argument("`random` must not be empty. Use nlme::gls() for a model without random effects.")
  }
  if (any(vapply(entries, function(entry) is.null(entry$groups), NA))) {
    entries <- with_data_groups(entries, data)
  }
  levels <- do.call(c, lapply(entries, function(entry) {
    lapply(entry$groups, function(group) {
      list(name = expression_text(group), group = group, class = entry$class, blocks = entry$blocks)
    })
  }))
  names(levels) <- term_names(levels)
  if (anyDuplicated(names(levels))) {
    names(levels) <- make.unique(names(levels))
  }
  levels
}

random_entry <- function(x, name) {
  if (inherits(x, "javelin_pd")) {
    x <- attr(x, "level")
    return(list(class = x$class, blocks = x$blocks, groups = list(x$group)))
  }
  blocks <- pd_blocks(x)
  groups <- split_at(blocks[[1L]]$group, "/")
  if (is.null(groups) && length(name) == 1L && nzchar(name)) {
    groups <- list(as.name(name))
  }
  class <- if (inherits(x, "pdBlocked")) "pdBlocked" else blocks[[1L]]$class
  list(class = class, blocks = blocks, groups = groups)
}

pd_blocks <- function(x) {
  if (inherits(x, "pdBlocked")) {
    return(do.call(c, lapply(unclass(x), pd_blocks)))
  }
  class <- if (inherits(x, "formula")) "pdLogChol" else class(x)[1L]
  if (!class %in% names(pd_structures)) {
    if (!inherits(x, "pdMat")) {
      stop_must_be("random", "a formula such as ~ 1 | group, a pd object or a list of them", x)
    }
    stop_unknown_structure("random", x, c(names(pd_structures), "pdBlocked"))
  }
  formula <- if (inherits(x, "formula")) x else attr(x, "formula")
  if (!inherits(formula, "formula")) {
    stop_argument("The ", class, " object in `random` needs a formula, as in ", class, "(~ time).")
  }
  sides <- bar_sides(formula)
  list(list(
    effects = sides$left, group = sides$group, class = class, structure = pd_structures[[class]]
  ))
}

with_data_groups <- function(entries, data) {
  formula <- attr(data, "formula")
  groups <- if (inherits(formula, "formula")) split_at(bar_sides(formula)$group, "/")
  if (is.null(groups)) {
    stop_argument(
      "`random` must name the groups, as in ~ 1 | group, unless `data` is grouped data."
    )
  }
  if (!length(entries) %in% c(1L, length(groups))) {
    stop_argument(
      "`random` has ", length(entries), " levels, but `data` is grouped by ", length(groups), "."
    )
  }
  Map(function(entry, group) {
    entry$groups <- list(group)
    entry
  }, rep_len(entries, length(groups)), groups)
}

# The combinations of two factors that occur, labelled "outer/inner".
nest_factors <- function(outer, inner, separator = "/") {
  nested <- cross_factors(outer, inner)
  first <- match(seq_len(nlevels(nested)), as.integer(nested))
  attr(nested, "levels") <- make.unique(paste(outer[first], inner[first], sep = separator))
  nested
}

# One engine term for each block, which knows its `level`. `groups` has each level's factor.
level_terms <- function(levels, groups, frame, env, contrasts) {
  do.call(c, lapply(seq_along(levels), function(i) {
    path <- lapply(levels[seq_len(i)], function(level) level$group)
    group <- Reduce(function(outer, inner) call(":", outer, inner), path)
    lapply(levels[[i]]$blocks, function(block) {
      terms <- stats::terms.formula(new_formula(NULL, block$effects, env))
      columns <- design_matrix(terms, frame, contrasts)
      if (ncol(columns) == 0L) {
        stop_argument("`random` has no effects for `", names(levels)[i], "`.")
      }
      check_finite_column(columns, "The random-effects column")
      list(
        level = i, name = names(levels)[i], group = group, factor = groups[[i]],
        structure = block$structure, columns = colnames(columns), matrix = columns, terms = terms
      )
    })
  }))
}

check_lme_groups <- function(random, correlated, allow_few) {
  for (term in random) {
    if (all(nlevels(term$factor) == 1L, length(term$columns) == 1L, !correlated)) {
      stop_argument("The grouping factor `", term$name, "` has one level, so it has no variance.")
    }
    largest <- max(tabulate(term$factor))
    if (all(term$structure == "us", largest < length(term$columns), !allow_few)) {
      stop_argument(
        "Every group of `", term$name, "` has fewer observations than its ", length(term$columns),
        " random effects. `control = lmeControl(allow.n.lt.q = TRUE)` allows it."
      )
    }
  }
}
