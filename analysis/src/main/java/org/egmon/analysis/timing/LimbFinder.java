package org.egmon.analysis.timing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Lists every limb between one QRS and the next, on one lead or many, and chooses none. A limb is a peak of the leads'
 * joint speed.
 */
final class LimbFinder {
    /** A limb fainter than this share of the main one is a ripple. */
    private static final double FAINTEST_SHARE = 0.04;

    /** A limb ends where it has flattened to this share of its steepest slope. */
    private static final double END_SHARE = 0.25;

    /**
     * Cardiologists do not follow a slow tail to its end. So the share grows with the cube of the time since the
     * steepest point, and is 1 after this long.
     */
    private static final double LONGEST_TAIL_MS = 94;

    /** A mouse's T wave is all tail, and is read to where it meets the baseline: further down, and for longer. */
    private static final double MOUSE_END_SHARE = 0.18;

    private static final double LONGEST_MOUSE_TAIL_MS = 150;

    /** A limb that has slowed to this share of its slope and steepens again has run into the next. */
    private static final double SHOULDER_SHARE = 0.45;

    /** A wave that a limb has led into turns back within this. */
    private static final double TURN_MS = 160;

    /** A slope this near the next QRS may be a P wave's, and one so much further away is not. */
    private static final double P_WAVE_MS = 200;

    private static final double P_WAVE_FADE_MS = 100;

    /** A P wave's limbs end within this of the next QRS, and most of them so much nearer. */
    private static final double P_WAVE_END_MS = 300;

    private static final double P_WAVE_END_FADE_MS = 100;

    /** The P wave rises, and falls, in about this time. */
    private static final double P_LIMB_MS = 60;

    /** A sure P wave loses this share of its claim to be the main limb. */
    private static final double P_WAVE_DISCOUNT = 0.8;

    /** A wave before the P wave counts in full from this share of its height, and from a QT a fifth under the usual. */
    private static final double LIKE_HEIGHT_SHARE = 0.5;

    private static final double SHORT_QT_RATIO = 0.82;
    private static final double QT_FADE = 0.15;

    /** A limb with more than this share of it beyond the baseline, and less than this time left, was cut off at its top. */
    private static final double OPEN_SHARE = 0.7;

    private static final double OPEN_MS = 75;

    /** The data must go on for this long after an end. */
    private static final double AFTER_END_MS = 12;

    private final TWaveRoom room;
    private final float[] speed;

    /** The square of how far the leads are from the baseline. */
    private final float[] distance;

    /** The greatest speed so far, that of the QRS's tail aside. */
    private final float[] fastestYet;

    LimbFinder(TWaveRoom room) {
        this.room = room;
        speed = new float[room.likely.length];
        distance = new float[speed.length];
        fastestYet = new float[speed.length];
    }

    /** @param stLevels each lead's level at the end of the QRS, above the baseline */
    Candidates overLeads(float[][] slopes, float[] stLevels, float[] weights) {
        return find(slopes, stLevels, weights, Double.NaN);
    }

    Candidates onLead(float[] slope, float stLevel, double allLeadsEnd) {
        return find(new float[][] {slope}, new float[] {stLevel}, new float[] {1}, allLeadsEnd);
    }

    private Candidates find(float[][] slopes, float[] stLevels, float[] weights, double allLeadsEnd) {
        int[] leads = Traces.positive(weights);
        Traces.speed(slopes, weights, room.from - 1, room.to + 1, speed);
        Arrays.fill(distance, 0);
        for (int lead : leads) {
            float level = stLevels[lead];
            for (int i = 0; i < room.to; i++) {
                level += slopes[lead][i];
                distance[i] += (weights[lead] * level) * (weights[lead] * level);
            }
        }
        int apex = room.from;
        float steepest = 0;
        for (int i = room.from; i < room.to; i++) {
            steepest = speed[i] * room.likely[i] > steepest ? speed[i] * room.likely[i] : steepest;
            fastestYet[i] = speed[i] * room.early[i] > fastestYet[i - 1] ? speed[i] * room.early[i] : fastestYet[i - 1];
            apex = distance[i] * room.timely[i] > distance[apex] * room.timely[apex] ? i : apex;
        }
        List<Limb> limbs = new ArrayList<>();
        double moment = 0;
        double claims = Double.MIN_NORMAL;
        double mainSlope = 0;
        int to = Double.isNaN(allLeadsEnd)
                ? room.to
                : (int) Math.min(room.to, allLeadsEnd + fixed(Candidates.LEAD_AFTER_MS));
        for (int i = room.earliest; i < to; i++) {
            if (Traces.isPeak(speed, i) && speed[i] > FAINTEST_SHARE * steepest) {
                Limb limb = limb(new Projection(slopes, stLevels, weights, leads, i), limbs);
                limbs.add(limb);
                double slope = speed[i]
                        * room.likely[i]
                        * (1 - P_WAVE_DISCOUNT * limb.around().pWave());
                // A mean that the steepest limb dominates does not leap when two are nearly alike.
                double cube = slope * slope * slope;
                double claim = cube * cube;
                moment += claim * i;
                claims += claim;
                mainSlope = Math.max(mainSlope, slope);
            }
        }
        return new Candidates(
                new Candidates.Scene(room, moment / claims, mainSlope, apex, Math.sqrt(distance[apex]), allLeadsEnd),
                limbs);
    }

    private Limb limb(Projection along, List<Limb> earlier) {
        int steepest = along.steepest;
        int turn = steepest;
        int start = steepest;
        for (boolean rested = false; turn > room.from && along.slope(turn - 1) > 0; turn--) {
            rested |= along.slope(turn) < SHOULDER_SHARE * speed[steepest] && along.slope(turn - 1) > along.slope(turn);
            start = rested ? start : turn - 1;
        }
        double peak = turn > room.from ? turn - share(along.slope(turn), along.slope(turn - 1)) : Double.NaN;
        double end = end(along);
        int last = (int) end;
        double startLevel = along.levelBefore(start);
        double endLevel = startLevel;
        for (int i = start; i <= last; i++) {
            endLevel += along.slope(i);
        }
        double height = endLevel - startLevel;
        boolean open = endLevel > OPEN_SHARE * height && room.to - end < room.elements(OPEN_MS);
        boolean cutOff = open || room.to - Math.max(end, halfFlat(along)) < fixed(AFTER_END_MS);
        double near = Traces.clamp((P_WAVE_END_MS - room.msToNextQrs(end)) / P_WAVE_END_FADE_MS, 0, 1);
        // A limb that leaves the baseline is its wave's first, and another one has a first limb before its start.
        double inFirstLimb = endLevel > height / 2 ? steepest : start - fixed(P_LIMB_MS / 2);
        double pWave = near > 0 ? near * isLast(steepest, end) * waveBefore(earlier, inFirstLimb, height) : 0;
        Limb.Around around = new Limb.Around(fastestYet[start], slopeBack(along, last), pWave);
        return new Limb(
                peak,
                steepest,
                end,
                speed[steepest],
                startLevel,
                endLevel,
                Math.sqrt(distance[last]),
                along.rise(),
                around,
                cutOff);
    }

    /** Where the limb is down to half its slope. One that runs on to the end of the data gets there at that end. */
    private int halfFlat(Projection along) {
        int i = along.steepest;
        while (i + 1 < room.to && along.slope(i) > speed[along.steepest] / 2) {
            i++;
        }
        return i;
    }

    private double fixed(double ms) {
        return ms * room.bounds.fixedPerMs();
    }

    private double end(Projection along) {
        double steepest = speed[along.steepest];
        double top = Traces.vertex(speed, along.steepest);
        boolean mouse = room.bounds.pace() == Pace.MOUSE;
        double longestTail = fixed(mouse ? LONGEST_MOUSE_TAIL_MS : LONGEST_TAIL_MS);
        double above = steepest;
        double before = steepest;
        for (int i = along.steepest + 1; i < room.to; i++) {
            double tail = (i - top) / longestTail;
            double slope = along.slope(i);
            // Of few leads, cardiologists go by the one that ends last.
            double moving = slope > 0 && along.leads.length <= TWaveRoom.FEW_LEADS ? speed[i] : slope;
            double next = moving - steepest * Math.max(mouse ? MOUSE_END_SHARE : END_SHARE, tail * tail * tail);
            if (next <= 0) {
                return i - 1 + share(above, next);
            }
            if (slope < SHOULDER_SHARE * steepest && slope <= before && along.slope(i + 1) > slope) {
                return i - 0.5 + share(before - slope, slope - along.slope(i + 1));
            }
            above = next;
            before = slope;
        }
        return room.to - 1;
    }

    /** How far from the first of two neighbouring values a line through them is zero. */
    private static double share(double first, double second) {
        return first / (first - second);
    }

    private double slopeBack(Projection along, int end) {
        double steepest = 0;
        int to = Math.min(room.to, end + (int) room.elements(TURN_MS));
        for (int i = end + 1; i < to; i++) {
            double clear = Traces.clamp((room.msToNextQrs(i) - P_WAVE_MS) / P_WAVE_FADE_MS, 0, 1);
            steepest = Math.max(steepest, -along.slope(i) * clear);
        }
        return steepest;
    }

    /** 1 if nothing moves between the limb's own wave and the QRS, and 0 if something there is as steep as the limb. */
    private double isLast(int steepest, double end) {
        int from = (int) (end + fixed(P_LIMB_MS));
        int to = (int) (room.to - fixed(P_LIMB_MS / 2));
        return Traces.clamp(2 - 2 * Traces.largestMagnitude(speed, from, to) / speed[steepest], 0, 1);
    }

    /** From 0 to 1: how clearly an earlier wave, of like height, came back to rest at a time that suits a T wave. */
    private double waveBefore(List<Limb> earlier, double before, double height) {
        double clearest = 0;
        for (Limb other : earlier) {
            if (other.end() < before) {
                double returned = Traces.clamp(-other.startLevel() / other.height(), 0, 1);
                double size = Math.min(1, other.height() / (LIKE_HEIGHT_SHARE * height));
                double timely = Traces.clamp(1 + (room.qtRatio(other.end()) - SHORT_QT_RATIO) / QT_FADE, 0, 1);
                clearest = Math.max(clearest, returned * size * timely);
            }
        }
        return clearest;
    }

    /** All leads as one, in the direction in which they move at a limb's steepest point. */
    private final class Projection {
        private final float[][] slopes;
        private final float[] stLevels;
        private final float[] weights;
        private final int[] leads;
        private final float[] shares;
        private final int steepest;

        Projection(float[][] slopes, float[] stLevels, float[] weights, int[] leads, int steepest) {
            this.slopes = slopes;
            this.stLevels = stLevels;
            this.weights = weights;
            this.leads = leads;
            this.steepest = steepest;
            shares = new float[weights.length];
            for (int lead : leads) {
                shares[lead] = weights[lead] * weights[lead] * slopes[lead][steepest] / speed[steepest];
            }
        }

        double slope(int index) {
            float sum = 0;
            for (int lead : leads) {
                sum += shares[lead] * slopes[lead][index];
            }
            return sum;
        }

        double levelBefore(int index) {
            double sum = 0;
            for (int lead : leads) {
                sum += shares[lead] * (stLevels[lead] + index * Traces.mean(slopes[lead], 0, index));
            }
            return sum;
        }

        double rise() {
            double sum = 0;
            for (int lead : leads) {
                double share = shares[lead] / weights[lead];
                sum += share * Math.abs(share);
            }
            return leads.length > TWaveRoom.FEW_LEADS ? 0 : sum;
        }
    }
}
