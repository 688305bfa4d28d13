case("swDsn-standard",
     list(swDsn(clusters = c(3, 3, 3)), swDsn(c(3, 0, 2)), swDsn(c(0, 2, 1, 0)), swDsn(4)))
case("swDsn-no-baseline", list(swDsn(clusters = c(3, 3, 3), all.ctl.time0 = FALSE),
                               swDsn(c(2, 1), extra.ctl.time = 2, all.ctl.time0 = FALSE)))
case("swDsn-extra-periods", swDsn(c(5, 5, 5, 5, 5), extra.ctl.time = 3, extra.trt.time = 5))
case("swDsn-extra.time",
     list(swDsn(clusters = c(3, 3, 3), extra.time = 2),
          swDsn(clusters = c(3, 0, 2), extra.time = 2),
          swDsn(clusters = c(3, 3, 3), extra.time = 2, all.ctl.time0 = FALSE),
          swDsn(clusters = c(3, 0, 2), tx.effect.frac = c(0.8, 0.9, 1.0), extra.time = 2)))
case("swDsn-fractions", lapply(list(0.5, c(0.2, 0.6), 1:8 / 10, c(0, 0.5), c(1.5, 1.2)),
                               function(f) swDsn(c(2, 1, 2), tx.effect.frac = f)))
case("swDsn-old-tx.effect",
     swDsn(clusters = c(3, 0, 2), tx.effect = c(0.8, 0.9, 1.0), extra.time = 2),
     reference = swDsn(c(3, 0, 2), tx.effect.frac = c(0.8, 0.9, 1.0), extra.trt.time = 2))
case("swDsn-old-positional", list(swDsn(c(2, 3), 0.5, 2), swDsn(c(2, 3, 1), 1, 1, FALSE)),
     reference = list(swDsn(c(2, 3), 0.5, extra.trt.time = 2),
                      swDsn(c(2, 3, 1), extra.trt.time = 1, all.ctl.time0 = FALSE)))
case("swDsn-old-fields",
     lapply(list(swDsn(c(2, 2)), swDsn(c(2, 2), 0.5, extra.trt.time = 3)), `[`,
            c("extra.time", "tx.effect")),
     reference = list(list(extra.time = 0, tx.effect = 1), list(extra.time = 3, tx.effect = 0.5)))
case("swDsn-block",
     list(swDsn(c(5, 6, 6, 5), swBlk = staggered), swDsn(c(5, 6, 6, 5), swBlk = two_levels),
          swDsn(c(4, 4, 4), swBlk = rbind(c(1, NA), c(0, 1), c(NA, 0)))))
case("swDsn-block-level-order", swDsn(c(1, 2, 1), swBlk = two_first))
case("swDsn-block-empty-column", swDsn(c(1, 2), swBlk = rbind(c(0, NA, 1, 1), c(0, NA, 0, 1))))
case("swDsn-one-wave",
     list(swDsn(1, extra.trt.time = 2, all.ctl.time0 = FALSE)$swDsn,
          swDsn(3, all.ctl.time0 = FALSE)$swDsn,
          swDsn(2, swBlk = rbind(c(0, 1, 1)))$swDsn),
     reference = list(matrix(1, 1, 3), matrix(1, 3, 1), rbind(c(0, 1, 1), c(0, 1, 1))))
case("swDsn-row-per-wave", swDsn(c(2, 2, 2, 2), c(0, 0))$swDsn.unique.clusters,
     reference = rbind(c(0, 0, 0, 1, 1), c(0, 0, 0, 0, 1), 0, 0))

refuses("swDsn-fractional-clusters", swDsn(c(2, 2.5)), "clusters")
refuses("swDsn-negative-clusters", swDsn(c(2, -1)), "clusters")
refuses("swDsn-negative-extra", swDsn(c(2, 2), extra.time = -1), "extra\\.")
refuses("swDsn-fourth-not-logical", swDsn(c(2, 2), 1, 2, 3), "all\\.ctl\\.time0")
refuses("swDsn-block-rows", swDsn(c(2, 2), swBlk = staggered), "swBlk")
refuses("swDsn-block-and-fraction", swDsn(rep(2, 4), 0.5, swBlk = staggered), "swBlk")
