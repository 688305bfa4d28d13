# glmer and glmer.nb.

# Quadrature fits leave out the saturated log-likelihood; this puts it back.
with_constant <- function(fit, saturated) {
  modifyList(digest(fit), list(logLik = sharp(logLik(fit) + sum(saturated))))
}

# Laplace maximum likelihood for a Gamma model with one random intercept.
gamma_laplace <- function(fixed, data, group, link) {
  start <- glm(fixed, Gamma(link), data)
  X <- model.matrix(start)
  y <- start$y
  g <- as.integer(factor(group))
  k <- make.link(link)
  loss <- function(par) {
    sd <- exp(par[1])
    shape <- exp(-2 * par[2])
    b <- numeric(max(g))
    for (step in 1:60) {
      eta <- drop(X %*% par[-(1:2)]) + b[g]
      mu <- k$linkinv(eta)
      slope <- k$mu.eta(eta)
      h <- rowsum(shape * slope^2 / mu^2, g)[, 1] + 1 / sd^2
      b <- b + (rowsum(shape * (y - mu) * slope / mu^2, g)[, 1] - b / sd^2) / h
    }
    -sum(dgamma(y, shape, shape / mu, log = TRUE)) + sum(b^2 / sd^2 + log(h * sd^2)) / 2
  }
  best <- nlminb(c(-2, -1, coef(start)), loss, control = list(rel.tol = 1e-13))
  se <- sqrt(diag(solve(optimHess(best$par, loss))))
  list(fixef = best$par[-(1:2)], se = se[-(1:2)], sd = unname(exp(best$par[1:2])),
       logLik = -best$objective)
}

gamma_digest <- function(fit) {
  list(fixef = fixef(fit), se = errors(fit), sd = unname(spread(fit)),
       logLik = as.numeric(logLik(fit)))
}

animals <- with(cbpp, data.frame(herd = rep(herd, size), period = rep(period, size),
    ill = sequence(size) <= rep(incidence, size)))
epilepsy <- dataset("epil", "MASS")
settled("glmer_cbpp", digest(glmer(cbind(incidence, size - incidence) ~ period + (1 | herd),
    family = binomial, data = cbpp)), 1e-3)
settled("glmer_proportion_and_weights", digest(glmer(incidence / size ~ period + (1 | herd), cbpp,
    "binomial", weights = size)), 1e-3)
settled("glmer_binary_forms", {
  list(digest(glmer(ill ~ period + (1 | herd), animals, binomial)),
       digest(glmer(as.numeric(ill) ~ period + (1 | herd), animals, binomial())),
       digest(glmer(factor(ill, c(TRUE, FALSE)) ~ period + (1 | herd), animals, binomial)))
}, 1e-3)

for (link in c("probit", "cloglog", "cauchit", "log")) {
  settled(paste0("glmer_link_", link), digest(glmer(herds, cbpp, binomial(link))), 2e-3)
}
settled("glmer_nagq0", digest(glmer(herds, cbpp, binomial, nAGQ = 0)), 1e-3)
settled("glmer_nagq9", digest(glmer(herds, cbpp, binomial, nAGQ = 9)), 1e-3,
        reference = with_constant(glmer(herds, cbpp, binomial, nAGQ = 9),
            with(cbpp, dbinom(incidence, size, incidence / size, log = TRUE))))

settled("glmer_nagq9_poisson", digest(glmer(y ~ lbase + trt + (1 | subject), epilepsy, poisson,
    nAGQ = 9)), 1e-3,
        reference = with_constant(glmer(y ~ lbase + trt + (1 | subject), epilepsy, poisson,
            nAGQ = 9), dpois(epilepsy$y, epilepsy$y, log = TRUE)))

settled("glmer_nagq25_pairs", {
  d <- data.frame(id = gl(120, 2), x = 0:1)
  d$y <- rbinom(240, 1, plogis(-0.5 + d$x + rnorm(120, 0, 2)[d$id]))
  digest(glmer(y ~ x + (1 | id), d, binomial, nAGQ = 25))
}, 1e-3)

settled("glmer_observation_level",
        digest(glmer(cbind(incidence, size - incidence) ~ period + (1 | herd) + (1 | row),
                     transform(cbpp, row = 1:56), binomial)), 2e-3)
settled("glmer_slopes", digest(glmer(use ~ urban + I(age / 10) + (urban | district),
    dataset("Contraception", "mlmRev"), binomial)), 2e-3)
settled("glmer_crossed", digest(glmer(r2 ~ btype + (1 | id) + (1 | item),
    subset(dataset("VerbAgg"), as.integer(id) <= 50), binomial)), 1e-3)
settled("glmer_poisson_nested",
        digest(glmer(TICKS ~ YEAR + I(cHEIGHT / 100) + (1 | LOCATION / BROOD),
                     dataset("grouseticks"), poisson)), 2e-3)
settled("glmer_poisson_offset", {
  list(digest(glmer(incidence ~ period + offset(log(size)) + (1 | herd), cbpp, poisson)),
       digest(glmer(incidence ~ period + (1 | herd), cbpp, poisson, offset = log(size))))
}, 1e-3)

settled("glmer_poisson_sqrt_weights", digest(glmer(y ~ lbase + (1 | subject), epilepsy,
    poisson("sqrt"), weights = 1 + V4, subset = base > 15)), 2e-3)
settled("glmer_arguments", {
  d <- cbpp
  d$incidence[c(3, 20)] <- NA
  fit <- glmer(herds, d, binomial, subset = size > 3, na.action = na.exclude,
               contrasts = list(period = "contr.sum"),
               start = list(theta = 0.5, fixef = c(-2, 1, 0, 0)), verbose = 0)
  c(digest(fit), list(fitted = fitted(fit)))
}, 1e-3)

settled("glmer_singular", {
  d <- data.frame(g = gl(10, 6), x = rnorm(60), y = c(1, 2, 3, 2, 4, 0))
  fit <- glmer(y ~ x + (1 | g), d, poisson)
  c(digest(fit), singular = isSingular(fit))
}, 1e-3)

settled("glmer_devfun", {
  laplace <- glmer(herds, cbpp, binomial, devFunOnly = TRUE)
  joint <- glmer(herds, cbpp, binomial, nAGQ = 0, devFunOnly = TRUE)
  c(laplace(c(0.6, -1.4, -1, -1.1, -1.6)), laplace(c(1, -1, 0, 0, 0)), joint(0.6), joint(1.5))
}, 1e-5, reference = {
  at <- function(par) {
    sum(sapply(split(cbpp, cbpp$herd), function(d) {
      p <- function(u) plogis(par[2] + c(0, par[3:5])[d$period] + par[1] * u)
      u <- uniroot(function(u) par[1] * sum(d$incidence - d$size * p(u)) - u, c(-9, 9),
                   tol = 1e-13)$root
      u^2 - 2 * sum(dbinom(d$incidence, d$size, p(u), log = TRUE)) +
      log(1 + par[1]^2 * sum(d$size * p(u) * (1 - p(u))))
    }))
  }
  joint <- glmer(herds, cbpp, binomial, nAGQ = 0, devFunOnly = TRUE)
  c(at(c(0.6, -1.4, -1, -1.1, -1.6)), at(c(1, -1, 0, 0, 0)), joint(0.6), joint(1.5))
})

settled("glmer_predict_and_residuals", {
  fit <- glmer(herds, cbpp, binomial)
  new <- data.frame(period = c("1", "4"), herd = c("7", "99"))
  list(fitted(fit), predict(fit), residuals(fit), residuals(fit, "pearson"),
       residuals(fit, "response"), residuals(fit, "working"),
       predict(fit, new, type = "response", allow.new.levels = TRUE),
       predict(fit, new, re.form = NA))
}, 1e-3)

settled("glmer_gaussian_default", digest(glmer(Reaction ~ Days + (1 | Subject), sleepstudy)), 1e-4,
        reference = digest(lmer(Reaction ~ Days + (1 | Subject), sleepstudy)))

waits <- function(link) {
  set.seed(1)
  d <- data.frame(g = gl(40, 15), x = runif(600))
  eta <- if (link == "log") 1 + 0.6 * d$x + rnorm(40, 0, 0.5)[d$g] else 2 + 0.6 * d$x + rnorm(40,
      0, 0.3)[d$g]
  transform(d, y = rgamma(600, 8, 8 / make.link(link)$linkinv(eta)))
}

for (link in c("log", "inverse")) {
  case(paste0("glmer_gamma_", link), gamma_digest(glmer(y ~ x + (1 | g), waits(link),
      Gamma(link))), c(log = 1e-2, inverse = 3e-3)[[link]],
       reference = with(waits(link), gamma_laplace(y ~ x, data.frame(x, y), g, link)))
}

settled("glmer.nb_epilepsy", {
  fit <- glmer.nb(y ~ lbase + trt + (1 | subject), data = epilepsy)
  c(digest(fit), theta = getME(fit, "glmer.nb.theta"))
}, 5e-3)

settled("glmer_modes_and_deviance", {
  fit <- glmer(herds, cbpp, binomial)
  list(deviance(fit), sigma(fit), bare(ranef(fit)$herd), attr(ranef(fit)$herd, "postVar"),
       weights(fit), weights(fit, "working"), bare(getME(fit, "RX")), df.residual(fit))
}, 1e-3)
