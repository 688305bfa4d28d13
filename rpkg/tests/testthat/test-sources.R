test_that("no two of the package's files define the same name", {
  # The second folder is where R CMD check unpacks the sources.
  folders <- test_path("..", "..", c("R", file.path("00_pkg_src", "javelin", "R")))
  files <- list.files(folders, "[.]R$", full.names = TRUE)
  skip_if(length(files) == 0L, "the sources are not beside the tests")
  lines <- unlist(lapply(files, function(file) as.list(parse(file, keep.source = FALSE))))
  assignments <- Filter(function(line) is.call(line) && identical(line[[1]], quote(`<-`)), lines)
  defined <- vapply(assignments, function(line) deparse(line[[2]]), "")
  expect_identical(defined[duplicated(defined)], character())
})
