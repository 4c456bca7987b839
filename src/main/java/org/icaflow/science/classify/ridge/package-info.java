/** Ridge regression as a classifier, tuned by leaving out whole training groups in closed form. */
package org.icaflow.science.classify.ridge;
