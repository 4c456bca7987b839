/** What the stages of a comparison hand to each other: fits, methods, predictions and their statistics. Also the checks of whether a study can bear the comparison. */
package org.icaflow.comparison;
