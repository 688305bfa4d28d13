#' The smallest trial, or effect, that reaches a power
#'
#' `sample_size()` searches for the smallest valid number of clusters or subjects, and
#' `detectable_effect()` for the smallest effect. The search brackets the answer and bisects. A
#' value far from the answer gets few replicates, and one near it gets `nsim`. It takes power to
#' rise with size and effect, which a liberal test can defy, so check the answer with
#' [type1_error()].
#'
#' A stepped wedge keeps the proportions of its waves, so its number of clusters moves in whole
#' multiples. Unequal numbers of clusters or subjects keep their ratios, rounded up, and `value`
#' then has the shape of the argument.
#'
#' The effect keeps its direction, or rises if `result` has none. Several effects, as of a multi-arm
#' trial, keep their ratios on the scale of the link. It is found to 1%, beside Monte Carlo error.
#'
#' @inheritParams type1_error
#' @param what `"nclusters"` or `"nsubjects"`, as the function that made `result` counts them. The
#'   names `"n"` of [swSimPwr()] and `"ngroups"` of [power_sim()] also work.
#' @param power The power to reach.
#' @param nsim The number of replicates at the answer. By default that of `result`, but at least
#'   2,000.
#' @param max The largest size to try. By default 2,000 clusters or 10,000 subjects.
#' @return A list:
#'
#' * `value`: the value to give the argument that `argument` names, such as `nclusters` or `mu1`.
#'   If none reaches the power it is `NA`, and `reason` and a `javelin_unreachable_warning` say so.
#' * `effect`, for `detectable_effect()`: `value` less the value that means no effect.
#' * `power`, `lower`, `upper` and `nsim`: the power at `value`, or at the largest value tried, with
#'   its 95% interval and replicates. `target` is the power sought.
#' * `search`: a data frame of every value tried.
#' @seealso [power_curve()]
#' @examples
#' study <- cps.sw.normal(
#'   nsim = 100, nsubjects = 20, nclusters = 12, steps = 4, mu0 = 0, mu1 = 0.3, sigma_sq = 1,
#'   sigma_b_sq = 0.25, quiet = TRUE, seed = 1
#' )
#' sample_size(study, "nclusters", power = 0.9, nsim = 500)
#' detectable_effect(study, power = 0.9, nsim = 500)
#' @export
sample_size <- function(result, what = "nclusters", power = 0.8, ..., nsim = NULL, seed = NULL,
                        checkpoint = NULL, max = NULL) {
  changes <- list(...)
  recipe <- planned_recipe(result, changes)
  sizes <- c("nclusters", if (recipe$fun != "power_sim") "nsubjects")
  check_choice(what, unique(c(sizes, own_names(recipe, sizes))))
  ladder <- size_ladder(recipe, what, max)
  search_result(recipe, ladder, power, nsim, seed, checkpoint, "javelin_sample_size")
}

#' @rdname sample_size
#' @export
detectable_effect <- function(result, power = 0.8, ..., nsim = NULL, seed = NULL,
                              checkpoint = NULL) {
  recipe <- planned_recipe(result, list(...))
  effect <- recipe_effect(recipe)
  found <- search_result(
    recipe, effect_ladder(effect), power, nsim, seed, checkpoint, "javelin_detectable_effect"
  )
  found$effect <- found$value - effect$null
  found
}

size_ladder <- function(recipe, what, most) {
  clusters <- what %in% c("nclusters", "ngroups")
  waves <- if (clusters) recipe_waves(recipe)
  unit <- if (is.null(waves)) 1 else wave_unit(waves)
  if (is.null(most)) most <- if (clusters) 2000 else 10000
  check_whole_number(most, "max", min = unit)
  given <- if (is.null(waves)) recipe$arguments[[own_names(recipe, what)]] else sum(waves)
  if (!is_supplied(given)) {
    given <- if (is.list(recipe$arguments$nsubjects)) lengths(recipe$arguments$nsubjects) else 10
  }
  sizes <- check_whole_numbers(unlist(given), what, min = 0)
  if (length(unique(sizes)) == 1L) given <- sizes[[1L]]
  largest <- max(sizes)
  value <- function(rung) {
    scale <- function(size) ceiling(size * (rung * unit) / largest)
    if (is.list(given)) lapply(given, scale) else scale(given)
  }
  list(
    argument = what, start = max(largest %/% unit, 2), top = most %/% unit, tolerance = 0,
    value = value,
    recipe = function(rung) change_recipe(recipe, stats::setNames(list(value(rung)), what)),
    advice = paste(
      if (clusters) "Check that there is an effect," else "Add clusters, whose number limits it,",
      "or raise `max`."
    )
  )
}

# The given effect is rung 2^16, so that one far too large can still be refined to the tolerance.
given_effect_rung <- 2^16

# An odds or rate ratio beyond exp(8), about 3,000, leaves one arm with no variation to fit.
largest_log_ratio <- 8

effect_ladder <- function(effect) {
  link <- effect$link
  origin <- link$linkfun(effect$null)
  direction <- link$linkfun(effect$given) - origin
  if (all(abs(direction) <= 1e-12 * abs(origin))) {
    direction <- replace(0 * direction, length(direction), 0.5)
  }
  furthest <- if (link$name == "identity") 2^20 else largest_log_ratio / max(abs(direction))
  value <- function(rung) {
    exact <- link$linkinv(origin + direction * rung / given_effect_rung)
    # Three digits of the distance to no effect, or to a nearer limit of the scale.
    limits <- switch(link$name, logit = 0:1, log = 0)
    gaps <- abs(c(exact - effect$null, outer(exact, as.numeric(limits), "-")))
    round(exact, 2 - floor(log10(min(gaps[gaps > 1e-12 * max(gaps)], Inf))))
  }
  list(
    argument = effect$argument, start = given_effect_rung,
    top = ceiling(furthest * given_effect_rung), tolerance = 0.01, value = value,
    recipe = function(rung) with_effect(effect, value(rung)), advice = "Use a larger trial."
  )
}
