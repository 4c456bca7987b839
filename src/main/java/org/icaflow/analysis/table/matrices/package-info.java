/** The steps that are fitted on the matrices in a table: tangent spaces and spatial filters. */
package org.icaflow.analysis.table.matrices;
