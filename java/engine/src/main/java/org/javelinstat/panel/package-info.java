/**
 * Difference-in-differences on balanced panels with staggered adoption: the extended two-way fixed
 * effects design, its estimators and its simulator.
 *
 * <p>May use {@code family}, {@code linalg} and {@code random}.
 */
package org.javelinstat.panel;
