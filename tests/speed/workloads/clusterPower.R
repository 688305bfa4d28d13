original("clusterPower")

workload("sw_normal", least = 500, {
  cps.sw.normal(nsim = 1000, nsubjects = 14, nclusters = 9, mu0 = 1, mu1 = 2.1, steps = 3,
                sigma_sq = 1, sigma_b_sq = 1, poorFitOverride = TRUE, quiet = TRUE, seed = 123)
})
workload("sw_count", least = 1000, {
  cps.sw.count(nsim = 100, nsubjects = 15, nclusters = 12, c0 = 4, c1 = 5, steps = 3,
               sigma_b_sq = 1, quiet = TRUE, seed = 123)
})
workload("did_count", least = 500, {
  cps.did.count(nsim = 100, nsubjects = 9, nclusters = 7, c1t0 = 5, c1t1 = 5, c2t0 = 5, c2t1 = 8,
                sigma_b_sq0 = c(1, 0.5), sigma_b_sq1 = c(0.5, 0.8), quiet = TRUE, seed = 123)
})
workload("ma_binary_gee", least = 300, {
  cps.ma.binary(nsim = 100, nsubjects = 50, narms = 3, nclusters = 8, probs = c(0.35, 0.4, 0.5),
                sigma_b_sq = 0.1, method = "gee", multi_p_method = "none", quiet = TRUE, seed = 123)
})
workload("parallel_normal", least = 500, {
  cps.normal(nsim = 300, nsubjects = 25, nclusters = 10, mu = 1, mu2 = 4.75, ICC = 0.3,
             sigma_sq = 20, quiet = TRUE, seed = 123)
})
workload("parallel_binary", least = 300, {
  cps.binary(nsim = 100, nsubjects = 20, nclusters = 10, p1 = 0.8, p2 = 0.5, sigma_b_sq = 1,
             sigma_b_sq2 = 1.2, quiet = TRUE, seed = 123)
})
# A curve of 20 points of 1,000 replicates, against the original's one point of 100.
workload("curve_20_points", least = 1, setup = {
  study <- function(nsim) {
    cps.sw.normal(nsim = nsim, nsubjects = 14, nclusters = 9, mu0 = 1, mu1 = 2.1, steps = 3,
                  sigma_sq = 1, sigma_b_sq = 1, poorFitOverride = TRUE, quiet = TRUE, seed = 123)
  }
}, baseline = study(100), {
  power_curve(study(1), nclusters = c(6, 9, 12, 15, 18), mu1 = c(1.2, 1.3, 1.4, 1.5), nsim = 1000)
})

# clusterPower 0.7.0 cannot finish the calls below on R 4.2. Their baseline draws the same design
# and fits it with lme4. An arm with no cluster variance gets no random effect.
lme4_loop <- function(nsim, family, clusters, sizes, centres, variances) {
  arm <- rep(seq_along(clusters), clusters)
  spread <- sqrt(rep_len(variances, length(clusters)))[arm]
  clust <- rep(seq_along(arm), rep_len(sizes, length(clusters))[arm])
  layout <- data.frame(trt = factor(arm[clust]), clust, grouped = as.numeric(spread[clust] > 0))
  model <- if (all(spread > 0)) y ~ trt + (1 | clust) else y ~ trt + (0 + grouped | clust)
  set.seed(123)
  lapply(seq_len(nsim), function(i) {
    effect <- rnorm(length(arm), 0, spread)
    mu <- family$linkinv(family$linkfun(centres)[arm] + effect)[clust]
    rows <- cbind(layout, y = switch(family$family,
      gaussian = rnorm(length(mu), mu), binomial = rbinom(length(mu), 1, mu),
      poisson = rpois(length(mu), mu)
    ))
    fit <- if (family$family == "gaussian") {
      lme4::lmer(model, rows, REML = FALSE)
    } else {
      lme4::glmer(model, rows, family)
    }
    coef(summary(fit))
  })
}

workload("ma_binary", least = 300, needs = "lme4",
  cps.ma.binary(nsim = 70, nsubjects = 50, narms = 3, nclusters = 8, probs = c(0.35, 0.4, 0.5),
                sigma_b_sq = 0.1, lowPowerOverride = TRUE, poorFitOverride = TRUE, quiet = TRUE,
                seed = 123),
  baseline = lme4_loop(70, binomial(), c(8, 8, 8), 50, c(0.35, 0.4, 0.5), 0.1)
)
workload("ma_count", least = 300, needs = "lme4",
  cps.ma.count(nsim = 120, nsubjects = 20, narms = 3, nclusters = 8, counts = c(3, 4, 5),
               sigma_b_sq = 0.1, quiet = TRUE, seed = 123),
  baseline = lme4_loop(120, poisson(), c(8, 8, 8), 20, c(3, 4, 5), 0.1)
)
workload("ma_normal", least = 300, needs = "lme4",
  cps.ma.normal(nsim = 500, nsubjects = 25, narms = 3, nclusters = 10, means = c(0, 0.5, 1),
                sigma_sq = 1, sigma_b_sq = 0.3, quiet = TRUE, seed = 123),
  baseline = lme4_loop(500, gaussian(), c(10, 10, 10), 25, c(0, 0.5, 1), 0.3)
)
workload("irgtt_count", least = 300, needs = "lme4",
  cps.irgtt.count(nsim = 180, nsubjects = c(200, 10), nclusters = 10, c1 = 5, c2 = 7,
                  sigma_b_sq2 = 0.1, quiet = TRUE, seed = 123),
  baseline = lme4_loop(180, poisson(), c(1, 10), c(200, 10), c(5, 7), c(0, 0.1))
)
workload("irgtt_binary", least = 300, needs = "lme4",
  cps.irgtt.binary(nsim = 150, nsubjects = c(150, 30), nclusters = 10, p1 = 0.44, p2 = 0.2,
                   sigma_b_sq2 = 1, lowPowerOverride = TRUE, quiet = TRUE, seed = 123),
  baseline = lme4_loop(150, binomial(), c(1, 10), c(150, 30), c(0.44, 0.2), c(0, 1))
)
workload("irgtt_normal", least = 300, needs = "lme4",
  cps.irgtt.normal(nsim = 600, nsubjects = c(100, 10), nclusters = 10, mu = 0, mu2 = 0.8,
                   sigma_sq = 1, sigma_b_sq2 = 0.3, quiet = TRUE, seed = 123),
  baseline = lme4_loop(600, gaussian(), c(1, 10), c(100, 10), c(0, 0.8), c(0, 0.3))
)
