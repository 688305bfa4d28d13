# Hands blocks to the user's future::plan(). The only file that uses future.

# Nobody has set a plan unless future is loaded.
has_future_plan <- function() {
  isNamespaceLoaded("future") && !inherits(future::plan(), c("sequential", "uniprocess"))
}

# Several futures a worker even out the load. Outside a cluster each starts a JVM, so they are few.
futures_per_worker <- c(cluster = 4L, other = 2L)

# For a plan with no limit on its workers, such as a job queue.
most_futures <- 1000L

# As run_blocks(). future() itself waits for a free worker.
run_blocks_by_plan <- function(blocks, recipes, directory, advance) {
  shares <- share_blocks(length(blocks))
  counts <- vector("list", length(blocks))
  running <- list()
  collect <- function() {
    for (name in names(running)[vapply(running, future::resolved, NA)]) {
      share <- shares[[name]]
      counts[share] <<- future::value(running[[name]])
      running[[name]] <<- NULL
      # A worker on another host may not see the directory.
      for (i in share) {
        if (is.null(read_block(blocks[[i]], directory))) {
          write_block(blocks[[i]], counts[[i]], directory)
        }
      }
      advance(blocks[share])
    }
  }
  withCallingHandlers(
    {
      for (name in names(shares)) {
        running[[name]] <- start_future(blocks[shares[[name]]], recipes, directory)
        collect()
      }
      while (length(running) > 0L) {
        Sys.sleep(0.02)
        collect()
      }
    },
    FutureError = function(error) stop_worker(error, directory)
  )
  counts
}

# Deals the blocks out in turn, so that each future has cheap and costly designs alike.
share_blocks <- function(count) {
  each <- futures_per_worker[[if (inherits(future::plan(), "cluster")) "cluster" else "other"]]
  split(seq_len(count), (seq_len(count) - 1L) %% min(each * future::nbrOfWorkers(), most_futures))
}

start_future <- function(blocks, recipes, directory) {
  recipes[-vapply(blocks, `[[`, 0L, "recipe")] <- list(NULL)
  origin <- list(
    version = javelin_version(), process = process_identity(),
    one_core = inherits(future::plan(), c("cluster", "multicore"))
  )
  work <- quote(utils::getFromNamespace("work_on_blocks", "javelin"))
  call <- as.call(list(work, blocks, recipes, directory, origin))
  future::future(call, substitute = FALSE, envir = baseenv(), globals = FALSE, seed = NULL)
}

process_identity <- function() {
  list(Sys.info()[["nodename"]], Sys.getpid())
}

# What a worker runs.
work_on_blocks <- function(blocks, recipes, directory, origin) {
  if (javelin_version() != origin$version) {
    stop_javelin(
      "A worker has javelin ", javelin_version(), ", but this session has ", origin$version,
      ". Install the same version on every host.",
      class = "javelin_worker_error"
    )
  }
  old <- options(javelin.threads = worker_threads(origin))
  on.exit(options(old))
  shared <- !is.null(directory) && file.exists(file.path(directory, manifest_file)) &&
    file.access(directory, 2L) == 0L
  keeping_stream(run_blocks(blocks, recipes, if (shared) directory))
}

# A cluster or a fork has a worker for each core, and a queue's job has the cores that it was given.
# A worker's own option wins, unless a fork inherited it from the whole session.
worker_threads <- function(origin) {
  own <- engine_threads()
  if (identical(process_identity(), origin$process) || !(is.null(own) || is_forked())) {
    return(own)
  }
  if (origin$one_core) 1L else min(future::availableCores(), max_threads)
}

stop_worker <- function(error, directory) {
  stop_javelin(
    "A worker of the future plan failed. Set the plan again and repeat the call",
    if (is.null(directory)) {
      "; with `checkpoint`, finished blocks would be kept. "
    } else {
      ", which resumes from `checkpoint`. "
    },
    "future reported: ", conditionMessage(error),
    class = "javelin_worker_error"
  )
}
