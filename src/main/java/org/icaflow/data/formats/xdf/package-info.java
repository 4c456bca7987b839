/** Reads XDF, the format of Lab Streaming Layer's recorder: one stream of signals, and the markers of the others. */
package org.icaflow.data.formats.xdf;
