skip_on_os("windows")

test_that("Ctrl-C stops a long job of each kind, and leaves no thread at work", {
  run <- in_new_session({
    options(javelin.threads = 2)
    set.seed(1)
    n <- 3e4
    d <- data.frame(a = sample(3000, n, TRUE), b = sample(3000, n, TRUE), x = rnorm(n))
    d$y <- rpois(n, exp(rnorm(3000)[d$a] / 2))
    x <- matrix(rnorm(5 * n), n)
    coefs <- genCoefs(12, 30, 12, 0.5, 2, seed = 1)
    panel <- function(units) simulateData(coefs, units, 1, 1, keep_matrices = FALSE)
    jobs <- alist(
      lmer = lmer(y ~ x + (x | a) + (x | b), d),
      tmb = glmmTMB(y ~ x + (x | a) + (x | b), d, nbinom2),
      panel = fetwfeWithSimulatedData(panel(400), nlambda = 5000, keep_matrices = FALSE),
      matrices = fetwfeWithSimulatedData(panel(40), nlambda = 5000, add_ridge = TRUE),
      forest = cram_policy(x, rep(0:1, n / 2), d$x, 5, model_params = list(num.trees = 2e4)),
      trial = cps.binary(1e6, 20, 20, 0.3, 0.5, 0.5, 0.5, quiet = TRUE)
    )
    next_call <- function() fixef(lmer(breaks ~ wool + (1 | tension), warpbreaks))
    # The signal is sent once the engine has worked for two slices, or R has answered it.
    transport <- process_transport()
    bridge$transport <- function(request) {
      op <- unserialize(request)$op
      waits <<- if (op == "answer") max(waits, 2) else waits + (op == "wait")
      if (waits == 2) {
        waits <<- 3
        tools::pskill(Sys.getpid(), tools::SIGINT)
      }
      transport(request)
    }
    waits <- 0
    lapply(jobs, function(job) {
      waits <<- 0
      outcome <- tryCatch(class(eval(job)), interrupt = class)
      extra <- function() engine_call("bridge.status")$working_threads
      for (attempt in 1:50) if (extra() > 0) Sys.sleep(0.1) else break
      list(outcome = outcome, estimates = next_call(), extra = extra())
    })
  })
  for (after in run$value) {
    expect_true("interrupt" %in% after$outcome)
    expect_equal(after$estimates, coef(lm(breaks ~ wool, warpbreaks)))
    expect_identical(after$extra, 0L)
  }
})

test_that("a fit works after a full heap and after an error in a user's function", {
  run <- in_new_session({
    options(java.parameters = "-Xmx24m")
    fit <- function() lmer(breaks ~ wool + (1 | tension), warpbreaks)
    x <- matrix(rnorm(4e4), 2e4)
    arm <- rep(0:1, 1e4)
    fail <- function(...) stop("my own error")
    calls <- 0
    faults <- alist(
      cram_policy(x, arm, x[, 1], 2, model_params = list(num.trees = 1e4, min.node.size = 1)),
      cram_policy(x, arm, x[, 1], 2, model_type = NULL, custom_fit = fail, custom_predict = fail),
      cram_simulation(
        X = x, dgp_D = function(x) rep(0:1, 50), batch = 2, nb_simulations = 2, sample_size = 100,
        dgp_Y = function(arm, x) if ((calls <<- calls + 1) > 2) fail() else rnorm(100),
        model_type = "m_learner"
      )
    )
    lapply(faults, function(fault) {
      list(error = tryCatch(eval(fault), error = conditionMessage), estimates = fixef(fit()))
    })
  })
  expect_match(run$value[[1]]$error, "ran out of memory")
  for (after in run$value[-1]) expect_match(after$error, "my own error")
  for (after in run$value) expect_equal(after$estimates, coef(lm(breaks ~ wool, warpbreaks)))
})

test_that("ten thousand calls leak neither memory nor threads", {
  run <- in_new_session({
    options(javelin.threads = 2)
    design <- swDsn(c(2, 2))
    coefs <- genCoefs(2, 4, 1, 0.5, 2)
    hundred_calls <- function() {
      for (i in 1:96) getTes(coefs)
      swSim(design, "gaussian", n = 5, mu0 = 0, mu1 = 1, sigma = 1, tau = 1, silent = TRUE)
      lmer(breaks ~ wool + (1 | tension), warpbreaks)
      cps.normal(20, 4, 5, mu2 = 1, sigma_sq = 1, sigma_b_sq = 1, quiet = TRUE)
      try(simulateData(coefs, 1, 1, 1), silent = TRUE)
    }
    lapply(c(before = 5, after = 100), function(rounds) {
      for (round in seq_len(rounds)) hundred_calls()
      gc()
      c(list(r_bytes = sum(gc()[, 1] * c(56, 8))), engine_call("bridge.status"))
    })
  })
  growth <- Map(`-`, run$value$after, run$value$before)
  expect_lte(growth$live_threads, 0)
  expect_lt(growth$used, 5e5)
  expect_lt(growth$r_bytes, 5e5)
})
