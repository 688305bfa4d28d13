# One small call in each area, with its grouping factor and a label taken from `words`. It is quoted
# so that another R process can run it.
small_calls <- quote(function(words = c("site", "arm")) {
  set.seed(1)
  d <- data.frame(y = rnorm(60) + rep(1:6, each = 10), x = runif(60))
  d$group <- factor(rep(1:6, each = 10), labels = paste0(words[1], 1:6))
  d$arm <- factor(1:2, labels = paste0(words[2], 1:2))
  design <- swDsn(c(2, 2), tx.effect.frac = 0.5)
  panel <- simulateData(genCoefs(2, 4, 1, 0.5, 2, seed = 1), 40, 1, 0.5)$pdata
  panel$unit <- paste0(words[1], panel$unit)
  names(panel)[5] <- words[2]
  x <- matrix(rnorm(400), 200, dimnames = list(NULL, words))
  list(
    lmer = lmer(y ~ x + arm + (1 | group), d),
    lme = lme(y ~ x + arm, d, ~ 1 | group, weights = varIdent(form = ~ 1 | arm)),
    tmb = glmmTMB(y ~ x + arm + (1 | group), d),
    panel = fetwfe(panel, "time", "unit", "treatment", response = "y", covs = words[2]),
    wedge = swPwr(design, "gaussian", 10, 0, 0.5, sigma = 1, tau = 0.5, silent = TRUE),
    trial = cps.normal(10, 4, 5, mu2 = 1.5, sigma_sq = 1, sigma_b_sq = 0.5, quiet = TRUE),
    cram = cram_policy(x, rep(0:1, 100), x[, 1] + rnorm(200), 4, model_type = "m_learner")
  )
})

# The numbers in the results of `small_calls`.
small_numbers <- quote(function(fits) {
  unname(c(
    fixef(fits$lmer), fixef(fits$lme), fixef(fits$tmb)$cond, fits$panel$att_hat, fits$wedge,
    fits$trial$model.estimates$Estimate, fits$cram$raw_results$Value
  ))
})
