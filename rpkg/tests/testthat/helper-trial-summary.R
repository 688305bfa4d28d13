# Three clusters at three times, with two persons in each cell. Clusters 1 and 3 form a wave.
small_trial <- function() {
  rows <- expand.grid(person = 1:2, when = 1:3, site = 1:3)
  rows$x <- as.numeric(rows$when >= c(2, 3, 2)[rows$site])
  rows$y <- sqrt(seq_len(nrow(rows)))
  rows
}
