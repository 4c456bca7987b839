/** Finds, hashes and checks the data of a run. */
package org.icaflow.data.study;
