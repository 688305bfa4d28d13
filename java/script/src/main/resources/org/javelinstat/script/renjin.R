# What only Renjin needs. `.javelin_host` is a Renjin.Host; docs/scripts.md gives the reasons.

host <- get(".javelin_host", globalenv())

# Renjin converts neither raw vectors nor byte[].
transport <- function(bytes) as.raw(host$exchange(as.integer(bytes)))

# Renjin keeps its state in Java and ignores .Random.seed, which is left to the engine. Its own
# generator gets another seed, or rnorm() would repeat the engine's draws.
masks$set.seed <- imports$set.seed <- function(seed, kind = NULL, ...) {
  if (!is.null(kind) && !kind %in% c("default", "Mersenne-Twister")) {
    stop("`kind` must be \"Mersenne-Twister\", which is Renjin's only generator.", call. = FALSE)
  }
  seed <- if (is.null(seed)) host$freshSeed() else as.integer(seed)
  base::set.seed(seed %% 65536L + 1L)
  assign(".Random.seed", host$seededState(seed), globalenv())
  invisible(NULL)
}
