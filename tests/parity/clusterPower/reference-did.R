# The difference-in-difference designs in plain R.

did_data <- function(kind, sizes, centre, v0, v1, extra = NA) {
  extra <- rep_len(extra, 4)
  outcomes <- function(effect, cells) {
    unlist(lapply(1:2, function(a) {
      draw(kind, centre[cells[a]], rep(effect[[a]], sizes[[a]]), extra[cells[a]])
    }))
  }
  before <- lapply(1:2, function(a) rnorm(length(sizes[[a]]), 0, sqrt(v0[a])))
  y0 <- outcomes(before, 1:2)
  after <- lapply(1:2, function(a) carry(before[[a]], v0[a], v1[a]))
  d <- data.frame(trt = factor(rep(1:2, sapply(sizes, sum))),
                  clust = rep(seq_along(unlist(sizes)), unlist(sizes)))
  rbind(cbind(y = y0, d, period = 0), cbind(y = outcomes(after, 3:4), d, period = 1))
}

run_did <- function(a, kind, centre, v1, extra, fit, grace) {
  sizes <- sizes_by_arm(a$nsubjects, rep_len(a$nclusters, 2))
  make <- function() {
    did_data(kind, sizes, centre, rep_len(a$sigma_b_sq0, 2), rep_len(v1, 2), extra)
  }
  r <- run_contrast(a, make, fit, 4, grace)
  if (!a$nofit) {
    cell <- 2 * r$data[[1]]$period + as.numeric(r$data[[1]]$trt)
    r$differences <- list(Values = cell_means(r$data, cell))
  }
  r
}

did_model <- y ~ trt * period

did_cells <- function(arm1t0, arm2t0, arm1t1, arm2t1, gap) {
  known <- c(arm1t0, c(arm2t0, arm1t0)[1], c(arm1t1, arm1t0)[1])
  c(known, c(arm2t1, known[2] + known[3] - known[1] - gap)[1])
}

cps.did.count <- defining(sigma_b_sq1 = 0, function(a) {
  run_did(a, a$family, did_cells(a$c1t0, a$c2t0, a$c1t1, a$c2t1, a$c.diff),
          a$sigma_b_sq0 + a$sigma_b_sq1, a$negBinomSize,
          function(d) fit_counts(d, did_model, a$family, a), 0)
})

cps.did.binary <- defining(function(a) {
  run_did(a, "binary", did_cells(a$p1t0, a$p2t0, a$p1t1, a$p2t1, a$p.diff),
          if (is.null(a$sigma_b_sq1)) a$sigma_b_sq0 else a$sigma_b_sq1, NA,
          function(d) fit_counts(d, did_model, "binary", a), 50)
})

cps.did.normal <- defining(delta_mu = 0, sigma_b_sq1 = 0, function(a) {
  fit <- function(d) {
    if (a$method == "gee") {
      return(fit_gee(d, did_model, "normal"))
    }
    fit_reml(d, did_model, max(d$clust) - 2)
  }
  run_did(a, "normal", c(0, 0, a$delta_mu, a$delta_mu2), a$sigma_b_sq0 + a$sigma_b_sq1,
          a$sigma_sq, fit, 50)
})
