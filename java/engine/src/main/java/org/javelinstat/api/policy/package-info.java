/** Learning and evaluating a policy on the same data (Jia, Imai and Li 2024, arXiv 2403.07031). */
package org.javelinstat.api.policy;
