/** The stages that estimate the number of components. */
package org.icaflow.stages.order;
