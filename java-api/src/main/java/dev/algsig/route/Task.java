package dev.algsig.route;

import dev.algsig.plan.Plan;
import dev.algsig.plan.Reasons;
import dev.algsig.source.Source;

/**
 * The search of one source, as far as all of the query's leaves share it.
 *
 * @param firstRecord the first ordinal that the search may select
 * @param endRecord the ordinal after the last such
 */
record Task(Source source, int firstRecord, int endRecord, Plan plan, Resources resources, Reasons reasons) {}
