package org.egmon.analysis.alarm;

import java.util.function.Consumer;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;

/** The life of one alarm. Each method tells its listener of the steps that it caused, after taking them. */
public final class Alarm implements Stateful {
    /** An alarm that is silenced for longer is as good as switched off, which is for the configuration to do. */
    public static final double LONGEST_SILENCE_S = 3600;

    /** A step in an alarm's life. */
    public enum Step {
        RAISED,
        ACKNOWLEDGED,
        SILENCED,
        UNSILENCED,
        LATCHED,
        CLEARED,
        RELEARNING,
        LIMIT_CHANGED,
        DISABLED,
        ENABLED
    }

    private final boolean latching;
    private boolean raised;
    private boolean acknowledged;
    private boolean latched;
    private boolean missed;
    private double silencedForS;

    /** @param latching whether the alarm outlasts its cause until it is acknowledged */
    public Alarm(boolean latching) {
        this.latching = latching;
    }

    /** Follows the rule's condition. One that returns while the alarm is latched raises it anew. */
    public void follow(boolean met, Consumer<Step> listener) {
        if (met && (!raised || latched)) {
            raised = true;
            latched = false;
            missed = false;
            listener.accept(Step.RAISED);
        } else if (!met && raised && (!latching || acknowledged)) {
            missed = !acknowledged;
            clear(listener);
        } else if (!met && raised && !latched) {
            latched = true;
            listener.accept(Step.LATCHED);
        }
    }

    /** Stops a raised alarm from sounding until it has cleared and is raised again, or answers a missed one. */
    public void acknowledge(Consumer<Step> listener) {
        if (missed) {
            missed = false;
            listener.accept(Step.ACKNOWLEDGED);
        } else if (raised && !acknowledged) {
            acknowledged = true;
            listener.accept(Step.ACKNOWLEDGED);
            if (latched) {
                clear(listener);
            }
        }
    }

    /** Keeps the alarm from sounding for this long, up to {@link #LONGEST_SILENCE_S}. Zero ends a silence. */
    public void silence(double seconds, Consumer<Step> listener) {
        if (seconds > 0) {
            silencedForS = Math.min(seconds, LONGEST_SILENCE_S);
            listener.accept(Step.SILENCED);
        } else {
            pass(silencedForS, listener);
        }
    }

    /** Lets time pass for a silence. */
    public void pass(double seconds, Consumer<Step> listener) {
        if (silencedForS > 0) {
            silencedForS = Math.max(0, silencedForS - seconds);
            if (silencedForS == 0) {
                listener.accept(Step.UNSILENCED);
            }
        }
    }

    /** Ends a raised alarm, latched or not. */
    public void clear(Consumer<Step> listener) {
        if (raised) {
            raised = false;
            acknowledged = false;
            latched = false;
            listener.accept(Step.CLEARED);
        }
    }

    public boolean raised() {
        return raised;
    }

    public boolean acknowledged() {
        return acknowledged;
    }

    public boolean latched() {
        return latched;
    }

    /** Whether the last alarm cleared by itself, and nobody has acknowledged it. */
    public boolean missed() {
        return missed;
    }

    public double silencedForS() {
        return silencedForS;
    }

    @Override
    public void exchange(State state) {
        raised = state.flag("raised", raised);
        acknowledged = state.flag("acknowledged", acknowledged);
        latched = state.flag("latched", latched);
        missed = state.flag("missed", missed);
        silencedForS = state.real("silencedForS", silencedForS);
    }
}
