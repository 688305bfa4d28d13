case("swSim-help-example", {
  design <- swDsn(clusters = c(6, 6, 6, 4), tx.effect.frac = c(0.8, 0.9, 1.0), extra.time = 0,
                  all.ctl.time0 = TRUE)
  set.seed(5)
  d <- swSim(design, family = binomial(link = "logit"), n = 120, mu0 = log(0.1 / 0.9),
             mu1 = log(0.9) + log(0.1 / 0.9),
             time.effect = 0, tau = 0.2, eta = 0, rho = 0, gamma = 0, time.lab = seq(0, 12, 3),
             retTimeOnTx = FALSE)
  with_next(list(d[c("response.var", "tx.var", "time.var", "cluster.var")],
                 summarise(d, type = "mean", digits = 3)))
}, tol = 1e-10)

small_sim <- function(family = "gaussian", ..., design = swDsn(c(2, 1, 2)), n = 4, mu0 = 0.3,
                      mu1 = 0.9, time.effect = 0) {
  with_next(swSim(design, family, n = n, mu0 = mu0, mu1 = mu1, time.effect = time.effect, ...))
}
case("swSim-each-effect-alone",
     list(small_sim(sigma = 2), small_sim(sigma = 1, tau = 0.5), small_sim(sigma = 1, eta = 0.5),
          small_sim(sigma = 1, gamma = 0.5), small_sim(sigma = 1, zeta = 0.5)), tol = 1e-10)
case("swSim-all-effects", small_sim(sigma = 1.5, tau = 0.3, eta = 0.8, gamma = 0.2, zeta = 0.6,
                                    time.effect = c(0, 0.1, 0.4, -0.2)), tol = 1e-10)
case("swSim-tied-and-zero-sds", list(small_sim(sigma = 1, tau = 0.5, eta = 0.5),
                                     small_sim(sigma = 0, tau = 0.5, eta = 0, rho = 0,
                                               gamma = 0.5)), tol = 1e-10)
case("swSim-lognormal",
     small_sim(gaussian, log.gaussian = TRUE, sigma = 0.5, tau = 0.2, time.effect = 1), tol = 1e-10)
case("swSim-icc", list(small_sim(sigma = 2, icc = 0.1), small_sim(sigma = 2, icc = 0.1, cac = 0.6),
                       small_sim(sigma = 2, icc = 0.1, cac = 0),
                       small_sim(sigma = 2, icc = 0, cac = 0.5),
                       small_sim(sigma = 2, icc = 0.1, cac = 0.6, iac = 0.4)), tol = 1e-10)
case("swSim-binomial-logit",
     small_sim("binomial", n = 30, mu0 = -0.4, tau = 0.5, eta = 0.3, gamma = 0.2), tol = 1e-10)
case("swSim-binomial-clipped",
     list(small_sim(binomial("identity"), n = 30, mu0 = 0.1, tau = 0.3, gamma = 0.1),
          small_sim(binomial("log"), n = 30, mu0 = -1, mu1 = -0.1, tau = 0.4)), tol = 1e-10)
case("swSim-poisson-log", small_sim(poisson, n = 30, mu0 = 1.5, mu1 = 3, tau = 0.5, gamma = 0.3),
     tol = 1e-10)
case("swSim-poisson-clipped", small_sim(poisson("identity"), n = 30, mu0 = 0.2, mu1 = 10, tau = 1),
     tol = 1e-10)
case("swSim-poisson-cohort",
     small_sim("poisson", n = 25, mu0 = 2, mu1 = 2.5, tau = 0.2, zeta = 0.8), tol = 1e-10)
case("swSim-sizes", list(small_sim(sigma = 1, tau = 0.5, n = c(1, 5, 0, 3, 2)),
                         small_sim(sigma = 1, gamma = 0.5, n = matrix(0:19 %% 6, 5, 4))),
     tol = 1e-10)
case("swSim-cohort-sizes", list(small_sim(sigma = 1, zeta = 1, n = c(1, 5, 4, 3, 2)),
                                small_sim(sigma = 1, zeta = 1, tau = 0.3,
                                          n = 1:5 * (1 - diag(1, 5, 4)))), tol = 1e-10)
case("swSim-missing-cells", lapply(list(3, 1:5), function(n) {
  small_sim(design = swDsn(c(1, 2, 1, 1), swBlk = staggered), n = n, sigma = 1, tau = 0.4,
            gamma = 0.3, zeta = 0.5)
}), tol = 1e-10)
case("swSim-fractional", small_sim(design = swDsn(c(2, 1, 2), c(0, 0.5), extra.trt.time = 1),
                                   sigma = 1, tau = 0.4, eta = 0.6),
     tol = 1e-10)
case("swSim-exposure-effects", list(small_sim(mu1 = c(0.5, 1, 3), sigma = 1, tau = 0.3),
                                    small_sim(design = swDsn(rep(1, 4), swBlk = staggered),
                                              mu1 = 1:4, sigma = 1)), tol = 1e-10)
case("swSim-levels", list(small_sim(design = swDsn(rep(1, 4), swBlk = two_levels), mu1 = c(1, 5),
                                    sigma = 1, eta = 0.5),
                          small_sim(design = swDsn(rep(1, 3), swBlk = two_first), mu1 = c(1, 5),
                                    sigma = 1)), tol = 1e-10)
case("swSim-labels", small_sim(sigma = 1, time.lab = c("spring", "summer", "autumn", "winter"),
                               silent = TRUE), tol = 1e-10)
case("swSim-old-retTimeOnTx",
     lapply(c(FALSE, TRUE), function(keep) names(small_sim(sigma = 1, retTimeOnTx = keep)$value)),
     reference = list(c("response.var", "tx.var", "time.var", "cluster.var"),
                      names(small_sim(sigma = 1)$value)))
case("swSim-old-positional",
     with_next(swSim(swDsn(c(2, 2)), "gaussian", FALSE, 3, 1, 2, 0.1, 1.5, 0.4, 0.3, 0, 0.2, NULL,
                     NULL, c(0, 6, 12), TRUE, TRUE)),
     reference = with_next(swSim(swDsn(c(2, 2)), "gaussian", n = 3, mu0 = 1, mu1 = 2,
                                 time.effect = 0.1, sigma = 1.5,
                                 tau = 0.4, eta = 0.3, gamma = 0.2, time.lab = c(0, 6, 12))),
     tol = 1e-10)
case("swSim-old-positional-icc",
     list(swSim(swDsn(c(2, 2)), "gaussian", FALSE, 3, 1, 2, 0, 1.5, NULL, NULL, NULL, NULL, 0.2,
                0.7),
          swSim(swDsn(c(2, 2)), "gaussian", FALSE, 3, 1, 2, 0, 1.5, , , , , 0.2, 0.7)),
     reference = lapply(1:2, function(i) {
       swSim(swDsn(c(2, 2)), "gaussian", n = 3, mu0 = 1, mu1 = 2, time.effect = 0, sigma = 1.5,
             icc = 0.2, cac = 0.7)
     }), tol = 1e-10)
case("swSim-old-design-list",
     small_sim(design = swDsn(c(2, 1, 2))[c("swDsn", "clusters", "n.clusters", "total.time")],
               sigma = 1, tau = 0.5),
     reference = small_sim(sigma = 1, tau = 0.5), tol = 1e-10)
case("swSim-correlated",
     with_next(lapply(c(0.6, -0.9, 1), function(rho) {
       small_sim(sigma = 1, tau = 0.5, eta = 2, rho = rho)$value$response.var
     })),
     reference = with_next(lapply(c(0.6, -0.9, 1), function(rho) {
       X <- swDsn(c(2, 1, 2))$swDsn
       with_next(plain_sim(X, 0.3 + 0.6 * X, 4, 0.5, 2, rho,
                           function(m) rnorm(length(m), m)))$value$y
     })), tol = 1e-10)
case("swSim-correlated-moments", {
  d <- swSim(swDsn(20000), "gaussian", n = 1, mu0 = 0, mu1 = 0, time.effect = 0, sigma = 1e-6,
             tau = 1, eta = 2, rho = 0.8)
  y <- matrix(d$response.var, 2)
  c(sd(y[1, ]), sd(y[2, ] - y[1, ]), cor(y[1, ], y[2, ] - y[1, ]))
}, reference = c(1, 2, 0.8), tol = 0.02)
case("swSim-level-coded-2",
     small_sim(design = swDsn(c(2, 2), swBlk = rbind(c(0, 2, 2), c(0, 0, 2))),
               sigma = 1)$value$response.var,
     reference = small_sim(design = swDsn(c(2, 2)), sigma = 1)$value$response.var, tol = 1e-10)
case("swSim-cohort-sparse",
     small_sim(design = swDsn(c(2, 1)), n = rbind(c(2, 0, 0), 0, c(3, 3, 0)), sigma = 1,
               zeta = 2)$value[c("response.var", "individ.var")],
     reference = {
       who <- c(1:2, 3:5, 3:5)
       person <- rnorm(5, 0, 2)
       data.frame(response.var = rnorm(8, 0.3 + person[who]), individ.var = who)
     }, tol = 1e-10)

refuses("swSim-no-sigma", small_sim(tau = 1), "sigma")
refuses("swSim-mixed-forms", small_sim(sigma = 1, tau = 1, icc = 0.1), "icc")
refuses("swSim-icc-binomial", small_sim("binomial", icc = 0.1, cac = 1), "icc")
refuses("swSim-link", small_sim(binomial("probit"), tau = 1), "link|probit")
refuses("swSim-rho-alone", small_sim(sigma = 1, tau = 1, rho = 0.5), "rho")
refuses("swSim-n-length", small_sim(sigma = 1, n = 1:3), "\\bn\\b")
refuses("swSim-time.effect-length", small_sim(sigma = 1, time.effect = 1:2), "time\\.effect")
refuses("swSim-cohort-size-changes", small_sim(sigma = 1, zeta = 1, n = matrix(1:20, 5, 4)),
        "cohort")
