# The parallel, multi-arm and group-treatment designs in plain R.

parallel_data <- function(kind, sizes, centre, between, extra = NA, tdist = FALSE) {
  k <- lengths(sizes)
  each <- function(x) rep_len(x, length(k))
  spread <- sqrt(rep(each(between), k))
  effect <- if (tdist) spread * rt(sum(k), sum(k) - length(k)) else rnorm(sum(k), 0, spread)
  d <- data.frame(trt = factor(rep(seq_along(sizes), sapply(sizes, sum))),
                  clust = rep(seq_along(unlist(sizes)), unlist(sizes)))
  cbind(y = draw(kind, each(centre)[d$trt], effect[d$clust], each(extra)[d$trt]), d)
}

# ---- Fits. `arms` have a cluster variance of their own; with NULL all share one ----

with_indicators <- function(d, arms) {
  for (a in arms) d[[paste0("arm", a)]] <- as.numeric(d$trt == a)
  d
}

fit_satterthwaite <- function(d, arms = NULL) {
  random <- if (is.null(arms)) "(1 | clust)" else paste0("(0 + arm", arms, " | clust)")
  m <- lmerTest::lmer(reformulate(c("trt", random), "y"), with_indicators(d, arms), REML = FALSE,
                      control = lme4::lmerControl("bobyqa"))
  list(table = coef(summary(m))[, -3], ok = !is.null(arms) || !lme4::isSingular(m),
       overall = anova(m)[1, "Pr(>F)"])
}

fit_unequal <- function(d, arms = NULL) {
  terms <- if (is.null(arms)) ~1 else reformulate(c(0, paste0("arm", arms)))
  control <- nlme::lmeControl(msMaxIter = 500, returnObject = TRUE, apVar = FALSE)
  fit <- function(model) {
    do.call(nlme::lme, list(model, with_indicators(d, arms), list(clust = nlme::pdDiag(terms)),
                            weights = nlme::varIdent(form = ~ 1 | trt), method = "ML",
                            control = control))
  }
  m <- fit(y ~ trt)
  ratio <- 2 * (m$logLik - fit(y ~ 1)$logLik)
  list(table = summary(m)$tTable[, -3], ok = TRUE,
       overall = pchisq(ratio, nlevels(d$trt) - 1, lower.tail = FALSE))
}

fit_pql <- function(d, kind) {
  d <- with_indicators(d, 2)
  m <- MASS::glmmPQL(y ~ trt, ~ 0 + arm2 | clust, family_of(kind), d, verbose = FALSE)
  list(table = summary(m)$tTable[, -3], ok = TRUE)
}

# ---- Three or more arms ----

run_arms <- function(a, kind, centre, extra, fit) {
  sizes <- a$nsubjects
  if (!is.list(sizes)) sizes <- sizes_by_arm(sizes, rep_len(a$nclusters, a$narms))
  make <- function() parallel_data(kind, sizes, centre, a$sigma_b_sq, extra, a$tdist)
  r <- run(a, make, fit, function(f) f$overall, 50)
  if (a$nofit) return(r)
  column <- function(j, then = identity) {
    do.call(rbind, lapply(r$fits, function(f) then(f$table[-1, j])))
  }
  p <- column(4, function(p) p.adjust(p, a$multi_p_method))
  statistic <- if (a$method == "gee") "wald" else if (kind == "normal") "tval" else "zval"
  r$model.estimates <- setNames(
    as.data.frame(cbind(column(1), column(2), column(3), p)),
    outer(paste0("trt", 2:a$narms), c("Estimate", "Std.Err", statistic, "pval"), paste, sep = ".")
  )
  counted <- p[r$convergence, , drop = FALSE]
  r$overall.power2 <- do.call(rbind, apply(counted, 2, power_table, a$alpha, a$nsim))
  tests <- data.frame(p = sapply(r$fits, `[[`, "overall"), converge = r$convergence)
  r$overall.power <- tests[r$convergence, ]
  r$overall.power.summary <- r$power
  r
}

cps.ma.binary <- defining(function(a) {
  run_arms(a, "binary", a$probs, NA, function(d) fit_counts(d, y ~ trt, "binary", a))
})
cps.ma.count <- defining(function(a) {
  run_arms(a, a$family, a$counts, a$negBinomSize, function(d) fit_counts(d, y ~ trt, a$family, a))
})
cps.ma.normal <- defining(function(a) {
  if (is.null(a$sigma_sq)) a$sigma_sq <- a$sigma_b_sq * (1 - a$ICC) / a$ICC
  if (is.null(a$sigma_b_sq)) a$sigma_b_sq <- a$sigma_sq * a$ICC / (1 - a$ICC)
  varies <- function(x) length(unique(x)) > 1
  arms <- if (varies(a$sigma_b_sq)) seq_len(a$narms)
  run_arms(a, "normal", a$means, a$sigma_sq, function(d) {
    if (a$method == "gee") return(fit_gee(d, y ~ trt, "normal"))
    if (varies(a$sigma_sq)) fit_unequal(d, arms) else fit_satterthwaite(d, arms)
  })
})

# ---- Two arms, with only as much as the cases need ----

run_two <- function(a, k, kind, centre, extra, fit, grace) {
  sizes <- sizes_by_arm(a$nsubjects, rep_len(k, 2))
  make <- function() parallel_data(kind, sizes, centre, c(a$sigma_b_sq, a$sigma_b_sq2), extra)
  run_contrast(a, make, fit, 2, grace)
}

cps.normal <- defining(mu = 0, function(a) {
  r <- run_two(a, a$nclusters, "normal", c(a$mu, a$mu2), c(a$sigma_sq, a$sigma_sq2),
               function(d) fit_unequal(d, 1:2), 0)
  if (a$nofit) names(r)[2] <- "clust"
  r
})
cps.count <- defining(function(a) {
  counts <- c(c(a$c1, a$c2 + a$cDiff)[1], c(a$c2, a$c1 - a$cDiff)[1])
  run_two(a, a$nclusters, a$family, counts, a$negBinomSize,
          function(d) fit_counts(d, y ~ trt, a$family, a), 12)
})
cps.irgtt.count <- defining(sigma_b_sq = 0, sigma_b_sq2 = 0, function(a) {
  run_two(a, c(1, a$nclusters), a$family, c(a$c1, a$c2), a$negBinomSize, function(d) {
    if (a$analysis == "poisson") return(fit_pql(d, "poisson"))
    fit_glmm(with_indicators(d, 2), y ~ trt, "neg.binom", "(0 + arm2 | clust)")
  }, 12)
})
cps.irgtt.binary <- defining(sigma_b_sq = 0, function(a) {
  run_two(a, c(1, a$nclusters), "binary", c(a$p1, a$p2), NA, function(d) fit_pql(d, "binary"), 50)
})
cps.irgtt.normal <- defining(sigma_b_sq = 0, function(a) {
  within <- c(a$sigma_sq, a$sigma_sq2)
  run_two(a, c(1, a$nclusters), "normal", c(a$mu, a$mu2), within, function(d) {
    if (length(unique(within)) == 1) fit_satterthwaite(d, 2) else fit_unequal(d, 2)
  }, 0)
})
