/** What every permutation test shares: who and what is exchangeable, the relabellings, clusters and the p-value. */
package org.icaflow.science.statistics;
