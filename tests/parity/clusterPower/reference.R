# The right answers, in plain R, for the calls that clusterPower 0.7.0 gets wrong or cannot finish.
# Slow, with no input checks, and only the fields that the cases read.

# ---- Draws ----

draw <- function(kind, centre, effect, extra = NA) {
  n <- length(effect)
  switch(kind,
    normal = rnorm(n, centre, sqrt(extra)) + effect,
    binary = rbinom(n, 1, plogis(qlogis(centre) + effect)),
    poisson = rpois(n, centre * exp(effect)),
    neg.binom = rnbinom(n, size = extra, mu = centre * exp(effect)))
}

# The same clusters' effects after their variance moves from v0 to v1.
carry <- function(effect, v0, v1) {
  if (v1 < v0) effect * sqrt(v1 / v0) else effect + rnorm(length(effect), 0, sqrt(v1 - v0))
}

sizes_by_arm <- function(nsubjects, k) {
  n <- unlist(nsubjects)
  n <- if (length(n) == length(k)) rep(n, k) else rep_len(n, sum(k))
  unname(split(n, rep(seq_along(k), k)))
}

wedge_rows <- function(nsubjects, nclusters, steps) {
  if (length(steps) == 1) steps <- rep(nclusters / steps, steps)
  if (sum(steps) != nclusters) steps <- diff(c(0, steps))
  clust <- rep(seq_len(nclusters), rep_len(nsubjects, nclusters))
  time <- rep(0:length(steps), each = length(clust))
  period <- rep(seq_along(steps), steps)[clust]
  data.frame(period, clust, time.point = paste0("t", time + 1), trt = as.numeric(time >= period),
             y = 0)
}

wedge_data <- function(kind, d, centre, between, extra = NA) {
  between <- rep_len(between, 2)
  effect <- rnorm(max(d$clust), 0, sqrt(between[1]))
  effect <- cbind(effect, carry(effect, between[1], between[2]))
  at <- order(d$clust, d$trt)
  state <- d$trt[at] + 1
  d$y[at] <- draw(kind, centre[state], effect[cbind(d$clust[at], state)], rep_len(extra, 2)[state])
  d
}

# ---- Fits: each gives the coefficient table, a convergence flag and the test of equal arms ----

wald <- function(beta, v, ok, df = Inf, squared = FALSE) {
  v <- as.matrix(v)
  z <- beta / sqrt(diag(v))
  list(table = cbind(beta, sqrt(diag(v)), if (squared) z^2 else z, 2 * pt(-abs(z), df)), ok = ok,
       overall = pchisq(sum(beta[-1] * solve(v[-1, -1], beta[-1])), length(beta) - 1,
                        lower.tail = FALSE))
}

family_of <- function(kind) switch(kind, normal = gaussian(), binary = binomial(), poisson())
plus <- function(model, random) update(model, paste(". ~ . +", random))

fit_gee <- function(d, model, kind) {
  d <- d[order(d$clust), ]
  m <- do.call(geepack::geeglm,
               list(model, family_of(kind), d, id = d$clust, corstr = "exchangeable"))
  wald(coef(m), m$geese$vbeta, m$geese$error == 0, squared = TRUE)
}

fit_reml <- function(d, model, df = Inf) {
  m <- lme4::lmer(plus(model, "(1 | clust)"), d, control = lme4::lmerControl("bobyqa"))
  wald(lme4::fixef(m), vcov(m), !lme4::isSingular(m), df)
}

# ---- Runs ----

power_table <- function(p, alpha, nsim) {
  test <- if (length(p)) binom.test(sum(p < alpha), length(p)) else list(conf.int = c(NA, NA))
  data.frame(Power = mean(p < alpha), Lower.95.CI = test$conf.int[1],
             Upper.95.CI = test$conf.int[2],
             Alpha = alpha, Beta = mean(p >= alpha), Converged = length(p), Requested = nsim)
}

apply_stop_rules <- function(a, ok, p, grace) {
  done <- length(ok)
  if (all(!a$poorFitOverride, done > grace, sum(!ok) > a$nsim / 4)) {
    stop("over 25% of the fits failed")
  }
  if (all(!a$lowPowerOverride, done > 50, done %% 10 == 0, mean(p < a$alpha) < 0.5)) {
    stop("power is ", mean(p < a$alpha))
  }
}

# `p_of` picks the p-value that counts; `grace` fits pass before the poor-fit rule applies.
run <- function(a, make, fit, p_of, grace) {
  if (!is.null(a$seed) && !is.na(a$seed)) set.seed(a$seed)
  data <- lapply(seq_len(a$nsim), function(i) make())
  if (a$nofit) {
    d <- data[[1]]
    labels <- data.frame(arm = d$trt, cluster = d$clust)
    if (!is.null(d$period)) labels <- cbind(period = d$period, labels[2:1])
    return(cbind(labels, setNames(lapply(data, `[[`, "y"), paste0("y", seq_along(data)))))
  }
  fits <- list()
  for (i in seq_along(data)) {
    fits[[i]] <- fit(data[[i]])
    ok <- sapply(fits, `[[`, "ok")
    p <- sapply(fits, p_of)
    apply_stop_rules(a, ok, p, grace)
  }
  list(power = power_table(p[ok], a$alpha, a$nsim), fits = fits, convergence = ok, data = data,
       sim.data = if (a$allSimData) data)
}

run_contrast <- function(a, make, fit, row, grace) {
  r <- run(a, make, fit, function(f) f$table[row, 4], grace)
  if (a$nofit) return(r)
  rows <- unname(t(sapply(r$fits, function(f) f$table[row, ])))
  r$model.estimates <- data.frame(Estimate = rows[, 1], Std.err = rows[, 2],
                                  Test.statistic = rows[, 3],
                                  p.value = rows[, 4], converge = r$convergence)
  r
}

cell_means <- function(data, cell) {
  round(as.vector(rowMeans(sapply(data, function(d) tapply(d$y, cell, mean)))), 3)
}

run_wedge <- function(a, kind, centre, extra, fit, grace) {
  d <- wedge_rows(a$nsubjects, a$nclusters, a$steps)
  r <- run_contrast(a, function() wedge_data(kind, d, centre, a$sigma_b_sq, extra), fit, 2, grace)
  cell <- 2 * (as.numeric(sub("t", "", d$time.point)) - 1) + d$trt
  seen <- sort(unique(cell))
  r$means <- data.frame(seen %/% 2, seen %% 2, cell_means(r$data, cell))
  r$crossover.matrix <- 1 * outer(d$period[!duplicated(d$clust)], 0:max(seen %/% 2), "<=")
  r
}

# ---- The functions, for named arguments ----

defining <- function(body, ...) {
  defaults <- modifyList(list(alpha = 0.05, method = "glmm", family = "poisson",
                              analysis = "poisson", negBinomSize = 1,
                              multi_p_method = "bonferroni", tdist = FALSE, nofit = FALSE,
                              allSimData = FALSE,
                              poorFitOverride = FALSE, lowPowerOverride = FALSE), list(...))
  function(...) body(list2env(modifyList(defaults, list(...))))
}

wedge_model <- y ~ trt + time.point

cps.sw.normal <- defining(mu0 = 0, function(a) {
  run_wedge(a, "normal", c(a$mu0, a$mu1), a$sigma_sq, grace = 0, fit = function(d) {
    if (a$method == "gee") fit_gee(d, wedge_model, "normal") else fit_reml(d, wedge_model)
  })
})
