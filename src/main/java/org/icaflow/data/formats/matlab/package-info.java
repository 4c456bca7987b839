/** Reads MATLAB files, among them EEGLAB datasets. */
package org.icaflow.data.formats.matlab;
