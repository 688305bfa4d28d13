#' Example data of the packages that javelin replaces
#'
#' Where lme4, nlme and glmmTMB are installed, their example data sets, such as `sleepstudy` and
#' `Salamanders`, can be used by name after `library(javelin)`. javelin ships none of them. Each is
#' described and credited in its own package: see `?lme4::sleepstudy`, for example.
#'
#' @name example-data
#' @aliases Alfalfa Arabidopsis Assay bdf BodyWeight cake cbpp Cefamandole Dialyzer Dyestuff
#'   Dyestuff2 Earthquake ergoStool Fatigue Gasoline Glucose Glucose2 grouseticks
#'   grouseticks_agg Gun IGF InstEval Machines MathAchieve MathAchSchool Meat Milk Muscle
#'   Nitrendipene Oats Orthodont Ovary Oxboys Oxide Pastes PBG Penicillin Phenobarb Pixel
#'   Quinidine Rail RatPupWeight Relaxin Remifentanil sleepstudy Soybean Spruce Tetracycline1
#'   Tetracycline2 VerbAgg Wafer Wheat Wheat2 epil2 Owls Salamanders
#' @examples
#' if (exists("sleepstudy")) head(sleepstudy)
NULL

# The example data of these packages become javelin's lazy data, so that a script which no longer
# attaches those packages still finds them. Only each database's index is read here; a data set is
# read on first use, and no package is loaded.
.onLoad <- function(libname, pkgname) {
  attach_example_data(getNamespaceInfo(pkgname, "lazydata"))
}

attach_example_data <- function(env) {
  for (package in c("lme4", "nlme", "glmmTMB")) {
    index <- system.file("data", "Rdata.rdx", package = package)
    if (nzchar(index)) {
      lazyLoad(file.path(dirname(index), "Rdata"), env)
    }
  }
}
