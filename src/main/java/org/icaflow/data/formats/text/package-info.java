/** Reads signals in CSV and plain text, among them the exports of headsets. */
package org.icaflow.data.formats.text;
