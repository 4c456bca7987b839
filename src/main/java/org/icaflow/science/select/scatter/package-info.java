/** The inter-intra criterion, and branch-and-bound on it. */
package org.icaflow.science.select.scatter;
