/**
 * Parameterisations of a random term's covariance, one small class each. May use {@code linalg}.
 */
package org.javelinstat.mixed.covariance;
