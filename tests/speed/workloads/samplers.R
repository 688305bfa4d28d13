# Power simulations with large clusters, beside the time that R needs just to draw their responses.
# The target is to take no more than twice as long.
original("stats")

workload("large_normal", least = 0.5,
  cps.sw.normal(nsim = 200, nsubjects = 500, nclusters = 12, mu1 = 0.2, steps = 3, sigma_sq = 1,
                sigma_b_sq = 0.5, quiet = TRUE, seed = 1),
  baseline = for (i in 1:200) rnorm(24000)
)
workload("large_binary", least = 0.5,
  cps.sw.binary(nsim = 200, nsubjects = 500, nclusters = 12, p0 = 0.3, p1 = 0.4, steps = 3,
                sigma_b_sq = 0.5, quiet = TRUE, seed = 1),
  baseline = for (i in 1:200) rbinom(24000, 1, 0.35)
)
workload("large_count", least = 0.5,
  cps.sw.count(nsim = 200, nsubjects = 500, nclusters = 12, c0 = 8, c1 = 10, steps = 3,
               sigma_b_sq = 0.5, quiet = TRUE, seed = 1),
  baseline = for (i in 1:200) rpois(24000, rep(c(8, 10), each = 12000))
)
