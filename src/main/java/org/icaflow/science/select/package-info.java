/** Feature selection: preselection, and the greedy searches. */
package org.icaflow.science.select;
