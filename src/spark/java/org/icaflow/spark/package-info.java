/** Computes units on a Spark cluster. */
package org.icaflow.spark;
