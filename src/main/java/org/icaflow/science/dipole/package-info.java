/** Current dipoles in a spherical head: the potentials that they give, and the one that best explains a topography. */
package org.icaflow.science.dipole;
