/** The protocols of cross-validation, a class for each. */
package org.icaflow.science.validate.protocol;
