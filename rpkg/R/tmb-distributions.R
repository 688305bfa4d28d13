#' Families for glmmTMB
#'
#' Response distributions for [glmmTMB()], beside `gaussian`, `poisson`, `binomial` and `Gamma`.
#' With the mean \eqn{\mu} and the dispersion \eqn{\phi}:
#'
#' * `nbinom1` has the variance \eqn{\mu (1 + \phi)}, and `nbinom2` \eqn{\mu (1 + \mu / \phi)}.
#' * `truncated_poisson` and `truncated_nbinom2` are those counts given that they are positive;
#'   \eqn{\mu} is the mean before truncation. With a `ziformula` they make a hurdle model.
#' * `ziGamma` is `Gamma` with shape \eqn{\phi}, for a response whose zeros a `ziformula` explains.
#' * `beta_family` has the shapes \eqn{\mu \phi} and \eqn{(1 - \mu) \phi}, and `betabinomial` gives
#'   that distribution to the probability of success.
#' * `tweedie` has the variance \eqn{\phi \mu^p}, with the power \eqn{p} estimated between 1 and 2.
#'
#' glmmTMB's other families are not implemented, and calling one is an error that lists those above.
#'
#' @param link `"log"`, `"logit"`, `"probit"`, `"cloglog"`, `"cauchit"`, `"identity"`, `"inverse"`
#'   or `"sqrt"`, with or without quotes.
#' @return An object of class `"family"`. Its `variance` takes the mean and then any dispersion and
#'   power. The `dev.resids` of `nbinom1` and `nbinom2` take the dispersion as a fourth argument;
#'   the others, but for `ziGamma`, have no deviance and give `NA`.
#' @aliases family_glmmTMB
#' @examples
#' nbinom2()$variance(4, theta = 2)
#' beta_family("probit")$linkinv(0)
#' counts <- list(nbinom1(), nbinom2(), truncated_poisson(), truncated_nbinom2(), tweedie())
#' sapply(counts, function(family) AIC(glmmTMB(breaks ~ (1 | tension), warpbreaks, family)))
#' c(betabinomial()$link, ziGamma("log")$link)
#' @export
nbinom2 <- function(link = "log") {
  tmb_distribution("nbinom2", substitute(link), link,
    variance = function(mu, theta) mu * (1 + mu / theta),
    deviance = function(y, mu, wt, theta) size_deviance(y, mu, wt, theta)
  )
}

#' @rdname nbinom2
#' @export
nbinom1 <- function(link = "log") {
  tmb_distribution("nbinom1", substitute(link), link,
    variance = function(mu, phi) mu * (1 + phi),
    deviance = function(y, mu, wt, phi) size_deviance(y, mu, wt, mu / phi)
  )
}

#' @rdname nbinom2
#' @export
truncated_poisson <- function(link = "log") {
  tmb_distribution("truncated_poisson", substitute(link), link, function(lambda) {
    truncated_variance(lambda, lambda, lambda)
  })
}

#' @rdname nbinom2
#' @export
truncated_nbinom2 <- function(link = "log") {
  tmb_distribution("truncated_nbinom2", substitute(link), link, function(mu, theta) {
    truncated_variance(mu, mu * (1 + mu / theta), theta * log1p(mu / theta))
  })
}

#' @rdname nbinom2
#' @export
beta_family <- function(link = "logit") {
  tmb_distribution("beta", substitute(link), link, function(mu, phi = 0) mu * (1 - mu) / (1 + phi))
}

#' @rdname nbinom2
#' @export
betabinomial <- function(link = "logit") {
  tmb_distribution("betabinomial", substitute(link), link, function(mu, phi) mu * (1 - mu))
}

#' @rdname nbinom2
#' @export
tweedie <- function(link = "log") {
  tmb_distribution("tweedie", substitute(link), link, function(mu, phi, power) phi * mu^power)
}

#' @rdname nbinom2
#' @export
ziGamma <- function(link = "inverse") {
  gamma <- stats::Gamma()
  tmb_distribution("Gamma", substitute(link), link, gamma$variance, gamma$dev.resids)
}

# `written` is the link's expression; `link` is evaluated only if that is not a link's bare name.
tmb_distribution <- function(name, written, link, variance, deviance = no_deviance) {
  links <- setdiff(glmer_links, "1/mu^2")
  bare <- is.name(written) && as.character(written) %in% links
  link <- if (bare) as.character(written) else if (inherits(link, "link-glm")) link$name else link
  check_choice(link, links, "link")
  structure(class = "family", c(
    list(family = name, variance = variance, link = link),
    unclass(stats::make.link(link)),
    list(
      aic = function(...) NA_real_, initialize = expression(mustart <- y + 0.1),
      dev.resids = deviance
    )
  ))
}

no_deviance <- function(y, mu, wt, ...) rep(NA_real_, length(y))

size_deviance <- function(y, mu, wt, size) {
  excess <- (y + size) * log1p((y - mu) / (mu + size))
  2 * wt * (y * log(ifelse(y > 0, y / mu, 1)) - excess)
}

# From the moments before truncation, when a zero has the probability exp(-z).
truncated_variance <- function(mean, variance, z) {
  truncated <- -mean / expm1(-z)
  truncated * (variance / mean + mean - truncated)
}

stop_absent_family <- function(name) {
  stop_argument(
    "The family ", name, " is not implemented. `family` can be gaussian, poisson, binomial, ",
    "Gamma, ziGamma, nbinom1, nbinom2, truncated_poisson, truncated_nbinom2, beta_family, ",
    "betabinomial or tweedie."
  )
}

#' @rdname nbinom2
#' @usage NULL
#' @export
nbinom12 <- function(link = "log") stop_absent_family("nbinom12")

#' @rdname nbinom2
#' @usage NULL
#' @export
truncated_nbinom1 <- function(link = "log") stop_absent_family("truncated_nbinom1")

#' @rdname nbinom2
#' @usage NULL
#' @export
compois <- function(link = "log") stop_absent_family("compois")

#' @rdname nbinom2
#' @usage NULL
#' @export
truncated_compois <- function(link = "log") stop_absent_family("truncated_compois")

#' @rdname nbinom2
#' @usage NULL
#' @export
genpois <- function(link = "log") stop_absent_family("genpois")

#' @rdname nbinom2
#' @usage NULL
#' @export
truncated_genpois <- function(link = "log") stop_absent_family("truncated_genpois")

#' @rdname nbinom2
#' @usage NULL
#' @export
lognormal <- function(link = "log") stop_absent_family("lognormal")

#' @rdname nbinom2
#' @usage NULL
#' @export
bell <- function(link = "log") stop_absent_family("bell")

#' @rdname nbinom2
#' @usage NULL
#' @export
skewnormal <- function(link = "identity") stop_absent_family("skewnormal")

#' @rdname nbinom2
#' @usage NULL
#' @export
t_family <- function(link = "identity") stop_absent_family("t_family")

#' @rdname nbinom2
#' @usage NULL
#' @export
ordbeta <- function(link = "logit") stop_absent_family("ordbeta")
