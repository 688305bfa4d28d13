/**
 * Correlations and unequal variances of a linear mixed model's residuals, one small class each
 * (Pinheiro and Bates 2000, chapter 5), and the diagnostics that show them. May use {@code linalg}.
 */
package org.javelinstat.mixed.residual;
