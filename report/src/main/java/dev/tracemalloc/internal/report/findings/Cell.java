package dev.tracemalloc.internal.report.findings;

/**
 * The traces of one place that have one holder: the smallest thing that is followed over a series.
 *
 * @param holder the holder's key, or ""
 */
record Cell(Place place, String holder) {}
