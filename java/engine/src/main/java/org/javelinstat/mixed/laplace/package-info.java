/**
 * Mixed models whose likelihood is approximated at the conditional modes, with exact gradients. May
 * use {@code mixed} and what it uses.
 */
package org.javelinstat.mixed.laplace;
