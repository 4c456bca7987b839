/** The stages that join recordings into a study's table. */
package org.icaflow.stages.table;
