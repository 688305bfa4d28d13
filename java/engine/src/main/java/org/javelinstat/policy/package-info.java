/**
 * The Cram method: learns a treatment policy and evaluates it on the same data (Jia, Imai and Li
 * 2024). May use {@code forest}, {@code penalized}, {@code replicate} and the layers below them.
 */
package org.javelinstat.policy;
