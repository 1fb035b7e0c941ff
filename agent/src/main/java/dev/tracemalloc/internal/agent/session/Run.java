package dev.tracemalloc.internal.agent.session;

import dev.tracemalloc.Options;
import dev.tracemalloc.internal.agent.record.Session;

/**
 * All that belongs to tracing while it is on. Clearing the traces replaces the session and its
 * budget.
 */
record Run(Options options, Session session, Budget budget, Features features) {}
