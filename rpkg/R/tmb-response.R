# The families that glmmTMB() takes, and the responses that each can give.

tmb_supports <- c(
  gaussian = "real", poisson = "count", binomial = "trials", nbinom1 = "count", nbinom2 = "count",
  Gamma = "positive", ziGamma = "positive", beta = "unit", betabinomial = "trials",
  truncated_poisson = "truncated", truncated_nbinom2 = "truncated", tweedie = "nonnegative"
)

as_tmb_family <- function(family, env) {
  if (is.list(family) && !is.object(family) && setequal(names(family), c("family", "link"))) {
    # The form of glmmTMB's first versions.
    name <- check_choice(family$family, names(tmb_supports), "family$family")
    family <- known_family(sub("^beta$", "beta_family", name))(link = family$link)
  }
  family <- as_family(if (identical(family, "beta")) "beta_family" else family, env)
  if (!family$family %in% names(tmb_supports)) {
    stop_argument(
      "`family` cannot be ", family$family, ". The families are ",
      join_words(sub("^beta$", "beta_family", names(tmb_supports)), "and"), "."
    )
  }
  check_choice(family$link, glmer_links, "family$link")
  family
}

has_dispersion <- function(family) {
  !any(family$family == c("poisson", "binomial", "truncated_poisson"))
}

# Gives a model, or a fit, a response in any form that its family takes. See with_response().
with_tmb_response <- function(model, response) {
  label <- response_label(model$frame)
  name <- model$family$family
  support <- tmb_supports[[name]]
  if (support == "trials") {
    return(with_binomial_response(model, response, label))
  }
  y <- model$y <- numeric_values(response, label)
  if (support != "real") {
    check_support(y, label, name, hurdle = !is_empty_part(model$parts$zi))
  }
  if (support == "count" || support == "truncated") {
    note_fractions(y, label)
  }
  model
}

check_support <- function(y, label, name, hurdle) {
  support <- tmb_supports[[name]]
  refuse <- function(value, advice = NULL) {
    requirement <- switch(support,
      unit = "be strictly between 0 and 1",
      positive = ,
      truncated = "be positive",
      "not be negative"
    )
    stop_argument(
      label, " must ", requirement, " for the ", name, " family, but has the value ", value, ".",
      advice
    )
  }
  least <- min(y)
  if (least < 0) {
    refuse(least)
  }
  if (support == "unit" && max(y) >= 1) {
    refuse(max(y))
  }
  if (least == 0 && support %in% c("positive", "unit", "truncated")) {
    if (!hurdle) {
      refuse(0, " To model the zeros as a hurdle, add `ziformula = ~1`.")
    }
    if (max(y) == 0) {
      stop_argument(label, " is always zero, which leaves nothing for the ", name, " family.")
    }
  }
}
