# Fits to binary and count outcomes, and the stepped wedges that use them.

# lme4 gives the estimates. Its Hessian is now and then far off, so the objective is differenced.
fit_glmm <- function(d, model, kind, random = "(1 | clust)") {
  d$n <- 1
  if (kind == "neg.binom") {
    m <- lme4::glmer.nb(plus(model, random), d)
  } else {
    d <- aggregate(cbind(y, n) ~ ., d, sum)
    model <- update(model, if (kind == "binary") cbind(y, n - y) ~ . else . ~ . + offset(log(n)))
    m <- lme4::glmer(plus(model, random), d, family_of(kind),
                     control = lme4::glmerControl("bobyqa", tolPwrss = 1e-12, calc.derivs = FALSE))
  }
  f <- family(m)
  x <- lme4::getME(m, "X")
  z <- t(as.matrix(lme4::getME(m, "Zt")))
  objective <- function(par) {
    u <- lme4::getME(m, "u")
    for (i in 1:100) {
      eta <- drop(x %*% par[-1] + par[1] * z %*% u)
      mu <- f$linkinv(eta)
      slope <- d$n * f$mu.eta(eta) / f$variance(mu)
      curvature <- 1 + par[1]^2 * drop(crossprod(z, slope * f$mu.eta(eta)))
      step <- (par[1] * drop(crossprod(z, slope * (d$y / d$n - mu))) - u) / curvature
      if (max(abs(step)) < 1e-11) break
      u <- u + step
    }
    (sum(f$dev.resids(d$y / d$n, mu, d$n)) + sum(u^2) + sum(log(curvature))) / 2
  }
  hessian <- optimHess(c(lme4::getME(m, "theta"), lme4::fixef(m)), objective)
  wald(lme4::fixef(m), solve(hessian)[-1, -1], !lme4::isSingular(m))
}

fit_counts <- function(d, model, kind, a) {
  if (a$method == "gee") {
    return(fit_gee(d, model, kind))
  }
  fit_glmm(d, model, if (kind == "binary") kind else a$analysis)
}

cps.sw.count <- defining(function(a) {
  fit <- function(d) fit_counts(d, wedge_model, a$family, a)
  run_wedge(a, a$family, c(a$c0, a$c1), a$negBinomSize, fit, 0)
})

cps.sw.binary <- defining(function(a) {
  fit <- function(d) fit_counts(d, wedge_model, "binary", a)
  run_wedge(a, "binary", c(a$p0, a$p1), NA, fit, 50)
})
