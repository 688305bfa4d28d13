people <- function(n) data.frame(a = rnorm(n), b = rnorm(n))
coin <- function(X) rbinom(nrow(X), 1, 0.5)
respond <- function(D, X) 2 + D * X$a + rnorm(length(D))
simulate_cram <- function(...) {
  args <- list(
    dgp_X = people, dgp_D = coin, dgp_Y = respond, batch = 4, nb_simulations = 5,
    nb_simulations_truth = 3, sample_size = 120, model_type = "m_learner"
  )
  set.seed(1)
  do.call(cram_simulation, utils::modifyList(args, list(...), keep.null = TRUE))
}

test_that("intervals have nominal coverage, also with unequal batches and a propensity of 0.3", {
  designs <- list(
    list(batch = 10),
    list(
      batch = rep(1:5, c(50, 50, 50, 50, 300)), dgp_D = function(X) rbinom(nrow(X), 1, 0.3),
      propensity = function(X) 0.3, learner_type = "caret"
    )
  )
  for (design in designs) {
    sizes <- list(nb_simulations = 600, nb_simulations_truth = 10, sample_size = 500)
    # The estimates aim at the last policy but one, which a clear effect makes close to the last.
    clear <- function(D, X) 0.5 + 2 * D * X$a + rnorm(length(D))
    study <- do.call(simulate_cram, c(design, sizes, dgp_Y = clear))
    three_errors <- 3 * sqrt(0.95 * 0.05 / 600)
    expect_lt(abs(study$delta_empirical_coverage - 0.95), three_errors)
    expect_lt(abs(study$policy_value_empirical_coverage - 0.95), three_errors)
  }
})

test_that("results and the stream do not depend on the threads", {
  for (type in c("causal_forest", "m_learner")) {
    on_threads <- function(threads) {
      withr::local_options(javelin.threads = threads)
      list(simulate_cram(model_type = type)$replicates, runif(1))
    }
    expect_identical(on_threads(1), on_threads(8))
  }
})

test_that("summaries and Monte Carlo errors follow from the replicates", {
  study <- simulate_cram(nb_simulations = 30, alpha = 0.4)
  with(study$replicates, {
    miss <- delta_estimate - true_delta
    covered <- mean(abs(miss) <= qnorm(0.8) * delta_standard_error)
    expect_equal(study$delta_empirical_bias, mean(miss))
    expect_equal(study$delta_bias_mcse, sd(miss) / sqrt(30))
    expect_equal(study$delta_coverage_mcse, sqrt(covered * (1 - covered) / 30))
    expect_equal(study$policy_value_bias_mcse,
                 sd(policy_value_estimate - true_policy_value) / sqrt(30))
  })
  expect_identical(simulate_cram(nb_simulations = 1)$delta_bias_mcse, NA_real_)
})

test_that("an error in a user's function arrives as it was raised, and the next run works", {
  before <- simulate_cram()$replicates
  failure <- structure(list(message = "mine", call = NULL), class = c("mine", "error", "condition"))
  calls <- 0
  late <- function(D, X) if ((calls <<- calls + 1) > 20) stop(failure) else respond(D, X)
  expect_identical(tryCatch(simulate_cram(dgp_Y = late), error = identity), failure)
  expect_identical(simulate_cram()$replicates, before)
})

test_that("a function that returns the wrong thing is named", {
  refused <- function(pattern, ...) {
    expect_error(simulate_cram(...), pattern, class = "javelin_argument_error")
  }
  refused("`dgp_X.*600 rows.*7 rows", dgp_X = function(n) people(7))
  refused("`dgp_X`.*missing", dgp_X = function(n) data.frame(a = rnorm(n), b = NA))
  refused("`dgp_D`.*0 or 1.*2", dgp_D = function(X) coin(X) + 1)
  refused("`dgp_D`.*factor", dgp_D = function(X) factor(coin(X)))
  refused("`dgp_Y`.*NA", dgp_Y = function(D, X) if (all(D == 0)) D * NA else respond(D, X))
  refused("`dgp_Y`.*120 numbers", dgp_Y = function(D, X) if (all(D == 1)) 1 else respond(D, X))
  refused("custom_fit", learner_type = "fnn")
})

test_that("blocks take data.table syntax, and cannot be changed for later calls", {
  skip_if_not_installed("data.table")
  as_user <- function(f) `environment<-`(f, globalenv())
  tabled <- as_user(function(D, X) 2 + D * X[, a] + rnorm(X[, .N]))
  expect_identical(simulate_cram(dgp_Y = tabled)$replicates, simulate_cram()$replicates)
  expect_error(simulate_cram(dgp_Y = as_user(function(D, X) X[, a := a + 1]$a)), "locked")
})
