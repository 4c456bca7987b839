/** Datasets laid out by the Brain Imaging Data Structure, and their sidecars. */
package org.icaflow.data.formats.bids;
