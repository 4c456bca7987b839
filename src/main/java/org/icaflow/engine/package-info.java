/** What a stage is, what it reads, and how a unit gets its key. It knows nothing of EEG. */
package org.icaflow.engine;
