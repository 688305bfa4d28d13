/** Link functions and response distributions, one small class each. May use {@code random}. */
package org.javelinstat.family;
