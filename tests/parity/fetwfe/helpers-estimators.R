# ---- What is compared ----

matrices <- function(fit) if (is.null(fit[["internal"]])) fit else fit[["internal"]]

results <- function(fit) {
  fit <- unclass(fit)
  fit$beta_hat <- unname(fit$beta_hat)
  fit$treat_int_inds <- as.integer(fit[["treat_int_inds"]])
  fields <- c("att_hat", "att_se", "catt_hats", "catt_ses", "cohort_probs", "catt_df", "beta_hat",
              "treat_inds",
              "treat_int_inds", "sig_eps_sq", "sig_eps_c_sq", "N", "T", "R", "d", "p")
  path <- c("lambda.max", "lambda.max_model_size", "lambda.min", "lambda.min_model_size",
            "lambda_star",
            "lambda_star_model_size")
  c(fit[fields], if (!is.null(fit[["lambda_star"]])) fit[path],
    calc_ses = matrices(fit)[["calc_ses"]])
}

design <- function(fit) {
  parts <- matrices(fit)
  list(X_ints = unname(parts$X_ints), y = as.vector(parts$y), X_final = unname(parts$X_final),
       y_final = as.vector(parts$y_final))
}

# ---- Right values where 1.5.0 is wrong. Only references use these ----

cell_cohorts <- function(fit) {
  X <- matrices(fit)$X_ints
  max.col(crossprod(X[, fit$treat_inds], X[, seq_len(fit$R)]), "first")
}

# M, with beta = M theta.
basis <- function(fit) {
  if (!inherits(fit, "fetwfe")) return(diag(fit$p))
  g <- cell_cohorts(fit)
  two_way <- 1 * outer(seq_along(g), seq_along(g),
                       function(i, j) i >= j & (!duplicated(g)[j] | g[i] == g[j]))
  upper <- function(k) 1 * upper.tri(diag(k), diag = TRUE)
  each <- function(block) block %x% diag(fit$d)
  as.matrix(Matrix::bdiag(upper(fit$R), upper(fit$T - 1), diag(fit$d), each(upper(fit$R)),
                          each(upper(fit$T - 1)),
                          two_way, each(two_way)))
}

# Fills in effects and standard errors from cohort effects and their covariance V.
with_effects <- function(fit, effects, V, indep_counts) {
  cohorts <- fit$catt_df$Cohort
  n <- indep_counts[-1]
  if (is.null(n)) n <- colSums(matrices(fit)$X_ints[, seq_len(fit$R)]) / fit$T
  w <- n / sum(n)
  fit$att_hat <- sum(w * effects)
  parts <- c(w %*% V %*% w, sum(w * (effects - fit$att_hat)^2) / sum(n))
  fit$att_se <- if (is.null(indep_counts)) sum(sqrt(parts)) else sqrt(sum(parts))
  se <- sqrt(diag(V))
  fit$catt_hats <- setNames(effects, cohorts)
  fit$catt_ses <- setNames(se, cohorts)
  half <- qnorm(1 - attr(fit, "alpha") / 2) * se
  fit$catt_df[-1] <- list(effects, se, effects - half, effects + half)
  fit
}

# Standard errors on the selected columns, and named vectors.
right_ses <- function(fit, indep_counts = NULL, alpha = 0.05) {
  M <- basis(fit)
  g <- cell_cohorts(fit)
  averages <- outer(seq_len(fit$R), g, "==") / tabulate(g)
  V <- matrix(NA_real_, fit$R, fit$R)
  if (matrices(fit)$calc_ses) {
    selected <- abs(solve(M, fit$beta_hat)) > 1e-12
    psi <- averages %*% M[fit$treat_inds, selected, drop = FALSE]
    V <- fit$sig_eps_sq * psi %*% solve(crossprod(scale(matrices(fit)$X_final[, selected],
                                                        scale = FALSE)), t(psi))
  }
  with_effects(structure(fit, alpha = alpha), drop(averages %*% fit$beta_hat[fit$treat_inds]), V,
               indep_counts)
}

# REML for a random unit intercept, on the design of any fit to the same data.
reml <- function(fit) {
  rows <- c(matrices(fit), list(unit = factor(rep(seq_len(fit$N), each = fit$T))))
  within <- lm(y ~ unit + X_ints, rows)
  between <- lm(rowsum(y, unit) ~ rowsum(X_ints, unit), rows)
  squares <- c(deviance(within), deviance(between) / fit$T)
  df <- c(df.residual(within), df.residual(between))
  means <- squares / df
  if (means[2] <= means[1]) return(c(sum(squares) / sum(df), 0))
  c(means[1], (means[2] - means[1]) / fit$T)
}

# `fitter(...)` runs an estimator on fixed data.
with_reml <- function(fitter, design_from = fitter) {
  variances <- reml(design_from(sig_eps_sq = 1, sig_eps_c_sq = 0))
  fitter(sig_eps_sq = variances[1], sig_eps_c_sq = variances[2])
}

ridge_size <- function(fit) {
  1e-5 * (fit$sig_eps_sq + fit$sig_eps_c_sq) * sqrt(fit$p / (fit$N * fit$T))
}

# The default bridge path again, with the ridge rows in the right basis.
right_ridge <- function(fit, q = 0.5) {
  data <- matrices(fit)
  M <- basis(fit)
  n <- fit$N * fit$T
  spread <- apply(data$X_final, 2, sd)
  spread[spread == 0] <- 1
  path <- grpreg::gBridge(rbind(scale(data$X_final, scale = spread), sqrt(ridge_size(fit)) * M),
                          data$y_final, gamma = q)
  theta <- path$beta[-1, ] / spread
  intercept <- path$beta[1, ] - colSums(colMeans(data$X_final) * theta)
  size <- unname(colSums(theta != 0)) + 1
  bic <- n * log(colMeans((data$y - data$X_ints %*% M %*% theta - rep(intercept, each = n))^2)) +
    size * log(n)
  best <- order(bic, size)[1]
  fit$beta_hat <- drop(M %*% theta[, best]) * (1 + ridge_size(fit))
  fit[c("lambda.min", "lambda_star", "lambda.max")] <- path$lambda[c(1, best, length(size))]
  fit[c("lambda.min_model_size", "lambda_star_model_size",
        "lambda.max_model_size")] <- size[c(1, best, length(size))]
  fit
}

# Generalised least squares with one treatment column per cohort.
right_twfe <- function(fit, indep_counts = NULL, alpha = 0.05, add_ridge = FALSE) {
  base <- fit$R + fit$T - 1 + fit$d
  before <- base + fit$d * (fit$R + fit$T - 1)
  treated <- rowSums(fit$X_ints[, before + seq_len((ncol(fit$X_ints) - before) / (1 + fit$d))])
  X <- unname(cbind(fit$X_ints[, seq_len(base)], fit$X_ints[, seq_len(fit$R)] * treated))
  shrink <- 1 - sqrt(fit$sig_eps_sq / (fit$sig_eps_sq + fit$T * fit$sig_eps_c_sq))
  fit$X_final <- X - shrink * apply(X, 2, ave, rep(seq_len(fit$N), each = fit$T))
  Z <- scale(fit$X_final, scale = FALSE)
  ridge <- add_ridge * ridge_size(fit)
  fit$beta_hat <- (1 + ridge) * drop(solve(crossprod(Z) + ridge * diag(apply(Z, 2, var)),
                                           crossprod(Z, fit$y_final[seq_len(nrow(Z))])))
  V <- fit$sig_eps_sq * solve(crossprod(Z))[fit$treat_inds, fit$treat_inds]
  with_effects(structure(fit, alpha = alpha), fit$beta_hat[fit$treat_inds], V, indep_counts)
}

# A case whose value is results(call) and whose reference is results(mend(call, ...)).
mended <- function(id, call, mend, ..., tol = 1e-6, slow = FALSE) {
  call <- substitute(call)
  right <- as.call(c(substitute(mend), call, as.list(substitute(list(...)))[-1]))
  eval(bquote(case(.(id), results(.(call)), .(tol), reference = results(.(right)), slow = .(slow))))
}
