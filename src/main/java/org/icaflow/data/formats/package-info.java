/** What all readers share: text in any encoding, numbers, units, limits and refusals. */
package org.icaflow.data.formats;
