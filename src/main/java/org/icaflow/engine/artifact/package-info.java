/** Writes records as the bytes that the store keeps, and reads them back. */
package org.icaflow.engine.artifact;
