test_that("a crossed model gives one result on all three BLAS paths, and Java prints nothing", {
  runs <- lapply(c("system", "vector", "java"), function(path) {
    eval(bquote(in_new_session({
      options(javelin.blas = .(path))
      set.seed(1)
      d <- data.frame(a = sample(600, 6000, TRUE), b = sample(420, 6000, TRUE))
      d$y <- rnorm(600)[d$a] + rnorm(420)[d$b] + rnorm(6000)
      fit <- lmer(y ~ (1 | a) + (1 | b), d)
      list(path = engine_call("bridge.blas")$path, estimates = c(fit$theta, fit$criterion),
           files = list.files(tempdir()))
    })))
  })
  expect_identical(c(runs[[2]]$value$path, runs[[3]]$value$path), c("vector", "java"))
  for (run in runs) {
    expect_identical(run$output, character())
    expect_equal(run$value$estimates, runs[[1]]$value$estimates, tolerance = 1e-10)
  }
  # The system path unpacks a library, which must go where R removes it.
  skip_if_not(runs[[1]]$value$path == "system")
  expect_match(runs[[1]]$value$files, "netlib", all = FALSE)
})
