# Bad input.

refuses("get_cor_length", get_cor(1:4), "length|theta")
refuses("put_cor_not_positive_definite", put_cor(c(0.9, 0.9, -0.9), "vec"), "positive")
refuses("glmmTMB_unknown_family", glmmTMB(count ~ mined, Salamanders, "poison"), "family|poison")
refuses("glmmTMB_quasi", glmmTMB(count ~ mined, Salamanders, quasipoisson), "quasi")
refuses("glmmTMB_unknown_variable",
  glmmTMB(count ~ mined, Salamanders, poisson, ziformula = ~depth), "depth")
refuses("glmmTMB_negative_count", glmmTMB(I(count - 1) ~ mined, Salamanders, nbinom2), "negative")
refuses("glmmTMB_truncated_zero", glmmTMB(count ~ mined, Salamanders, truncated_poisson), "zero")
refuses("glmmTMB_beta_range", glmmTMB(incidence / size ~ period, cbpp, beta_family),
  "y values|between|response")
refuses("glmmTMB_gamma_zero", glmmTMB(count ~ mined, Salamanders, Gamma("log")), "positive")
refuses("glmmTMB_matrix_response", glmmTMB(cbind(incidence, size) ~ period, cbpp, poisson),
  "matrix|response")
refuses("glmmTMB_negative_weights", glmmTMB(count ~ mined, Salamanders, poisson, weights = cover),
  "weights")
refuses("glmmTMB_na_fail", glmmTMB(count ~ x, transform(Salamanders, x = c(NA, 2:644)), poisson,
  na.action = na.fail), "missing")
refuses("glmmTMB_start_name", glmmTMB(count ~ mined, Salamanders, poisson, start = list(alpha = 1)),
  "alpha|start")
refuses("glmmTMB_start_length",
  glmmTMB(count ~ mined, Salamanders, poisson, start = list(beta = 1:3)), "length|beta")
refuses("glmmTMB_map_length",
  glmmTMB(count ~ mined, Salamanders, poisson, map = list(beta = factor(1:3))), "map")
refuses("glmmTMB_unknown_prior",
  glmmTMB(count ~ mined, Salamanders, poisson,
    priors = data.frame(prior = "flat(1)", class = "fixef")), "prior")
refuses("glmmTMB_ar1_numeric_time", glmmTMB(Reaction ~ Days + ar1(Days + 0 | Subject), sleepstudy),
  "factor")
refuses("glmmTMB_predict_new_fixed_level",
  predict(inflated(), data.frame(mined = "maybe", site = "VF-1")), "level")
