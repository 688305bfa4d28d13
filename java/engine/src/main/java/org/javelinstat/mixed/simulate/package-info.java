/**
 * New responses from a mixed model, and the bootstrap that refits them. May use the rest of mixed,
 * and the family, replicate and random packages.
 */
package org.javelinstat.mixed.simulate;
