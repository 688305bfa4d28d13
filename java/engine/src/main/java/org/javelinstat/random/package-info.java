/**
 * R's random stream: its generators and samplers, draw for draw. Uses no other package of the
 * engine.
 */
package org.javelinstat.random;
