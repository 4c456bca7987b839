/** The local page of {@code icaflow ui}. It only reads the store. Its templates are in src/main/jte. */
package org.icaflow.app.ui;
