# A stepped-wedge power analysis, timed from the first call, so the JVM's start is included.

library(javelin)

cat("\nNine clusters cross over in three steps, with 14 subjects in each cluster and period:\n\n")
print(swDsn(c(3, 3, 3))$swDsn.unique.clusters)

nsim <- 10000
seconds <- system.time(
  study <- cps.sw.normal(
    nsim = nsim, nsubjects = 14, nclusters = 9, steps = 3, mu0 = 1, mu1 = 1.5,
    sigma_sq = 1, sigma_b_sq = 1, quiet = TRUE, seed = 123
  )
)[["elapsed"]]

cat("\nPower to detect half a within-cluster standard deviation:\n\n")
print(study$power, digits = 3)
cat(sprintf("\n%d trials simulated and fitted by REML in %.2f s, with Java's start.\n",
            nsim, seconds))
