/** Registers every stage, split and publisher that a route can name. */
package org.icaflow.app.routing;
