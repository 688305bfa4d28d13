test_that("a block is the function's own run on the next L'Ecuyer stream", {
  local_generator("L'Ecuyer-CMRG")
  run <- run_recipes(list(wedge_recipe()), block_size + 40, seed = 3)
  set.seed(3)
  stream <- .Random.seed
  tables <- do.call(rbind, lapply(c(block_size, 40), function(nsim) {
    stream <<- parallel::nextRNGStream(stream)
    assign(".Random.seed", stream, envir = globalenv())
    small_wedge(nsim)$power
  }))
  expect_equal(run$converged, sum(tables$Converged))
  expect_equal(run$rejections, sum(tables$Power * tables$Converged))
  expect_equal(c(run$lower, run$upper), c(binom.test(run$rejections, run$converged)$conf.int))
})

test_that("later blocks add to an earlier run", {
  recipes <- list(wedge_recipe())
  parts <- run_recipes(rep(recipes, 2L), block_size, seed = 3, first_block = 1:2)
  expect_identical(sum(parts$rejections), run_recipes(recipes, 2 * block_size, seed = 3)$rejections)
})

test_that("a seeded run neither depends on the caller's generator nor disturbs it", {
  recipes <- list(wedge_recipe())
  expected <- run_recipes(recipes, 50, seed = 3)
  local_generator("Wichmann-Hill", "Box-Muller")
  withr::local_options(javelin.threads = 1)
  set.seed(1)
  before <- .Random.seed
  expect_identical(run_recipes(recipes, 50, seed = 3), expected)
  expect_identical(.Random.seed, before)
})

test_that("an impossible design gets NA and its reason, but a bad option is an error", {
  recipes <- list(wedge_recipe(sigma_sq = -1), wedge_recipe())
  run <- run_recipes(recipes, 20, seed = 1)
  expect_identical(is.na(run$power), c(TRUE, FALSE))
  expect_match(run$reason[1L], "`sigma_sq`")
  withr::local_options(javelin.threads = 0)
  expect_error(run_recipes(recipes, 20), "javelin.threads")
})

test_that("a warning is given once, however many blocks raise it", {
  result <- suppressWarnings(cps.count(
    nsim = 2, nsubjects = 5, nclusters = 4, c1 = 5, c2 = 8, sigma_b_sq = 0.1, family = "neg.binom",
    quiet = TRUE, poorFitOverride = TRUE, seed = 1
  ))
  expect_length(capture_warnings(run_recipes(rep(list(attr(result, "recipe")), 3L), 5)), 1L)
})

test_that("a checkpoint keeps the seed that was drawn, and only lost blocks are redone", {
  directory <- withr::local_tempdir()
  recipes <- list(wedge_recipe(), wedge_recipe(mu1 = 1.3))
  run <- function() run_recipes(recipes, block_size + 10, checkpoint = directory)
  expected <- run()
  files <- block_files(directory)
  expect_length(files, 4L)
  writeBin(readBin(files[1L], "raw", 30L), files[1L])
  altered <- readRDS(files[2L])
  altered$value$rejections <- altered$value$rejections + 1
  saveRDS(altered, files[2L])
  unlink(files[3L])
  Sys.setFileTime(files[4L], "2001-01-01")
  expect_identical(run(), expected)
  expect_identical(format(file.mtime(files[4L]), "%Y"), "2001")
})

test_that("a checkpoint of another run is refused", {
  directory <- withr::local_tempdir()
  run <- function(recipe = wedge_recipe(), nsim = 10, seed = 1, checkpoint = directory) {
    run_recipes(list(recipe), nsim, seed, checkpoint)
  }
  expected <- run()
  expect_identical(run(wedge_recipe(nclusters = 6L), nsim = 10L), expected)
  expect_error(run(wedge_recipe(mu1 = 2)), "other arguments", class = "javelin_checkpoint_error")
  expect_error(run(nsim = 11), "other arguments")
  expect_error(run(seed = 2), "another seed, 1")
  expect_error(run(checkpoint = block_files(directory)), "`checkpoint` must be a directory")
  writeLines("x", file.path(directory, "run.rds"))
  expect_error(run(), "damaged run.rds")
})

test_that("the calls of a search share one checkpoint", {
  directory <- withr::local_tempdir()
  search <- function() {
    checkpoint <- open_checkpoint(directory, "search")
    step <- function(n) run_recipes(list(wedge_recipe(nclusters = n)), 50, checkpoint = checkpoint)
    lapply(c(6, 9), step)
  }
  expect_identical(search(), search())
  expect_length(block_files(directory), 2L)
})

test_that("a curve with nothing varied is one run of the result's design", {
  result <- small_wedge(seed = 1)
  expect_identical(
    as.list(power_curve(result, nsim = 60))[1:5],
    as.list(power_curve(result, mu1 = 1.5, nsim = 60))[-1]
  )
})

test_that("a long run shows a progress bar", {
  withr::local_options(cli.progress_show_after = 0, cli.progress_handlers_only = "logger")
  expect_output(run_recipes(list(wedge_recipe()), 10, progress = "Simulating"), "10/10")
})
