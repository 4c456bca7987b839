/** What every other package may use: the refusal of bad input, hashes, words, and what settings and stored records declare. */
package org.icaflow.base;
