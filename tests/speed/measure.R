# Shared by the benchmarks, each of which runs itself again in a fresh R process to measure.

# The process's largest resident size so far, where the system tells it.
peak_megabytes <- function() {
  status <- if (file.exists("/proc/self/status")) readLines("/proc/self/status")
  as.numeric(gsub("\\D", "", grep("^VmHWM", status, value = TRUE)))[1] / 1024
}

# Prints the seconds that `once()` returns at first, the median of five more, and the peak memory
# after the first. A call slower than `repeat_below` seconds is not repeated.
measure <- function(once, repeat_below = Inf) {
  first <- once()
  peak <- peak_megabytes()
  warm <- if (first < repeat_below) median(replicate(5, once())) else first
  cat("\nMEASURED", first, warm, peak, "\n")
}

# Runs the calling script with these arguments, and reads what its measure() prints.
measure_in_child <- function(...) {
  script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
  said <- suppressWarnings(system2(
    file.path(R.home("bin"), "Rscript"), shQuote(c(script, ...)), stdout = TRUE, stderr = TRUE
  ))
  line <- grep("^MEASURED", said, value = TRUE)
  if (!length(line)) {
    stop(toString(c(...)), " failed:\n", paste(tail(said), collapse = "\n"), call. = FALSE)
  }
  setNames(scan(text = sub("MEASURED", "", line), quiet = TRUE), c("first", "warm", "peak"))
}
