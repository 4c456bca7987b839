package org.icaflow.base;

/** What can mark a place in a route: the run's pipeline and study, or what a split gives each of its branches. */
public interface ScopeValue {}
