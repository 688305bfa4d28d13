# The arguments that swSim() and swCRTdesign's power functions share, checked and made plain.

# The engine's schedule. Its cells run by cluster and then by period.
as_schedule <- function(design, n) {
  check_given(design)
  codes <- if (is.list(design)) design[["swDsn"]]
  if (!is.matrix(codes) || !is.numeric(codes) || length(codes) == 0L || any(is.infinite(codes))) {
    stop_must_be("design", "a design from swDsn()", design)
  }
  levels <- design[["TxLev"]]
  list(
    periods = ncol(codes), treatment = as.numeric(t(codes)),
    levels = if (length(levels) > 0L) check_numbers(levels, "design$TxLev") else 1,
    sizes = as.vector(t(cell_sizes(n, codes)))
  )
}

cell_sizes <- function(n, codes) {
  n <- check_whole_numbers(n, min = 0)
  fits <- if (is.matrix(n)) all(dim(n) == dim(codes)) else length(n) == nrow(codes)
  if (!fits && length(n) != 1L) {
    stop_must_be("n", sprintf(
      "one size, one for each of the %d clusters, or a %d by %d matrix",
      nrow(codes), nrow(codes), ncol(codes)
    ), n)
  }
  sizes <- matrix(n, nrow(codes), ncol(codes))
  sizes[is.na(codes)] <- 0L
  sizes
}

# Each cluster's number of treated periods.
treated_periods <- function(schedule) {
  colSums(matrix(schedule$treatment > 0, schedule$periods), na.rm = TRUE)
}

# Each cluster's number of persons in a closed cohort.
cohort_sizes <- function(schedule) {
  sizes <- matrix(schedule$sizes, schedule$periods)
  persons <- apply(sizes, 2L, max)
  changing <- col(sizes)[sizes > 0L & sizes != persons[col(sizes)]]
  if (length(changing) > 0L) {
    stop_argument(
      "`n` must be the same in every observed period of a closed cohort (`zeta` or `iac` above ",
      "0), but cluster ", changing[1L], " has ", describe_value(sizes[, changing[1L]]), "."
    )
  }
  persons
}

# The links of each family, its default first.
trial_links <- list(
  gaussian = "identity", binomial = c("logit", "identity", "log"), poisson = c("log", "identity")
)

# The names of the family and the link, from a name, a family function or a family object.
as_trial_family <- function(family) {
  check_given(family)
  if (is.function(family)) {
    family <- tryCatch(family(), error = function(e) family)
  }
  if (!inherits(family, "family")) {
    name <- check_choice(family, names(trial_links))
    return(list(family = name, link = trial_links[[name]][1L]))
  }
  name <- check_choice(family$family, names(trial_links), "family")
  if (!family$link %in% trial_links[[name]]) {
    stop_argument(
      "The link of a ", name, " `family` must be ", join_words(trial_links[[name]]), ", not ",
      family$link, "."
    )
  }
  list(family = name, link = family$link)
}

# The engine's random effects, from one of two named lists in which NULL means not given.
# `sigma` is NULL unless the outcome is Gaussian.
as_random_effects <- function(sds, correlations, sigma) {
  sds <- sds[!vapply(sds, is.null, NA)]
  correlations <- correlations[!vapply(correlations, is.null, NA)]
  if (length(correlations) == 0L) {
    return(effects_from_sds(sds, sigma))
  }
  first <- names(correlations)[1L]
  if (length(sds) > 0L) {
    stop_argument(
      "Give either standard deviations (`tau`, `eta`, `rho`, `gamma`, `zeta`) or correlations ",
      "(`icc`, `cac`, `iac`), not `", names(sds)[1L], "` with `", first, "`."
    )
  }
  if (is.null(sigma)) {
    stop_argument("`icc`, `cac` and `iac` need the gaussian family; give `tau` and `gamma`.")
  }
  check_number(sigma, above = 0)
  effects <- list(sigma = sigma, icc = 0, cac = 1, iac = 0)
  effects[names(correlations)] <- correlations
  check_number(effects$icc, "icc", min = 0, below = 1)
  check_number(effects$cac, "cac", min = 0, max = 1)
  check_number(effects$iac, "iac", min = 0, below = 1)
  c(effects, cohort = effects$iac > 0)
}

effects_from_sds <- function(sds, sigma) {
  effects <- list(tau = 0, eta = 0, rho = 0, gamma = 0, zeta = 0)
  for (name in names(sds)) {
    limits <- if (name == "rho") c(-1, 1) else c(0, Inf)
    effects[[name]] <- check_number(sds[[name]], name, min = limits[1L], max = limits[2L])
  }
  if (effects$rho != 0 && min(effects$tau, effects$eta) == 0) {
    stop_argument("`rho` must be 0 unless both `tau` and `eta` are positive.")
  }
  if (!is.null(sigma) && max(sigma, effects$gamma, effects$zeta) == 0) {
    stop_argument("`sigma` must be positive unless `gamma` or `zeta` is.")
  }
  c(effects, cohort = effects$zeta > 0)
}

# The engine's outcome. `sigma` is NULL if it was not given.
as_scheduled_outcome <- function(family, log.gaussian, sigma, silent) {
  family <- as_trial_family(family)
  check_flag(log.gaussian)
  if (family$family == "gaussian") {
    check_number(sigma, min = 0)
    return(list(kind = if (log.gaussian) "log.normal" else "normal", sd = sigma))
  }
  if (log.gaussian) {
    stop_argument("`log.gaussian = TRUE` needs the gaussian family, not ", family$family, ".")
  }
  if (!is.null(sigma) && !silent) {
    warn_user("`sigma` is not used with the ", family$family, " family.")
  }
  list(kind = if (family$family == "binomial") "binary" else "poisson", link = family$link)
}

# The engine's baseline for each period, and effect for each level or exposure time.
as_scheduled_means <- function(schedule, mu0, mu1, time.effect) {
  check_number(mu0)
  levels <- length(schedule$levels)
  exposures <- if (levels == 1L) max(1, treated_periods(schedule))
  check_numbers(mu1, lengths = c(levels, exposures))
  if (length(mu1) > levels && any(schedule$treatment %% 1 != 0, na.rm = TRUE)) {
    stop_argument(
      "`mu1` gives an effect for each exposure time, so the design cannot also have fractional ",
      "effects (`tx.effect.frac`)."
    )
  }
  check_numbers(time.effect, lengths = c(1L, schedule$periods))
  list(baseline = rep_len(mu0 + time.effect, schedule$periods), effects = mu1 - mu0)
}

# A data frame from columns of equal length, without the cost of data.frame().
as_table <- function(columns, row_names = .set_row_names(length(columns[[1L]]))) {
  attributes(columns) <- list(names = names(columns), class = "data.frame", row.names = row_names)
  columns
}
