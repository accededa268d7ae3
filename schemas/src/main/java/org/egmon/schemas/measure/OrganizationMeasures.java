package org.egmon.schemas.measure;

import java.util.List;
import org.egmon.schemas.avro.Organization;
import org.egmon.schemas.avro.Result;
import org.jspecify.annotations.Nullable;

/** The indices of organization. */
final class OrganizationMeasures {
    static final List<Measure> ALL = List.of(
            Measure.ofStudy(
                            "organization",
                            "Organization",
                            Unit.RATIO,
                            "How steadily waves keep their direction, as the mean over the inner nodes: 1 is always the same way.",
                            OrganizationMeasures::map,
                            Organization::getMeanIndex)
                    .needing(Need.POSITIONS),
            Measure.ofStudy(
                            "organization_chance",
                            "Organization by chance",
                            Unit.RATIO,
                            "The organization that noise would show in a window of this length.",
                            OrganizationMeasures::map,
                            Organization::getMeanChance)
                    .needing(Need.POSITIONS),
            Measure.ofChannels(
                            "local_organization",
                            "Local organization",
                            Unit.RATIO,
                            "How steadily waves keep their direction at one site: 1 is always the same way.",
                            OrganizationMeasures::map,
                            OrganizationMeasures::indexByChannel)
                    .needing(Need.POSITIONS),
            Measure.ofChannels(
                    "dominant_frequency",
                    "Dominant frequency",
                    Unit.HERTZ,
                    "How many times a second the tissue at a site is activated.",
                    Result::getOrganization,
                    Organization::getFrequencyHz));

    private OrganizationMeasures() {}

    /** Without positions there is a dominant frequency but no map. */
    private static @Nullable Organization map(Result result) {
        Organization organization = result.getOrganization();
        return organization == null || organization.getChannel().isEmpty() ? null : organization;
    }

    private static List<Float> indexByChannel(Organization map) {
        return map.getNodeOfChannel().stream()
                .map(node -> node < 0 ? Float.NaN : map.getIndex().get(node))
                .toList();
    }
}
