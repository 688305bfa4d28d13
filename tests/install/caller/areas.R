# Seeded numbers from each area. CrossLanguage.java computes the same through the Java API.

study <- cps.sw.normal(
  nsim = 50, nsubjects = 5, nclusters = 9, steps = 3, mu0 = 1, mu1 = 1.4, sigma_sq = 1,
  sigma_b_sq = 1, seed = 7, quiet = TRUE
)

coefs <- genCoefs(R = 2, T = 4, d = 1, density = 0.5, eff_size = 2, seed = 7)
panel <- fetwfeWithSimulatedData(simulateData(coefs, N = 80, sig_eps_sq = 1, sig_eps_c_sq = 1))

# Whole-number arithmetic gives Java the very same data.
i <- 0:119
d <- data.frame(x = (i * 37) %% 101 / 16, treated = i %% 2, g = factor(i %/% 10))
d$y <- (i * 13) %% 7 + i %/% 10 + d$treated * floor(d$x)

set.seed(7)
cram <- cram_policy(as.matrix(d["x"]), d$treated, d$y, batch = 4)$raw_results$Value

linear <- lmer(y ~ x + (1 | g), d)
counts <- glmer(y ~ x + (1 | g), d, poisson)
general <- glmmTMB(y ~ x + (1 | g), d, poisson)

c(
  trial.power = study$power$Power, trial.estimate = study$model.estimates$Estimate[50],
  panel.effect = panel$att_hat, panel.error = panel$att_se,
  policy.gain = cram[1], policy.error = cram[2],
  lmer.slope = fixef(linear)[[2]], lmer.draw = simulate(linear, seed = 7)[120, 1],
  glmer.slope = fixef(counts)[[2]], glmer.draws = sum(simulate(counts, seed = 7)[[1]]),
  glmmTMB.slope = fixef(general)$cond[[2]], glmmTMB.draws = sum(simulate(general, seed = 7)[[1]])
)
