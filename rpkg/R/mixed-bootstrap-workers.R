# Where a bootstrap's statistic runs: in this process, in forks or on a cluster.

# `map(replies, f, ...)` gives a list of `f`'s values on consecutive runs of the replies.
statistic_workers <- function(parallel, ncpus, cl) {
  parallel <- check_choice(parallel, c("no", "multicore", "snow"), partial = TRUE)
  check_whole_number(ncpus, min = 1)
  if (parallel == "snow" && (ncpus > 1L || !is.null(cl))) {
    return(cluster_workers(ncpus, cl))
  }
  map <- function(replies, f, ...) list(f(replies, ...))
  if (parallel == "multicore" && ncpus > 1L && .Platform$OS.type == "unix") {
    map <- function(replies, f, ...) {
      parallel::mclapply(even_runs(replies, ncpus), f, ..., mc.cores = ncpus)
    }
  }
  list(map = map, close = function() NULL)
}

cluster_workers <- function(ncpus, cl) {
  own <- is.null(cl)
  if (!own && !inherits(cl, "cluster")) {
    stop_must_be("cl", "a cluster from parallel::makeCluster()", cl)
  }
  if (own) {
    cl <- parallel::makePSOCKcluster(ncpus)
    parallel::clusterCall(cl, eval, call(".libPaths", .libPaths()))
    parallel::clusterCall(cl, library, "javelin", character.only = TRUE)
    if (RNGkind()[1L] == "L'Ecuyer-CMRG") parallel::clusterSetRNGStream(cl)
  }
  list(
    map = function(replies, f, ...) {
      parallel::clusterApply(cl, even_runs(replies, length(cl)), f, ...)
    },
    close = function() if (own) parallel::stopCluster(cl)
  )
}

even_runs <- function(x, count) {
  unname(split(x, ceiling(seq_along(x) * count / length(x))))
}
