# Times workloads in javelin and in the original package, each in a fresh R process.
#
#   Rscript tests/speed/run.R [SUITE] [ID_REGEX]
#
# A suite is a file in workloads/, with two verbs: original("pkg", ...) and
# workload(id, least, code, setup, baseline, needs). `least` is the target for the ratio of the
# original's time to javelin's warm time, the median of five calls after the first. The original is
# charged the lesser of its wall and CPU times, so that its sleeps do not count. Where the original
# cannot run `code`, `baseline` is timed in its place, with the packages in `needs`; it may call
# functions that the suite defines.

arguments <- c(commandArgs(trailingOnly = TRUE), "", "", "")
script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
folder <- file.path(dirname(script), "workloads")
source(file.path(dirname(script), "measure.R"))

# An original slower than this is timed once: warming up gains it nothing that would show.
repeat_below_seconds <- 2

read_suite <- function(name) {
  suite <- list(name = name, workloads = list())
  verbs <- list(
    original = function(...) suite$originals <<- c(...),
    workload = function(id, least, code, setup = NULL, baseline = NULL, needs = suite$originals) {
      suite$workloads[[id]] <<- list(
        least = least, code = substitute(code), setup = substitute(setup),
        baseline = substitute(baseline), needs = needs
      )
    }
  )
  suite$definitions <- list2env(verbs, parent = globalenv())
  sys.source(file.path(folder, paste0(name, ".R")), suite$definitions)
  suite
}

time_here <- function(suite, id, side) {
  ours <- side == "javelin"
  job <- suite$workloads[[id]]
  for (package in if (ours) "javelin" else job$needs) library(package, character.only = TRUE)
  code <- if (ours || is.null(job$baseline)) job$code else job$baseline
  set.seed(1)
  eval(job$setup, suite$definitions)
  once <- function() {
    set.seed(2)
    started <- Sys.time()
    cpu <- sum(system.time(eval(code, suite$definitions), gcFirst = FALSE)[-3])
    wall <- as.numeric(Sys.time() - started, units = "secs")
    if (ours) wall else min(wall, cpu)
  }
  measure(once, if (ours) Inf else repeat_below_seconds)
}

report_suite <- function(suite, pattern) {
  ids <- grep(pattern, names(suite$workloads), value = TRUE)
  needed <- unique(unlist(lapply(suite$workloads[ids], `[[`, "needs")))
  absent <- Filter(function(package) !nzchar(system.file(package = package)), needed)
  if (length(absent)) {
    cat(toString(absent), "is not installed, so only javelin is timed where it is needed.\n")
  }
  for (id in ids) {
    ours <- measure_in_child(suite$name, id, "javelin")
    cat(sprintf("%-24s javelin first %7.3f s, warm %8.4f s, %5.0f MB", id, ours["first"],
                ours["warm"], ours["peak"]))
    job <- suite$workloads[[id]]
    if (!any(job$needs %in% absent)) {
      theirs <- measure_in_child(suite$name, id, "original")
      ratio <- theirs["warm"] / ours["warm"]
      cat(sprintf("   %s %7.2f s, %5.0f MB   %7.1fx (%s %g)",
                  if (is.null(job$baseline)) "original" else "baseline", theirs["warm"],
                  theirs["peak"], ratio,
                  if (ratio >= job$least) "target" else "BELOW the target of", job$least))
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
