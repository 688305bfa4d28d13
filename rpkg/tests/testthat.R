library(testthat)
library(javelin)

test_check("javelin")
