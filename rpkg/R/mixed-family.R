# Families of generalised models, and their responses.

glmer_families <- c(
  "binomial", "poisson", "Gamma", "gaussian", "inverse.gaussian", "negative.binomial"
)

glmer_links <- c(
  "identity", "log", "logit", "probit", "cloglog", "cauchit", "sqrt", "inverse", "1/mu^2"
)

# A family object from one, its function or its name.
as_family <- function(family, env) {
  given <- family
  if (is.character(family) && length(family) == 1L) {
    family <- get0(family, env, mode = "function", ifnotfound = known_family(family))
  }
  if (is.function(family)) {
    family <- tryCatch(family(), error = function(e) if (inherits(e, "javelin_error")) stop(e))
  }
  if (!inherits(family, "family")) {
    stop_must_be("family", "a family such as binomial or poisson(\"log\")", given)
  }
  family
}

# A family's name works even if javelin is not attached.
known_family <- function(name) {
  get0(name, environment(known_family), ifnotfound = get0(name, asNamespace("stats")))
}

as_glmer_family <- function(family, env) {
  family <- as_family(family, env)
  if (startsWith(family$family, "quasi")) {
    stop_argument(
      "`family` cannot be ", family$family, ", which has no likelihood. For overdispersion use ",
      "glmer.nb(), or a random effect for each row."
    )
  }
  check_choice(family_name(family), glmer_families, "family")
  check_choice(family$link, glmer_links, "family$link")
  family
}

family_name <- function(family) {
  if (startsWith(family$family, "Negative Binomial")) "negative.binomial" else family$family
}

is_linear <- function(family) {
  family$family == "gaussian" && family$link == "identity"
}

# The name holds only a rounded size, but the variance at 1 is 1 + 1 / size.
negative_binomial_size <- function(family) {
  size <- get0(".Theta", environment(family$variance), inherits = FALSE)
  if (is.null(size)) 1 / (family$variance(1) - 1) else size
}

#' The negative binomial family of known size
#'
#' A family for [glmer()] and [glm()], whose variance is `mu + mu^2 / theta`. [glmer.nb()] estimates
#' the size.
#'
#' @param theta The size, a positive number.
#' @param link `"log"`, `"identity"` or `"sqrt"`, with or without quotes.
#' @return A family object.
#' @examples
#' glmer(count ~ 1 + (1 | spray), InsectSprays, negative.binomial(20))
#' @export
negative.binomial <- function(theta, link = "log") {
  check_given(theta)
  check_number(theta, above = 0)
  links <- c("log", "identity", "sqrt")
  written <- expression_text(substitute(link))
  negative_binomial_family(theta, if (written %in% links) written else check_choice(link, links))
}

# A size of NA stands for one to be estimated. Its name is the one that MASS and lme4 look for.
negative_binomial_family <- function(.Theta, link) {
  structure(class = "family", c(
    list(
      family = paste0("Negative Binomial(", round(.Theta, 4L), ")"), link = link,
      variance = function(mu) mu + mu^2 / .Theta,
      dev.resids = function(y, mu, wt) size_deviance(y, mu, wt, .Theta),
      aic = function(y, n, mu, wt, dev) {
        -2 * sum(wt * stats::dnbinom(y, size = .Theta, mu = mu, log = TRUE))
      },
      initialize = expression(n <- rep(1, nobs), mustart <- y + 0.1),
      validmu = function(mu) all(mu > 0)
    ),
    stats::make.link(link)[c("linkfun", "linkinv", "mu.eta", "valideta")]
  ))
}

# Gives the parts of a generalised model a response, in any form that its family takes. A binomial
# one becomes proportions `y` of `trials`, and the weights are the prior weights times the trials.
with_response <- function(parts, response) {
  label <- response_label(parts$frame)
  name <- family_name(parts$family)
  if (name == "binomial") {
    return(with_binomial_response(parts, response, label))
  }
  y <- parts$y <- numeric_values(response, label)
  counts <- name %in% c("poisson", "negative.binomial")
  if (name != "gaussian" && (min(y) < 0 || (min(y) == 0 && !counts))) {
    stop_argument(
      label, " must not be negative", if (!counts) " or zero", " for the ", name,
      " family, but has the value ", min(y), "."
    )
  }
  if (counts) {
    note_fractions(y, label)
  }
  parts
}

with_binomial_response <- function(parts, response, label) {
  prior <- frame_weights(parts$frame)
  if (NCOL(response) == 2L && is.numeric(response)) {
    check_finite_column(unname(response), label)
    if (min(response) < 0) {
      stop_argument(label, " has a negative count, ", min(response), ".")
    }
    trials <- as.double(response[, 1L] + response[, 2L])
    parts$y <- ifelse(trials > 0, as.double(response[, 1L]) / trials, 0)
    parts$weights <- if (is.null(prior)) trials else prior * trials
    if (!any(parts$weights > 0)) {
      stop_argument(label, " has no trials.")
    }
    parts$trials <- trials
    parts$weighted <- TRUE
  } else {
    success <- if (is.factor(response)) as.integer(response) > 1L else response
    parts$y <- numeric_values(success, label)
    if (min(parts$y) < 0 || max(parts$y) > 1) {
      stop_argument(
        label, " must be between 0 and 1, but runs from ", min(parts$y), " to ", max(parts$y),
        ". For counts use cbind(successes, failures)."
      )
    }
    parts$trials <- prior
  }
  note_fractions(if (is.null(parts$trials)) parts$y else parts$y * parts$trials, label)
  parts
}

# The tolerance is that of glm().
note_fractions <- function(counts, label) {
  if (any(abs(counts - round(counts)) > 1e-3)) {
    inform_user(label, " has non-integer counts, so the log-likelihood is only nominal.")
  }
}
