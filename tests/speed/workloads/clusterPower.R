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
