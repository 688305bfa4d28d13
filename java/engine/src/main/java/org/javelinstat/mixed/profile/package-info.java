/**
 * Profile-likelihood intervals for linear and generalised linear mixed models. May use the other
 * {@code mixed} packages, {@code replicate} and what they use.
 */
package org.javelinstat.mixed.profile;
