/** Binary samples, read through a moving window so that no file is held whole. */
package org.icaflow.data.formats.binary;
