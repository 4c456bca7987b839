/** Cross-validation: protocols, folds, permutations, errors and their confidence intervals. */
package org.icaflow.science.validate;
