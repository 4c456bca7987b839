/** The registry of file formats, and the one way to open a recording. */
package org.icaflow.data.formats.registry;
