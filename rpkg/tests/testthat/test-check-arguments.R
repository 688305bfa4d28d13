expect_refusal <- function(code, message) {
  failure <- expect_error(code, class = "javelin_argument_error")
  expect_identical(conditionMessage(failure), message)
}

test_that("every check refuses spoiled values by the argument's name", {
  checks <- list(
    function(size) check_number(size),
    function(size) check_whole_number(size),
    function(size) check_numbers(size, lengths = c(1, 3)),
    function(size) check_whole_numbers(size, lengths = c(1, 3)),
    function(size) check_flag(size),
    function(size) check_function(size),
    function(size) check_choice(size, c("a", "b"))
  )
  spoiled <- list(NA, NA_real_, NaN, Inf, NULL, numeric(), "1", c(1, 2), list(1), factor(1), 1i)
  for (check in checks) {
    for (value in spoiled) expect_error(check(value), "^`size` ", class = "javelin_argument_error")
    expect_refusal(check(), "`size` must be given.")
  }
})

test_that("an error says what would do and what was given", {
  expect_refusal(
    check_whole_number(2.5, "n", min = 1),
    "`n` must be a single whole number no less than 1, not 2.5."
  )
  expect_refusal(
    check_number(1, "alpha", above = 0, below = 1),
    "`alpha` must be a single finite number above 0 and below 1, not 1."
  )
  expect_refusal(
    check_numbers(c(0.5, 2), "p", min = 0, max = 1),
    "`p` must be finite numbers from 0 to 1, but element 2 is 2."
  )
  expect_refusal(
    check_numbers(c(1, 2), "sd", lengths = c(1, 3)),
    "`sd` must have length 1 or 3, but c(1, 2) has length 2."
  )
  expect_refusal(
    check_whole_number(1e10, "n", min = 1),
    "`n` must be a single whole number from 1 to 2147483647, not 1e+10."
  )
  expect_refusal(check_choice("x", c("a", "b"), "type"), '`type` must be "a" or "b", not "x".')
  expect_refusal(check_string(1, "label"), "`label` must be a single string, not 1.")
})

test_that("valid values are returned, whole numbers as integers", {
  expect_identical(check_number(0, min = 0), 0)
  expect_identical(check_whole_numbers(matrix(c(1, 2))), matrix(1:2))
  expect_identical(check_choice("ga", c("gaussian", "binomial"), partial = TRUE), "gaussian")
  expect_identical(check_choice(c("a", "b"), c("a", "b"), partial = TRUE), "a")
})

test_that("inform_once() speaks once for each id", {
  id <- basename(tempfile())
  expect_message(inform_once(id, "Only ", "once."), "Only once.", class = "javelin_message")
  expect_silent(inform_once(id, "Only once."))
})
