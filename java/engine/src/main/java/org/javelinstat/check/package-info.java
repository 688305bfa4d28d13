/** Checks of a Java caller's arguments, whose errors name the argument. Uses nothing else. */
package org.javelinstat.check;
