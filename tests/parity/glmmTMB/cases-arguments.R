# Arguments, and data that are hard to fit.

case("glmmTMB_reml_gaussian",
  digest(glmmTMB(Reaction ~ Days + (Days | Subject), sleepstudy, REML = TRUE)), 5e-4)
case("glmmTMB_reml_poisson",
  digest(glmmTMB(count ~ mined + (1 | site), Salamanders, poisson, REML = TRUE)), 1e-3)
case("glmmTMB_weights", {
  list(digest(glmmTMB(Reaction ~ Days + (1 | Subject), sleepstudy, weights = 1 + Days %% 3)),
       digest(glmmTMB(count ~ mined + (1 | site), Salamanders, nbinom2, weights = sample / 2)))
}, 5e-4)
case("glmmTMB_offsets", {
  list(digest(glmmTMB(incidence ~ period + (1 | herd), cbpp, poisson, offset = log(size))),
       digest(glmmTMB(incidence ~ period + offset(log(size) / 2) + (1 | herd), cbpp, poisson,
         offset = log(size) / 2)))
}, 5e-4)
case("glmmTMB_contrasts", digest(glmmTMB(count ~ spp + mined + (1 | site), Salamanders, poisson,
  ziformula = ~mined, contrasts = list(mined = "contr.sum"))), 1e-3)
case("glmmTMB_na_omit_and_exclude", {
  d <- Salamanders
  d$count[2] <- NA
  d$cover[4] <- NA
  d$DOY[7] <- NA
  omit <- glmmTMB(count ~ cover + (1 | site), d, poisson, ziformula = ~DOY)
  keep <- update(omit, na.action = na.exclude)
  list(digest(omit), length(fitted(omit)), length(fitted(keep)), unname(predict(keep)[1:9]),
    unname(residuals(keep)[1:9]))
}, 1e-3)
case("glmmTMB_no_data_or_tibble", {
  y <- sleepstudy$Reaction
  x <- sleepstudy$Days
  g <- as.character(sleepstudy$Subject)
  list(digest(glmmTMB(y ~ x + (1 | g), data = NULL)),
       digest(glmmTMB(Reaction ~ Days + (1 | Subject),
         structure(sleepstudy, class = c("tbl_df", "tbl", "data.frame")))))
}, 5e-4)
case("glmmTMB_se_false_verbose_control", {
  fit <- glmmTMB(count ~ mined + (1 | site), Salamanders, nbinom2, se = FALSE, verbose = TRUE,
                 control = glmmTMBControl(optCtrl = list(iter.max = 500, eval.max = 500),
                   parallel = 1))
  list(fixef(fit)$cond, spread(fit), sigma(fit), sharp(logLik(fit)))
}, 5e-4)
case("glmmTMB_dofit_false", {
  parts <- glmmTMB(count ~ mined + (cover | site), Salamanders, nbinom2, ziformula = ~DOY,
    doFit = FALSE)
  list(lengths(parts$parameters[c("beta", "betazi", "betadisp", "b", "theta")]),
       digest(fitTMB(glmmTMB(count ~ mined + (1 | site), Salamanders, poisson, doFit = FALSE))))
}, 5e-4)
case("glmmTMB_start", {
  digest(glmmTMB(count ~ mined + (1 | site), Salamanders, nbinom2, ziformula = ~mined,
                 start = list(beta = c(-1, 2), betazi = c(0, -1), betadisp = 0.5, theta = -1,
                   b = rep(0.1, 23))))
}, 2e-3)
case("glmmTMB_map_fixes", {
  slope <- glmmTMB(count ~ mined + cover + (1 | site), Salamanders, poisson,
    start = list(beta = c(0, 0, 0.2)), map = list(beta = factor(c(1, 2, NA))))
  sd <- glmmTMB(count ~ mined + (1 | site), Salamanders, nbinom2,
    start = list(theta = log(2), betadisp = 0),
      map = list(theta = factor(NA), betadisp = factor(NA)))
  list(fixef(slope)$cond, summary(slope)$coefficients$cond[, "Std. Error"], spread(slope),
    sharp(logLik(slope)), attr(logLik(slope), "df"), digest(sd))
}, 5e-4)
case("glmmTMB_map_ties", digest(glmmTMB(y ~ t + diag(time + 0 | id), series(1:3),
  map = list(theta = factor(c(1, 1, 2))))), 5e-4)
case("glmmTMB_map_tweedie_power", {
  digest(glmmTMB(y ~ x + (1 | g), clustered(function(eta) compound(exp(eta), 1, 1.5), 15), tweedie,
    start = list(psi = 0), map = list(psi = factor(NA))))
}, 5e-4)
case("glmmTMB_sparseX", digest(glmmTMB(count ~ spp + mined + (1 | site), Salamanders, poisson,
  ziformula = ~mined, sparseX = c(cond = TRUE, zi = TRUE))), 1e-3)
case("glmmTMB_rank_deficient", {
  fit <- glmmTMB(Reaction ~ Days + twice + (1 | Subject), transform(sleepstudy, twice = 2 * Days))
  list(fixef(fit)$cond, sharp(logLik(fit)), attr(logLik(fit), "df"), predict(fit)[1:5])
}, 5e-4)
case("glmmTMB_priors_fixed", {
  with_prior <- function(...) {
    digest(glmmTMB(count ~ mined + cover + (1 | site), Salamanders,
      poisson, priors = data.frame(...)))
  }
  list(with_prior(prior = "normal(0, 0.5)", class = "fixef"),
       with_prior(prior = c("t(0, 1, 3)", "cauchy(1, 0.5)"), class = "fixef",
         coef = c("(Intercept)", "minedno")))
}, 5e-4)
case("glmmTMB_priors_random", {
  list(digest(glmmTMB(Yield ~ 1 + (1 | Batch), dataset("Dyestuff2", "lme4"),
    priors = data.frame(prior = "gamma(1e8, 2.5)", class = "ranef", coef = ""))),
       digest(glmmTMB(Reaction ~ Days + (Days | Subject), sleepstudy,
         priors = data.frame(prior = "normal(1, 0.2)", class = "ranef_cor", coef = "Subject"))))
}, 1e-3)
case("glmmTMB_priors_second_term", {
  digest(glmmTMB(count ~ mined + (1 | site) + (1 | spp), Salamanders, poisson,
    priors = data.frame(prior = "gamma(0.2, 20)", class = "ranef", coef = "spp")))
}, 5e-4, reference = {
  digest(glmmTMB(count ~ mined + (1 | site) + (1 | spp), Salamanders, poisson,
    priors = data.frame(prior = "gamma(0.2, 20)", class = "ranef", coef = "2")))
})


case("glmmTMB_calendar_year", {
  d <- data.frame(year = 2000:2019, y = rpois(20, exp(-12.3 + 0.008 * 2000:2019)))
  fit <- glmmTMB(y ~ year, d, poisson)
  list(unname(fixef(fit)$cond) * c(1, 2000), unname(errors(fit)) * c(1, 2000),
    10 * unname(predict(fit, se.fit = TRUE)$se.fit))
}, 1e-3, reference = {
  d <- data.frame(year = 2000:2019, y = rpois(20, exp(-12.3 + 0.008 * 2000:2019)))
  fit <- glm(y ~ year, poisson, d, epsilon = 1e-13)
  list(unname(coef(fit)) * c(1, 2000), unname(sqrt(diag(vcov(fit)))) * c(1, 2000),
    10 * unname(predict(fit, se.fit = TRUE)$se.fit))
})
case("glmmTMB_predict_two_polynomials", {
  predict(glmmTMB(Reaction ~ poly(Days, 3) + (poly(Days, 1) | Subject), sleepstudy),
    data.frame(Days = c(4, 9), Subject = c("372", "308")))
}, 5e-4, reference = {
  fit <- glmmTMB(Reaction ~ poly(Days, 3) + (Days | Subject), sleepstudy)
  predict(fit)[c(175, 10)]
})
case("glmmTMB_scaled_response", {
  d <- sleepstudy
  d$z <- scale(d$Reaction)
  digest(glmmTMB(z ~ Days + (1 | Subject), d))
}, 5e-4, reference = digest(glmmTMB(z ~ Days + (1 | Subject),
  transform(sleepstudy, z = c(scale(Reaction))))))
slow <- function() clustered(function(eta) rgamma(240, 10, 10 * (0.04 + eta / 250)), 20, 12, 0, 1)
case("glmmTMB_gamma_inverse", {
  fit <- glmmTMB(y ~ x + (1 | g), slow(), Gamma())
  list(100 * fixef(fit)$cond, 100 * errors(fit), 100 * spread(fit), sigma(fit), sharp(logLik(fit)))
}, 1e-3, reference = {
  fit <- glmmTMB(I(y / 100) ~ x + (1 | g), slow(), Gamma(),
    start = list(beta = c(4, 0), b = numeric(20), theta = -1))
  list(fixef(fit)$cond, errors(fit), spread(fit), sigma(fit), sharp(logLik(fit) - 240 * log(100)))
})
