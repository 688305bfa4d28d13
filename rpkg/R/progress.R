# Progress bars for long jobs. cli loads only once a job has run for a while.

# Returns the bar, or NULL while there is none. `reply` has the job's `done`, `total` and `seconds`.
show_progress <- function(bar, label, reply) {
  if (is.null(bar)) {
    if (!wants_progress(reply)) {
      return(NULL)
    }
    bar <- cli::cli_progress_bar(label, total = NA, current = FALSE, .auto_close = FALSE,
      auto_terminate = FALSE
    )
  }
  # A job that asks questions replies too often to draw each time.
  force <- reply$status == "running"
  cli::cli_progress_update(id = bar, set = reply$done, total = reply$total, force = force)
  bar
}

wants_progress <- function(reply) {
  reply$total > 0 && reply$seconds >= getOption("cli.progress_show_after", 2) &&
    is.null(bridge$transport) && !is_forked()
}

close_progress <- function(bar) {
  cli::cli_progress_done(id = bar)
}
