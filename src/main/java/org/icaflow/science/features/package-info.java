/** The feature families: what describes one segment, and what each column means. */
package org.icaflow.science.features;
