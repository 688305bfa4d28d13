# R CMD check downloads CRAN's index to look for dependency cycles. An empty local one spares that.
local({
  index <- file.path(tempdir(), "src", "contrib", "PACKAGES")
  dir.create(dirname(index), recursive = TRUE, showWarnings = FALSE)
  file.create(index)
  options(repos = c(CRAN = paste0("file://", tempdir())))
})
