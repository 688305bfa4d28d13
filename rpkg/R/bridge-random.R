# Lends R's random stream to the engine.

# The part of a request that gives the engine a stream: R's own, or a number to seed another with.
lend_stream <- function() {
  seed <- shareable_seed()
  if (!is.null(seed)) {
    return(list(seed = seed))
  }
  kinds <- paste(RNGkind()[1:2], collapse = " with ")
  inform_once(
    paste("generator", kinds),
    "javelin continues only the Mersenne-Twister and L'Ecuyer-CMRG generators with Inversion, not ",
    kinds, ". It seeds its own stream from R's, so set.seed() still repeats a result, but the ",
    "data will differ from the original package's.",
    class = "javelin_generator_message"
  )
  list(own_seed = sample.int(.Machine$integer.max, 1L))
}

# .Random.seed if the engine has its generator, and otherwise NULL.
shareable_seed <- function() {
  seed <- globalenv()[[".Random.seed"]]
  if (is_shareable(seed)) {
    return(seed)
  }
  # R creates a missing state, and repairs or refuses a damaged one, when it draws.
  if (is.null(seed)) set.seed(NULL) else sample.int(1L, 0L)
  seed <- globalenv()[[".Random.seed"]]
  if (is_shareable(seed)) seed
}

# The first element is generator + 100 * normal kind + 10000 * sample kind (see ?.Random.seed).
is_shareable <- function(seed) {
  is.integer(seed) && (
    (length(seed) == 626L && seed[1L] %in% c(10403L, 403L)) ||
      (length(seed) == 7L && seed[1L] %in% c(10407L, 407L))
  )
}
