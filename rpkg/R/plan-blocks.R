# Runs recipes in blocks of replicates, each on a random stream of its own.

# Large enough to hide the cost of a call. Changing it changes what a seed gives.
block_size <- 500L

# A row of counts and power for each recipe. `nsim` and `first_block` are one number, or one for
# each. `checkpoint` is a directory, or what open_checkpoint() gave; `progress` labels a bar.
# Block b of every recipe has the same stream, so a row does not depend on the other rows.
run_recipes <- function(recipes, nsim, seed = NULL, checkpoint = NULL, progress = NULL,
                        first_block = 1L) {
  each <- function(x, name) {
    check_whole_numbers(x, name, 1, .Machine$integer.max, lengths = unique(c(1L, length(recipes))))
    rep_len(as.numeric(x), length(recipes))
  }
  nsim <- each(nsim, "nsim")
  first_block <- each(first_block, "first_block")
  # A bad option must not pass for an impossible design.
  engine_threads()
  recipes <- lapply(recipes, bare_recipe)
  if (!inherits(checkpoint, "javelin_checkpoint")) {
    checkpoint <- open_checkpoint(checkpoint, list(recipes, nsim, first_block), seed)
  }
  seed <- if (is.null(seed)) checkpoint$seed else check_seed(seed)
  counts <- keeping_stream({
    blocks <- list_blocks(recipes, nsim, first_block, seed, named = !is.null(checkpoint$directory))
    finish_blocks(blocks, recipes, checkpoint$directory, progress)
  })
  for (condition in unique(do.call(c, lapply(counts, `[[`, "warnings")))) {
    warning(condition)
  }
  add_up_blocks(split(counts, vapply(blocks, `[[`, 0L, "recipe")), nsim)
}

# The recipe of a run that only counts: no early stop, message, data set or seed of its own.
bare_recipe <- function(recipe) {
  fixed <- list(
    quiet = TRUE, silent = TRUE, counter = FALSE, retDATA = FALSE, allSimData = FALSE,
    return.all.models = FALSE, nofit = FALSE, poorFitOverride = TRUE, lowPowerOverride = TRUE,
    timelimitOverride = TRUE
  )
  fixed <- fixed[names(fixed) %in% names(formals(get(recipe$fun, mode = "function")))]
  recipe$arguments[names(fixed)] <- fixed
  recipe$arguments[c("seed", "nsim")] <- NULL
  recipe
}

# Evaluates `code`, and puts back the generator's kind and state.
keeping_stream <- function(code) {
  if (is.null(globalenv()[[".Random.seed"]])) set.seed(NULL)
  state <- globalenv()[[".Random.seed"]]
  on.exit({
    assign(".Random.seed", state, envir = globalenv())
    # R reads the kind from the state only when asked.
    RNGkind()
  })
  code
}

# The first `count` streams after that of the seed, 2^127 draws apart (L'Ecuyer et al. 2002).
block_streams <- function(seed, count) {
  set.seed(seed, kind = "L'Ecuyer-CMRG")
  # The code of L'Ecuyer-CMRG with Inversion and Rejection, whatever the caller's kinds are.
  stream <- c(10407L, globalenv()[[".Random.seed"]][-1L])
  lapply(seq_len(count), function(block) stream <<- parallel::nextRNGStream(stream))
}

# A block has its `recipe`'s place, its `nsim`, its `stream` and, if `named`, a `file` name.
list_blocks <- function(recipes, nsim, first_block, seed, named) {
  count <- ceiling(nsim / block_size)
  streams <- block_streams(seed, max(0, first_block + count - 1))
  do.call(c, lapply(seq_along(recipes), function(place) {
    key <- if (named) fingerprint(list(recipes[[place]], seed))
    lapply(seq_len(count[place]) - 1, function(before) {
      number <- first_block[place] + before
      size <- min(block_size, nsim[place] - before * block_size)
      file <- if (named) sprintf("%s-%.0f-%.0f.rds", key, number, size)
      list(recipe = place, nsim = size, stream = streams[[number]], file = file)
    })
  }))
}

# The counts of every block: read from `directory` if they are there, and otherwise simulated.
finish_blocks <- function(blocks, recipes, directory, progress) {
  counts <- lapply(blocks, read_block, directory)
  left <- vapply(counts, is.null, NA)
  if (any(left)) {
    bar <- block_progress(progress, blocks[left])
    on.exit(bar$close())
    run <- if (has_future_plan()) run_blocks_by_plan else run_blocks
    counts[left] <- run(blocks[left], recipes, directory, bar$advance)
  }
  counts
}

run_blocks <- function(blocks, recipes, directory, advance = function(blocks) NULL) {
  lapply(blocks, function(block) {
    assign(".Random.seed", block$stream, envir = globalenv())
    counts <- run_block(recipes[[block$recipe]], block$nsim)
    write_block(block, counts, directory)
    advance(list(block))
    counts
  })
}

# Calls the recipe's function on the current stream. Gives `rejections`, `converged`, the `reason`
# why the design is impossible or NA, and the `warnings` that the call raised.
run_block <- function(recipe, nsim) {
  # The run has one progress bar, so the function shows none of its own.
  old <- options(javelin.as_released = isTRUE(recipe$as_released), cli.progress_show_after = Inf)
  on.exit(options(old))
  arguments <- c(bare_recipe(recipe)$arguments, list(nsim = nsim))
  warnings <- list()
  counts <- tryCatch(
    withCallingHandlers(
      count_rejections(do.call(recipe$fun, arguments, quote = TRUE), nsim),
      message = function(condition) invokeRestart("muffleMessage"),
      warning = function(condition) {
        kept <- new_condition(conditionMessage(condition), setdiff(class(condition), "condition"))
        if (!inherits(kept, "javelin_no_fit_warning")) warnings <<- c(warnings, list(kept))
        invokeRestart("muffleWarning")
      }
    ),
    javelin_argument_error = function(error) {
      list(rejections = NA_real_, converged = NA_real_, reason = conditionMessage(error))
    }
  )
  c(counts, list(warnings = warnings))
}

# swSimPwr() gives a share of all its fits, and the others a table of those that converged.
count_rejections <- function(result, nsim) {
  table <- if (is.list(result)) result$power else list(Power = result, Converged = nsim)
  if (length(table$Power) != 1L) {
    stop_argument(
      "The design has ", length(table$Power), " treatment effects, and a power for each. ",
      "Planning needs one; `H` averages the effects of the exposure times."
    )
  }
  converged <- as.numeric(table$Converged)
  rejections <- if (converged > 0) round(table$Power[[1L]] * converged) else 0
  list(rejections = rejections, converged = converged, reason = NA_character_)
}

add_up_blocks <- function(by_recipe, nsim) {
  field <- function(name, type, combine) {
    of_recipe <- function(counts) combine(vapply(counts, `[[`, type, name))
    vapply(by_recipe, of_recipe, type, USE.NAMES = FALSE)
  }
  rejections <- field("rejections", 0, sum)
  converged <- field("converged", 0, sum)
  reason <- field("reason", "", function(reasons) reasons[!is.na(reasons)][1L])
  reason[converged %in% 0] <- "No fit converged."
  as_table(c(
    list(rejections = rejections, converged = converged, nsim = nsim),
    rejection_rate(rejections, converged), list(reason = reason)
  ))
}

# The share of rejections, with its 95% Clopper-Pearson interval.
rejection_rate <- function(rejections, converged) {
  converged[converged %in% 0] <- NA
  rejections[is.na(converged)] <- NA
  list(
    power = rejections / converged,
    lower = stats::qbeta(0.025, rejections, converged - rejections + 1),
    upper = stats::qbeta(0.975, rejections + 1, converged - rejections)
  )
}
