/** Made-up studies and mixtures with a known answer. */
package org.icaflow.science.simulate;
