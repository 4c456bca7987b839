/** Feature components: the ICA of one feature across the electrodes (Vavrecka et al., 2010). */
package org.icaflow.science.ica.components;
