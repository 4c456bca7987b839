/** Which components belong to the task: their event-locked responses, and a permutation test between the classes. */
package org.icaflow.science.ica.task;
