# The example data of lme4 and nlme become javelin's lazy data, so that a script which no longer
# attaches those packages still finds them. Only each database's index is read here; a data set is
# read on first use, and neither package is loaded.
.onLoad <- function(libname, pkgname) {
  for (package in c("lme4", "nlme")) {
    index <- system.file("data", "Rdata.rdx", package = package)
    if (nzchar(index)) {
      lazyLoad(file.path(dirname(index), "Rdata"), getNamespaceInfo(pkgname, "lazydata"))
    }
  }
}
