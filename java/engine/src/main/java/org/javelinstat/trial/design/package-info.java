/**
 * Trial designs. Each lays out its cells, the order of its draws and the fixed effects of its
 * analysis. May use {@code trial} and {@code family}.
 */
package org.javelinstat.trial.design;
