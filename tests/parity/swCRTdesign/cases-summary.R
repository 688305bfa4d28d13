trial <- function(...) {
  swSim(swDsn(c(2, 1, 2), ...), "gaussian", n = 3:7, mu0 = 5, mu1 = 6, time.effect = 0, sigma = 1,
        tau = 0.3)
}
late_trial <- function() {
  swSim(swDsn(c(6, 3, 3, 6, 6), swBlk = late_entry), family = binomial(link = "logit"), n = 120,
        mu0 = log(0.1 / 0.9), mu1 = log(0.9) + log(0.1 / 0.9), time.effect = 0, tau = 0.2,
        time.lab = seq(0, 12, 3))
}
case("swSummary-help-example-1", {
  d <- swSim(swDsn(c(2, 2, 1)), family = binomial(link = "identity"), n = 120, mu0 = 0.25,
             mu1 = 0.30,
             time.effect = 0, tau = 0.05, gamma = .01)
  list(summarise(d, type = "mean", digits = 3), summarise(d, type = "sum"),
       summarise(d, type = "n"))
}, tol = 1e-10)
case("swSummary-help-example-2", {
  n <- 120 * !is.na(late_entry[rep(1:5, c(6, 3, 3, 6, 6)), ])
  d <- swSim(swDsn(clusters = c(6, 6, 6, 6)), family = binomial(link = "logit"), n = n,
             mu0 = log(0.1 / 0.9),
             mu1 = log(0.9) + log(0.1 / 0.9), time.effect = 0, tau = 0.2, time.lab = seq(0, 12, 3))
  list(summarise(d, type = "mean", digits = 3), summarise(late_trial(), type = "mean", digits = 3))
}, tol = 1e-10)
case("swSummary-fractions-unequal-sizes", summarise(trial(tx.effect.frac = c(0.1, 0.7))),
     tol = 1e-10)
case("swSummary-shuffled", {
  d <- trial()
  d$cluster.var <- c(4, 1, 3, 5, 2)[d$cluster.var]
  summarise(d[sample(nrow(d)), ], type = "sum")
}, tol = 1e-10)
case("swSummary-missing-responses", {
  d <- trial()
  d$response.var[c(1:3, 20, 31, which(d$cluster.var == 3 & d$time.var == 4))] <- NA
  lapply(c("mean", "sum", "n"), function(type) summarise(d, type = type))
}, tol = 1e-10)
case("swSummary-ways-to-name-columns", {
  d <- setNames(trial(), c("y", "x", "lag", "when", "site"))
  columns <- c("y", "x", "when", "site")
  lapply(list(swSummary(y, x, when, site, data = d), swSummary("y", "x", "when", "site", d),
              swSummary(d$y, d$x, d$when, d$site),
              swSummary(columns[1], columns[2], columns[3], columns[4], d, fcn.Call = TRUE)), `[`,
         summary_fields)
}, tol = 1e-10)
case("swSummary-rounding-ties", {
  y <- unlist(lapply(1:20, function(k) rep(1:0, c(k, 40 - k))))
  swSummary(y, rep(0, 800), rep(1:20, each = 40), rep(1, 800), digits = 2)$response.cluster
}, tol = 1e-10)
case("swSummary-old-positional-digits", summarise(trial(), "mean", 2), tol = 1e-10)
case("swSummary-new-positional", summarise(trial(), "mean", FALSE, 2),
     reference = summarise(trial(), digits = 2), tol = 1e-10)
case("swSummary-new-fields",
     swSummary(response.var, tx.var, time.var, cluster.var,
               trial())[c("type", "swDsn.waves", "total.time")],
     reference = list(type = "mean", swDsn.waves = c(1, 1, 2, 3, 3), total.time = 4))
case("swSummary-imputeNA", {
  s <- summarise(late_trial(), imputeNA = TRUE)
  list(unname(s$swDsn), unname(s$swDsn.unique.clusters), s$n.waves, s$clusters,
       unname(s$response.wave))
}, reference = {
  d <- late_trial()
  design <- swDsn(c(6, 6, 6, 6))
  list(design$swDsn, design$swDsn.unique.clusters, 4, rep(6, 4),
       unname(tapply(d$response.var, list((d$cluster.var - 1) %/% 6, d$time.var), mean)))
}, tol = 1e-10)
case("swSummary-imputeNA-rules", {
  X <- rbind(c(0, NA, 1, NA, NA), c(NA, NA, 0, NA, 1), c(0, 1, 2, NA, 2), c(0, 0, 0, 0, NA))
  seen <- !is.na(X)
  unname(swSummary(seq_len(sum(seen)), X[seen], col(X)[seen], row(X)[seen], imputeNA = TRUE)$swDsn)
}, reference = rbind(c(0, NA, 1, 1, 1), c(0, 0, 0, NA, 1), c(0, 1, 2, NA, 2), c(0, 0, 0, 0, NA)))
case("swSummary-any-labels", {
  d <- trial()
  lapply(list(10 * d$cluster.var, letters[d$cluster.var], factor(letters[d$cluster.var])),
         function(id) {
    swSummary(d$response.var, d$tx.var, paste0("t", d$time.var), id)$response.cluster
  })
}, reference = {
  m <- summarise(trial())$response.cluster
  lapply(list(10 * 1:5, letters[1:5], letters[1:5]), function(id) {
    `dimnames<-`(m, list(paste0("(cluster ", id, ")"), paste0("(time t", 1:4, ")")))
  })
}, tol = 1e-10)
case("swSummary-expression",
     swSummary(log(response.var), tx.var, time.var, cluster.var, trial())[summary_fields],
     reference = summarise(transform(trial(), response.var = log(response.var))), tol = 1e-10)
case("swSummary-rounded-sums", summarise(trial(), type = "sum", digits = 1)$response.wave,
     reference = round(summarise(trial(), type = "sum")$response.wave, 1), tol = 1e-10)

refuses("swSummary-type", summarise(trial(), type = "median"), "type")
refuses("swSummary-no-such-column", swSummary(outcome, tx.var, time.var, cluster.var, trial()),
        "outcome")
