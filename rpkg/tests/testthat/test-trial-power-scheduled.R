wedge <- swDsn(c(4, 4, 4))
# Cohorts of several sizes, seen 3 or 4 times; one is a single person.
sizes <- c(1, 3:13) * (1 - diag(1, 12, 4))

replicated <- function(..., nsim = 1) {
  set.seed(3)
  swSimPwr(wedge, ..., nsim = nsim, retDATA = TRUE, silent = TRUE)
}

first_trial <- function(...) {
  set.seed(3)
  swSim(wedge, ...)
}

test_that("a Gaussian cohort gets the fit to its persons' rows", {
  model <- list(
    "gaussian",
    n = sizes, mu0 = 0, mu1 = 0.4, sigma = 1, tau = 0.8, gamma = 0.5, zeta = 0.9
  )
  found <- do.call(replicated, model)
  fit <- lmer(
    response.var ~ tx.var + factor(time.var) + (1 | individ.var) + (1 | cluster.var:time.var) +
      (1 | cluster.var),
    do.call(first_trial, model)
  )
  expect_equal(c(found$est, found$se), c(fixef(fit)[[2]], sqrt(vcov(fit)[2, 2])), tolerance = 1e-4)
  expect_equal(c(found$sdcor), as.data.frame(VarCorr(fit))$sdcor, tolerance = 1e-4)
  expect_identical(colnames(found$sdcor), c("zeta", "gamma", "tau", "sigma"))
})

test_that("a balanced cohort has the degrees of freedom of its analysis of variance", {
  # With a tiny residual the persons act as fixed effects: 480 rows less 120 persons, 3 periods
  # and the treatment.
  found <- replicated("gaussian", 10, 0, 0.4, sigma = 0.01, zeta = 1)
  expect_equal(c(found$df), 356, tolerance = 1e-3)
})

test_that("a Poisson cohort gets the fit to its persons' rows", {
  model <- list("poisson", n = sizes, mu0 = 1, mu1 = 1.2, tau = 0.5, zeta = 0.5)
  found <- do.call(replicated, model)
  fit <- glmer(
    response.var ~ tx.var + factor(time.var) + (1 | individ.var) + (1 | cluster.var),
    do.call(first_trial, model), poisson
  )
  expect_equal(c(found$est, found$se), c(fixef(fit)[[2]], sqrt(vcov(fit)[2, 2])), tolerance = 1e-3)
})

test_that("without random effects a binary trial gets glm's fit, even with an empty period", {
  model <- list("binomial", n = 20 * (col(sizes) != 1), mu0 = 0, mu1 = 0.5)
  found <- do.call(replicated, model)
  fit <- glm(response.var ~ tx.var + factor(time.var), binomial, do.call(first_trial, model))
  expect_equal(
    c(found$est, found$se, found$pvalue), unname(coef(summary(fit))[2, -3]),
    tolerance = 1e-4
  )
})

test_that("the simulated power of a cohort is near the formula's", {
  model <- list("gaussian", 15, 0, 0.3, H = 1, sigma = 1, icc = 0.02, iac = 0.5)
  expected <- c(do.call(swPwr, c(list(wedge), model)))
  # Three Monte Carlo standard errors.
  expect_lt(abs(do.call(replicated, c(model, nsim = 400))$power - expected), 0.075)
})

test_that("a result's recipe repeats it, on any number of threads", {
  level <- 0.1
  found <- replicated("gaussian", 5, 0, 0.4, sigma = 1, icc = level, iac = 0.2, nsim = 20)
  level <- 0.5
  old <- options(javelin.threads = 1)
  on.exit(options(old))
  recipe <- attr(found, "recipe")
  set.seed(3)
  expect_identical(do.call(recipe$fun, recipe$arguments), found)
})

test_that("large normal trials, which are drawn on several threads, are swSim's", {
  on.exit(RNGkind("default"))
  model <- list(
    wedge, "gaussian",
    n = 50, mu0 = 0, mu1 = 0.4, sigma = 1, tau = 0.5, eta = 0.3, gamma = 0.2, zeta = 0.4
  )
  for (kind in c("Mersenne-Twister", "L'Ecuyer-CMRG")) {
    set.seed(4, kind)
    found <- do.call(swSimPwr, c(model, nsim = 3, retDATA = TRUE, silent = TRUE))
    after <- runif(1)
    set.seed(4)
    third <- replicate(3, do.call(swSim, model), simplify = FALSE)[[3]]
    expect_identical(runif(1), after)
    residual <- with(third, response.var - ave(response.var, cluster.var, time.var))
    residual <- residual - ave(residual, third$individ.var)
    # The remainder, on 12 * 49 * 3 degrees of freedom, all but fixes sigma.
    expect_equal(found$sdcor[[3, "sigma"]], sqrt(sum(residual^2) / 1764), tolerance = 2e-3)
  }
})
