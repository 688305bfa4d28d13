# Families, zero inflation and dispersion.

case("glmmTMB_gaussian", digest(glmmTMB(Reaction ~ Days + (Days | Subject), sleepstudy)), 5e-4)
case("glmmTMB_gaussian_log_link",
  digest(glmmTMB(y ~ x + (1 | g), clustered(function(eta) rnorm(360, exp(eta), 0.5), intercept = 2),
    gaussian("log"))), 5e-4)
case("glmmTMB_no_random_effects", {
  list(digest(glmmTMB(Reaction ~ Days, sleepstudy)),
    digest(glmmTMB(count ~ mined + cover, Salamanders, nbinom2)))
}, 2e-4)
case("glmmTMB_poisson", digest(glmmTMB(count ~ spp + mined + (1 | site), Salamanders, "poisson")),
  5e-4)
case("glmmTMB_binomial_forms", {
  animals <- with(cbpp, data.frame(herd = rep(herd, size), period = rep(period, size),
    ill = sequence(size) <= rep(incidence, size)))
  list(digest(glmmTMB(cbind(incidence, size - incidence) ~ period + (1 | herd), cbpp, binomial)),
       digest(glmmTMB(incidence / size ~ period + (1 | herd), cbpp, binomial(), weights = size)),
       digest(glmmTMB(ill ~ period + (1 | herd), animals, binomial)),
         digest(glmmTMB(factor(ill) ~ period + (1 | herd), animals, binomial)))
}, 5e-4)
case("glmmTMB_binomial_links", {
  lapply(c("probit", "cloglog"), function(link) {
    digest(glmmTMB(cbind(incidence, size - incidence) ~ period + (1 | herd), cbpp, binomial(link)))
  })
}, 5e-4)
case("glmmTMB_nbinom1", digest(glmmTMB(count ~ spp + mined + (1 | site), Salamanders, nbinom1)),
  5e-4)
case("glmmTMB_nbinom2", digest(glmmTMB(count ~ spp + mined + (1 | site), Salamanders, nbinom2())),
  5e-4)
case("glmmTMB_gamma_log", digest(glmmTMB(y ~ x + (1 | g),
  clustered(function(eta) rgamma(360, 4, 4 / exp(eta))), Gamma("log"))), 5e-4)
case("glmmTMB_beta", {
  d <- clustered(function(eta) rbeta(360, 9 * plogis(eta), 9 * plogis(-eta)))
  list(digest(glmmTMB(y ~ x + (1 | g), d, beta_family())),
    digest(glmmTMB(y ~ x + (1 | g), d, beta_family("probit"), dispformula = ~f)))
}, 5e-4)
case("glmmTMB_betabinomial", {
  d <- clustered(function(eta) rbinom(360, 15, rbeta(360, 6 * plogis(eta), 6 * plogis(-eta))))
  digest(glmmTMB(cbind(y, 15 - y) ~ x + (1 | g), d, betabinomial))
}, 5e-4)
case("glmmTMB_truncated_poisson",
  digest(glmmTMB(count ~ mined + (1 | site), subset(Salamanders, count > 0), truncated_poisson)),
    5e-4)
case("glmmTMB_truncated_nbinom2", {
  digest(glmmTMB(y ~ x + (1 | g),
    subset(clustered(function(eta) rnbinom(360, 2, mu = exp(eta)), intercept = 1.2), y > 0),
      truncated_nbinom2))
}, 5e-4)
case("glmmTMB_tweedie", {
  fit <- glmmTMB(y ~ x + (1 | g), clustered(function(eta) compound(exp(eta), 1.5, 1.4)), tweedie)
  c(digest(fit), power = unname(family_params(fit)))
}, 5e-4)


case("glmmTMB_zi_constant",
  digest(glmmTMB(count ~ mined + (1 | site), Salamanders, poisson, ziformula = ~1)), 5e-4)
case("glmmTMB_zi_covariates",
  digest(glmmTMB(count ~ spp + mined + (1 | site), zi = ~mined, family = nbinom2,
    data = Salamanders)), 5e-3)
case("glmmTMB_zi_dot_drops_offset", {
  d <- transform(clustered(function(eta) rpois(600, exp(eta)) * rbinom(600, 1, plogis(eta - 1)), 40,
    15, 1.5, 0.8), effort = runif(600, 0.8, 1.25))
  list(digest(glmmTMB(y ~ x + offset(log(effort)) + (1 | g), d, poisson, ziformula = ~.)),
       digest(glmmTMB(y ~ x + f + (1 | g), d, poisson, ziformula = ~ . - f)))
}, 1e-3)
case("glmmTMB_zi_owls", {
  calls <- SiblingNegotiation ~ FoodTreatment * SexParent + offset(log(BroodSize)) + (1 | Nest)
  digest(glmmTMB(calls, dataset("Owls"), nbinom1, ziformula = ~1))
}, 1e-3)
case("glmmTMB_hurdle_poisson",
  digest(glmmTMB(count ~ mined + (1 | site), Salamanders, truncated_poisson,
    ziformula = ~ mined + (1 | site))), 5e-4)
case("glmmTMB_hurdle_gamma", {
  digest(glmmTMB(y ~ x + (1 | g),
    clustered(function(eta) rgamma(360, 3, 3 / exp(eta)) * rbinom(360, 1, 0.7)), ziGamma("log"),
      ziformula = ~x))
}, 5e-4)


case("glmmTMB_disp_gaussian",
  digest(glmmTMB(Reaction ~ Days + (1 | Subject), sleepstudy, dispformula = ~Days)), 5e-4)
case("glmmTMB_disp_nbinom",
  digest(glmmTMB(count ~ mined + (1 | site), Salamanders, nbinom1, dispformula = ~ mined + DOY)),
    5e-4)
case("glmmTMB_disp_ignored",
  digest(glmmTMB(count ~ mined + (1 | site), Salamanders, poisson, dispformula = ~mined)), 5e-4)
case("glmmTMB_disp_zero", {
  fit <- glmmTMB(Reaction ~ Days + (1 | Subject) + (1 | row),
    transform(sleepstudy, row = factor(1:180)), dispformula = ~0)
  list(fixef(fit)$cond, unname(spread(fit)), as.numeric(logLik(fit)), sigma(fit) < 1e-3)
}, 1e-3, reference = {
  fit <- glmmTMB(Reaction ~ Days + (1 | Subject), sleepstudy)
  list(fixef(fit)$cond, unname(c(spread(fit), sigma(fit))), as.numeric(logLik(fit)), TRUE)
})
case("glmmTMB_disp_random", {
  d <- clustered(function(eta) rnorm(600, eta, rep(exp(rnorm(30, 0, 0.5)), each = 20)), size = 20)
  fit <- glmmTMB(y ~ x + (1 | g), d, dispformula = ~ 1 + (1 | g))
  list(fixef(fit)$cond, fixef(fit)$disp, errors(fit), spread(fit), spread(fit, "disp"),
    bare(ranef(fit)$disp$g), sharp(logLik(fit)))
}, 1e-3)
