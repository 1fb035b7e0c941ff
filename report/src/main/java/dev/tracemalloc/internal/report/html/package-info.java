/**
 * Writes snapshots as one offline HTML page. Java packs the data and inlines the script and style
 * from this package's resources; the script does all grouping and drawing. Depends on core, the
 * report and findings packages and Gson.
 */
@NullMarked
package dev.tracemalloc.internal.report.html;

import org.jspecify.annotations.NullMarked;
