/** Says what a recording or a table holds, and what looks wrong with it. */
package org.icaflow.data.inspect;
