/**
 * What the guards and the resource warnings share: reading the stack and the JDK's fields, printing
 * a finding once, and the last look at exit. It depends on the record package, and on the session's
 * frames and stderr.
 */
@NullMarked
package dev.tracemalloc.internal.agent.findings;

import org.jspecify.annotations.NullMarked;
