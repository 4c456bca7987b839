/** Reads GDF 1 and 2, the General Data Format of BioSig and OpenViBE. */
package org.icaflow.data.formats.gdf;
