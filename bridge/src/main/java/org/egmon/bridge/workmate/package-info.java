/**
 * Reads the text export of Abbott's WorkMate Claris, which has a file for each signal.
 * Touches the files of one session in one folder.
 */
@NullMarked
package org.egmon.bridge.workmate;

import org.jspecify.annotations.NullMarked;
