# The expected values are the true optimum of each criterion. Every `reference` stands for an older
# call form or for a fault of the original: see docs/differences.md.
original(lme4 = "1.1-31", nlme = "3.1-162")

dataset <- function(name, package = "lme4", plain = TRUE) {
  data(list = name, package = package, envir = environment())
  x <- get(name)
  if (plain) data.frame(unclass(x)[names(x)], row.names = attr(x, "row.names")) else x
}
sleepstudy <- dataset("sleepstudy")
cbpp <- dataset("cbpp")
Orthodont <- dataset("Orthodont", "nlme")
herds <- cbind(incidence, size - incidence) ~ period + (1 | herd)

# `tol` is relative for large numbers; the cosine and sine hold one to `tol` in absolute terms.
sharp <- function(x) c(as.numeric(x), cos(as.numeric(x)), sin(as.numeric(x)))
bare <- function(x) {
  x <- as.matrix(x)
  matrix(as.numeric(x), nrow(x), dimnames = dimnames(x))
}
errors <- function(fit) sqrt(diag(bare(vcov(fit))))
spread <- function(fit) {
  v <- as.data.frame(VarCorr(fit))
  setNames(v$sdcor, paste(v$grp, v$var1, v$var2))
}
digest <- function(fit) {
  list(fixef = fixef(fit), se = errors(fit), sdcor = spread(fit), logLik = sharp(logLik(fit)),
       df = attr(logLik(fit), "df"), nobs = nobs(fit))
}

# lme4's default stopping rules leave errors of up to 1%. settled() is case() with tight rules put
# into each lmer, glmer and glmer.nb call that the original runs.
tighten <- function(code) {
  for (i in seq_along(code)) if (is.call(code[[i]])) code[[i]] <- tighten(code[[i]])
  rules <- list(optimizer = "bobyqa",
                optCtrl = quote(list(rhobeg = 0.02, rhoend = 1e-9, maxfun = 1e5)))
  control <- switch(if (is.name(code[[1]])) as.character(code[[1]]) else "",
    lmer = c(quote(lmerControl), rules),
    glmer = c(quote(glmerControl), rules, tolPwrss = 1e-13),
    glmer.nb = c(quote(glmerControl), rules, tolPwrss = 1e-10)
  )
  if (!is.null(control)) code$control <- as.call(control)
  code
}
settled <- function(id, expr, tol, reference, slow = FALSE) {
  right <- if (missing(reference)) substitute(expr) else substitute(reference)
  eval(call("case", id, substitute(expr), tol, tighten(right), slow))
}
