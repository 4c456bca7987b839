/** The store's files and rows: how H2 is opened beside a writer, read without its SQL engine, and checked. */
package org.icaflow.engine.store.h2;
