#' Power over a grid of designs
#'
#' Simulates the power of a result's design for each combination of the values given. With none,
#' it is one run of that design, which can be large: like any curve, it follows `future::plan()` and
#' resumes from `checkpoint`.
#'
#' No early stop applies. The other arguments follow a change where they must:
#'
#' * An argument that a new one would contradict gives way: `sigma_b_sq` to `ICC`, `cDiff` to `c2`,
#'   `p.diff` to `p2t1`, `tau` to `icc`, and the reverse.
#' * With a new `nclusters`, listed waves keep their proportions, and listed cluster sizes their
#'   mix.
#' * For [swSimPwr()], `nclusters` is the total over the design's waves and `nsubjects` is `n`. For
#'   [power_sim()], `nclusters` is `ngroups`.
#'
#' @inheritParams type1_error
#' @param ... For `power_curve()`, arguments of the function that made `result`, each with the
#'   values to try. Give values that are themselves vectors or designs as a list, whose names then
#'   label them. For `plot()`, arguments of [plot.default()], such as `main` and `xlab`.
#' @param nsim The number of replicates for each combination. By default that of `result`.
#' @return A data frame with a row for each combination, the first argument varying fastest. It has
#'   the varied arguments, `power`, its exact 95% interval from `lower` to `upper`, the number of
#'   fits that `converged`, and `reason`, which says why a power is `NA`.
#' @seealso [type1_error()], [sample_size()]
#' @examples
#' study <- cps.sw.normal(
#'   nsim = 200, nsubjects = 14, nclusters = 9, steps = 3, mu0 = 1, mu1 = 1.5, sigma_sq = 1,
#'   sigma_b_sq = 1, quiet = TRUE, seed = 1
#' )
#' curve <- power_curve(study, nclusters = c(6, 9, 12), mu1 = c(1.3, 1.5))
#' curve
#' plot(curve)
#' @export
power_curve <- function(result, ..., nsim = NULL, seed = NULL, checkpoint = NULL) {
  recipe <- planned_recipe(result)
  values <- check_changes(recipe, list(...))
  values <- Map(curve_values, values, names(values))
  nsim <- planned_nsim(recipe, nsim)
  grid <- expand.grid(lapply(values, seq_along), KEEP.OUT.ATTRS = FALSE)
  count <- prod(lengths(values))
  recipes <- lapply(seq_len(count), function(row) {
    changes <- Map(function(value, index) value[[index[row]]], values, grid)
    tryCatch(change_recipe(recipe, changes), javelin_argument_error = conditionMessage)
  })
  possible <- vapply(recipes, is.list, NA)
  rows <- data.frame(
    power = rep(NA_real_, count), lower = NA_real_, upper = NA_real_, converged = NA_real_,
    reason = NA_character_, stringsAsFactors = FALSE
  )
  rows$reason[!possible] <- as.character(recipes[!possible])
  if (any(possible)) {
    seed <- planned_seed(recipe, seed)
    run <- run_recipes(recipes[possible], nsim, seed, checkpoint, progress = "Simulating")
    rows[possible, ] <- run[names(rows)]
  }
  curve <- as_table(c(Map(function(value, index) grid_labels(value)[index], values, grid), rows))
  structure(curve, class = c("javelin_power_curve", "data.frame"), fun = recipe$fun, nsim = nsim)
}

# The values to try, as a vector or a list. A matrix, design or family is one value.
curve_values <- function(values, name) {
  if (length(values) == 0L) {
    stop_must_be(name, "one or more values", values)
  }
  if (is.double(values) && any(is.nan(values))) {
    stop_must_be(name, "values other than NaN", values)
  }
  if (is.factor(values)) {
    return(as.character(values))
  }
  single <- is.matrix(values) || is.object(values) || is.function(values)
  if (single || "swDsn" %in% names(values)) list(values) else values
}

grid_labels <- function(values) {
  if (!is.list(values)) {
    return(unname(values))
  }
  label <- function(value) {
    if (is.list(value) && !is.null(value[["swDsn"]])) value <- value$clusters
    if (is.character(value)) toString(value) else describe_value(value)
  }
  labels <- vapply(values, label, "", USE.NAMES = FALSE)
  named <- nzchar(names(values))
  labels[named] <- names(values)[named]
  if (anyDuplicated(labels)) paste0(seq_along(labels), ": ", labels) else labels
}

#' @export
print.javelin_power_curve <- function(x, digits = 3L, ...) {
  if (!is.null(attr(x, "nsim"))) {
    cat("Power by ", attr(x, "fun"), "(), with ", attr(x, "nsim"), " replicates a row\n", sep = "")
  }
  print(as.data.frame(x)[names(x) != "reason"], digits = digits, ...)
  reasons <- x[["reason"]]
  for (reason in unique(reasons[!is.na(reasons)])) {
    print_sentences(paste0("Row ", toString(rownames(x)[reasons %in% reason]), ": ", reason))
  }
  invisible(x)
}
