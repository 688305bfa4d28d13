# One progress bar over the replicates of `blocks`, or none if `label` is NULL.
block_progress <- function(label, blocks) {
  replicates <- function(blocks) sum(vapply(blocks, `[[`, 0, "nsim"))
  started <- proc.time()[["elapsed"]]
  state <- list(status = "counting", done = 0, total = replicates(blocks))
  bar <- NULL
  list(
    advance = function(finished) {
      state$done <<- state$done + replicates(finished)
      state$seconds <<- proc.time()[["elapsed"]] - started
      if (!is.null(label)) bar <<- show_progress(bar, label, state)
    },
    close = function() if (!is.null(bar)) close_progress(bar)
  )
}
