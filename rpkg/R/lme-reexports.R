# nlme's constructors describe a model, and its generics let one call serve both packages' fits.

#' @importFrom nlme ACF
#' @export
nlme::ACF

#' @importFrom nlme augPred
#' @export
nlme::augPred

#' @importFrom nlme Variogram
#' @export
nlme::Variogram

#' @importFrom nlme corAR1
#' @export
nlme::corAR1

#' @importFrom nlme corARMA
#' @export
nlme::corARMA

#' @importFrom nlme corCAR1
#' @export
nlme::corCAR1

#' @importFrom nlme corCompSymm
#' @export
nlme::corCompSymm

#' @importFrom nlme corExp
#' @export
nlme::corExp

#' @importFrom nlme corGaus
#' @export
nlme::corGaus

#' @importFrom nlme corLin
#' @export
nlme::corLin

#' @importFrom nlme corMatrix
#' @export
nlme::corMatrix

#' @importFrom nlme corRatio
#' @export
nlme::corRatio

#' @importFrom nlme corSpher
#' @export
nlme::corSpher

#' @importFrom nlme corSymm
#' @export
nlme::corSymm

#' @importFrom nlme fixed.effects
#' @export
nlme::fixed.effects

#' @importFrom nlme getData
#' @export
nlme::getData

#' @importFrom nlme getGroups
#' @export
nlme::getGroups

#' @importFrom nlme getGroupsFormula
#' @export
nlme::getGroupsFormula

#' @importFrom nlme getResponse
#' @export
nlme::getResponse

#' @importFrom nlme getVarCov
#' @export
nlme::getVarCov

#' @importFrom nlme groupedData
#' @export
nlme::groupedData

#' @importFrom nlme intervals
#' @export
nlme::intervals

#' @importFrom nlme lmeControl
#' @export
nlme::lmeControl

#' @importFrom nlme pdBlocked
#' @export
nlme::pdBlocked

#' @importFrom nlme pdCompSymm
#' @export
nlme::pdCompSymm

#' @importFrom nlme pdDiag
#' @export
nlme::pdDiag

#' @importFrom nlme pdIdent
#' @export
nlme::pdIdent

#' @importFrom nlme pdLogChol
#' @export
nlme::pdLogChol

#' @importFrom nlme pdMat
#' @export
nlme::pdMat

#' @importFrom nlme pdMatrix
#' @export
nlme::pdMatrix

#' @importFrom nlme pdNatural
#' @export
nlme::pdNatural

#' @importFrom nlme pdSymm
#' @export
nlme::pdSymm

#' @importFrom nlme random.effects
#' @export
nlme::random.effects

#' @importFrom nlme reStruct
#' @export
nlme::reStruct

#' @importFrom nlme varComb
#' @export
nlme::varComb

#' @importFrom nlme varConstPower
#' @export
nlme::varConstPower

#' @importFrom nlme varExp
#' @export
nlme::varExp

#' @importFrom nlme varFixed
#' @export
nlme::varFixed

#' @importFrom nlme varIdent
#' @export
nlme::varIdent

#' @importFrom nlme varPower
#' @export
nlme::varPower

#' @importFrom nlme varWeights
#' @export
nlme::varWeights

#' @importFrom nlme Initialize
#' @export
nlme::Initialize

#' @importFrom nlme coef<-
#' @export
nlme::`coef<-`

#' @importFrom nlme gsummary
#' @export
nlme::gsummary
