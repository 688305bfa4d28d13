# Times workloads in javelin and in the original package, each in a fresh R process.
#
#   Rscript tests/speed/run.R [SUITE] [ID_REGEX]
#
# A suite is a file in workloads/, with two verbs: original("pkg", ...) and
# workload(id, least, code, setup). `least` is the target for the ratio of the original's time to
# javelin's warm time, the median of five calls after the first. The original is charged the lesser
# of its wall and CPU times, so that its sleeps do not count.

arguments <- c(commandArgs(trailingOnly = TRUE), "", "", "")
script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
folder <- file.path(dirname(script), "workloads")

# An original slower than this is timed once: warming up gains it nothing that would show.
repeat_below_seconds <- 2

read_suite <- function(name) {
  suite <- list(name = name, workloads = list())
  verbs <- list(
    original = function(...) suite$originals <<- c(...),
    workload = function(id, least, code, setup = NULL) {
      suite$workloads[[id]] <<- list(
        least = least, code = substitute(code), setup = substitute(setup)
      )
    }
  )
  sys.source(file.path(folder, paste0(name, ".R")), list2env(verbs))
  suite
}

time_here <- function(suite, id, side) {
  ours <- side == "javelin"
  for (package in if (ours) "javelin" else suite$originals) library(package, character.only = TRUE)
  job <- suite$workloads[[id]]
  set.seed(1)
  eval(job$setup, globalenv())
  once <- function() {
    set.seed(2)
    started <- Sys.time()
    cpu <- sum(system.time(eval(job$code, globalenv()), gcFirst = FALSE)[-3])
    wall <- as.numeric(Sys.time() - started, units = "secs")
    if (ours) wall else min(wall, cpu)
  }
  first <- once()
  warm <- if (ours || first < repeat_below_seconds) median(replicate(5, once())) else first
  cat("\nSECONDS", first, warm, "\n")
}

time_in_child <- function(suite, id, side) {
  said <- suppressWarnings(system2(
    file.path(R.home("bin"), "Rscript"), shQuote(c(script, suite$name, id, side)),
    stdout = TRUE, stderr = TRUE
  ))
  line <- grep("^SECONDS", said, value = TRUE)
  if (!length(line)) {
    stop(id, " failed in ", side, ":\n", paste(tail(said), collapse = "\n"), call. = FALSE)
  }
  setNames(scan(text = sub("SECONDS", "", line), quiet = TRUE), c("first", "warm"))
}

report_suite <- function(suite, pattern) {
  ids <- grep(pattern, names(suite$workloads), value = TRUE)
  absent <- Filter(function(package) !nzchar(system.file(package = package)), suite$originals)
  if (length(ids) && length(absent)) {
    cat(toString(absent), "is not installed, so only javelin is timed.\n")
  }
  for (id in ids) {
    ours <- time_in_child(suite, id, "javelin")
    cat(sprintf("%-24s javelin first %7.3f s, warm %8.4f s", id, ours["first"], ours["warm"]))
    if (!length(absent)) {
      theirs <- time_in_child(suite, id, "original")["warm"]
      ratio <- theirs / ours["warm"]
      least <- suite$workloads[[id]]$least
      cat(sprintf("   original %7.2f s   %7.1fx (%s %g)", theirs, ratio,
                  if (ratio >= least) "target" else "BELOW the target of", least))
    }
    cat("\n")
  }
  length(ids)
}

suites <- sub("[.]R$", "", list.files(folder, "[.]R$"))
if (nzchar(arguments[1])) suites <- match.arg(arguments[1], suites)
if (nzchar(arguments[3])) {
  time_here(read_suite(suites), arguments[2], arguments[3])
} else {
  timed <- vapply(suites, function(name) report_suite(read_suite(name), arguments[2]), 0)
  if (sum(timed) == 0) stop("No workload matches '", arguments[2], "'.", call. = FALSE)
}
