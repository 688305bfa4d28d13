original("glmmTMB")

workload("salamander_selection", least = 15, {
  for (family in c("poisson", "nbinom1", "nbinom2")) for (zi in c(~0, ~mined)) {
    glmmTMB(count ~ spp + mined + (1 | site), Salamanders, family, ziformula = zi)
  }
}, setup = data(Salamanders, package = "glmmTMB"))
workload("zinb_crossed", least = 10,
  glmmTMB(y ~ x + z + (1 | site) + (1 | year), d, nbinom2, ziformula = ~z), setup = {
  n <- 20000
  d <- data.frame(site = factor(sample(400, n, TRUE)), year = factor(sample(20, n, TRUE)),
    x = rnorm(n), z = runif(n))
  mu <- with(d, exp(1 + 0.3 * x + rnorm(400, 0, 0.6)[site] + rnorm(20, 0, 0.3)[year]))
  d$y <- rnbinom(n, 2, mu = mu) * rbinom(n, 1, plogis(2 - 2 * d$z))
})
workload("ar1_poisson", least = 10, glmmTMB(y ~ x + ar1(time + 0 | id), d, poisson), setup = {
  d <- expand.grid(time = factor(1:50), id = factor(1:400))
  d$x <- rnorm(nrow(d))
  d$y <- rpois(nrow(d), exp(0.5 + 0.3 * d$x + 0.4 * c(replicate(400,
    arima.sim(list(ar = 0.7), 50)))))
})
workload("tweedie", least = 10, glmmTMB(y ~ x + (1 | g), d, tweedie), setup = {
  n <- 10000
  d <- data.frame(g = factor(sample(200, n, TRUE)), x = rnorm(n))
  mu <- exp(0.5 + 0.4 * d$x + rnorm(200, 0, 0.5)[d$g])
  d$y <- rgamma(n, rpois(n, sqrt(mu) / 0.75), scale = 0.75 * sqrt(mu))
})
workload("beta_slopes", least = 10, glmmTMB(y ~ x + (x | g), d, beta_family(), dispformula = ~z),
  setup = {
  n <- 10000
  d <- data.frame(g = factor(sample(300, n, TRUE)), x = rnorm(n), z = runif(n))
  p <- with(d, plogis(rnorm(300, 0, 0.5)[g] + x * (0.3 + rnorm(300, 0, 0.2)[g])))
  d$y <- rbeta(n, p * exp(2.5 + d$z), (1 - p) * exp(2.5 + d$z))
})
