# Covariance structures.

case("get_cor_one", c(get_cor(0.5), get_cor(0), get_cor(-3), get_cor(1e4)), 1e-12)
case("get_cor_orders", list(get_cor(c(0.2, -1, 2)), get_cor(1:6 / 4),
  get_cor(1:6 / 4, return_val = "mat"), get_cor(0.5, "mat")), 1e-12)
case("put_cor_round_trip", {
  set.seed(101)
  C <- get_cor(rnorm(21), return_val = "mat")
  list(C, put_cor(C), get_cor(put_cor(C), return_val = "mat"))
}, 1e-9)
case("put_cor_vector", list(put_cor(0.6, input_val = "vec"),
  put_cor(c(0.1, 0.2, 0.3, -0.1, 0.4, 0.25), "vec"), put_cor(diag(3))), 1e-12)


case("glmmTMB_us", digest(glmmTMB(y ~ t + us(time + 0 | id), series(1:4))), 1e-3)
case("glmmTMB_diag_and_double_bar", {
  list(digest(glmmTMB(Reaction ~ Days + diag(Days | Subject), sleepstudy)),
    digest(glmmTMB(Reaction ~ Days + (Days || Subject), sleepstudy)),
       digest(glmmTMB(y ~ t + (time + 0 || id), series(1:3))))
}, 5e-4)
case("glmmTMB_cs", digest(glmmTMB(y ~ t + cs(time + 0 | id), series(1:4))), 1e-3)
case("glmmTMB_toep", digest(glmmTMB(y ~ t + toep(time + 0 | id), series(1:4))), 1e-3)
case("glmmTMB_ar1", digest(glmmTMB(y ~ t + ar1(time + 0 | id), series(1:8))), 5e-4)
case("glmmTMB_ar1_poisson", {
  d <- series(1:8, 30)
  d$count <- rpois(480, exp(d$y / 2))
  digest(glmmTMB(count ~ t + ar1(time + 0 | id), d, poisson))
}, 1e-3)
case("glmmTMB_ou", digest(glmmTMB(y ~ t + ou(when + 0 | id),
  transform(series(c(0, 0.5, 2, 2.7, 5)), when = numFactor(t)))), 5e-4)
case("glmmTMB_nested_and_crossed", {
  list(digest(glmmTMB(strength ~ 1 + (1 | batch / cask), dataset("Pastes", "lme4"))),
       digest(glmmTMB(count ~ mined + (1 | spp) + (1 | site), Salamanders, nbinom2)))
}, 1e-3)
case("glmmTMB_zero_variance", {
  fit <- glmmTMB(Yield ~ 1 + (1 | Batch), dataset("Dyestuff2", "lme4"))
  list(fixef(fit)$cond, errors(fit), spread(fit)^2, sigma(fit), sharp(logLik(fit)))
}, 1e-3)
