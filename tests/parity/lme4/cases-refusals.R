# Bad input to lmer and glmer.

refuses("lmer_no_random_term", lmer(Reaction ~ Days, sleepstudy), "random")
refuses("lmer_no_response", lmer(~ Days + (1 | Subject), sleepstudy), "response|two-sided")
refuses("lmer_unknown_variable", lmer(Reaction ~ Dayz + (1 | Subject), sleepstudy), "Dayz")
refuses("lmer_one_level", lmer(Reaction ~ Days + (1 | Subject), sleepstudy[1:10, ]), "level")
refuses("lmer_a_level_for_each_row", lmer(Reaction ~ Days + (1 | row),
    transform(sleepstudy, row = 1:180)), "level|observations")
refuses("lmer_too_many_effects", lmer(Reaction ~ Days + (Days | Subject), sleepstudy,
    subset = Days < 2), "observations|identif")
refuses("lmer_factor_response", lmer(Subject ~ Reaction + (1 | Days), sleepstudy),
        "response|numeric")
refuses("lmer_infinite_response", lmer(log(Days) ~ Reaction + (1 | Subject), sleepstudy),
        "Inf|finite")
refuses("lmer_negative_weights", lmer(Reaction ~ Days + (1 | Subject), sleepstudy,
    weights = Days - 1), "weights")
refuses("lmer_na_fail", lmer(Reaction ~ x + (1 | Subject), transform(sleepstudy, x = c(NA, 2:180)),
                             na.action = na.fail), "missing")
refuses("lmer_start_length", lmer(Reaction ~ Days + (Days | Subject), sleepstudy, start = c(1, 1)),
        "start|theta")
refuses("lmer_predict_new_level", predict(lmer(Reaction ~ Days + (1 | Subject), sleepstudy),
    data.frame(Days = 1, Subject = "0")), "level")
refuses("glmer_binomial_range", glmer(incidence ~ period + (1 | herd), cbpp, binomial),
        "y values|response|between")
refuses("glmer_negative_count", glmer(I(incidence - 1) ~ period + (1 | herd), cbpp, poisson),
        "negative")
refuses("glmer_constant_response", glmer(I(0 * incidence) ~ period + (1 | herd), cbpp, binomial),
        "constant")
refuses("glmer_quasi", glmer(herds, cbpp, quasibinomial), "quasi")
