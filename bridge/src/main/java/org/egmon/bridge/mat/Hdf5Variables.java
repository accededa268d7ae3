package org.egmon.bridge.mat;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.Reference;
import java.io.Closeable;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The variables of a version 7.3 file, which is HDF5: a struct is a group, a cell holds references, and an array has its
 * dimensions reversed. Links are not followed, since one may lead to another file.
 */
final class Hdf5Variables {
    private static final Set<Class<?>> NUMBERS =
            Set.of(byte.class, short.class, int.class, long.class, float.class, double.class, BigInteger.class);
    private static final int MAX_TEXT_CHARS = 1 << 20;

    private final HdfFile hdf;
    private final MatContents contents;

    private Hdf5Variables(HdfFile hdf, MatContents contents) {
        this.hdf = hdf;
        this.contents = contents;
    }

    static Closeable read(Path file, MatContents contents) {
        HdfFile hdf = new HdfFile(file);
        try {
            Hdf5Variables variables = new Hdf5Variables(hdf, contents);
            for (Node node : hdf) {
                if (!node.getName().startsWith("#")) {
                    variables.collect(node.getName(), node, 0);
                }
            }
            return hdf::close;
        } catch (RuntimeException e) {
            hdf.close();
            throw e;
        }
    }

    private void collect(String name, Node node, int depth) {
        contents.visit();
        if (node.isLink() || depth > MatContents.MAX_DEPTH) {
            return;
        }
        if (node instanceof Group group) {
            for (Node field : group) {
                // In an array of structs each field is an array of references, which has no class of its own.
                boolean perElement =
                        !field.isLink() && field instanceof Dataset && field.getAttribute("MATLAB_class") == null;
                List<Node> elements = perElement ? referenced((Dataset) field) : List.of();
                for (int i = 0; i < elements.size(); i++) {
                    collect(
                            MatContents.element(name, i, elements.size()) + "." + field.getName(),
                            elements.get(i),
                            depth + 1);
                }
                if (elements.isEmpty()) {
                    collect(name + "." + field.getName(), field, depth + 1);
                }
            }
        } else if (node instanceof Dataset dataset) {
            collectArray(name, dataset, depth);
        }
    }

    private void collectArray(String name, Dataset dataset, int depth) {
        Attribute type = dataset.getAttribute("MATLAB_class");
        boolean text = type != null && "char".equals(type.getData());
        if (dataset.getAttribute("MATLAB_empty") != null || dataset.isEmpty()) {
            contents.put(name, List.<String>of());
        } else if (dataset.getDataType() instanceof Reference) {
            List<Node> cells = referenced(dataset);
            for (int i = 0; i < cells.size(); i++) {
                collect(MatContents.element(name, i, cells.size()), cells.get(i), depth + 1);
            }
        } else if (NUMBERS.contains(dataset.getJavaType()) && !text) {
            contents.checkClaim((double) new Hdf5Array(dataset).size());
            contents.put(name, new Hdf5Array(dataset));
        } else if (text && dataset.getSize() <= MAX_TEXT_CHARS) {
            contents.put(name, new Hdf5Array(dataset).asText());
        }
    }

    private List<Node> referenced(Dataset dataset) {
        List<Node> nodes = new ArrayList<>();
        if (dataset.getDataType() instanceof Reference && dataset.getSize() <= MatContents.MAX_ELEMENTS) {
            for (long address : (long[]) dataset.getDataFlat()) {
                nodes.add(hdf.getNodeByAddress(address));
            }
        }
        return nodes;
    }
}
