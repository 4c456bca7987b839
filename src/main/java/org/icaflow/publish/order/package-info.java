/** The result files and report of the route model-order. */
package org.icaflow.publish.order;
