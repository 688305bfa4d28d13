original("clusterPower")

workload("sw_normal", least = 500, {
  cps.sw.normal(nsim = 1000, nsubjects = 14, nclusters = 9, mu0 = 1, mu1 = 2.1, steps = 3,
                sigma_sq = 1, sigma_b_sq = 1, poorFitOverride = TRUE, quiet = TRUE, seed = 123)
})
