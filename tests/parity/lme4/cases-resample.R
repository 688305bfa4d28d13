# simulate, refit, bootMer and nlmer.

shifted_sleep <- transform(sleepstudy, shift = gl(6, 1, 180), Reaction = Reaction + 10 * 1:6)
two_terms <- Reaction ~ Days + (1 | shift) + (Days | Subject)
growth <- c(Asym = 200, xmid = 725, scal = 350)

settled("simulate-conditioning", {
  fit <- lmer(two_terms, shifted_sleep)
  lapply(list(NA, NULL, ~ (1 | shift)), function(kept) bare(simulate(fit, 2, re.form = kept)))
}, 5e-4)
settled("simulate-new-rows", {
  fit <- lmer(two_terms, shifted_sleep)
  rows <- transform(shifted_sleep[11:100, ], Subject = factor(paste0("new", Subject)))
  given <- list(beta = c(1, 2), theta = c(1, 0.5, 1, 2), sigma = 3)
  suppressMessages(bare(simulate(fit, newdata = rows, newparams = given, allow.new.levels = TRUE)))
}, 1e-8)
settled("simulate-counts", {
  paired <- glmer(herds, cbpp, binomial)
  shares <- glmer(incidence / size ~ period + (1 | herd), cbpp, binomial, weights = size)
  counts <- glmer(incidence ~ period + offset(log(size)) + (1 | herd), cbpp, poisson)
  y <- simulate(paired, 2, seed = 5)$sim_2
  list(bare(y), fixef(refit(paired, y)), bare(simulate(shares, 2)), bare(simulate(counts, 2)))
}, 2e-3)
settled("refit-reml", {
  digest(refit(lmer(Reaction ~ Days + (1 | Subject), sleepstudy), sqrt(sleepstudy$Reaction) * 30))
}, 1e-4, reference = digest(lmer(sqrt(Reaction) * 30 ~ Days + (1 | Subject), sleepstudy)))
settled("bootMer-types", {
  fit <- lmer(Reaction ~ Days + (1 | Subject), sleepstudy, REML = FALSE)
  statistic <- function(f) c(fixef(f), s = sigma(f))
  list(
    bare(bootMer(fit, statistic, 5, seed = 3)$t),
    bare(bootMer(fit, statistic, 5, use.u = TRUE, type = "semiparametric")$t)
  )
}, 5e-4)
case("nlmer-orange", {
  lapply(0:1, function(points) {
    fit <- nlmer(circumference ~ SSlogis(age, Asym, xmid, scal) ~ Asym | Tree,
                 dataset("Orange", "datasets"), start = growth, nAGQ = points)
    list(fixef(fit), spread(fit), bare(coef(fit)$Tree), unname(fitted(fit)), c(logLik(fit)))
  })
}, 1e-3)
