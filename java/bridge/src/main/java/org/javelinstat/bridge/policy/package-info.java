/** The jobs of the Cram method and its learners. */
package org.javelinstat.bridge.policy;
