# Lints all the R code, on as many cores as the first argument says. javelin must be installed.

options(lintr.linter_file = normalizePath(".lintr"))
library(javelin, warn.conflicts = FALSE)
library(testthat, warn.conflicts = FALSE)

folders <- c("rpkg/R", "rpkg/tests", "scripts", "tests", "vignettes", "java/script/src")
files <- list.files(folders, "[.](R|Rmd)$", recursive = TRUE, full.names = TRUE)

assigned_names <- function(file) {
  assignments <- Filter(function(line) identical(line[[1]], quote(`<-`)), parse(file))
  vapply(assignments, function(line) deparse(line[[2]]), "")
}

# lintr reads one file at a time, so it is told what the tests' runners and helpers define, and
# what the files of the script module define for each other.
helpers <- attach(NULL, name = "test helpers")
shared <- grepl("^(helper|reference|measure|run[.])", basename(files)) | startsWith(files, "java/")
for (name in unlist(lapply(files[shared], assigned_names))) helpers[[name]] <- function(...) NULL

cores <- as.integer(c(commandArgs(trailingOnly = TRUE), 1)[1])
invisible(loadNamespace("lintr"))
found <- Filter(length, parallel::mclapply(files, lintr::lint, mc.cores = cores))
for (lints in found) print(lints)
cat(length(files), "files linted,", sum(lengths(found)), "lints\n")
quit(status = as.integer(length(found) > 0))
