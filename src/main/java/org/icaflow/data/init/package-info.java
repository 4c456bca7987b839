/** Drafts a manifest and a pipeline file for a folder of recordings. */
package org.icaflow.data.init;
