# print() and summary().

settled("lmer_summary", {
  s <- summary(lmer(Reaction ~ Days + (Days || Subject), sleepstudy))
  list(table = bare(s$coefficients), sigma = s$sigma, ngrps = s$ngrps, criterion = s$AICtab,
       residuals = s$residuals)
}, 5e-4)
holds("lmer_print_arguments", {
  fit <- lmer(Reaction ~ Days + (Days || Subject), sleepstudy)
  shows <- function(text, ...) any(grepl(text, capture.output(print(...)), fixed = TRUE))
  shows("Variance", fit, digits = 7, ranef.comp = "Var") && shows("1743.6", fit) &&
    shows("Correlation of Fixed", summary(fit)) &&
    !shows("Correlation of Fixed", summary(fit), digits = 3, corr = FALSE)
})
settled("glmer_summary", {
  s <- summary(glmer(herds, cbpp, binomial))
  list(table = bare(s$coefficients), criteria = s$AICtab, link = s$link, residuals = s$residuals)
}, 1e-3)
