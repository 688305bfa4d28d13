original("swCRTdesign")

workload("sim_and_summary", least = 20, for (i in 1:10) {
  d <- swSim(swDsn(rep(6, 8)), binomial(link = "logit"), n = 100 + 5 * (1:48), mu0 = qlogis(0.1),
             mu1 = qlogis(0.08), time.effect = 0, tau = 0.2, gamma = 0.05, silent = TRUE)
  swSummary(response.var, tx.var, time.var, cluster.var, d, digits = 3)
})
