# The search for the lowest rung of a ladder of designs that reaches a power.
#
# It doubles or halves until the answer is bracketed, and then bisects. Each rung gets a few
# replicates, and then as many again for as long as it could lie on either side of the target. So
# only rungs near the answer get all `nsim`.

# A rung is left early only this many standard errors from the target (1 in 1,000 on each side).
decisive_errors <- 3.1

# Enough to settle a rung whose power is 0.12 or more from a target of 0.8.
pilot_replicates <- 100

# `ladder` has the rungs `start` and `top`, the relative `tolerance` at which to stop, and the
# functions `value` and `recipe` of a rung. Gives the `rung` (NA if none) and the rungs `tried`.
search_ladder <- function(ladder, target, nsim, checkpoint) {
  tally <- new_tally(ladder, nsim, checkpoint)
  reaches <- function(rung, fully = FALSE) rung_reaches(tally, rung, target, nsim, fully)
  low <- 0
  high <- min(ladder$start, ladder$top)
  repeat {
    while (!reaches(high)) {
      if (high == ladder$top) {
        return(list(rung = NA, tried = tally$tried()))
      }
      low <- high
      high <- min(2 * high, ladder$top)
    }
    while (high - low > max(1, ladder$tolerance * high)) {
      middle <- (low + high) %/% 2
      if (reaches(middle)) high <- middle else low <- middle
    }
    if (reaches(high, fully = TRUE)) {
      return(list(rung = high, tried = tally$tried()))
    }
  }
}

rung_reaches <- function(tally, rung, target, nsim, fully) {
  run <- tally$of(rung)
  while (!is.na(run$power) && run$nsim < nsim) {
    error <- sqrt(target * (1 - target) / run$converged)
    if (!fully && abs(run$power - target) > decisive_errors * error) break
    run <- tally$extend(rung)
  }
  isTRUE(run$power >= target)
}

# The replicates so far of each rung. More of them start at a block that the rung has not used.
new_tally <- function(ladder, nsim, checkpoint) {
  runs <- list()
  key <- function(rung) sprintf("%.0f", rung)
  extend <- function(rung) {
    before <- runs[[key(rung)]]
    done <- sum(before$nsim)
    more <- min(max(done, pilot_replicates), nsim - done)
    run <- run_recipes(
      list(ladder$recipe(rung)), more, checkpoint = checkpoint, first_block = sum(before$blocks, 1)
    )
    run$blocks <- ceiling(more / block_size)
    run$rung <- rung
    runs[[key(rung)]] <<- if (is.null(before)) run else pool_runs(before, run)
    runs[[key(rung)]]
  }
  list(
    extend = extend, tried = function() do.call(rbind, unname(runs)),
    of = function(rung) if (is.null(runs[[key(rung)]])) extend(rung) else runs[[key(rung)]]
  )
}

pool_runs <- function(before, run) {
  for (count in c("rejections", "converged", "nsim", "blocks")) {
    before[[count]] <- sum(before[[count]], run[[count]], na.rm = TRUE)
  }
  before[c("power", "lower", "upper")] <- rejection_rate(before$rejections, before$converged)
  before
}

# Runs the search for sample_size() or detectable_effect(), and labels its result.
search_result <- function(recipe, ladder, power, nsim, seed, checkpoint, class) {
  check_number(power, above = recipe_alpha(recipe), below = 1)
  nsim <- planned_nsim(recipe, nsim, least = 2000)
  search <- list(bare_recipe(recipe), ladder[c("argument", "top")], power, nsim)
  checkpoint <- open_checkpoint(checkpoint, search, planned_seed(recipe, seed))
  found <- search_ladder(ladder, power, nsim, checkpoint)
  tried <- found$tried[order(found$tried$rung), ]
  if (all(is.na(tried$power))) {
    stop_argument("No `", ladder$argument, "` that was tried is possible. ", tried$reason[1L])
  }
  values <- lapply(tried$rung, ladder$value)
  reached <- !is.na(found$rung)
  row <- if (reached) match(found$rung, tried$rung) else max(which(!is.na(tried$power)))
  reason <- NA_character_
  if (!reached) {
    reason <- paste0(
      "No `", ladder$argument, "` up to ", describe_setting(values[[row]]), " reaches a power of ",
      power, ": there it is ", describe_rate(tried[row, ]), ". ", ladder$advice
    )
    warn_user(reason, class = "javelin_unreachable_warning")
  }
  column <- if (all(lengths(values) == 1L)) unlist(values) else vapply(values, describe_setting, "")
  structure(list(
    value = if (reached) values[[row]] else NA_real_, argument = ladder$argument,
    power = tried$power[row], lower = tried$lower[row], upper = tried$upper[row], target = power,
    nsim = tried$nsim[row], reason = reason,
    search = as_table(c(list(value = unname(column)), tried[c("power", "lower", "upper", "nsim")]))
  ), class = c(class, "javelin_search"))
}

describe_setting <- function(value) {
  describe_value(signif(unlist(value), 6L))
}

#' @export
print.javelin_search <- function(x, ...) {
  if (!is.na(x$reason)) {
    print_sentences(x$reason)
    return(invisible(x))
  }
  sought <- if (is.null(x[["effect"]])) "size" else "effect"
  print_sentences(
    paste0(
      "Smallest ", sought, " for a power of ", x$target, ": ", x$argument, " = ",
      describe_setting(x$value),
      if (any(x[["effect"]] != x$value)) paste0(", a difference of ", describe_setting(x$effect))
    ),
    sprintf("Power there: %s, from %.0f replicates", describe_rate(x), x$nsim),
    sprintf("The search tried %d values, with %.0f in all.", nrow(x$search), sum(x$search$nsim)),
    if (sought == "size" && x$lower < x$target) {
      "The interval includes the target, so a larger `nsim` may give a larger size."
    }
  )
  invisible(x)
}
