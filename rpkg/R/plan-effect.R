# Where each function keeps its effect, and which value of it means no effect.

# The argument that holds the effect, the one that it is compared with, and the test's scale.
effect_arguments <- list(
  cps.normal = c("mu2", "mu", "identity"), cps.binary = c("p2", "p1", "logit"),
  cps.count = c("c2", "c1", "log"), cps.irgtt.normal = c("mu2", "mu", "identity"),
  cps.irgtt.binary = c("p2", "p1", "logit"), cps.irgtt.count = c("c2", "c1", "log"),
  cps.ma.normal = c("means", "means", "identity"), cps.ma.binary = c("probs", "probs", "logit"),
  cps.ma.count = c("counts", "counts", "log"), cps.sw.normal = c("mu1", "mu0", "identity"),
  cps.sw.binary = c("p1", "p0", "logit"), cps.sw.count = c("c1", "c0", "log"),
  cps.did.normal = c("delta_mu2", "delta_mu", "identity"),
  cps.did.binary = c("p2t1", NA, "logit"), cps.did.count = c("c2t1", NA, "log"),
  swSimPwr = c("mu1", "mu0", "identity"), power_sim = c("effect", NA, "identity")
)

# The effect as a list: its `argument`, that argument's `given` and `null` values, the `link` on
# which the test compares them, and a `recipe` in which the argument alone sets the effect.
recipe_effect <- function(recipe) {
  entry <- effect_arguments[[recipe$fun]]
  link <- stats::make.link(entry[3L])
  arguments <- recipe$arguments
  if (recipe$fun == "cps.count") {
    arguments[c("c1", "c2")] <- complete_counts(arguments$c1, arguments$c2, arguments$cDiff)
    arguments$cDiff <- NULL
  }
  null <- if (is.na(entry[2L])) 0 else arguments[[entry[2L]]][1L]
  if (recipe$fun %in% c("cps.did.binary", "cps.did.count")) {
    letter <- substr(entry[1L], 1L, 1L)
    if (letter == "p") arguments <- without_odds(arguments)
    centres <- did_centres(arguments, letter, limit = if (letter == "p") 1 else Inf)
    arguments[[entry[1L]]] <- centres[4L]
    arguments[[paste0(letter, ".diff")]] <- NULL
    # The test is of the interaction on the link's scale, so equal differences are not its null.
    null <- link$linkinv(sum(link$linkfun(centres[1:3]) * c(-1, 1, 1)))
  }
  given <- check_numbers(arguments[[entry[1L]]], entry[1L])
  check_number(null, entry[2L])
  recipe$arguments <- arguments
  null <- stats::setNames(rep(null, length(given)), names(given))
  list(argument = entry[1L], given = given, null = null, link = link, recipe = recipe)
}

with_effect <- function(effect, value) {
  effect$recipe$arguments[[effect$argument]] <- value
  effect$recipe
}
