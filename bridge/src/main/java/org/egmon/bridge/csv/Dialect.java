package org.egmon.bridge.csv;

import java.util.List;

/** The table that one program exports, whose header says more than its headings do. */
interface Dialect {
    /** Corrects the plan if the lines above the table are this program's, and says whether they were. */
    boolean adapt(List<String> title, TablePlan plan);
}
