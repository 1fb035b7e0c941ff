/**
 * Control from outside the program: the command line's requests, and JMX. Neither has a thread or a
 * port of its own; both run when the JDK calls a hook.
 */
@NullMarked
package dev.tracemalloc.internal.agent.control;

import org.jspecify.annotations.NullMarked;
