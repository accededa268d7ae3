/**
 * Reads the result folders of several hearts, and lines their conditions up.
 * Joins the text readers, the statistics and the report.
 */
@NullMarked
package org.egmon.cli.compare;

import org.jspecify.annotations.NullMarked;
