/** The geometry of covariance matrices, and the spatial filters xDAWN and CSP. */
package org.icaflow.science.decode;
