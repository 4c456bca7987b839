/** Describes a component by its spectrum, time course, topography and dipole, and suggests its kind by stated rules. */
package org.icaflow.science.ica.labels;
