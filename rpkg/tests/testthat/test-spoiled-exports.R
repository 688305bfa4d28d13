# The names that the calls of expect_survives_spoiling() in `code` give as text.
spoiled_names <- function(code) {
  if (!is.call(code) && !is.expression(code)) {
    return(character())
  }
  if (is.call(code) && identical(code[[1L]], quote(expect_survives_spoiling))) {
    return(if (is.character(code[[2L]])) code[[2L]])
  }
  unlist(lapply(Filter(is.call, as.list(code)), spoiled_names))
}

test_that("every export that javelin defines is called with spoiled arguments", {
  files <- list.files(test_path(), "^test-spoil-.*[.]R$", full.names = TRUE)
  covered <- unlist(lapply(files, function(file) spoiled_names(parse(file))))
  namespace <- asNamespace("javelin")
  is_own <- function(name) {
    value <- getExportedValue("javelin", name)
    is.function(value) && identical(topenv(environment(value)), namespace)
  }
  own <- Filter(is_own, getNamespaceExports(namespace))
  expect_true("swSim" %in% own)
  expect_identical(sort(setdiff(own, covered)), character())
})
