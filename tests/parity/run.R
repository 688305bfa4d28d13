# Compares javelin with an original package. docs/development.md describes suites and their verbs.
#
#   Rscript tests/parity/run.R MODE SUITE_FOLDER [ID_REGEX]
#
#   quick      against the original if it is installed; slow cases against the recordings
#   live       against the original if it is installed, slow cases too
#   recorded   against the recordings alone
#   record     rewrites the recordings from the installed original
#
# The original has javelin's function names, so it runs in a process of its own: this script again,
# given a fourth argument, the folder for its results.

arguments <- commandArgs(trailingOnly = TRUE)
if (length(arguments) < 2 || !arguments[1] %in% c("quick", "live", "recorded", "record")) {
  stop("usage: run.R quick|live|recorded|record SUITE_FOLDER [ID_REGEX]", call. = FALSE)
}
script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
mode <- arguments[1]
suite <- normalizePath(arguments[2], mustWork = TRUE)
pattern <- c(arguments, "")[3]
recordings <- file.path(suite, "expected")
comparing <- new.env()
sys.source(file.path(dirname(script), "compare.R"), comparing)

scope <- new.env()
originals <- character()
cases <- list()

# ---- The verbs of a suite ----

original <- function(...) originals <<- c(...)

add_case <- function(id, ...) {
  if (id %in% names(cases)) stop("Two cases are named ", id, call. = FALSE)
  if (grepl(pattern, id)) cases[[id]] <<- list(id = id, ...)
}

case <- function(id, expr, tol = 1e-8, reference, slow = FALSE) {
  code <- substitute(expr)
  add_case(id, code = code, tol = tol, slow = slow, judge = judge_value,
           reference = if (missing(reference)) code else substitute(reference))
}

corrected <- function(id, expr, tol = 1e-8, slow = FALSE) {
  code <- substitute(expr)
  add_case(id, code = code, tol = tol, slow = slow, judge = judge_value,
           reference = call("with", quote(right), code))
}

holds <- function(id, expr) add_case(id, code = substitute(expr), judge = judge_truth)

refuses <- function(id, expr, naming) {
  add_case(id, code = substitute(expr), naming = naming, judge = judge_refusal)
}

# Real data sets are not in the repository. A case that lacks its file is skipped.
data_file <- function(name) {
  folder <- Sys.getenv("JAVELIN_PARITY_DATA")
  path <- file.path(folder, basename(suite), "data", name)
  if (!nzchar(folder) || !file.exists(path)) {
    reason <- paste0("needs ", basename(suite), "/data/", name, " under JAVELIN_PARITY_DATA")
    stop(structure(list(message = reason), class = c("skipped", "condition")))
  }
  path
}

# ---- Judges: each gives NULL for a pass, and otherwise what is wrong ----

evaluate <- function(code) {
  RNGkind("Mersenne-Twister", "Inversion", "Rejection")
  set.seed(1)
  capture.output(value <- suppressMessages(suppressWarnings(eval(code, new.env(parent = scope)))))
  value
}

result_file <- function(folder, id) file.path(folder, paste0(id, ".rds"))

judge_value <- function(test, live) {
  folder <- if (file.exists(result_file(live, test$id))) live else recordings
  value <- evaluate(test$code)
  comparing$difference(readRDS(result_file(folder, test$id)), value, test$tol)
}

judge_truth <- function(test, live) if (!isTRUE(evaluate(test$code))) "not TRUE"

judge_refusal <- function(test, live) {
  outcome <- tryCatch(evaluate(test$code), error = identity)
  if (!inherits(outcome, "error")) return("no error")
  said <- conditionMessage(outcome)
  unclear <- grepl("could not find function|java\\.lang\\.|unused argument", said)
  if (unclear || !grepl(test$naming, said, ignore.case = TRUE)) {
    paste0("does not name '", test$naming, "': ", said)
  }
}

# ---- The two sides ----

run_original <- function(folder) {
  for (package in names(originals)) {
    suppressPackageStartupMessages(library(package, character.only = TRUE))
  }
  for (test in Filter(function(test) !is.null(test$reference), cases)) {
    if (test$slow && mode == "quick") next
    value <- tryCatch(evaluate(test$reference), skipped = identity)
    if (inherits(value, "skipped")) next
    if (!length(unlist(value))) stop(test$id, " gives no value", call. = FALSE)
    saveRDS(value, result_file(folder, test$id), compress = "xz")
  }
}

# Another version may differ on purpose, so only the one that the suite names is an authority.
original_is_installed <- function() {
  all(vapply(names(originals), function(package) {
    nzchar(system.file(package = package)) && packageVersion(package) == originals[[package]]
  }, NA))
}

live_results <- function() {
  folder <- tempfile()
  dir.create(folder)
  if (mode == "recorded") return(folder)
  if (!original_is_installed()) {
    cat(toString(paste(names(originals), originals)), "is not installed: using its recordings.\n")
    return(folder)
  }
  rscript <- file.path(R.home("bin"), "Rscript")
  status <- system2(rscript, shQuote(c(script, mode, suite, pattern, folder)))
  if (status != 0) stop("The original failed. Mode 'recorded' does without it.", call. = FALSE)
  folder
}

run_javelin <- function() {
  live <- live_results()
  library(javelin)
  passed <- vapply(cases, function(test) {
    wrong <- tryCatch(test$judge(test, live), error = conditionMessage, skipped = identity)
    if (inherits(wrong, "skipped")) {
      cat("SKIP ", test$id, ": ", conditionMessage(wrong), "\n", sep = "")
      return(NA)
    }
    if (!is.null(wrong)) cat("FAIL ", test$id, ": ", strtrim(wrong, 300), "\n", sep = "")
    is.null(wrong)
  }, NA)
  cat(sprintf("%s: %d passed, %d failed, %d skipped (%d compared with the installed original)\n",
              basename(suite), sum(passed, na.rm = TRUE), sum(!passed, na.rm = TRUE),
              sum(is.na(passed)), length(list.files(live))))
  quit(status = as.integer(!length(passed) || !all(passed, na.rm = TRUE)))
}

files <- function(prefix) list.files(suite, paste0("^", prefix, ".*[.]R$"), full.names = TRUE)
scope$right <- new.env(parent = scope)
# The topics' references build on reference.R, which has the shortest name.
references <- files("reference")
for (file in references[order(nchar(references))]) sys.source(file, scope$right)
for (file in c(files("helpers"), files("cases-"))) sys.source(file, scope)

if (mode == "record") {
  if (!original_is_installed()) stop("Recording needs the original's very version.", call. = FALSE)
  dir.create(recordings, showWarnings = FALSE)
  run_original(recordings)
} else if (length(arguments) == 4) {
  run_original(arguments[4])
} else {
  run_javelin()
}
