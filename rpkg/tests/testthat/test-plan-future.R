skip_if_not_installed("future")

local_plan <- function(..., frame = parent.frame()) {
  old <- future::plan(...)
  withr::defer(future::plan(old), frame)
}

on_workers <- function(workers, code) {
  parallel::clusterCall(workers, eval, code, envir = globalenv())
}

# No seed is passed, so one is drawn from the stream that `start` begins.
wedge_curve <- function(start, ...) {
  withr::local_seed(start)
  power_curve(small_wedge(), nclusters = c(6, 9), mu1 = c(1.2, 1.5), nsim = 1100, ...)
}

test_that("two worker processes give the in-process curve, also after one is killed", {
  expected <- wedge_curve(start = 5)
  workers <- parallel::makePSOCKcluster(c("localhost", "localhost"), master = "localhost")
  withr::defer(for (i in 1:2) try(parallel::stopCluster(workers[i]), silent = TRUE))
  on_workers(workers, call(".libPaths", .libPaths()))
  # Each worker notes the threads of its blocks, and kills itself at block number `last`.
  on_workers(workers, quote({
    threads <- NULL
    last <- Inf
    note <- function() {
      threads <<- c(threads, getOption("javelin.threads"))
      if (length(threads) >= last) tools::pskill(Sys.getpid(), tools::SIGKILL)
    }
    trace("run_block", quote(globalenv()$note()), where = asNamespace("javelin"), print = FALSE)
  }))
  local_plan(future::cluster, workers = workers, persistent = TRUE)
  expect_identical(wedge_curve(start = 5), expected)
  threads <- on_workers(workers, quote(threads))
  expect_true(all(lengths(threads) > 0L))
  expect_identical(unlist(threads), rep(1L, 12L))

  directory <- withr::local_tempdir()
  on_workers(workers[1L], quote(last <- length(threads) + 2L))
  expect_error(wedge_curve(start = 5, checkpoint = directory), class = "javelin_worker_error")
  expect_true(length(block_files(directory)) %in% 1:11)
  future::plan(future::sequential)
  expect_identical(wedge_curve(start = 6, checkpoint = directory), expected)
})

test_that("forked workers give the in-process result", {
  skip_if_not(future::supportsMulticore())
  recipes <- list(wedge_recipe(), wedge_recipe(sigma_sq = -1))
  expected <- run_recipes(recipes, 50, seed = 5)
  local_plan(future::multicore, workers = 2L)
  expect_identical(run_recipes(recipes, 50, seed = 5), expected)
})

test_that("a run does not load future", {
  session <- in_new_session({
    has_future_plan()
    isNamespaceLoaded("future")
  })
  expect_false(session$value)
})
