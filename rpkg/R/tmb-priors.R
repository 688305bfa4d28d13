# Turns the table `priors` into distributions on entries of the parameter vector.

# Each distribution's arguments. All but a location must be positive.
prior_arguments <- list(
  normal = c("mean", "sd"), t = c("mean", "sd", "df"), cauchy = c("location", "scale"),
  gamma = c("mean", "shape"), lkj = "eta"
)

engine_priors <- function(priors, model, index) {
  if (length(priors) == 0L) {
    return(list())
  }
  known <- names(priors) %in% c("prior", "class", "coef")
  if (!is.data.frame(priors) || !all(known) || !all(c("prior", "class") %in% names(priors))) {
    stop_must_be("priors", "a data frame with the columns prior, class and perhaps coef", priors)
  }
  coefs <- if (is.null(priors$coef)) character(nrow(priors)) else trimws(priors$coef)
  coefs[is.na(coefs)] <- ""
  unlist(recursive = FALSE, lapply(seq_len(nrow(priors)), function(row) {
    prior <- parse_prior(as.character(priors$prior[row]))
    class <- as.character(priors$class[row])
    targets <- prior_targets(class, coefs[row], prior$distribution == "lkj", model, index)
    targets <- targets[lengths(targets) > 0L]
    if (length(targets) == 0L) {
      stop_argument(
        "Row ", row, " of `priors`, ", priors$prior[row], " on class \"", class, "\" and coef \"",
        coefs[row], "\", matches no parameter. The model has ",
        join_words(paste0("`", parameter_labels(model), "`"), "and"), ".",
        if (!nzchar(coefs[row])) " A blank coef leaves out the intercept."
      )
    }
    lapply(targets, function(entries) c(prior, list(indices = as.integer(entries) - 1L)))
  }))
}

parse_prior <- function(text) {
  call <- tryCatch(parse(text = text, keep.source = FALSE)[[1L]], error = function(e) NULL)
  name <- called_name(call)
  if (!name %in% names(prior_arguments)) {
    forms <- paste0(names(prior_arguments), "(", vapply(prior_arguments, toString, ""), ")")
    stop_argument("There is no prior \"", text, "\". `priors` takes ", join_words(forms), ".")
  }
  wanted <- prior_arguments[[name]]
  template <- as.function(c(stats::setNames(vector("list", length(wanted)), wanted), list(NULL)))
  values <- tryCatch(
    vapply(as.list(match.call(template, call))[wanted], eval, 0, baseenv()),
    error = function(e) NA
  )
  positive <- if (name %in% c("gamma", "lkj")) seq_along(wanted) else -1L
  if (!all(is.finite(values)) || any(values[positive] <= 0)) {
    stop_argument(
      "The prior \"", text, "\" must be ", name, "(", toString(wanted), "), with finite numbers ",
      "and a positive ", join_words(wanted[positive], "and"), "."
    )
  }
  list(distribution = name, values = unname(values))
}

# A list of sets of entries. A `joint` prior takes the correlations of each term as one set.
prior_targets <- function(class, coef, joint, model, index) {
  pieces <- strsplit(class, "_", fixed = TRUE)[[1L]]
  kinds <- c(
    fixef = "beta", beta = "beta", ranef = "theta", theta = "theta", psi = "psi"
  )
  kind <- unname(kinds[pieces[1L]])
  component <- c(intersect(pieces[-1L], tmb_components), "cond")[1L]
  share <- intersect(pieces[-1L], if (identical(kind, "theta")) c("sd", "cor"))
  expected <- 1L + (component %in% pieces) + min(length(share), 1L)
  if (is.na(kind) || length(pieces) != expected) {
    stop_argument(
      "`priors` has the class \"", class, "\". The classes are fixef, fixef_zi, fixef_disp, psi, ",
      "and ranef, ranef_zi and ranef_disp, which may end in _sd or _cor."
    )
  }
  if (joint && (kind != "theta" || identical(share, "sd"))) {
    stop_argument("An lkj prior is for correlations: its class in `priors` must be ranef_cor.")
  }
  part <- model$parts[[component]]
  entries <- index[[paste0(kind, tmb_suffixes[[component]])]]
  if (kind == "theta") {
    return(theta_targets(part$random, entries, coef, if (joint) "cor" else share, joint))
  }
  names <- if (kind == "psi") rep("psi", length(entries)) else colnames(part$X)
  list(entries[if (nzchar(coef)) named_or_numbered(coef, names) else names != "(Intercept)"])
}

named_or_numbered <- function(coef, names) {
  if (coef %in% names) names == coef else as.character(seq_along(names)) == coef
}

theta_targets <- function(random, entries, coef, share, joint) {
  bare <- function(text) gsub("[ ()]", "", sub("^(us|diag|cs|toep|ar1|ou) *[(]", "", text))
  chosen <- !nzchar(coef) | named_or_numbered(coef, term_names(random)) |
    bare(bar_labels(random)) == bare(coef)
  runs <- consecutive_runs(term_theta_sizes(random))
  lapply(which(chosen), function(t) {
    counts <- term_theta_counts(random[[t]])
    if (joint && counts[2L] > 0L && random[[t]]$structure != "us") {
      stop_argument("An lkj prior needs an unstructured term, not ", random[[t]]$structure, "().")
    }
    own <- entries[runs[[t]]]
    if (length(share) == 0L) own else own[rep(c("sd", "cor"), counts) == share]
  })
}
