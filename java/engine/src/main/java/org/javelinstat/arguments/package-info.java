/**
 * Checks of a Java caller's arguments, whose errors name the argument. Uses nothing else.
 *
 * <p>No package may be called {@code check}: {@code R CMD build} drops folders of that name.
 */
package org.javelinstat.arguments;
