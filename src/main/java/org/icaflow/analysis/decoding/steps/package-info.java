/** The stages that fit the steps of a model, and its estimator. */
package org.icaflow.analysis.decoding.steps;
