rare <- function(design = swDsn(c(6, 6, 6, 6)), ...) {
  swPwr(design, distn = "binomial", n = 120, mu0 = 0.05, mu1 = 0.035, ...)
}
case("swPwr-binomial", list(rare(tau = 0.01), rare(swDsn(c(6, 6, 6, 6), extra.trt.time = 3),
                                            tau = 0.01),
                            rare(tau = 0.01, eta = 0.0045),
                            rare(tau = 0.01, eta = 0.0045, rho = 0.4),
                            rare(tau = 0.01, eta = 0.0045, rho = 0.4, gamma = 0.1),
                            rare(alpha = 0.01)))
case("swPwr-sizes", list(
  swPwr(swDsn(c(4, 3, 5, 4)), "gaussian", n = big_sizes, mu0 = 2.66, mu1 = 2.15,
        sigma = sqrt(1 / 2.66), tau = 0.31, eta = 0.2, gamma = 0.15),
  swPwr(swDsn(c(3, 3, 3, 3)), "binomial", n = matrix(20 + (1:60 * 137) %% 400, 12), mu0 = 0.08,
        mu1 = 0.06, tau = 0.017, eta = 0.006, rho = -0.5)))
case("swPwr-icc", list(swPwr(swDsn(c(6, 6, 6, 6)), "gaussian", 120, 0.05, 0.035, sigma = 0.1,
                             icc = 0.02, cac = 0.125),
                       rare(icc = 0.01), rare(icc = 0.01, cac = 0.8, iac = 0.3)))
case("swPwr-cohort", {
  n <- 20 * outer(rep(1:5, each = 5), 1:14, "<=")
  swPwr(swDsn(rep(5, 5), extra.ctl.time = 3, extra.trt.time = 5), "gaussian", n, -0.1, 0.15,
        sigma = 1,
        tau = sqrt(0.1316), gamma = sqrt(0.1974), zeta = sqrt(2.5), silent = TRUE)
})
case("swPwr-fractional", rare(swDsn(c(6, 0, 6, 6), c(0.3, 0.7), all.ctl.time0 = FALSE), tau = 0.01,
                              eta = 0.01, rho = -1))
case("swPwr-exposure", list(rare(H = 1, tau = 0.01),
                            rare(H = c(0, 0, 1, 1), tau = 0.01, eta = 0.005),
                            rare(swDsn(rep(6, 4), swBlk = staggered), H = c(0.5, 0.5, 0, 0),
                                 tau = 0.01)))
case("swPwr-retDATA", {
  r <- swPwr(swDsn(c(1, 2, 1, 1), swBlk = two_levels), "gaussian", n = 11:15, mu0 = 0,
             mu1 = c(0.5, 0.8), sigma = 1,
             tau = 0.3, eta = 0.2, rho = 0.25, gamma = 0.1, zeta = 0.4, retDATA = TRUE)
  c(r[c("n", "mu0", "mu1", "tau", "eta", "rho", "sigma", "gamma", "zeta", "alpha", "Wmat", "var",
        "var.theta.WLS", "pwrWLS")],
    list(Xmat = unname(r$Xmat)))
})
case("swPwr-retDATA-icc", rare(H = 4:1, icc = 0.02, cac = 0.5, iac = 0.2, retDATA = TRUE)[
  c("H", "tau", "eta", "rho", "sigma", "gamma", "zeta", "var", "var.theta.WLS", "pwrWLS")])
case("swPwr-level-coded-2", unname(rare(swDsn(c(9, 9), swBlk = rbind(c(0, 2, 2), c(0, 0, 2))),
                                        tau = 0.01)),
     reference = unname(rare(swDsn(c(9, 9)), tau = 0.01)))
case("swPwr-delayed-effect", unname(swPwr(swDsn(rep(2, 4), c(0, 0)), "gaussian", 10, 0, 0.6,
                                          sigma = 1, tau = 0.2)),
     reference = plain_power(0.6, plain_var(list(swDsn(rep(2, 4), c(0, 0))$swDsn), 1,
                                            matrix(10, 8, 5), 1, 0.2)))
case("swPwr-unobserved", {
  design <- swDsn(rep(3, 4))
  lag <- t(apply(design$swDsn, 1, cumsum))
  power <- function(n, ...) c(swPwr(design, "gaussian", n, 0, 0.4, sigma = 1, tau = 0.2, ...))[[1]]
  c(power(c(0, rep(10, 11))), power(10 * (col(lag) != 2)),
    power(10 * (lag != 1), H = c(0, 1, 1, 0)),
    power(10 * (row(lag) > 1 | col(lag) == 1), zeta = 0.5))
}, reference = {
  X <- swDsn(rep(3, 4))$swDsn
  lag <- t(apply(X, 1, cumsum))
  sapply(c(plain_var(list(X), 1, 10 * (row(X) > 1), 1, 0.2),
           plain_var(list(X), 1, 10 * (col(X) != 2), 1, 0.2),
           plain_var(lapply(1:4, `==`, lag), c(0, 0.5, 0.5, 0), 10 * (lag != 1), 1, 0.2),
           plain_var(list(X), 1, 10 * (row(X) > 1 | col(X) == 1), 1, 0.2, zeta = 0.5)), plain_power,
         effect = 0.4)
})

refuses("swPwr-H-length", rare(H = c(0.5, 0.5), tau = 0.01), "\\bH\\b")
refuses("swPwr-one-wave", rare(swDsn(6), tau = 0.01), "estima|identif|confound")

case("swGlmPwr-large-clusters",
     swGlmPwr(design = swDsn(c(4, 3, 5, 4)), distn = "binomial", n = big_sizes,
              fixed.intercept = log(28.62 / 200000),
              fixed.time.effect = 1, fixed.treatment.effect = log(0.6), tau = 0.31,
              eta = abs(0.4 * log(0.6)), gamma = 0.15))
case("swGlmPwr-cohort-exposure",
     swGlmPwr(swDsn(rep(5, 5), extra.ctl.time = 3, extra.trt.time = 5), "binomial", 20, qlogis(0.4),
              c(0, 0, rep(qlogis(0.6) - qlogis(0.4), 8)), 0.08, H = c(0, 0, 1, 1, rep(0, 6)),
              tau = sqrt(0.1316), gamma = sqrt(0.1974), zeta = sqrt(2.5)))
case("swGlmPwr-levels", lapply(c(0, 0.2), function(eta) {
  swGlmPwr(swDsn(rep(6, 4), swBlk = two_levels), "binomial", 10000, log(28.62 / 200000),
           log(c(0.6, 0.5)), 1,
           tau = 0.31, eta = eta, rho = eta)
}))
counts <- function(design = swDsn(c(3, 3, 3)), n = 15, effect = -0.25, time = 0, ...) {
  swGlmPwr(design, "poisson", n, 0.2, effect, time, ...)
}
case("swGlmPwr-poisson", list(counts(), counts(tau = 0.3, time = c(0.1, 0.3, -0.2), alpha = 0.1),
                              counts(tau = 0.3, eta = 0.2, rho = -0.5),
                              counts(swDsn(c(3, 0, 3, 3), 0.5), tau = 0.3, eta = 0.2),
                              counts(n = matrix((1:36 * 7) %% 30, 9), tau = 0.3, gamma = 0.1),
                              counts(effect = c(-0.1, -0.3, -0.5), H = 1, tau = 0.3, eta = 0.2,
                                     rho = 0.3)))
case("swGlmPwr-retDATA", counts(tau = 0.3, gamma = 0.1, time = 0.1, retDATA = TRUE)[
  c("distn", "n", "fixed.intercept", "fixed.treatment.effect", "fixed.time.effect", "tau", "eta",
    "rho", "gamma", "alpha",
    "var.theta.null", "var.theta.alt", "pwrGLM")])
case("swGlmPwr-singular-effects", unname(c(counts(gamma = 0.2),
                                           counts(tau = 0.3, eta = 0.2, rho = 1))),
     reference = unname(c(counts(tau = 1e-5, gamma = 0.2),
                          counts(tau = 0.3, eta = 0.2, rho = 1 - 1e-7))), tol = 1e-6)

refuses("swGlmPwr-distn", swGlmPwr(swDsn(c(3, 3)), "gaussian", 10, 0, 1, 0), "distn|distribution")

case("blkDiag-array-and-list", list(blkDiag(z = array(1:12, c(2, 2, 3))),
                                    blkDiag(list(matrix(1, 2, 2), diag(2, 3), matrix(3, 4, 4)))))
