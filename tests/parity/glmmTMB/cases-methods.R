# Methods.

case("glmmTMB_summary_and_modes", {
  fit <- inflated()
  s <- summary(fit)
  r <- ranef(fit)$cond$site
  list(bare(s$coefficients$cond), bare(s$coefficients$zi), unname(s$AICtab), bare(r),
    c(attr(r, "condVar")), bare(coef(fit)$cond$site),
       unname(bare(vcov(fit, full = TRUE))), df.residual(fit))
}, 1e-3)
case("glmmTMB_predict_types", {
  fit <- inflated()
  new <- streams[c(1, 5, 30), ]
  list(sapply(c("link", "response", "conditional", "zprob", "zlink"),
    function(type) predict(fit, new, type = type)),
       predict(fit, new, re.form = NA),
         predict(fit, data.frame(mined = c("no", "yes"), site = "elsewhere"),
           allow.new.levels = TRUE),
       fitted(fit)[1:10])
}, 5e-4)
case("glmmTMB_predict_errors", {
  fit <- inflated()
  new <- streams[c(1, 5, 30), ]
  lapply(list(predict(fit, new, se.fit = TRUE), predict(fit, new, se.fit = TRUE, type = "response"),
    predict(fit, new, se.fit = TRUE, re.form = NA)),
         function(p) list(unname(p$fit), unname(p$se.fit)))
}, 1e-3)
case("glmmTMB_residuals", {
  counts <- glmmTMB(count ~ mined + (1 | site), Salamanders, nbinom2)
  trials <- glmmTMB(cbind(incidence, size - incidence) ~ period + (1 | herd), cbpp, binomial)
  lapply(list(residuals(counts), residuals(counts, "pearson"), residuals(counts, "working"),
    predict(counts, type = "disp"),
              residuals(trials), residuals(trials, "pearson"), residuals(trials, "deviance")),
                function(r) unname(r[1:25]))
}, 5e-4)
case("glmmTMB_residuals_pearson_zi", unname(residuals(inflated(), "pearson")[1:40]), 5e-4,
  reference = {
  mu <- predict(inflated(), type = "conditional")
  p <- predict(inflated(), type = "zprob")
  ((Salamanders$count - (1 - p) * mu) / sqrt((1 - p) * mu * (1 + p * mu)))[1:40]
})
case("glmmTMB_confint", {
  fit <- glmmTMB(count ~ mined + (1 | site), Salamanders, nbinom2)
  list(bare(confint(fit, level = 0.9)), unname(bare(confint(fit, parm = "sigma"))),
    unname(bare(confint(fit, parm = 2, method = "uniroot"))))
}, 2e-3)
case("glmmTMB_anova_drop1_update", {
  full <- glmmTMB(count ~ mined + cover + (1 | site), Salamanders, poisson)
  small <- update(full, . ~ . - cover)
  list(bare(anova(small, full)), bare(drop1(full, test = "Chisq")), AIC(full), BIC(full))
}, 1e-4)
case("glmmTMB_simulate_and_refit", {
  fit <- glmmTMB(Reaction ~ Days + (1 | Subject), sleepstudy)
  y <- simulate(fit, 2, seed = 7)
  list(unname(bare(y)), names(y), fixef(refit(fit, y[[2]]))$cond)
}, 5e-4)
holds("glmmTMB_simulate_zi_moments", {
  fit <- inflated()
  y <- as.matrix(simulate(fit, 200, seed = 1))
  mean_y <- mean(predict(fit, type = "response", re.form = NA)) * exp(spread(fit)^2 / 2)
  all(dim(y) == c(644, 200), y == round(y), abs(mean(y) / mean_y - 1) < 0.04)
})
