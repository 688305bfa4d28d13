# Every `reference` stands for a fault of the original: see docs/differences.md.
original(glmmTMB = "1.1.10")

dataset <- function(name, package = "glmmTMB") {
  data(list = name, package = package, envir = environment())
  x <- get(name)
  data.frame(unclass(x)[names(x)], row.names = attr(x, "row.names"))
}
Salamanders <- dataset("Salamanders")
sleepstudy <- dataset("sleepstudy", "lme4")
cbpp <- dataset("cbpp", "lme4")

# `tol` is relative for large numbers; the cosine and sine hold one to `tol` in absolute terms.
sharp <- function(x) c(as.numeric(x), cos(as.numeric(x)), sin(as.numeric(x)))
bare <- function(x) {
  x <- as.matrix(x)
  matrix(as.numeric(x), nrow(x), dimnames = dimnames(x))
}
errors <- function(fit, part = "cond") sqrt(diag(bare(vcov(fit)[[part]])))
spread <- function(fit, part = "cond") {
  unlist(lapply(VarCorr(fit)[[part]],
    function(v) unname(c(attr(v, "stddev"), attr(v, "correlation")[-1, 1]))))
}
digest <- function(fit) {
  beta <- fixef(fit)
  Filter(length, list(
    cond = beta$cond, zi = beta$zi, disp = beta$disp, se = errors(fit),
      se_zi = if (length(beta$zi)) errors(fit, "zi"),
    sdcor = spread(fit), sdcor_zi = spread(fit, "zi"), sigma = unname(sigma(fit)),
    logLik = sharp(logLik(fit)), df = attr(logLik(fit), "df"), nobs = nobs(fit)))
}
# Each generator sets the seed, so it does not matter how often a `data` argument is evaluated.
# Clustered data whose response is draw(linear predictor).
clustered <- function(draw, groups = 30, size = 12, intercept = 0.5, sd = 0.5) {
  set.seed(1)
  d <- data.frame(g = gl(groups, size), x = rnorm(groups * size),
    f = gl(2, 1, groups * size, c("a", "b")))
  d$y <- draw(intercept + 0.4 * d$x + rnorm(groups, 0, sd)[d$g])
  d
}
# Repeated measures with an exponentially decaying latent process and measurement noise.
series <- function(times, groups = 60, rho = 0.7, seed = 1) {
  set.seed(seed)
  k <- length(times)
  latent <- t(chol(rho^abs(outer(times, times, "-")))) %*% matrix(rnorm(k * groups), k)
  d <- expand.grid(t = times, id = factor(seq_len(groups)), copy = 1:2)
  transform(d, time = factor(t), y = 2 + 0.1 * t + c(latent) + rnorm(nrow(d), 0, 0.6))
}
compound <- function(mu, phi, p) {
  rgamma(length(mu), rpois(length(mu), mu^(2 - p) / (phi * (2 - p))) * (2 - p) / (p - 1),
    scale = phi * (p - 1) * mu^(p - 1))
}
streams <- transform(Salamanders, site = factor(site, ordered = FALSE))
inflated <- function() glmmTMB(count ~ mined + (1 | site), streams, poisson, ziformula = ~mined)
