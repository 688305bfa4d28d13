/**
 * Recovers a stepped-wedge design from its data, and summarises the responses. Uses only the JDK.
 */
package org.javelinstat.trial.summary;
