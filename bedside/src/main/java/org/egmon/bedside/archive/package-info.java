/**
 * Keeps each run's frames and results in a folder, and finds any moment in them again.
 * Reads and writes files; no network and no Kafka.
 */
@NullMarked
package org.egmon.bedside.archive;

import org.jspecify.annotations.NullMarked;
