/** The classifiers, each a Weka classifier, and the way to Weka's own. */
package org.icaflow.science.classify;
