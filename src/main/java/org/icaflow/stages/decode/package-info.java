/** The stages that fit tangent spaces and spatial filters, and that combine inputs. */
package org.icaflow.stages.decode;
