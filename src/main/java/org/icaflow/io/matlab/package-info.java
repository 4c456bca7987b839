/** Reads MATLAB files, among them EEGLAB datasets. */
package org.icaflow.io.matlab;
