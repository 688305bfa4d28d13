# Generics that lme4 also has. Either package may mask the other's, so javelin's methods are
# registered with both, and javelin's generics hand lme4 its own fits.

pass_to_lme4 <- function(name, object, ...) {
  if (!inherits(object, c("merMod", "glmmTMB")) || !requireNamespace("lme4", quietly = TRUE)) {
    stop_must_be(deparse(substitute(object)), paste0("a fit that ", name, "() can read"), object)
  }
  # Dispatch starts from the caller's environment, where it must not find javelin's default again.
  do.call(getExportedValue("lme4", name), list(object, ...), envir = asNamespace("lme4"))
}

#' @rdname getME
#' @export
getME <- function(object, name, ...) UseMethod("getME")

#' @export
getME.default <- function(object, name, ...) pass_to_lme4("getME", object, name, ...)

#' @rdname mixed-criteria
#' @export
refitML <- function(x, ...) UseMethod("refitML")

#' @export
refitML.default <- function(x, ...) pass_to_lme4("refitML", x, ...)

#' @rdname mixed-criteria
#' @export
ngrps <- function(object, ...) UseMethod("ngrps")

#' @export
ngrps.default <- function(object, ...) {
  if (is.factor(object)) nlevels(object) else pass_to_lme4("ngrps", object, ...)
}

#' @rdname mixed-criteria
#' @export
isREML <- function(x, ...) UseMethod("isREML")

#' @export
isREML.default <- function(x, ...) pass_to_lme4("isREML", x, ...)

#' @rdname mixed-criteria
#' @export
isLMM <- function(x, ...) UseMethod("isLMM")

#' @export
isLMM.default <- function(x, ...) pass_to_lme4("isLMM", x, ...)

#' @rdname mixed-criteria
#' @export
isGLMM <- function(x, ...) UseMethod("isGLMM")

#' @export
isGLMM.default <- function(x, ...) pass_to_lme4("isGLMM", x, ...)

#' @rdname mixed-criteria
#' @export
isNLMM <- function(x, ...) UseMethod("isNLMM")

#' @export
isNLMM.default <- function(x, ...) pass_to_lme4("isNLMM", x, ...)

#' @rdname mixed-criteria
#' @export
rePCA <- function(x) UseMethod("rePCA")

#' @export
rePCA.default <- function(x) pass_to_lme4("rePCA", x)

#' @rdname mixed-estimates
#' @usage vcov.merMod(object, ...)
#' @rawNamespace export(vcov.merMod)
vcov.merMod <- function(object, ...) {
  if (inherits(object, "javelin_mer")) {
    return(vcov.javelin_mer(object, ...))
  }
  pass_to_lme4("vcov.merMod", object, ...)
}
