# The example of clusterPower's help page, with changes.
wedge_power <- function(...) {
  example <- list(
    nsim = 100, nsubjects = 14, nclusters = 9, mu0 = 1, mu1 = 2.1, steps = 3, sigma_sq = 1,
    sigma_b_sq = 1, quiet = TRUE, seed = 123
  )
  do.call(cps.sw.normal, utils::modifyList(example, list(...)))
}

test_that("as released, the help example gives its published power", {
  withr::local_options(javelin.as_released = TRUE)
  expect_equal(wedge_power()$power$Power, 0.82)
  expect_error(wedge_power(steps = 9), "degrees of freedom")
})

test_that("the power and its interval are binom.test's, over the converged fits", {
  result <- wedge_power(mu1 = 1.4, sigma_b_sq = 0.02, poorFitOverride = TRUE, nsim = 59)
  fits <- result$model.estimates[result$convergence, ]
  expect_lt(nrow(fits), 59)
  exact <- binom.test(sum(fits$p.value < 0.05), nrow(fits))
  expect_equal(unlist(result$power[1:3]), c(exact$estimate, exact$conf.int), ignore_attr = TRUE)
  expect_equal(fits$p.value, 2 * pnorm(-abs(fits$Estimate / fits$Std.err)))
})

test_that("results and the random stream are identical on any number of threads", {
  run <- function(threads, ...) {
    withr::local_options(javelin.threads = threads)
    list(tryCatch(wedge_power(nsim = 400, ...), error = conditionMessage), .Random.seed)
  }
  for (threads in c(2, 5)) {
    expect_identical(run(threads), run(1))
    expect_identical(run(threads, method = "gee"), run(1, method = "gee"))
    expect_identical(run(threads, mu1 = 1), run(1, mu1 = 1))
  }
})

test_that("keeping the data changes no fit, and nofit gives the same data", {
  kept <- wedge_power(nsim = 3, nsubjects = 1:9 * 150, allSimData = TRUE)
  expect_identical(
    kept$model.estimates, wedge_power(nsim = 3, nsubjects = 1:9 * 150)$model.estimates
  )
  wide <- wedge_power(nsim = 3, nsubjects = 1:9 * 150, nofit = TRUE)
  expect_named(wide, c("time.point", "cluster", "arm", "y1", "y2", "y3"))
  expect_identical(wide$y3, kept$sim.data[[3]]$y)
  pooled <- aggregate((y1 + y2 + y3) / 3 ~ arm + time.point, wide, mean)
  expect_equal(kept$means$Mean, round(pooled[[3]], 3))
})

test_that("early stops are classed errors that give their figures", {
  expect_error(wedge_power(sigma_b_sq = 0), "25% .*\\(26 of", class = "javelin_poor_fit_stop")
  all <- wedge_power(mu1 = 1.1, lowPowerOverride = TRUE)$model.estimates
  share <- round(mean(all$sig.val[1:60]), 3)
  expect_error(wedge_power(mu1 = 1.1), paste(share, "after 60"), class = "javelin_low_power_stop")
})

test_that("with no converged fit the power is NA, with a warning", {
  expect_warning(
    result <- wedge_power(nsim = 1, sigma_b_sq = 0, poorFitOverride = TRUE, seed = 1),
    "No fit converged"
  )
  expect_identical(unlist(result$power[1:3], use.names = FALSE), rep(NA_real_, 3))
})

test_that("the change of generator is told once in a session, and never when quiet", {
  rm(list = intersect("clusterPower generator", ls(informed)), envir = informed)
  expect_silent(wedge_power(nsim = 2))
  said <- capture_messages(wedge_power(nsim = 2, quiet = FALSE))
  expect_match(paste(said, collapse = ""), "javelin.as_released.*Begin.*Complete")
  expect_no_match(said[1], "does not draw.*does not draw")
  expect_length(capture_messages(wedge_power(nsim = 2, quiet = FALSE)), 2)
})

test_that("a changing cluster variance warns only where the mixed model is fitted", {
  expect_warning(wedge_power(sigma_b_sq = 1:2), class = "javelin_misspecified_warning")
  expect_silent(wedge_power(nsim = 2, sigma_b_sq = 1:2, method = "gee"))
  expect_silent(wedge_power(nsim = 2, sigma_b_sq = 1:2, nofit = TRUE))
})

test_that("a result remembers its arguments by value", {
  size <- 5
  result <- cps.sw.normal(10, size, 6, 0, 1, 3, 1, 1, quiet = TRUE, seed = 1)
  size <- 50
  recipe <- attr(unserialize(serialize(result, NULL)), "recipe")
  expect_identical(do.call(recipe$fun, recipe$arguments), result)
})

test_that("print shows the power, and summary adds the model and the convergence counts", {
  result <- wedge_power()
  expect_output(print(result), "100 Simulations.*alpha = 0.05.*post-treatment")
  expect_output(print(summary(result)), "Mixed Model.*sigma_b_sq.*n.clust.*Not.converged")
})

test_that("bad arguments are refused by name before the seed is set", {
  set.seed(8)
  before <- .Random.seed
  bad <- list(
    nsim = 0, nsubjects = 1:2, nclusters = 1.5, mu0 = NA, mu1 = "a", steps = c(0, 9),
    steps = c(5, 3, 9), sigma_sq = 0, sigma_b_sq = 1:3, alpha = 1, method = "lm", quiet = NA,
    seed = "a", nofit = 1
  )
  for (i in seq_along(bad)) {
    expect_error(
      do.call(wedge_power, bad[i]), paste0("`", names(bad)[i], "`"),
      class = "javelin_argument_error"
    )
  }
  expect_identical(.Random.seed, before)
})
