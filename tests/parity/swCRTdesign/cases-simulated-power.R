runs <- function(family = "gaussian", ..., design = swDsn(c(4, 4, 4)), n = 10, mu0 = 0, mu1 = 0.4,
                 nsim = 4) {
  swSimPwr(design, family, n, mu0, mu1, ..., nsim = nsim, retDATA = TRUE, counter = FALSE)
}
case("swSimPwr-power-only", with_next(swSimPwr(swDsn(c(3, 3, 3)), "gaussian", 10, 0, 0.4, sigma = 1,
                                            tau = 0.5, alpha = 0.1, nsim = 25)))
case("swSimPwr-gaussian", fits(runs(sigma = 1, tau = 0.6, time.effect = c(0, 0.2, 0.1, 0.5)),
                               c("tau", "sigma")), tol = 1e-3)
case("swSimPwr-cohort-icc", fits(runs(sigma = 1, icc = 0.3, cac = 0.6, iac = 0.4),
                                 c("tau", "gamma", "sigma")), tol = 1e-3)
case("swSimPwr-random-treatment", fits(runs(design = swDsn(c(5, 5, 5), 0.5), n = 6:20, sigma = 1,
                                            tau = 0.8, eta = 0.8),
                                       c("tau", "eta", "sigma")), tol = 1e-3)
case("swSimPwr-exposure", fits(runs(mu1 = c(-0.2, -0.5, -0.9), H = c(0, 1, 1), sigma = 1,
                                    tau = 0.6), c("tau", "sigma")), tol = 1e-3)
case("swSimPwr-levels", fits(runs(design = swDsn(rep(3, 4), swBlk = two_levels), mu1 = c(0.3, 0.8),
                                  sigma = 1, tau = 0.6),
                             c("tau", "sigma")), tol = 1e-3)
case("swSimPwr-boundary", runs(sigma = 1, tau = 0.05, nsim = 8)[c("est", "se", "pvalue")],
     tol = 2e-3)
case("swSimPwr-binomial", fits(runs("binomial", n = 25, mu0 = -0.5, mu1 = 0.1, tau = 0.6), "tau",
                               df = FALSE), tol = 5e-3)
case("swSimPwr-poisson", fits(runs(poisson, mu0 = 1, mu1 = c(1.6, 1.8, 1.9), H = c(1, 1, 1),
                                   tau = 0.5, gamma = 0.3, nsim = 3),
                              c("tau", "gamma"), df = FALSE), tol = 5e-3)
case("swSimPwr-correlated", {
  r <- runs(design = swDsn(c(6, 6, 6)), sigma = 1, tau = 0.8, eta = 1, rho = 0.4, nsim = 2)
  unname(cbind(r$est, r$se, r$sdcor[, c("tau", "eta", "rho", "sigma")]))
}, reference = unname(t(replicate(2, {
  X <- swDsn(c(6, 6, 6))$swDsn
  d <- plain_sim(X, 0.4 * X, 10, 0.8, 1, 0.4, function(m) rnorm(length(m), m))
  fit <- lme4::lmer(y ~ tx + time + (tx | cluster), d)
  c(coef(summary(fit))["tx", 1:2], as.data.frame(lme4::VarCorr(fit))$sdcor)
}))), tol = 2e-3)
harmful <- function() runs(poisson, mu0 = 1, mu1 = 0.6, H = rep(1 / 3, 3), tau = 0.4, nsim = 3)
case("swSimPwr-negative-exposure-effect", harmful()[c("power", "pvalue")], reference = {
  p <- with(harmful(), 2 * pnorm(-abs(est / se)))
  list(power = c(treatment.1 = mean(p <= 0.05)), pvalue = p)
}, tol = 5e-3)
reordered <- function() {
  runs(design = swDsn(c(4, 4, 4), swBlk = two_first), n = 20, mu1 = c(1, 0), sigma = 1, tau = 0.5)
}
case("swSimPwr-level-order", reordered()[c("power", "est")],
     reference = with(reordered(), list(power = setNames(rev(power), names(power)),
                                        est = est[, 2:1])), tol = 1e-3)
case("swSimPwr-no-random-effects", with(runs(sigma = 1), cbind(est, se, pvalue)),
     reference = unname(t(replicate(4, {
  d <- swSim(swDsn(c(4, 4, 4)), "gaussian", n = 10, mu0 = 0, mu1 = 0.4, time.effect = 0, sigma = 1)
  coef(summary(lm(response.var ~ tx.var + factor(time.var), d)))["tx.var", -3]
}))))
case("swSimPwr-survives-failed-fits",
     with_next(nrow(runs(binomial("identity"), design = swDsn(c(3, 3, 3)), n = 20, mu0 = 0.1,
                         mu1 = 0.15, tau = 0.08, nsim = 10)$est)),
     reference = with_next(length(lapply(1:10, function(i) {
       swSim(swDsn(c(3, 3, 3)), binomial("identity"), n = 20, mu0 = 0.1, mu1 = 0.15,
             time.effect = 0, tau = 0.08)
     }))))

refuses("swSimPwr-alpha", runs(sigma = 1, tau = 1, alpha = 1.5), "alpha")
