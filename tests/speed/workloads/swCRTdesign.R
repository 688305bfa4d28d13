original("swCRTdesign")

workload("sim_and_summary", least = 20, for (i in 1:10) {
  d <- swSim(swDsn(rep(6, 8)), binomial(link = "logit"), n = 100 + 5 * (1:48), mu0 = qlogis(0.1),
             mu1 = qlogis(0.08), time.effect = 0, tau = 0.2, gamma = 0.05, silent = TRUE)
  swSummary(response.var, tx.var, time.var, cluster.var, d, digits = 3)
})

# The help page's trial: 24 clusters, 5 periods, 14,400 rows a replicate.
workload("simpwr_gaussian", least = 300,
  swSimPwr(swDsn(c(6, 6, 6, 6)), family = "gaussian", n = 120, mu0 = 0.45, mu1 = 0.5,
           sigma = sqrt(0.475 * 0.525),
           tau = 0.1, nsim = 100, silent = TRUE, counter = FALSE))
workload("simpwr_binomial", least = 1000,
  swSimPwr(swDsn(c(6, 6, 6, 6)), family = binomial(link = "logit"), n = 120, mu0 = qlogis(0.45),
           mu1 = 0,
           tau = 0.1 / (0.475 * 0.525), nsim = 10, silent = TRUE, counter = FALSE))
workload("simpwr_cohort", least = 50,
  swSimPwr(swDsn(c(4, 4, 4, 4, 4)), family = "gaussian", n = 30, mu0 = 0,
           mu1 = c(0.05, 0.1, 0.2, 0.25, 0.25),
           H = c(0, 0, 1, 1, 1) / 3, sigma = 1, icc = 0.05, cac = 0.8, iac = 0.4, nsim = 50,
           silent = TRUE, counter = FALSE))
workload("pwr_allocations", least = 100, for (i in 1:20) {
  swPwr(swDsn(rep(5, 12)), "gaussian", n = sample(10 + 2 * (1:60)), mu0 = 0, mu1 = 0.08, sigma = 1,
        icc = 0.05, cac = 0.8, silent = TRUE)
})
