study <- function(fun, design, ...) {
  usual <- list(
    nsim = 3, seed = 7, quiet = TRUE, allSimData = TRUE, poorFitOverride = TRUE,
    lowPowerOverride = TRUE
  )
  do.call(fun, utils::modifyList(c(usual, design), list(...)))
}

null_rate <- function(..., nsim = 1000) study(..., nsim = nsim, allSimData = FALSE)$power$Power

# The standard error and p-value of the first trial.
first_test <- function(result) unlist(result$model.estimates[1L, c(2L, 4L)], use.names = FALSE)

uneven <- c(4, 9, 6, 12, 5, 8, 15, 7, 10)
two_arms <- list(nsubjects = uneven, nclusters = c(4, 5), mu2 = 1, sigma_sq = 1, sigma_b_sq = 1)
three_arms <- list(narms = 3, nsubjects = split(uneven, rep(1:3, 3)), sigma_b_sq = 0.5)
wedge <- list(nsubjects = uneven, nclusters = 9, steps = 3, sigma_b_sq = 0.5)
baseline <- list(
  nsubjects = 9, nclusters = 7, c1t0 = 5, c2t1 = 5, sigma_b_sq0 = c(1, 0.5),
  sigma_b_sq1 = c(0.5, 0.8)
)

test_that("Satterthwaite's and Kenward and Roger's t and F tests are lmerTest's", {
  skip_if_not_installed("lmerTest")
  skip_if_not_installed("pbkrtest")
  for (ddf in c("Satterthwaite", "Kenward-Roger")) {
    result <- study(cps.normal, two_arms, small_sample = ddf)
    fit <- lmerTest::lmer(y ~ trt + (1 | clust), result$sim.data[[1L]])
    expected <- summary(fit, ddf = ddf)$coefficients[2L, c(2L, 5L)]
    expect_equal(first_test(result), unname(expected), tolerance = 1e-4)

    result <- study(cps.ma.normal, three_arms, means = 1:3, sigma_sq = 1, small_sample = ddf)
    expected <- anova(lmerTest::lmer(y ~ trt + (1 | clust), result$sim.data[[1L]]), ddf = ddf)
    expect_equal(
      unlist(result$overall.power[1L, 3:6], use.names = FALSE),
      unlist(expected[1L, 3:6], use.names = FALSE), tolerance = 1e-4
    )

    result <- study(
      cps.did.normal, baseline[-(3:4)], delta_mu2 = 1, sigma_sq = 1, nsubjects = uneven,
      nclusters = c(4, 5), small_sample = ddf, cluster_period = TRUE
    )
    fit <- lmerTest::lmer(y ~ trt * period + (1 | clust / period), result$sim.data[[1L]])
    expected <- summary(fit, ddf = ddf)$coefficients[4L, c(2L, 5L)]
    expect_equal(first_test(result), unname(expected), tolerance = 1e-3)
  }
})

test_that("a cluster-period effect gives lme4's fit, and between-within its t test", {
  skip_if_not_installed("lme4")
  result <- study(cps.did.count, baseline, cluster_period = TRUE, small_sample = "BW")
  fit <- lme4::glmer(y ~ trt * period + (1 | clust / period), result$sim.data[[1L]], poisson)
  expected <- summary(fit)$coefficients[4L, ]
  expect_equal(result$model.estimates$Estimate[1L], expected[[1L]], tolerance = 1e-3)
  expect_equal(
    first_test(result), c(expected[[2L]], 2 * pt(-abs(expected[[3L]]), 12)), tolerance = 2e-3
  )
})

test_that("between-within gives several arms with their own variances nlme's F test", {
  skip_if_not_installed("nlme")
  result <- study(cps.ma.normal, three_arms, means = 1:3, sigma_sq = 1:3, small_sample = "BW")
  fit <- nlme::lme(
    y ~ trt, result$sim.data[[1L]], ~ 1 | clust, weights = nlme::varIdent(form = ~ 1 | trt)
  )
  expect_equal(
    unlist(result$overall.power[1L, 1:4], use.names = FALSE),
    unlist(nlme::anova.lme(fit)[2L, ], use.names = FALSE), tolerance = 1e-3
  )
})

exchangeable_fit <- function(formula, data, family) {
  data <- data[order(data$clust), ]
  do.call(geepack::geeglm, list(
    formula, family, data, id = data$clust, corstr = "exchangeable",
    control = geepack::geese.control(epsilon = 1e-10)
  ))
}

test_that("GEE is geepack's when unequal clusters give a correlation above 1", {
  skip_if_not_installed("geepack")
  result <- cps.count(
    nsim = 3, nclusters = c(4, 7), nsubjects = c(7, 19, 18, 12, 19, 6, 10, 16, 13, 5, 17), c1 = 4,
    c2 = 25, sigma_b_sq = 0.3, sigma_b_sq2 = 0.6, method = "gee", allSimData = TRUE, quiet = TRUE,
    seed = 65
  )
  fit <- exchangeable_fit(y ~ trt, result$sim.data[[3L]], poisson)
  expect_gt(fit$geese$alpha, 1)
  expect_true(result$model.estimates$converge[3L])
  expect_equal(unlist(result$model.estimates[3L, 1:2]), unlist(coef(summary(fit))[2L, 1:2]),
    tolerance = 1e-6
  )
})

test_that("the corrected sandwiches of several arms are clubSandwich's CR2 and CR3, with F tests", {
  skip_if_not_installed("geepack")
  skip_if_not_installed("clubSandwich")
  types <- c(KC = "CR2", MD = "CR3")
  for (name in names(types)) {
    result <- study(
      cps.ma.normal, three_arms, means = 1:3, sigma_sq = 1, method = "gee", small_sample = name
    )
    arms <- result$sim.data[[1L]]
    rho <- unname(exchangeable_fit(y ~ trt, arms, gaussian)$geese$alpha)
    working <- nlme::corCompSymm(rho, ~ 1 | clust, fixed = TRUE)
    fit <- nlme::gls(y ~ trt, arms, correlation = working)
    v <- as.matrix(clubSandwich::vcovCR(fit, cluster = arms$clust, type = types[[name]]))[-1L, -1L]
    f <- drop(coef(fit)[-1L] %*% solve(v, coef(fit)[-1L])) / 2
    expect_equal(result$model.estimates$trt3.Std.Err[1L], sqrt(v[2L, 2L]), tolerance = 1e-5)
    expected <- pf(f, 2, 6, lower.tail = FALSE)
    expect_equal(result$overall.power$`P(>F)`[1L], expected, tolerance = 1e-5)
  }
})

test_that("the corrected sandwiches of a stepped wedge follow their papers' formulas on rows", {
  skip_if_not_installed("geepack")
  enlarge <- list(
    MD = function(q, u) solve(diag(5) - q, u),
    FG = function(q, u) u / sqrt(1 - pmin(0.75, diag(q))),
    KC = function(q, u) {
      e <- eigen(diag(5) - q)
      Re(e$vectors %*% (solve(e$vectors, u) / sqrt(e$values)))
    }
  )
  for (name in names(enlarge)) {
    result <- study(cps.sw.count, wedge, c0 = 4, c1 = 5, method = "gee", small_sample = name)
    fit <- exchangeable_fit(y ~ trt + time.point, result$sim.data[[1L]], poisson)
    mu <- drop(fitted(fit))
    parts <- lapply(split(seq_along(mu), fit$id), function(rows) {
      d <- model.matrix(fit)[rows, ] * sqrt(mu[rows])
      w <- solve(fit$geese$alpha + diag(1 - fit$geese$alpha, length(rows)), d)
      list(a = crossprod(w, d), u = crossprod(w, (fit$y - mu)[rows] / sqrt(mu[rows])))
    })
    bread <- solve(Reduce(`+`, lapply(parts, `[[`, "a")))
    scores <- vapply(parts, function(k) drop(enlarge[[name]](k$a %*% bread, k$u)), numeric(5))
    error <- sqrt(sum((bread %*% scores)[2L, ]^2))
    expected <- c(error, 2 * pt(-abs(coef(fit)[[2L]]) / error, 9 - 5))
    expect_equal(first_test(result), expected, tolerance = 1e-5)
  }
})

test_that("the corrections bring GEE with 10 clusters back to about 5%", {
  design <- list(
    nsubjects = 20, nclusters = 5, p1 = 0.3, p2 = 0.3, sigma_b_sq = 0.3, method = "gee"
  )
  expect_gt(null_rate(cps.binary, design), 0.09)
  for (name in c("KC", "FG")) {
    expect_lt(abs(null_rate(cps.binary, design, small_sample = name) - 0.05), 0.02)
  }
  expect_lt(abs(null_rate(cps.binary, design, small_sample = "MD") - 0.04), 0.02)
})

test_that("a cluster-period effect brings clusterPower's cps.did.count example to about 5%", {
  expect_warning(
    liberal <- null_rate(cps.did.count, baseline, nsim = 200), "cluster_period = TRUE",
    class = "javelin_misspecified_warning"
  )
  expect_gt(liberal, 0.5)
  expect_no_warning(
    rate <- null_rate(cps.did.count, baseline, cluster_period = TRUE, small_sample = "BW")
  )
  expect_lt(abs(rate - 0.05), 0.025)
})

test_that("with a cluster-period effect, a variance of 0 counts and only true warnings stay", {
  result <- study(
    cps.sw.normal, wedge, mu1 = 1, sigma_sq = 1, sigma_b_sq = 0, nsim = 40, cluster_period = TRUE
  )
  expect_true(all(result$convergence))
  counts <- c(wedge, c0 = 4, c1 = 4, cluster_period = TRUE)
  expect_no_warning(study(cps.sw.count, counts, family = "neg.binom"))
  expect_warning(
    study(cps.sw.count, counts, sigma_b_sq = c(0.1, 1)), class = "javelin_misspecified_warning"
  )
})

test_that("all fifteen functions end with the two arguments, and spellings do not matter", {
  names <- grep("^cps[.]", getNamespaceExports("javelin"), value = TRUE)
  expect_length(names, 15L)
  for (name in names) {
    last <- utils::tail(as.list(formals(get(name))), 2L)
    expect_identical(last, list(small_sample = "none", cluster_period = FALSE))
  }
  estimates <- function(name) study(cps.normal, two_arms, small_sample = name)$model.estimates
  for (name in c("kr", "K-R", "Kenward Roger", "kenward_roger", "Kenward and Roger")) {
    expect_identical(estimates(name), estimates("kenward-roger"))
  }
})

test_that("a remedy that does not suit the analysis is refused with one that would", {
  normal <- function(...) study(cps.normal, two_arms, ...)
  counts <- function(...) study(cps.sw.count, wedge, c0 = 4, c1 = 5, ...)
  expect_error(normal(small_sample = "exact"), "`small_sample` must be.*kenward-roger")
  expect_error(normal(small_sample = "MD"), "is for GEE.*satterthwaite")
  expect_error(normal(small_sample = "KR", method = "gee"), "mixed models.*mancl-derouen")
  expect_error(normal(small_sample = "KR", sigma_sq2 = 2), "same `sigma_sq`.*between-within")
  expect_error(normal(small_sample = "KC", method = "gee", nclusters = c(1, 8)), "in each arm")
  expect_error(normal(cluster_period = TRUE), "several periods")
  expect_error(counts(cluster_period = NA), "`cluster_period` must be")
  expect_error(counts(small_sample = "satt"), "normal outcome.*between-within")
  expect_error(counts(cluster_period = TRUE, method = "gee"), "glmm")
  expect_error(counts(small_sample = "FG", method = "gee", steps = 9), "more clusters than the 11")
})
