long <- function() {
  out <- data.frame(id = rep(c(12, 3, 100, 7, 5), each = 4), year = rep(2001:2004 + 0, 5),
                    first = rep(c(0, 2003, 2001, 2009, 1999), each = 4), out = 20:1,
                    size = sqrt(1:20), group = gl(5, 4))
  out[c(20:11, 1:10), ]
}
case("attgtToFetwfeDf-defaults",
     attgtToFetwfeDf(long(), yname = "out", tname = "year", idname = "id", gname = "first"))
case("attgtToFetwfeDf-keeps-early-units",
     attgtToFetwfeDf(long(), "out", "year", "id", "first", covars = c("size", "group"),
                                                          drop_first_period_treated = FALSE))
case("etwfeToFetwfeDf-out-names",
     etwfeToFetwfeDf(long(), yvar = "out", tvar = "year", idvar = "id", gvar = "first",
                     covars = "size",
                                                  out_names = list(response = "r", unit = "u",
                                                                   time = "t", treatment = "w")))
refuses("attgtToFetwfeDf-cohort-varies",
        attgtToFetwfeDf(transform(long(), first = year), "out", "year", "id", "first"),
        "constant|first")
case("etwfeToFetwfeDf-castle-into-etwfe", {
  long <- transform(castle(), effyear = replace(effyear, is.na(effyear), 0))
  pdata <- etwfeToFetwfeDf(long, "l_robbery", "year", "state", "effyear")
  fit <- etwfe(pdata, "time_var", "unit_var", "treatment", "response", sig_eps_sq = 0.02,
               sig_eps_c_sq = 0.7)
  unclass(fit)[c("att_hat", "att_se", "catt_df", "N", "T", "R")]
})
