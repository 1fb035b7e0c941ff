/**
 * Turns a series of snapshots into a verdict and one finding for each cause of growth. {@link
 * dev.tracemalloc.internal.report.findings.Evidence} is the way in. It builds on the plain reports,
 * and knows no agent.
 */
@NullMarked
package dev.tracemalloc.internal.report.findings;

import org.jspecify.annotations.NullMarked;
