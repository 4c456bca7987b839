/** What a stage of your own implements and sees. Everything public here is kept compatible. */
package org.icaflow.spi;
