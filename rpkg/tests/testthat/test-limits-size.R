skip_on_os("windows")

test_that("requests past the limits are refused with their size, and the next call works", {
  run <- in_new_session({
    # With both heaps capped, a missing guard is an error and not a full machine.
    options(java.parameters = "-Xmx1g")
    mem.maxVSize(1000)
    set.seed(1)
    n <- 3e5
    wide <- data.frame(y = rnorm(n), a = sample(1e5, n, TRUE), b = sample(1e5, n, TRUE), c = 1:20)
    fit <- lmer(breaks ~ wool + (1 | tension), warpbreaks)
    counts <- glmmTMB(breaks ~ wool + (1 | tension), warpbreaks, poisson)
    design <- swDsn(c(5, 5, 5, 5))
    trial <- function(...) cps.normal(mu2 = 1, sigma_sq = 1, sigma_b_sq = 1, quiet = TRUE, ...)
    panel <- data.frame(
      unit = as.character(rep(1:1e5, each = 3)), time = 1:3, y = wide$y,
      treated = as.integer(1:6 == 6), place = factor(rep(1:1e5, each = 3))
    )
    requests <- alist(
      "10000000000 obs.*GB" = swSim(design, "gaussian", n = 1e8, mu0 = 0, mu1 = 1, sigma = 1),
      "`clusters`.*6000000000" = swDsn(c(1e9, 1e9)),
      "`extra.time`.*cluster-periods" = swDsn(c(1, 1), extra.time = 2e9),
      "`nsim`.*GB" = swSimPwr(design, "gaussian", 5, 0, 1, sigma = 1, tau = 1, nsim = 2e9),
      "10000000000 observations" = trial(nsim = 1, nclusters = 5, nsubjects = 1e9),
      "`nsim`.*GB" = trial(nsim = 2e9, nclusters = 5, nsubjects = 5),
      "100000 rows.*GB" = trial(nsim = 1e5, nclusters = 5, nsubjects = 1e4, nofit = TRUE),
      "coefficients.*GB" = genCoefs(1000, 2000, 500, 0.5, 1),
      "`num.trees`.*GB" = cram_policy(
        matrix(rnorm(400), 200), rep(0:1, 100), rnorm(200), 2,
        model_params = list(num.trees = 2e9)
      ),
      "`N`.*GB" = simulateData(genCoefs(2, 5, 1, 0.5, 1), 2e9, 1, 1),
      "10000000000 rows.*`nb_simulations`.*GB" = cram_simulation(
        dgp_X = stop, dgp_D = stop, dgp_Y = stop, batch = 5, nb_simulations = 1e5, sample_size = 1e5
      ),
      "`nsim`.*54 rows.*GB" = simulate(fit, 2e8),
      "`nsim`.*54 rows.*GB" = simulate(counts, 2e8),
      "`nsim`.*GB" = bootMer(fit, fixef, 2e9),
      "`nsim`.*GB" = power_sim(fit, "wool", nsim = 2e9),
      "`ngroups`.*GB" = power_sim(fit, "wool", ngroups = 1e9),
      "Cholesky factor.*GB" = lmer(y ~ (1 | a) + (1 | b), wide),
      "`factor\\(a\\)`.*GB" = lmer(y ~ factor(a) + (1 | c), wide),
      "`factor\\(a\\)`.*GB" = glmmTMB(y ~ factor(a) + (1 | c), wide),
      "`factor\\(a\\)`.*GB" = lme(y ~ factor(a), wide, ~ 1 | c),
      "`place`.*GB" = fetwfe(panel, "time", "unit", "treated", response = "y", covs = "place")
    )
    list(
      refusals = lapply(requests, function(request) tryCatch(eval(request), error = identity)),
      groups = ngrps(suppressMessages(lmer(y ~ (1 | a) + (1 | c), wide))),
      levels = length(unique(wide$a))
    )
  })
  refusals <- run$value$refusals
  for (i in seq_along(refusals)) {
    expect_s3_class(refusals[[i]], "javelin_argument_error")
    expect_match(conditionMessage(refusals[[i]]), names(refusals)[i])
  }
  expect_equal(run$value$groups, c(a = run$value$levels, c = 20))
})

test_that("a model matrix is sized by its contrasts and not by its cells", {
  cells <- expand.grid(rep(list(c("a", "b")), 10))
  x <- design_matrix(terms(~ .^10, data = cells), model.frame(~., cells))
  expect_identical(dim(x), c(1024L, 1024L))
})
