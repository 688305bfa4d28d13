/**
 * Draws coefficients and panels from the extended two-way fixed effects model, on R's stream.
 *
 * <p>May use {@code panel}, {@code linalg} and {@code random}.
 */
package org.javelinstat.panel.simulate;
